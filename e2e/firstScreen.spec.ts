import { listDrawnElements, expect, getFigure, getRegion, getResultStatus, test } from "./studio";

test("a first visit shows a designed backbone, cuts it with one click, and gives its IP links site by site", async ({
  page,
}) => {
  await page.goto("./");
  await expect(getResultStatus(page)).toHaveText("Verified");
  await expect(getFigure(page, "Cost")).toContainText("$");
  await expect(getRegion(page, "Result")).toContainText("Solved and verified beforehand");
  expect(await listDrawnElements(page, "ipLink")).toEqual([]);

  await page.getByRole("button", { name: /^Cut / }).click();
  const stages = getRegion(page, "Failure timeline").getByRole("button", { name: /delivered/ });
  await expect(stages.last()).toContainText("100% delivered");
  await expect(stages.first()).not.toContainText("100% delivered");

  await page.keyboard.press("r");
  await page.getByRole("button", { name: "Site by site" }).click();
  const matrix = getRegion(page, "IP links, site by site");
  await expect(matrix.getByRole("rowheader")).toHaveCount(10);
  await expect(matrix.getByRole("grid")).toBeFocused();
  await matrix.getByRole("gridcell", { name: /^Chicago to New York: \d+ wavelengths/ }).click();
  await expect(page.getByRole("heading", { name: "Chicago–New York" })).toBeVisible();
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("heading", { name: "Chicago", exact: true })).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(matrix).toBeHidden();
  await expect.poll(async () => (await listDrawnElements(page, "ipLink")).length).toBeGreaterThan(1);
  expect((await listDrawnElements(page, "ipLink")).filter(({ id }) => !id.includes("Chicago"))).toEqual([]);
});
