import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import type { Project } from "../../src/model/schema";
import { formatNumber } from "../../src/model/units";
import { startSolving, waitForMap, waitForStatus, withStudio } from "../studio/browser";
import type { Measurements } from "../suite";

/** One press of Solve in the built studio, with its default options. */
export function measureInChromium(project: Project): Promise<Measurements> {
  return withStudio(project, async (page, address) => {
    await page.goto(address);
    await waitForMap(page, project.nodes.length);
    const startMs = performance.now();
    await startSolving(page);
    await waitForStatus(page, "Verified");
    const seconds = formatNumber((performance.now() - startMs) / 1000, 1);
    const panelText = await page.locator(".answer").innerText();
    const figure = (label: string): string => new RegExp(`${label}\\s+([\\d,.]+%?)`, "i").exec(panelText)![1];
    return {
      cost: figure("Cost"),
      bound: figure("Bound"),
      gap: figure("Gap"),
      seconds,
      "peak MB": await readRendererPeakMb(page),
    };
  });
}

/** The page and its workers share one process. Only Linux reports its peak RSS. */
async function readRendererPeakMb(page: Page): Promise<number | string> {
  if (process.platform !== "linux") return "not measured";
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const statuses = await Promise.all(renderers.map(({ id }) => readFile(`/proc/${id}/status`, "utf8")));
  return Math.round(Math.max(...statuses.map((status) => Number(/VmHWM:\s*(\d+)/.exec(status)![1]))) / 1024);
}
