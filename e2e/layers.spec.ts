import {
  clickOn,
  listDrawnElements,
  expect,
  exportText,
  getFigure,
  fill,
  openExample,
  openFile,
  getRegion,
  getResultStatus,
  runCommand,
  solve,
  test,
} from "./studio";

/** A to B is 100 km direct and 400 km by way of C, so 0.5 ms and 2 ms. */
const TRIANGLE = {
  format: "fenway",
  version: 1,
  name: "Triangle",
  nodes: [
    { id: "A", x: 0, y: 200, routers: 2 },
    { id: "B", x: 400, y: 200, routers: 2 },
    { id: "C", x: 200, y: 0 },
  ],
  spans: [
    { id: "ab", a: "A", b: "B", km: 100 },
    { id: "ac", a: "A", b: "C", km: 200 },
    { id: "cb", a: "C", b: "B", km: 200 },
  ],
  classes: [
    { id: "gold", survivingShare: 1 },
    { id: "bulk", survivingShare: 0 },
  ],
  demands: [
    { from: "A", to: "B", gbps: 60, class: "gold", maxLatencyMs: 1 },
    { from: "A", to: "B", gbps: 80, class: "bulk", matrix: "day" },
    { from: "A", to: "B", gbps: 10, class: "bulk", matrix: "night" },
  ],
};

const getStageButton = (page, name) =>
  getRegion(page, "Failure timeline").getByRole("button", { name: new RegExp(`^${name}`) });

test("goes from a fibre map to a design, to Red on it, through a cut, to the report", async ({ page }) => {
  await openExample(page, "4node-450");
  await solve(page);
  const cost = Number(await getFigure(page, "Cost").textContent());
  await page.getByRole("radio", { name: "Traffic" }).click();
  await runCommand(page, "Solve settings");
  await fill(page, "Next hops (k1)", "1");
  await fill(page, "Tunnels (k2)", "1");
  await page.getByRole("button", { name: "Close" }).click();
  await page.getByRole("button", { name: "Route on the design" }).click();
  await expect.poll(() => listDrawnElements(page, "link")).not.toEqual([]);

  await page.getByRole("button", { name: "Check every failure" }).click();
  const check = getRegion(page, "On real switches");
  await expect(check).toContainText(/A link overloads in \d+ of \d+ scenarios/);
  const price = Number(/Extra cost(\d+)/.exec(await check.textContent())[1]);
  expect(await exportText(page, "Report (HTML)")).toContain(`at an extra cost of ${price}.`);
  await check.getByRole("button", { name: "Add to the design" }).click();
  await expect(check.getByRole("button", { name: "Check every failure" })).toBeVisible();
  await expect(getFigure(page, "Delivered")).toHaveText("100%");
  await expect(getResultStatus(page)).toHaveText("Verified");

  await page.keyboard.press("x");
  const [span] = (await listDrawnElements(page, "span")).map(({ id }) => id);
  await clickOn(page, "span", span);
  await expect(getStageButton(page, "Links move")).toContainText("100% delivered");
  await expect(getStageButton(page, "Instant")).not.toContainText("100% delivered");
  await expect(getRegion(page, "Set up")).toContainText("λ");
  // The page notes each stage as it is shown, since a busy machine could miss one.
  const played = await page.locator(".timeline").evaluateHandle((timeline) => {
    const seen = [];
    const note = () => seen.push(timeline.querySelector('[aria-pressed="true"] .timeline-name')?.textContent);
    new MutationObserver(note).observe(timeline, { subtree: true, attributeFilter: ["aria-pressed"] });
    return seen;
  });
  await page.getByRole("button", { name: "Play", exact: true }).click();
  const stages = ["Instant", "Local recovery", "Rerouting", "Relief", "Links move"];
  await expect.poll(() => played.jsonValue()).toEqual(stages);
  for (const name of stages) await expect(getStageButton(page, name)).toContainText(/peak load [\d.,]+%/);

  expect(await exportText(page, "Change plan")).toMatch(/^Step,Action,[^]*,set up,/);

  const report = await exportText(page, "Report (HTML)");
  expect(report).toContain(`The new equipment costs ${cost + price}`);
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("radio", { name: "Design" }).click();
  await expect(getFigure(page, "Cost")).toHaveText(String(cost));
});

test("shows classes, latency and each matrix, in both views", async ({ page }) => {
  await openExample(page, "two-sites");
  await openFile(page, "triangle.json", JSON.stringify(TRIANGLE));
  await expect(page.getByLabel("Project name")).toHaveValue("Triangle");
  await solve(page, "1 of 1 latency bound is missed in some failure");
  await page.getByText("1 latency limit that no route can meet").click();
  await expect(getRegion(page, "Result")).toContainText("2 ms at bestLimit 1 ms. Scenario: A–B");
  await getRegion(page, "Result").getByRole("button", { name: "A → B" }).click();
  await expect(getRegion(page, "Latency")).toContainText("Normally0.5 msWorst case2 ms, over the limit");

  // One wavelength survives a router failure: 60 Gbps of gold, and 40 of bulk's 80.
  await clickOn(page, "node", "A");
  await page.getByRole("button", { name: "Fail router 1" }).click();
  const minutesOf = (name) => getRegion(page, "Delivery by class").getByRole("row", { name }).getByRole("cell").last();
  await expect(minutesOf(/gold/)).toHaveText("100%");
  await expect(minutesOf(/bulk/)).toHaveText("50%");

  await runCommand(page, "Route on the design");
  await expect(getStageButton(page, "Local recovery")).toBeVisible();
  await expect(minutesOf(/bulk/)).toHaveText("50%");
  await page.getByRole("combobox", { name: "Matrix" }).selectOption("night");
  await expect(getRegion(page, "On real switches")).toContainText("lit for “day”");
  await page.getByRole("button", { name: "Route on the design" }).click();
  await expect(getStageButton(page, "Links move")).toContainText("100% delivered");
});
