import { getCell, openPage, pasteInto, getRow } from "./dock";
import {
  clickOn,
  listDrawnElements,
  expect,
  exportText,
  getFigure,
  openExample,
  getRegion,
  getResultStatus,
  runCommand,
  solve,
  test,
} from "./studio";

test("pastes a catalogue, designs within a band, and follows a wavelength to the order", async ({ page }) => {
  await openExample(page, "two-sites");
  await openPage(page, "Equipment");
  await expect(page.locator("body")).not.toContainText(/catalogue|transceiver|spectrum|GSNR/i);

  await runCommand(page, "Show the catalogue");
  await pasteInto(getCell(page, 1, 1), "card\tfast\t400\t75\t60\t24\t\t2\t3\ncard\tfar\t100\t50\t32\t13\t1700\t\t");
  await expect(getRow(page, 2)).toHaveText(["card", "far", "100", "50", "32", "13", "1,700", "2", "3"]);
  await runCommand(page, "Project settings");
  await page.getByLabel("Limit the spectrum").check();
  await page.getByRole("button", { name: "Done" }).click();

  // The far mode is the plain wavelength over again: four tails and two regens.
  await solve(page);
  await expect(getFigure(page, "Cost")).toHaveText("14");
  await openPage(page, "Equipment");
  await expect(page.getByRole("tabpanel")).toContainText("Total cost 14");
  await page.getByRole("button", { name: "Fold the panel" }).click();

  await page.getByRole("radio", { name: "Spectrum" }).click();
  await expect(getRegion(page, "Legend")).toContainText("Spectrum used now");
  await clickOn(page, "node", "I1");
  await expect(getRegion(page, "Reach with no regen")).toContainText("card far");
  const lit = (await listDrawnElements(page, "span")).find(({ id, dashes }) => id.startsWith("I1") && !dashes)!;
  await clickOn(page, "span", lit.id);
  await getRegion(page, "Spectrum").getByRole("img").locator("rect").first().click();
  await expect(page.getByRole("group", { name: "Mode and runs" }).first()).toContainText(
    /card far.*I1 to O\d[\d.]+ dB margin.*Slots \d/,
  );

  await clickOn(page, "span", lit.id);
  await getRegion(page, "Selection").getByRole("button", { name: "Cut" }).click();
  await getRegion(page, "Failure timeline")
    .getByRole("button", { name: /^Instant/ })
    .click();
  await expect(getRegion(page, "Spectrum")).toContainText("gone dark");

  await expect(getResultStatus(page)).toHaveText("Verified");
  expect(JSON.parse(await exportText(page, "Project file"))).toMatchObject({
    version: 2,
    design: { byTransceiver: { card: {} } },
  });
});

test("prices get their currency where they are set, and the bill fits a small screen", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openExample(page, "modes-small");
  await runCommand(page, "Project settings");
  await page.getByRole("dialog").getByLabel("Currency").selectOption("EUR");
  await page.getByRole("button", { name: "Done" }).click();
  await solve(page);
  await expect(getFigure(page, "Cost")).toContainText("€");
  const bill = (await openPage(page, "Equipment")).getByRole("grid");
  await expect(bill).toContainText("€");
  expect(await bill.evaluate((grid) => grid.scrollWidth - grid.clientWidth)).toBe(0);

  await runCommand(page, "restoration");
  await expect(page.getByRole("button", { name: "Moving links", exact: true })).toHaveAttribute("aria-current", "true");
});
