import {
  clickOn,
  drag,
  listDrawnElements,
  expect,
  exportText,
  getFigure,
  fill,
  openExample,
  getPoint,
  getRegion,
  runCommand,
  solve,
  test,
} from "./studio";

test("draws a network from nothing, solves it, cuts a span and exports it", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "New project");
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(page.getByText("To solve, the network needs two or more nodes")).toBeVisible();

  await page.getByRole("button", { name: "Draw on the grid" }).click();
  for (const [x, y] of [
    [300, 500],
    [780, 500],
    [540, 320],
  ])
    await page.mouse.click(x, y);
  await fill(page, "Routers", "0");
  const connect = async (a, b) => drag(page, await getPoint(page, "node", a), await getPoint(page, "node", b));
  await page.getByRole("button", { name: "Lay fibre" }).click();
  await connect("N1", "N3");
  await connect("N3", "N2");
  await connect("N1", "N2");
  await expect(page.getByRole("textbox", { name: "Length" })).toHaveValue("1040");
  await fill(page, "Length", "1000");
  await page.getByRole("button", { name: "Add demands" }).click();
  await connect("N1", "N2");
  await fill(page, "Traffic", "80");

  // One tail on each of four routers. Either way round is within reach.
  await solve(page);
  await expect(getFigure(page, "Cost")).toHaveText("4");
  await expect(getFigure(page, "Gap")).toHaveText("0%");

  await clickOn(page, "span", "N1--N2");
  await expect(getRegion(page, "Failure timeline").getByRole("button", { name: /^Links move/ })).toContainText(
    "100% delivered",
  );
  await clickOn(page, "span", "N1--N3");
  await expect(getRegion(page, "Failure timeline").getByRole("button", { name: /^Links move/ })).toContainText(
    /Links move0% delivered/,
  );
  await expect(getRegion(page, "Lost traffic")).toContainText("80 Gbps");
  await clickOn(page, "span", "N1--N2");
  await clickOn(page, "span", "N1--N3");
  await expect(getRegion(page, "Failure timeline")).toBeHidden();

  const file = JSON.parse(await exportText(page, "Project file"));
  expect(file.spans.map(({ km }) => km)).toEqual([650, 650, 1000]);
  expect(file.demands).toEqual([{ from: "N1", to: "N2", gbps: 80 }]);
  expect(file.design).toMatchObject({ cost: 4, tails: { "N1#1": 1, "N1#2": 1, "N2#1": 1, "N2#2": 1 } });
});

test("adds cities by name, and splits the span between them, in miles", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "New project");
  for (const city of ["tokyo", "honolulu"]) {
    await page.keyboard.press("c");
    await page.getByRole("combobox", { name: "Add a city" }).fill(city);
    await page.keyboard.press("Enter");
    await expect(getRegion(page, "Selection").getByRole("heading", { level: 2 })).toHaveText(new RegExp(city, "i"));
  }
  expect((await getPoint(page, "node", "Tokyo"))[0]).toBeLessThan((await getPoint(page, "node", "Honolulu"))[0]);

  await page.keyboard.press("l");
  await clickOn(page, "node", "Tokyo");
  await clickOn(page, "node", "Honolulu");
  await runCommand(page, "Switch miles");
  // 3,858 miles of great circle, times the detour factor.
  await expect(page.getByRole("textbox", { name: "Length" })).toHaveValue(/^501\d/);
  await expect(getRegion(page, "Selection")).toContainText(
    /It is 5,01\d mi with a GSNR of [\d.]+ dB, which no mode crosses/,
  );

  await clickOn(page, "span", "Tokyo--Honolulu", "right");
  await page.getByRole("menuitem", { name: "Split with an optical node" }).click();
  expect((await listDrawnElements(page, "span")).map(({ id }) => id)).toEqual(["Tokyo--O1", "O1--Honolulu"]);
});

test("selects with a box, edits and moves many at once, copies, deletes and undoes", async ({ page }) => {
  await openExample(page, "two-sites");
  const [left, middle] = await getPoint(page, "node", "I1");
  const [right, top] = await getPoint(page, "node", "O1");
  await page.keyboard.down("Shift");
  await drag(page, [left - 20, middle + 20], [right + 20, top - 20]);
  await page.keyboard.up("Shift");
  await expect(getRegion(page, "Selection")).toContainText("3 items");
  await expect(page.getByRole("textbox", { name: "Routers" })).toHaveAttribute("placeholder", "mixed");
  await fill(page, "Routers", "3");

  await drag(page, [left, middle], [left + 60, middle]);
  expect((await getPoint(page, "node", "O1"))[0]).toBeCloseTo(right + 60, 0);
  await page.keyboard.press("ControlOrMeta+z");
  expect((await getPoint(page, "node", "O1"))[0]).toBeCloseTo(right, 0);

  await page.keyboard.press("ControlOrMeta+c");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(getRegion(page, "Selection")).toContainText("2 items");
  await clickOn(page, "node", "O2");
  await page.keyboard.press("Delete");
  expect(await listDrawnElements(page, "span")).toHaveLength(5);
  await page.getByRole("button", { name: "Undo" }).click();

  const file = JSON.parse(await exportText(page, "Project file"));
  expect(file.nodes.filter(({ routers }) => routers === 3).map(({ id }) => id)).toEqual(["I1", "O1", "I1 2", "O1 2"]);
  expect(file.spans).toHaveLength(9);
});
