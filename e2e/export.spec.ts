import { readFile } from "node:fs/promises";
import { openProject } from "./dock";
import { RING } from "./networks";
import { expect, exportText, runCommand, solve, test } from "./studio";

test("exports a self-contained map and report that preserve every name", async ({ page, context }) => {
  await openProject(page, RING);
  await solve(page);
  const svg = await exportText(page, "Map as SVG");
  const report = await exportText(page, "Report (HTML)");
  const download = page.waitForEvent("download");
  await runCommand(page, "Map as PNG");
  expect((await download).suggestedFilename()).toBe("Ring-map.png");
  const png = await readFile(await (await download).path());
  expect(png.readUInt32BE(16)).toBe(2 * Number(/width="(\d+)/.exec(svg)[1]));

  const reader = await context.newPage();
  await reader.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
  for (const text of [...RING.nodes.map(({ id }) => id), "Router site"]) {
    await expect(reader.locator("text").getByText(text, { exact: true })).toBeVisible();
  }
  await reader.goto(`data:text/html,${encodeURIComponent(report)}`);
  await expect(reader.getByRole("heading")).toContainText([
    "Ring",
    "Summary",
    "Equipment by site",
    "Worst failures",
    "Latency",
    "Assumptions",
  ]);
  await expect(reader.getByText("The new equipment costs 4, and it is proven")).toBeVisible();
  await expect(reader.getByRole("cell", { name: "=1+1 → <script>" })).toBeVisible();
  await expect(reader.locator("script")).toHaveCount(0);
});
