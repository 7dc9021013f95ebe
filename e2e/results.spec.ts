import { expectAccessible } from "./accessibility";
import { getCell, openProject, openPage, getRow, typeInto } from "./dock";
import { RING } from "./networks";
import {
  expect,
  getFigure,
  fill,
  openExample,
  getRegion,
  getResultStatus,
  runCommand,
  solve,
  stopReplanning,
  test,
} from "./studio";

test("steps through a design's failures, prices its equipment, and compares it with a snapshot", async ({ page }) => {
  await openExample(page, "two-sites");
  const panel = await openPage(page, "Failures");
  await expect(panel).toContainText("Solve in the Design view");
  await solve(page);
  const timeline = getRegion(page, "Failure timeline");
  await expect(getCell(page, 1, 1)).toBeVisible();
  await runCommand(page, "Show failures");
  await expect(getCell(page, 1, 1)).toBeFocused();
  await expect(timeline).toBeHidden();
  await page.keyboard.press("ArrowDown");
  await expect(timeline).toContainText(await getCell(page, 1, 1).innerText());
  await page.keyboard.press("ArrowDown");
  await expect(timeline).toContainText(await getCell(page, 2, 1).innerText());
  await expect(timeline).not.toContainText(await getCell(page, 1, 1).innerText());
  await expect(timeline.getByRole("button", { name: /^Rerouting/ })).toContainText(
    await getCell(page, 2, 3).innerText(),
  );
  await page.keyboard.press("Escape");
  await expect(timeline).toBeHidden();

  await stopReplanning(page);
  await runCommand(page, "Keep a snapshot");
  await fill(page, "Snapshot name", "Greenfield");
  await openPage(page, "Equipment");
  await expect(panel).toContainText("Total cost 6");
  await typeInto(getCell(page, 1, 5), "1");
  await expect(panel).toContainText("The design is out of date");
  await solve(page);
  await expect(panel).toContainText("Tails 3 new, 1 installed");
  await expect(panel).toContainText("Total cost 5");
  await page.getByLabel("Currency").selectOption("EUR");
  await page.getByRole("radio", { name: "By site" }).click();
  await expect(getRow(page, 1)).toHaveText(["I1", "1", "0", "€1"]);
  await openPage(page, "Links");
  await expect(getRow(page, 1)).toContainText(["I1 #", "I2 #", "1", "100", "80%"]);

  await openPage(page, "Demands");
  await typeInto(getCell(page, 1, 3), "180");
  await solve(page);
  await expect(page.getByRole("button", { name: "Saved" })).toBeVisible();
  await page.reload();
  await openPage(page, "Snapshots");
  const figures = page.getByRole("table", { name: "Figures compared" });
  await expect(figures.getByRole("row", { name: /^Tails/ })).toHaveText("Tails48+4 (+100%)");
  await expect(page.getByRole("table", { name: "Changes by place" })).toContainText("I1tails24+2");
  await expect(page.getByText("Since Greenfield: more")).toBeVisible();
  await expectAccessible(page, ".dock");
  await page.getByRole("button", { name: "Go back to this snapshot" }).click();
  await expect(getFigure(page, "Cost")).toHaveText("6");
});

test("compares algorithms, and charts the traffic carried while links move", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "What if: other algorithms");
  await page.getByRole("button", { name: "Compare algorithms" }).click();
  await expect(page.getByRole("button", { name: "Run again" })).toBeVisible();
  const [fixed, optimal] = ["fixed", "optimal"].map((name) =>
    page
      .getByRole("row")
      .filter({ has: page.getByRole("rowheader", { name }) })
      .getByRole("cell"),
  );
  await expect(optimal.first()).toHaveText("6");
  const saving = 1 - 6 / Number(await fixed.first().innerText());
  expect(parseFloat(await optimal.nth(1).innerText())).toBeCloseTo(100 * saving, 1);
  await page.getByRole("button", { name: "Use the optimal design" }).click();
  await expect(getFigure(page, "Cost")).toHaveText("6");
  await openPage(page, "Recovery");
  await expect(page.getByRole("img", { name: /^Traffic carried during/ })).toBeVisible();
  await expect(page.getByRole("tabpanel")).toContainText(/everything in \d+ of 12 failures/);
});

test("shows a routing's classes, delays, budgets and studies, accessibly in both themes", async ({ page }) => {
  const expectUsable = async () => {
    await expectAccessible(page, ".dock");
    expect(await page.locator(".dock-tools").evaluate((tools) => tools.scrollWidth - tools.clientWidth)).toBe(0);
  };
  await page.setViewportSize({ width: 1280, height: 720 });
  await openProject(page, { ...RING, spans: [] });
  await runCommand(page, "Show switch limits");
  await typeInto(getCell(page, 1, 6), "9");
  await solve(page);
  await expect(getCell(page, 1, 9)).toHaveText("3 of 9");
  await expectUsable();
  await openPage(page, "Failures");
  await expect(page.getByRole("columnheader")).toContainText(["gold, delivered", "bulk, delivered", "Peak load"]);
  await expect(getRow(page, 1)).toContainText(["=1+1–<script>", "Link", "100%", "100%", "50%", "140%"]);
  await runCommand(page, "Show delays");
  await expect(getRow(page, 1)).toHaveText(["=1+1", "<script>", "gold", "0.5", "2", "=1+1–<script>", "5", "3"]);
  await runCommand(page, "Show link loads");
  await expect(getRow(page, 1)).toContainText(["=1+1–<script>", "1,000", "14%", "0%"]);
  await runCommand(page, "What if: baselines");
  await expect(page.getByRole("row", { name: /^Shortest paths/ })).toContainText("14%");
  await expectUsable();

  await runCommand(page, "Switch light and dark");
  await runCommand(page, "Show the traffic matrix");
  await expect(getCell(page, 1, 3)).toHaveText("140");
  // This much spills onto the long way round, where the little nodes are.
  await typeInto(getCell(page, 1, 3), "900");
  await expectUsable();
  await runCommand(page, "What if: experiments");
  await page.getByRole("button", { name: "Run the experiments" }).click();
  await expect(page.getByRole("tabpanel").getByRole("img")).toHaveCount(3);
  await openPage(page, "Switch upgrades");
  await page.getByRole("button", { name: "Recommend upgrades" }).click();
  await expect(page.getByRole("tabpanel")).toContainText("No upgrade is recommended");
  await page.getByRole("button", { name: "Study options" }).click();
  await page.getByRole("combobox", { name: "Goal" }).selectOption("tunnels");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(page.getByRole("button", { name: "Apply this one" })).toBeVisible();
  await expectUsable();
  await page.getByRole("button", { name: "Apply this one" }).click();
  await expect(page.getByText("Out of date: the network has changed")).toBeVisible();
  await expect(getResultStatus(page)).toHaveText("Verified");
  await runCommand(page, "Show switch limits");
  await expect(page.getByRole("gridcell", { name: "waypoint" })).toHaveCount(1);
});
