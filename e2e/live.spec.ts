import { expectAccessible } from "./accessibility";
import { getCell, openProject, openPage } from "./dock";
import { RING } from "./networks";
import { expect, getFigure, getRegion, runCommand, test } from "./studio";

const formatLsp = (router: string, ...neighbours: string[]) =>
  `${router}.00-00  0x00000004  0x1a2b  900  0/0/0\n` +
  neighbours.map((other) => `  Metric: 10  IS-Extended ${other}.00\n    Physical BW: 100000000 kbits/sec\n`).join("");

const DATABASE =
  formatLsp("ams", "fra", "lon") +
  formatLsp("fra", "ams", "par") +
  formatLsp("par", "fra", "lon") +
  formatLsp("lon", "ams", "par", "dub");
const COUNTERS = "router,neighbour,out (Gbps),in (Gbps)\nams,fra,80,40\nams,lon,60,30\npar,fra,30,50\npar,lon,20,35\n";

function pasteText(page, pastedText: string) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, pastedText);
}

test("goes from a router's database and link counters to today's loads", async ({ page }) => {
  await openProject(page, RING);
  await runCommand(page, "Paste router output or a table");
  await page.getByRole("textbox", { name: "Text to import" }).fill(DATABASE);
  await expectAccessible(page, "[role=dialog]");
  await page.getByRole("button", { name: "Preview" }).click();
  await expect(page.getByRole("dialog")).toContainText('One-way adjacency, left out: "lon" lists "dub"');
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await page.getByRole("button", { name: "Not now" }).click();

  await pasteText(page, COUNTERS);
  await expect(page.getByRole("radio", { name: "Add to this project" })).toBeChecked();
  await expect(getRegion(page, "What was found")).toContainText("Measured links4");
  await page.getByRole("button", { name: "Import", exact: true }).click();

  await expect(getFigure(page, "Peak load")).toHaveText(/^(79\.9|80)%$/);
  await expect(page.getByText("Rests on estimated traffic")).toBeVisible();
  await expect(getCell(page, 1, 3)).toHaveText("80");
  await expect(getCell(page, 1, 4)).toHaveText(/^(79\.[89]|80)/);
  await expect(await openPage(page, "Demands")).toContainText("Estimated");

  await pasteText(
    page,
    COUNTERS.replace(/\d+/g, (gbps) => String(1.2 * Number(gbps))),
  );
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(getFigure(page, "Peak load")).toHaveText(/^(95\.9|96)%$/);
});
