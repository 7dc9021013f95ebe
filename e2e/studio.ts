import { readFile } from "node:fs/promises";
import { expect, test as base, type Locator, type Page } from "@playwright/test";

export { expect };

/** Every journey also fails on an uncaught error, or on a request to another host. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
    page.context().on("request", (request) => {
      const url = new URL(request.url());
      if (url.protocol.startsWith("http") && url.hostname !== new URL(baseURL!).hostname)
        errors.push(`Asked for ${url}`);
    });
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** Opens a built-in example without solving it. */
export async function openExample(page: Page, name: string): Promise<void> {
  await page.goto(`./?open=examples/${name}.json`);
  await expect(page.getByLabel("Project name")).toHaveValue(name);
}

export async function openFile(page: Page, name: string, content: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await runCommand(page, "Open…");
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export function getRegion(page: Page, name: string): Locator {
  return page.getByRole("region", { name, exact: true });
}

/** One of the headline figures, such as "Cost". */
export function getFigure(page: Page, name: string): Locator {
  return getRegion(page, "Result").getByLabel(name, { exact: true });
}

export function getResultStatus(page: Page): Locator {
  return getRegion(page, "Result").getByRole("status");
}

export async function solve(page: Page, expectedStatus = "Verified"): Promise<void> {
  await page.getByRole("banner").getByRole("button", { name: "Solve", exact: true }).click();
  await expect(getResultStatus(page)).toHaveText(expectedStatus);
}

/** Picks the palette's best match: a command, or a node, span or link to select. */
export async function runCommand(page: Page, label: string): Promise<void> {
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("combobox", { name: "Search" }).fill(label);
  await page.getByRole("dialog").getByRole("option").first().click();
}

export async function fill(page: Page, label: string, value: string): Promise<void> {
  const field = page.getByRole("textbox", { name: label, exact: true });
  await field.fill(value);
  await field.blur();
}

/** The text of the file that a command downloads. */
export async function exportText(page: Page, label: string): Promise<string> {
  const download = page.waitForEvent("download");
  await runCommand(page, label);
  return readFile(await (await download).path(), "utf8");
}

type Kind = "node" | "span" | "link" | "ipLink" | "overlay";

/** What the map has drawn of one kind, with each element's middle in page coordinates. */
export function listDrawnElements(
  page: Page,
  kind: Kind,
): Promise<{ id: string; x: number; y: number; colour: string; dashes: string | false }[]> {
  return page.locator(".network").evaluate((container, expectedKind) => {
    const { left, top } = container.getBoundingClientRect();
    // Cytoscape registers itself on its container.
    return container._cyreg.cy.elements(`[kind = "${expectedKind}"]`).map((element) => {
      const { x, y } = element.isNode() ? element.renderedPosition() : element.renderedMidpoint();
      const { itemId, colour, dashes } = element.data();
      return { id: itemId, x: left + x, y: top + y, colour, dashes };
    });
  }, kind);
}

export async function getPoint(page: Page, kind: Kind, id: string): Promise<[number, number]> {
  await expect.poll(async () => (await listDrawnElements(page, kind)).map((element) => element.id)).toContain(id);
  const { x, y } = (await listDrawnElements(page, kind)).find((element) => element.id === id)!;
  return [x, y];
}

export async function clickOn(page: Page, kind: Kind, id: string, button: "left" | "right" = "left"): Promise<void> {
  await page.mouse.click(...(await getPoint(page, kind, id)), { button });
}

export async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

export async function stopReplanning(page: Page): Promise<void> {
  await runCommand(page, "Solve settings");
  await page.getByLabel("Re-plan after each edit").uncheck();
  await page.keyboard.press("Escape");
}

/**
 * Drops the final reply of every design task, so that a solve publishes its designs but runs until it is stopped,
 * however fast the solver is. Call it before the page loads. Returns a function that lets later solves finish.
 */
export async function preventSolveCompletion(page: Page): Promise<() => Promise<void>> {
  await page.addInitScript(() => {
    const designCallIds = new Set();
    globalThis.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", (event) => {
          if (designCallIds.has(event.data.id)) event.stopImmediatePropagation();
        });
      }

      postMessage(message, transfer) {
        if (message.argumentList?.[0]?.value === "coordinateDesign" && !globalThis.canSolveComplete)
          designCallIds.add(message.id);
        super.postMessage(message, transfer);
      }
    };
  });
  return () => page.evaluate(() => void (globalThis.canSolveComplete = true));
}
