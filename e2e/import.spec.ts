import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import {
  listDrawnElements,
  expect,
  exportText,
  getFigure,
  openExample,
  openFile,
  getRegion,
  getResultStatus,
  runCommand,
  test,
} from "./studio";

const NODES = "City;Latitude;Longitude\nLisboa;38,72;-9,14\nMadrid;40,42;-3,70\n=1+1;44,84;-0,58\n<script>;41,39;2,17";
const SPANS = `Fibre survey

Head;Tail;Route (miles);Reach note
Lisboa;Madird;400
Madrid;=1+1;450
=1+1;<script>;380
<script>;Madrid;390
Lisboa;=1+1;790`;

async function drop(page: Page, files: Record<string, string>): Promise<void> {
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(contents)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

test("untidy spreadsheets are mended in the preview, solved and exported", async ({ page }) => {
  await openExample(page, "two-sites");
  await drop(page, { "fibre.csv": SPANS, "sites.csv": NODES });
  const preview = page.getByRole("dialog", { name: "Import" });
  await expect(preview.getByRole("list", { name: "Problems" })).toContainText(
    'There is no node "Madird". Did you mean "Madrid"? fibre.csv, row 4',
  );
  await expect(preview.getByRole("button", { name: "Import", exact: true })).toBeDisabled();
  await preview.getByRole("button", { name: "Use Madrid" }).click();
  await expect(preview.getByRole("region", { name: "What was found" })).toContainText("3,879 km");

  const lengths = preview.getByLabel("Read “Route (miles)” of fibre.csv as");
  await lengths.selectOption("Not used");
  await expect(preview.getByRole("list", { name: "Assumptions" })).toContainText("Estimated the length of 5 spans");
  await lengths.selectOption("Length");
  await preview.getByRole("button", { name: "Import", exact: true }).click();

  await page.getByRole("button", { name: "Apply and solve" }).click();
  await expect(getResultStatus(page)).toHaveText("Verified");
  await expect(getFigure(page, "Cost")).toHaveText("38");
  await expect(getFigure(page, "Gap")).toHaveText("0%");
  expect((await listDrawnElements(page, "node")).map(({ id }) => id)).toEqual(["Lisboa", "Madrid", "=1+1", "<script>"]);

  await runCommand(page, "CSV, GraphML");
  await expect(page.getByRole("button", { name: "Forwarding tables" })).toBeDisabled();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Equipment list" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toContain("'=1+1,'=1+1#1,tails");
});

test("a bad file changes nothing, and traffic joins the open project in one undo step", async ({ page }) => {
  await openExample(page, "two-sites");
  const before = await exportText(page, "Project file");
  await openFile(page, "next.json", '{ "format": "fenway", "version": 3 }');
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("format version 3");
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await exportText(page, "Project file")).toBe(before);

  await drop(page, { "traffic.csv": "from,to,traffic\nI1,I2,1.2 Tbps" });
  await page.getByLabel("Mirror one-way demands").check();
  await expect(page.getByRole("region", { name: "What was found" })).toContainText("2,400 Gbps");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  expect(JSON.parse(await exportText(page, "Project file")).demands).toEqual([
    { from: "I1", to: "I2", gbps: 1200 },
    { from: "I2", to: "I1", gbps: 1200 },
  ]);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await exportText(page, "Project file")).toBe(before);
});

test("namesakes and opposite rows are settled in the preview, and unread traffic stays in Problems", async ({
  page,
}) => {
  await openExample(page, "two-sites");
  await drop(page, {
    "sites.csv": "City,State,Country\nPortland,OR,USA\nPortland,ME,USA\nLondon,,Canada",
    "fibre.csv": 'From,To,km\nLondon,Portland,1000\n"Portland, ME",London,1300\nLondon,"Portland, OR",4000',
    "traffic.csv": 'From,To,Traffic,2030\nLondon,"Portland, ME",100,250',
  });
  const preview = page.getByRole("dialog", { name: "Import" });
  await preview.getByRole("button", { name: "Portland, ME" }).click();
  await expect(preview.getByRole("region", { name: "What was found" })).toContainText("5,300 km");
  await preview.getByRole("button", { name: "Read as two routes" }).click();
  await expect(preview.getByRole("region", { name: "What was found" })).toContainText("6,300 km");
  await preview.getByRole("button", { name: "Import", exact: true }).click();

  await expect(page.getByText("Placed 3 nodes by city name")).toBeVisible();
  const { nodes } = JSON.parse(await exportText(page, "Project file"));
  expect(nodes.map(({ lon }) => Math.round(lon))).toEqual([-123, -70, -81]);
  await page.getByRole("button", { name: /^Traffic was not read/ }).click();
  const warning = page.getByRole("gridcell", { name: /Traffic was not read/ });
  await warning.click();
  await page.getByRole("button", { name: "Dismiss this warning" }).click();
  await expect(warning).toBeHidden();
});

test("Enter in the import preview removes no file", async ({ page }) => {
  await openExample(page, "two-sites");
  await openFile(page, "spans.csv", "from,to,km\nHut 1,Hut 2,80");
  await expect(getRegion(page, "What was found")).toBeVisible();
  await expect(page.getByRole("dialog").locator(":scope:focus, :focus")).not.toHaveAccessibleName(/^Remove/);
});
