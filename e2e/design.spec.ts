import {
  clickOn,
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

test("every figure of a design leads somewhere", async ({ page }) => {
  await openExample(page, "two-sites");
  await solve(page);
  await expect(getFigure(page, "Lower bound")).toHaveText("6");
  await expect(getRegion(page, "Result")).toContainText("4 tails, 2 regens");
  await expect(getRegion(page, "Result")).toContainText("At risk for goodNone");
  await expect(getRegion(page, "Result")).toContainText("At risk for minutes100% of traffic");

  await clickOn(page, "node", "I1");
  await getRegion(page, "Traffic sent").getByRole("button", { name: "I1 → I2" }).click();
  await expect(getRegion(page, "Delivery")).toContainText("80 Gbps of 80 Gbps");
  await expect(getRegion(page, "Paths")).toContainText(/\d ms/);
  await getRegion(page, "Paths").getByRole("button", { name: "I1" }).first().click();
  await getRegion(page, "IP links").getByRole("button", { name: "I1–I2" }).click();
  await expect(page.getByRole("group", { name: "Fibre route" }).first()).toContainText("O2regen");
  await page.getByRole("group", { name: "Fibre route" }).getByRole("button", { name: "O2" }).first().click();

  const why = getRegion(page, "Equipment").getByRole("group");
  if ((await why.getAttribute("open")) === null) await why.getByText(/in use in/).click();
  await getRegion(page, "Equipment")
    .getByRole("button", { name: /^O\d–O\d$/ })
    .first()
    .click();
  const timeline = getRegion(page, "Failure timeline");
  await expect(timeline.getByRole("button", { name: /^Links move/ })).toContainText("100% delivered");
  await expect(getRegion(page, "This failure")).toContainText("planned for");
  await timeline.getByRole("button", { name: "Restore everything" }).click();
  await page.getByRole("button", { name: "Fail the site" }).click();
  await timeline.getByRole("button", { name: "Restore O2 (whole site)" }).click();

  await page.getByRole("radio", { name: "Failure impact" }).click();
  await expect(getRegion(page, "Legend")).toContainText("Traffic its cut drops");
  await page.getByRole("radio", { name: "Worst case" }).click();
  await expect(getRegion(page, "Legend")).toContainText("Most wavelengths in any failure");
});

test("a file's design counts only once the verifier passes it, and a bad file changes nothing", async ({ page }) => {
  await openExample(page, "two-sites");
  await solve(page);
  const file = JSON.parse(await exportText(page, "Project file"));

  await openFile(
    page,
    "short.json",
    JSON.stringify({ ...file, name: "Short", design: { ...file.design, regens: {} } }),
  );
  await expect(getResultStatus(page)).toHaveText("Not valid");
  await expect(getFigure(page, "Cost")).toBeHidden();

  await openFile(page, "whole.json", JSON.stringify({ ...file, name: "Whole" }));
  await expect(getResultStatus(page)).toHaveText("Verified");

  await openFile(page, "broken.json", JSON.stringify({ ...file, name: "Broken", nodes: file.nodes.slice(1) }));
  await expect(page.getByText('There is no node "I1"').first()).toBeVisible();
  await expect(page.getByLabel("Project name")).toHaveValue("Whole");
});

test("fixed links are drawn, with the failures that they cannot survive", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "Solve settings");
  await page.getByLabel("Algorithm").selectOption("pure-optical");
  await page.getByRole("dialog").getByRole("button", { name: "Solve" }).click();
  await expect(getResultStatus(page)).toHaveText("Not fully protected");
  await page.getByText(/It does not survive \d+ failures/).click();
  await getRegion(page, "Result")
    .getByRole("button", { name: /router/ })
    .first()
    .click();
  await expect(getRegion(page, "Lost traffic")).toContainText("Gbps");
  await expect(getRegion(page, "Failure timeline")).toContainText("no new IP links");
});

test("settings reach the solver, and a value out of range is refused in place", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "Project settings");
  await fill(page, "Regen", "-1");
  await expect(page.getByRole("alert")).toHaveText("Must be 0 or more");
  await fill(page, "Regen", "10");
  await page.getByRole("button", { name: "Done" }).click();
  await runCommand(page, "Solve settings");
  await fill(page, "Gap", "0");
  await page.getByRole("dialog").getByRole("button", { name: "Solve" }).click();
  await expect(getFigure(page, "Cost")).toHaveText("24");

  // Under a 50% ceiling 80 Gbps takes two wavelengths, so everything doubles.
  await runCommand(page, "Project settings");
  await fill(page, "Utilization ceiling", "50");
  await page.getByRole("button", { name: "Done" }).click();
  await solve(page);
  await expect(getFigure(page, "Cost")).toHaveText("48");
});
