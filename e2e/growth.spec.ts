import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { expectAccessible } from "./accessibility";
import { openPage } from "./dock";
import { expect, exportText, getFigure, fill, openExample, openFile, getRegion, runCommand, test } from "./studio";

function readRows(page: Page, table: string): Locator {
  return page.getByRole("table", { name: table }).locator("tbody tr");
}

test("a planner sees what to buy each year, and what reach is worth", async ({ page }) => {
  await openExample(page, "two-sites");
  await openPage(page, "Growth");
  await fill(page, "Growth, % a year", "20");
  await fill(page, "Years", "2");
  await page.getByRole("button", { name: "Plan the years" }).click();
  await expect(getRegion(page, "Growth")).toContainText("Today's network runs out in year 2.");
  await expect(readRows(page, "Purchases by year")).toContainText([
    "4 tails, 2 regens",
    "nothing",
    "4 tails, 2 regens",
  ]);
  await readRows(page, "Purchases by year").last().getByRole("button").click();
  await expect(readRows(page, "Purchases by year").last()).toHaveText("O41 regen");
  await fill(page, "Growth, % a year", "40");
  await expect(page.getByText("Out of date: the options have changed")).toBeVisible();

  await openPage(page, "Parameter sweep");
  await fill(page, "From", "1610");
  await fill(page, "To", "3850");
  await fill(page, "Values", "3");
  await page.getByRole("button", { name: "Sweep", exact: true }).click();
  await expect(readRows(page, "Cost by value")).toContainText(["6optimal", "5optimal", "4optimal"]);
  await expect(page.getByRole("img", { name: /Cost against optical reach/ })).toBeVisible();
});

test("new spans are ranked and built, and matrices and the top class are priced", async ({ page }) => {
  const project = JSON.parse(await readFile("public/examples/two-sites.json", "utf8"));
  project.name = "Shifts";
  project.demands = ["day", "night"].map((matrix, index) => ({
    from: "I1",
    to: "I2",
    gbps: 80,
    matrix,
    maxLatencyMs: 100 + index,
  }));
  project.candidateSpans = [
    { id: "rung", a: "O3", b: "O5", km: 100 },
    { id: "short cut", a: "I1", b: "O2", km: 1500 },
  ];
  await openExample(page, "two-sites");
  await openFile(page, "shifts.json", JSON.stringify(project));
  await expect(page.getByLabel("Project name")).toHaveValue("Shifts");

  await runCommand(page, "What if: several matrices");
  await page.getByRole("button", { name: "Find the saving" }).click();
  await expect(getRegion(page, "Several matrices")).toContainText("Designing for each matrix saves 6");

  await page.getByRole("button", { name: "Top class" }).click();
  await page.getByRole("button", { name: "Find the price" }).click();
  await expect(getRegion(page, "Top class")).toContainText("Surviving on rerouting alone costs 1");

  await page.getByRole("button", { name: "New spans" }).click();
  await page.getByRole("button", { name: "Rank the candidates" }).click();
  const ranked = readRows(page, "Candidate spans by saving");
  await expect(ranked).toContainText(["None", /I1–O2.*exactly 1/, /O3–O5.*exactly 0/]);
  await ranked.nth(1).getByRole("button", { name: "Build it" }).click();
  await expect(page.getByText("Out of date: the network has changed")).toBeVisible();
  await expect(getFigure(page, "Cost")).toHaveText("5");
  await expect(page.getByRole("button", { name: "Edit 1 candidate" })).toBeVisible();
});

test("a long study shows its progress, and stops", async ({ page }) => {
  await openExample(page, "us40");
  await runCommand(page, "Show growth");
  await page.getByRole("button", { name: "Plan the years" }).click();
  await expect(getRegion(page, "Growth").getByRole("status")).toContainText("Today (1 of 6)");
  await page.getByRole("button", { name: "Stop the study" }).click();
  await expect(getRegion(page, "Growth")).toContainText("Stopped after 0 of 6 designs.");
});

test("a planner weighs the policies, sets a target, and hands over the availability", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "What if: moving links");
  await page.getByRole("button", { name: "Compare the policies" }).click();
  await expect(readRows(page, "The three policies")).toContainText([/^No wavelength moves7/, /^Broken.*6/, /^Any.*6/]);
  await page.getByRole("button", { name: "Use the design in which broken wavelengths move" }).click();

  await runCommand(page, "Show availability");
  await page.getByRole("button", { name: "Failure rates…" }).click();
  await fill(page, "Minutes to move a wavelength", "10");
  await page.getByRole("button", { name: "Done" }).click();
  await runCommand(page, "Show demands");
  // The grid draws its last columns only once it knows its width.
  await expect(page.getByRole("columnheader", { name: "Target (%)" })).toBeVisible();
  await page.getByRole("row").nth(1).getByRole("gridcell").last().click();
  await page.keyboard.type("99.9999\n");
  await runCommand(page, "Show availability");
  await page.getByRole("button", { name: "Find the availability" }).click();
  await expect(page.getByRole("button", { name: "Run again" })).toBeVisible();
  await expect(readRows(page, "Targets not met")).toContainText([/I1 to I2.*99.9999%: missed/]);
  await expectAccessible(page, ".dock");

  const report = await exportText(page, "Report (HTML)");
  for (const text of ["99.9999%: missed", "A wavelength moves in 10 min", "No working wavelength is ever torn down"])
    expect(report).toContain(text);
});
