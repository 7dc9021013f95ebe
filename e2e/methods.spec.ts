import { getCell, openPage, openProject, getRow } from "./dock";
import {
  clickOn,
  listDrawnElements,
  expect,
  exportText,
  getFigure,
  fill,
  getRegion,
  getResultStatus,
  test,
} from "./studio";

/** Shortest paths put all the traffic on the direct link. */
const TRIANGLE = {
  format: "fenway",
  version: 1,
  name: "Triangle",
  nodes: [
    { id: "S", x: 0, y: 200 },
    { id: "A", x: 200, y: 0 },
    { id: "T", x: 400, y: 200 },
  ],
  links: [
    { id: "direct", a: "S", b: "T", gbps: 100 },
    { id: "up", a: "S", b: "A", gbps: 100 },
    { id: "down", a: "A", b: "T", gbps: 100 },
  ],
  demands: [{ from: "S", to: "T", gbps: 120 }],
};

test("goes from today's shortest paths to tuned metrics, and to the links to enlarge", async ({ page }) => {
  await openProject(page, TRIANGLE);
  const method = page.getByRole("combobox", { name: "Routing method" });
  await method.selectOption("igp");
  await expect(getFigure(page, "Peak load")).toHaveText("120%");

  await page.getByRole("button", { name: "Select" }).click();
  await clickOn(page, "link", "direct");
  const before = await listDrawnElements(page, "link");
  await fill(page, "IGP metric", "2");
  await expect(getFigure(page, "Peak load")).toHaveText("60%");
  await expect(getResultStatus(page)).toHaveText("Verified");
  expect(await listDrawnElements(page, "link")).not.toEqual(before);
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(getFigure(page, "Peak load")).toHaveText("120%");

  await getRegion(page, "Selection").getByRole("button", { name: "Fail", exact: true }).click();
  await expect(getRegion(page, "Failure timeline")).toContainText(/Local recovery.*TI-LFA.*Rerouting.*converge/);
  await expect(getRegion(page, "Affected demands")).toContainText("S reroutes it along its post-convergence path");
  await openPage(page, "Link loads");
  await expect(getRow(page, 2)).toContainText(["S–A", "100", "120%"]);
  await expect(page.getByText("In this failure, after rerouting")).toBeVisible();
  await getRegion(page, "Failure timeline").getByRole("button", { name: "Restore S–T" }).click();
  await expect(getCell(page, 2, 3)).toHaveText("0%");
  await page.keyboard.press("Escape");

  await method.selectOption("metrics");
  await expect(getFigure(page, "Changes")).toHaveText("1");
  await page.getByRole("button", { name: "List the changes" }).click();
  await expect(page.getByRole("table", { name: "Changes" })).toContainText("S–TMetric 1Metric 2");

  await getRegion(page, "Result").getByRole("button", { name: "Links to enlarge" }).click();
  await page.getByRole("button", { name: "Study options" }).click();
  await fill(page, "Growth, % a year", "0%");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.getByRole("textbox", { name: "Ceiling" }).fill("90%");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Find links to enlarge" }).click();
  await expect(page.getByRole("tabpanel")).toContainText("keeps every load within 90%");
  await expect(page.getByRole("table", { name: "Links to enlarge" })).toContainText("S–A100 Gbps120%S–TOnly capacity");
  await method.selectOption("igp");
  await expect(page.getByText("Out of date: the routing has changed")).toBeVisible();
  await method.selectOption("metrics");
  await page.getByRole("button", { name: "Enlarge these links" }).click();
  await expect(getRegion(page, "Result")).toContainText("Worst-case load60%");
  await expect(getResultStatus(page)).toHaveText("Verified");
  expect(await exportText(page, "Report (HTML)")).toMatch(/Enlarge 3 links by 300 Gbps in all.*new metrics on 1 link/);
});

const SQUARE = {
  format: "fenway",
  version: 1,
  name: "Square",
  nodes: [
    { id: "A", x: 0, y: 0, role: "waypoint" },
    { id: "B", x: 400, y: 0 },
    { id: "C", x: 400, y: 400 },
    { id: "D", x: 0, y: 400 },
  ],
  links: ["AB", "BC", "CD", "DA"].map(([a, b]) => ({ id: a + b, a, b, gbps: 100 })),
  demands: [{ from: "A", to: "B", gbps: 40 }],
};

test("a waypoint is clickable at its centre, and a peak that no failure raises names no failure", async ({ page }) => {
  await openProject(page, SQUARE);
  await page.getByRole("combobox", { name: "Routing method" }).selectOption("igp");
  await expect(getFigure(page, "Peak load")).toHaveText("40%");
  await expect(getRegion(page, "Result")).toContainText("No single failure raises the peak");
  await page.getByRole("button", { name: "Select" }).click();
  await clickOn(page, "node", "A");
  await expect(getRegion(page, "Selection").getByRole("heading", { name: "A", exact: true })).toBeVisible();
});
