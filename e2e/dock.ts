import { expect, type Locator, type Page } from "@playwright/test";
import { PAGES, TAB_LABELS } from "../src/studio/shell/dock/pages";

/** Goes to a page of the dock by its tab and its title. The view on show must list it. */
export async function openPage(page: Page, title: string): Promise<Locator> {
  const name = TAB_LABELS[Object.values(PAGES).find((each) => each.title === title)!.tab];
  const tab = page.getByRole("tab", { name });
  if ((await tab.getAttribute("aria-selected")) !== "true") await tab.click();
  if (name !== title)
    await page.getByRole("navigation", { name }).getByRole("button", { name: title, exact: true }).click();
  return page.getByRole("tabpanel");
}

/** Rows and columns count from 1, below the headings. */
export function getCell(page: Page, row: number, column: number): Locator {
  return page.locator(`[role=row][aria-rowindex="${row + 1}"] [aria-colindex="${column}"]`);
}

export function getColumn(page: Page, number: number): Locator {
  return page.locator(`[role=row]:not(.new-row) [role=gridcell][aria-colindex="${number}"]`);
}

export async function typeInto(target: Locator, text: string): Promise<void> {
  await target.dblclick();
  await target.locator("input").fill(text);
  await target.page().keyboard.press("Enter");
}

export async function pasteInto(target: Locator, text: string): Promise<void> {
  const page = target.page();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await target.click();
  await page.evaluate((block) => navigator.clipboard.writeText(block), text);
  await page.keyboard.press("ControlOrMeta+v");
}

export function getRow(page: Page, number: number): Locator {
  return page.locator(`[role=row][aria-rowindex="${number + 1}"]`).getByRole("gridcell");
}

/** Opens a project as a file from the address, without solving it. */
export async function openProject(page: Page, project: { name: string }): Promise<void> {
  await page.route("**/given.json", (route) => route.fulfill({ json: project }));
  await page.goto("./?open=given.json");
  await expect(page.getByLabel("Project name")).toHaveValue(project.name);
}
