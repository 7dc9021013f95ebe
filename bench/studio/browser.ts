import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { serializeProject } from "../../src/model/projectFile";
import type { Project } from "../../src/model/schema";

/**
 * Serves the built studio and passes a Chromium page that has not yet navigated to `address`.
 * With a project, that address opens it; without one, it is a first visit.
 */
export async function withStudio<Result>(
  project: Project | undefined,
  use: (page: Page, address: string) => Promise<Result>,
): Promise<Result> {
  const { chromium } = await import("@playwright/test");
  const { findChromium, CHROMIUM_ARGS } = (await import(pathToFileURL(resolve(".ci/find-chromium.js")).href)) as {
    findChromium(): string | undefined;
    CHROMIUM_ARGS: string[];
  };
  const directory = await mkdtemp(join(tmpdir(), "fenway-bench-"));
  const file = join(directory, "project.json");
  if (project) await writeFile(file, serializeProject(project));
  const server = spawn(process.execPath, ["dist/node/cli.js", "studio", ...(project ? [file] : []), "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [printed] = (await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) })) as [Buffer];
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: CHROMIUM_ARGS,
    });
    try {
      // The service worker would fetch the whole site in the background while we measure.
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
      page.setDefaultTimeout(120_000);
      return await use(page, printed.toString().trim());
    } finally {
      await browser.close();
    }
  } finally {
    server.kill();
    await rm(directory, { recursive: true });
  }
}

export async function waitForStatus(page: Page, status: "Solving" | "Verified" | "Not solved"): Promise<void> {
  // A routing that is stopped early can pass the verifier and still overload a link.
  const hasText = status === "Verified" ? /Verified|Overloaded/ : status;
  await page.locator(".answer [role=status]", { hasText }).waitFor();
}

export async function waitForMap(page: Page, nodeCount: number): Promise<void> {
  await page.getByRole("img", { name: `Map of ${nodeCount} nodes` }).waitFor();
}

export async function startSolving(page: Page): Promise<void> {
  await page.keyboard.press("ControlOrMeta+Enter");
  await waitForStatus(page, "Solving");
}
