import { mkdir } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { waitForMap, withStudio } from "./browser";
import { getPoints, RECOVERED } from "./probes";

const OUTPUT_DIRECTORY = "docs/images";
const SETTLE_MS = 1000;

/** Remakes the manual's pictures from the built studio, starting as a first visit does. */
await mkdir(OUTPUT_DIRECTORY, { recursive: true });
await withStudio(undefined, async (page, address) => {
  await page.setViewportSize({ width: 1440, height: 860 });
  await page.goto(address);
  await page.locator(".invitation button").click();
  await page.locator(RECOVERED).waitFor();
  await save(page, "failure");

  await page.keyboard.press("r");
  await page.keyboard.press("v");
  const [site] = await getPoints(page, "node", "Denver");
  await page.mouse.click(...site);
  await save(page, "design");

  await page.goto(`${address}?open=examples/isp114-full.json`);
  await page.getByRole("button", { name: "Switch light and dark" }).click();
  await waitForMap(page, 114);
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await page.getByText("Worst-case load").waitFor();
  await save(page, "traffic");
});

async function save(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLE_MS);
  await page.screenshot({ path: `${OUTPUT_DIRECTORY}/${name}.png` });
  console.log(`${OUTPUT_DIRECTORY}/${name}.png`);
}
