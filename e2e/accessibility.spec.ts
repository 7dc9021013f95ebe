import { expectAccessible } from "./accessibility";
import { clickOn, expect, openExample, getRegion, runCommand, solve, test } from "./studio";

test("has no serious accessibility violation, in either theme at 1280 by 720", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openExample(page, "two-sites");
  await solve(page);
  await clickOn(page, "span", "O2--O3");
  await getRegion(page, "Selection").getByRole("button", { name: "Cut" }).click();
  await expect(getRegion(page, "Set up")).toBeAttached();
  await expectAccessible(page);
  await runCommand(page, "Switch light and dark");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expectAccessible(page);
  await runCommand(page, "Solve settings");
  await expectAccessible(page);
});
