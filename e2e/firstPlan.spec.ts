import { readFile } from "node:fs/promises";
import {
  clickOn,
  expect,
  exportText,
  getFigure,
  fill,
  openExample,
  openFile,
  getRegion,
  runCommand,
  solve,
  test,
} from "./studio";

const SPREADSHEET = await readFile("docs/europe15.csv", "utf8");

test("the manual's first plan: import, design, cut, ask why, compare and report", async ({ page }) => {
  await openExample(page, "two-sites");
  await openFile(page, "europe15.csv", SPREADSHEET);
  await expect(getRegion(page, "What was found")).toContainText("3,580 Gbps");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await solve(page);
  await expect(getFigure(page, "Cost")).toHaveText("80");
  await expect(getRegion(page, "Result")).toContainText("Rests on made-up settings");

  await page.keyboard.press("x");
  await clickOn(page, "span", "s8");
  const timeline = getRegion(page, "Failure timeline");
  await expect(timeline).toContainText("Bordeaux–Madrid");
  await expect(timeline.getByRole("button", { name: /^Links move/ })).toContainText("100% delivered");
  await clickOn(page, "span", "s9");
  await expect(getRegion(page, "Lost traffic")).toContainText("Madrid");
  await page.keyboard.press("r");

  // Either of the two huts between Madrid and Milan may hold the regens.
  const { design } = JSON.parse(await exportText(page, "Project file"));
  await runCommand(page, design.regens.Barcelona ? "Barcelona" : "Marseille");
  await expect(getRegion(page, "Equipment")).toContainText(/a route of [\d,]+ km between/);

  await runCommand(page, "Keep a snapshot");
  await fill(page, "Snapshot name", "Today's optics");
  await runCommand(page, "Project settings");
  await fill(page, "Reach", "2500");
  await page.getByRole("button", { name: "Done" }).click();
  await solve(page);
  const rows = page.getByRole("table", { name: "Figures compared" }).getByRole("row");
  await expect(rows).toContainText(["Reach1,609 km2,500 km", "Cost8076−4 (−5%)"]);

  const report = await exportText(page, "Report (HTML)");
  expect(report).toMatch(/Compared with Today.+s optics/);
  expect(report).toContain("−4 (−5%)");
});

test("a list of spans alone is put on the map by city name, or else laid out", async ({ page }) => {
  await openExample(page, "two-sites");
  await openFile(page, "spans.csv", SPREADSHEET.split("\n\n")[1]);
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByText("Placed 15 nodes by city name")).toBeVisible();
  await page.getByRole("button", { name: "Not now" }).click();
  const { nodes } = JSON.parse(await exportText(page, "Project file"));
  const placeOf = (city) => nodes.filter(({ id }) => id === city).flatMap(({ lat, lon }) => [lat, lon].map(Math.round));
  expect(["Frankfurt", "Barcelona"].map(placeOf)).toEqual([
    [50, 9],
    [41, 2],
  ]);

  await openFile(page, "huts.csv", "from,to,km\nHut 1,Hut 2,80\nHut 2,Hut 3,90");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await page.getByRole("button", { name: "Not now" }).click();
  await expect(page.getByText("3 nodes with no position")).toBeHidden();
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(page.getByText("3 nodes with no position")).toBeVisible();
});

test("sites across an ocean get a reach that joins them, or else are said not to be served", async ({ page }) => {
  await openExample(page, "two-sites");
  await openFile(page, "ocean.csv", "from,to,km\nBoston,London,6000\nBoston,London,6400");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByRole("textbox", { name: "Optical reach" })).toHaveValue("6400");
  await page.getByRole("button", { name: "Keep 1,609 km" }).click();
  await page.getByRole("button", { name: "Apply and solve" }).click();
  await expect(getRegion(page, "Result")).toContainText("Never carried800 Gbps");
});
