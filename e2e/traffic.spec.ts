import {
  clickOn,
  listDrawnElements,
  expect,
  getFigure,
  fill,
  openExample,
  openFile,
  getRegion,
  runCommand,
  solve,
  test,
} from "./studio";

/** Two ways from S to T, the long one half as wide. S and T are the only big nodes. */
const SQUARE = {
  format: "fenway",
  version: 1,
  name: "Square",
  nodes: [
    { id: "S", x: 0, y: 100 },
    { id: "<b>", x: 200, y: 0 },
    { id: "__proto__", x: 200, y: 200 },
    { id: "T", x: 400, y: 100 },
  ],
  links: [
    { id: "up", a: "S", b: "<b>", gbps: 200 },
    { id: "up2", a: "<b>", b: "T", gbps: 200 },
    { id: "down", a: "S", b: "__proto__", gbps: 100 },
    { id: "down2", a: "__proto__", b: "T", gbps: 100 },
  ],
  demands: [
    { from: "S", to: "T", gbps: 90, matrix: "day" },
    { from: "S", to: "T", gbps: 30, matrix: "night" },
  ],
};

test("routes traffic, recovers from a failed link and shows who reacted", async ({ page }) => {
  await openExample(page, "two-sites");
  await openFile(page, "square.json", JSON.stringify(SQUARE));
  await expect(page.getByRole("radio", { name: "Traffic" })).toBeChecked();
  await solve(page);
  await expect(getFigure(page, "Delivered")).toHaveText("100%");
  await expect(getRegion(page, "Result")).toContainText("Worst-case load90%");

  await clickOn(page, "node", "S");
  await expect(getRegion(page, "Tunnels")).toContainText("2 rules");
  await getRegion(page, "Selection").getByText("Table limits").click();
  await fill(page, "Rule budget", "9");
  await solve(page);
  await expect(getRegion(page, "Forwarding")).toContainText("3 of 9");
  await page.getByRole("button", { name: "Overlay" }).click();
  await getRegion(page, "Next hops").getByRole("button", { name: "T" }).click();
  await expect(getRegion(page, "Tunnels, with nothing down")).toContainText("S → <b> → T");
  expect(await listDrawnElements(page, "overlay")).toHaveLength(1);

  await page.getByRole("radio", { name: "Worst case" }).click();
  await page.getByRole("button", { name: "Fail and restore" }).click();
  await clickOn(page, "link", "down");
  await expect(getFigure(page, "Peak load")).toHaveText("90%");
  await expect(getRegion(page, "Affected demands")).toContainText("S moves it to its other tunnels (case 1)");
  await getRegion(page, "Affected demands").getByRole("button", { name: "S → T" }).click();
  await expect(getRegion(page, "Paths before")).toContainText("S → <b> → T");
  await expect(getRegion(page, "Paths after rerouting")).toContainText(/90 Gbps.*S → __proto__ → T/);

  const timeline = getRegion(page, "Failure timeline");
  await timeline.getByRole("button", { name: /^Instant/ }).click();
  await expect(getFigure(page, "Delivered")).not.toHaveText("100%");
  await timeline.getByRole("button", { name: /^Local recovery/ }).click();
  await expect(getFigure(page, "Delivered")).toHaveText("100%");

  await page.getByRole("combobox", { name: "Matrix" }).selectOption("night");
  await expect(getFigure(page, "Peak load")).toHaveText("30%");
  await runCommand(page, "S–__proto__");
  await expect(getRegion(page, "Demands on it")).toContainText("S → T30 Gbps");
  await getRegion(page, "Selection").getByRole("button", { name: "Fail", exact: true }).click();
  await expect(getRegion(page, "This failure")).toContainText("Lost after all recovery30 Gbps");
});

test("lays out a network that has no positions", async ({ page }) => {
  await openExample(page, "two-sites");
  await openFile(page, "square.json", JSON.stringify({ ...SQUARE, nodes: SQUARE.nodes.map(({ id }) => ({ id })) }));
  await expect(page.getByText("4 nodes with no position")).toBeVisible();
  await page.getByRole("button", { name: "Lay out" }).click();
  await expect(page.getByText("4 nodes with no position")).toBeHidden();
  expect(new Set((await listDrawnElements(page, "node")).map(({ x, y }) => `${x} ${y}`)).size).toBe(4);
});
