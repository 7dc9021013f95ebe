import { readFile } from "node:fs/promises";
import { getCell, getColumn, openProject, openPage, pasteInto, getRow, typeInto } from "./dock";
import { RING } from "./networks";
import {
  clickOn,
  expect,
  fill,
  openExample,
  getRegion,
  getResultStatus,
  runCommand,
  stopReplanning,
  test,
} from "./studio";

test("sorts, filters and edits spans, sharing the selection with the map", async ({ page }) => {
  await openExample(page, "two-sites");
  await openPage(page, "Spans");
  await page.getByRole("columnheader", { name: "Length (km)" }).click();
  await expect(getCell(page, 1, 4)).toHaveText("1,126.5");
  await page.getByRole("searchbox").fill("km<780");
  await expect(getColumn(page, 1)).toHaveText(["O2--O5", "I1--O1", "O3--I2"]);
  await page.getByRole("searchbox").fill("O5");
  await expect(getColumn(page, 1)).toHaveText(["O5--I2", "O2--O5"]);

  await typeInto(getCell(page, 1, 4), "1000 mi");
  await expect(getRow(page, 1)).toContainText(["O5--I2", "1,609.3"]);
  await expect(getRegion(page, "Selection")).toContainText("O5–I2");
  await typeInto(getCell(page, 1, 4), "far");
  await expect(page.getByRole("alert")).toContainText('Length (km): "far" is not a number');
  await page.keyboard.press("ControlOrMeta+z");
  await expect(getCell(page, 1, 4)).toHaveText("788.6");

  await clickOn(page, "span", "O2--O5");
  await expect(page.getByRole("row", { selected: true })).toContainText("O2--O5");

  const mapHeight = async () => (await page.locator(".network canvas").first().boundingBox()).height;
  const before = await mapHeight();
  await page.getByRole("separator", { name: "Height of the bottom panel" }).press("ArrowUp");
  await expect.poll(mapHeight).toBeLessThan(before);
});

test("pastes from a spreadsheet all or nothing, and copies names as text", async ({ page }) => {
  await openProject(page, RING);
  await openPage(page, "Demands");
  await pasteInto(getCell(page, 3, 1), "__proto__\tA#1\t5\nA#1\tNowhere\t7");
  await expect(page.getByRole("dialog")).toContainText('There is no node "Nowhere" row 2');
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(getColumn(page, 1)).toHaveCount(2);
  await pasteInto(getCell(page, 3, 1), "__proto__\tA#1\t5\nA#1\t'=1+1\t1.2T\n");
  await expect(getColumn(page, 2)).toHaveText(["<script>", "<script>", "A#1", "=1+1"]);
  await expect(getColumn(page, 3)).toHaveText(["60", "80", "5", "1,200"]);

  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.press("ControlOrMeta+c");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied.split("\n").map((line) => line.trim())).toEqual([
    "From\tTo\tTraffic (Gbps)\tClass\tMax latency (ms)\tMatrix",
    "__proto__\tA#1\t5",
    "A#1\t'=1+1\t1200",
  ]);
  await page.getByRole("button", { name: "Delete 2 demands" }).click();
  await expect(getColumn(page, 1)).toHaveCount(2);
});

test("types new rows as in a spreadsheet", async ({ page }) => {
  await openExample(page, "two-sites");
  await openPage(page, "Demands");
  const type = async (...cells) => {
    for (const [place, text] of cells.entries()) {
      await page.keyboard.type(text);
      await page.keyboard.press(place < cells.length - 1 ? "Tab" : "Enter");
    }
  };
  await page.getByText("+ New demand").click();
  await type("I2", "I1", "1.2T");
  await expect(getRow(page, 2)).toContainText(["I2", "I1", "1,200"]);
  await type("I1", "I2");
  await expect(page.getByRole("alert")).toContainText("A new demand needs a value for Traffic");
  await page.keyboard.press("Tab");
  await type("5", "", "90 ms");
  await expect(getColumn(page, 3)).toHaveText(["80", "1,200", "5"]);
  await expect(getCell(page, 3, 5)).toHaveText("90");

  await runCommand(page, "Show spans");
  await expect(getCell(page, 1, 1)).toBeFocused();
  await page.getByRole("button", { name: "Add a span" }).click();
  await type("O1", "O5", "120");
  await page.getByRole("searchbox").fill("km=120");
  await expect(getRow(page, 1)).toContainText(["O1", "O5", "120"]);
});

test("mirrors, scales and generates traffic in the matrix", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "Show the traffic matrix");
  await expect(getRow(page, 1)).toHaveText(["I1", "", "80"]);
  await page.getByRole("button", { name: "Change the traffic" }).click();
  await page.getByRole("menuitem", { name: "Mirror" }).click();
  await expect(getRow(page, 2)).toHaveText(["I2", "80", ""]);
  await typeInto(getCell(page, 2, 2), "20");
  await runCommand(page, "Scale traffic");
  await fill(page, "New total", "300");
  await page.getByRole("button", { name: "Scale" }).click();
  await expect(getRow(page, 1)).toHaveText(["I1", "", "240"]);

  await runCommand(page, "Generate traffic");
  await page.getByLabel("Model").selectOption("uniform");
  await fill(page, "Total traffic", "10");
  await fill(page, "Matrix", "night");
  await page.getByRole("button", { name: "Generate" }).click();
  await expect(getRow(page, 1)).toHaveText(["I1", "", "245"]);
  await expect(page.getByText("310 Gbps in “night”")).toBeVisible();
});

test("works by keyboard alone, from a problem to its cause and on to a risk group", async ({ page }) => {
  await openProject(page, { ...RING, spans: RING.spans.with(0, { ...RING.spans[0], km: 5000 }) });
  await runCommand(page, "Show problems");
  await expect(getCell(page, 1, 1)).toBeFocused();
  await expect(getCell(page, 1, 2)).toContainText("5,000 km");
  await page.keyboard.press("Enter");
  await expect(getCell(page, 1, 1)).toHaveText("direct");
  await expect(getCell(page, 1, 1)).toBeFocused();
  for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
  // Outside a table, 1 and 2 switch the view.
  await page.keyboard.type("1200\n");
  await expect(getCell(page, 1, 4)).toHaveText("1,200");
  await expect(page.getByRole("tab", { name: "Problems" })).toHaveText("Problems");

  await page.keyboard.press("Shift+ArrowDown");
  await runCommand(page, "Show risk groups");
  await expect(getCell(page, 1, 1)).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(getRow(page, 1)).toHaveText(["Group 1", "direct, west", "", ""]);
  await expect(getCell(page, 1, 1)).toBeFocused();
  await page.keyboard.press("Shift+Tab");
  await expect(page.getByRole("grid").locator(":focus")).toHaveCount(0);
});

const SITES = ["Aachen", "Bonn", "Celle", "Dresden", "Essen"];
/** Ten demands of 10 to 100 Gbps on a ring. The last two start at Essen. */
const FIVE_SITES = {
  format: "fenway",
  version: 1,
  name: "Five sites",
  nodes: SITES.map((name, index) => ({ id: name[0], name, x: 100 * index, y: 80 * (index % 2), routers: 2 })),
  spans: SITES.map((name, index) => ({ id: `s${index}`, a: name[0], b: SITES[(index + 1) % 5][0], km: 100 })),
  demands: ["AB", "AC", "BC", "BD", "CD", "CA", "DA", "DB", "EA", "EB"].map(([from, to], index) => ({
    from,
    to,
    gbps: 10 * (index + 1),
  })),
};

async function openDemands(page) {
  await openProject(page, FIVE_SITES);
  await openPage(page, "Demands");
}

async function exportProject(page) {
  const download = page.waitForEvent("download");
  await page.keyboard.press("ControlOrMeta+s");
  return JSON.parse(await readFile(await (await download).path(), "utf8"));
}

test("deletes only visible selected rows, and reports what was deleted", async ({ page }) => {
  await openDemands(page);
  await getCell(page, 1, 1).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.getByRole("searchbox").fill("from:essen");
  await expect(page.getByRole("button", { name: "Delete 2 demands" })).toBeVisible();
  await getCell(page, 1, 1).click();
  await page.keyboard.press("Delete");
  await page.getByRole("searchbox").fill("");
  await expect(page.getByRole("searchbox")).toHaveAttribute("placeholder", "9 demands");

  await clickOn(page, "node", "A");
  await page.keyboard.press("Delete");
  await expect(page.getByText("Deleted 1 node, 2 spans and 4 demands.")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByRole("searchbox")).toHaveAttribute("placeholder", "9 demands");
});

test("keeps the cursor on a row that an edit moves in the sort order", async ({ page }) => {
  await openDemands(page);
  await page.getByRole("columnheader", { name: "Traffic (Gbps)" }).click();
  await page.keyboard.press("Delete");
  await typeInto(getCell(page, 1, 3), "75");
  await expect(getCell(page, 3, 3)).toBeFocused();
  await page.keyboard.press("Home");
  await page.keyboard.press("Delete");
  expect((await exportProject(page)).demands.map(({ gbps }) => gbps)).toEqual([10, 20, 30, 40, 50, 60, 70, 80, 90]);
});

test("pastes with one decimal mark for the block, and asks where the block shows none", async ({ page }) => {
  await openDemands(page);
  await pasteInto(getCell(page, 1, 3), "12,5\n55,125\n1.200");
  await expect(getCell(page, 2, 3)).toHaveText("55.125");
  await expect(getCell(page, 3, 3)).toHaveText("1,200");
  await pasteInto(getCell(page, 1, 3), "2.400\n850");
  await page.getByRole("button", { name: "Decimal comma" }).click();
  await expect(getCell(page, 1, 3)).toHaveText("2,400");
  await expect(getCell(page, 1, 3)).toBeFocused();

  // An open editor would join the lines into one number.
  await page.keyboard.press("Enter");
  await page.evaluate(() => navigator.clipboard.writeText("100\n200"));
  await page.keyboard.press("ControlOrMeta+v");
  await expect(getCell(page, 1, 3)).toHaveText("100");
  await expect(getCell(page, 2, 3)).toHaveText("200");
});

test("previews a table pasted on the map, even after nodes were copied", async ({ page }) => {
  await openDemands(page);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await getCell(page, 1, 1).click();
  await clickOn(page, "node", "A");
  await page.keyboard.press("ControlOrMeta+c");
  await page.evaluate(() => navigator.clipboard.writeText("Source\tTarget\tGbps\nAachen\tEssen\t1.200"));
  await page.keyboard.press("ControlOrMeta+v");
  await page.getByRole("button", { name: "Decimal comma" }).click();
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect((await exportProject(page)).demands.at(-1)).toEqual({ from: "A", to: "E", gbps: 1200 });
});

test("adds a typed row before a solve, a change of page, a save or a reload", async ({ page }) => {
  page.on("dialog", (dialog) => dialog.accept());
  await openDemands(page);
  const typeRow = async (...cells) => {
    await page.getByRole("button", { name: "Add a demand" }).click();
    for (const [index, text] of cells.entries()) {
      if (index > 0) await page.keyboard.press("Tab");
      await page.keyboard.type(text);
    }
  };
  const expectRowCount = (rowCount) =>
    expect(page.getByRole("searchbox")).toHaveAttribute("placeholder", `${rowCount} demands`);

  await typeRow("Aachen", "Essen", "1");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expectRowCount(11);
  await expect(getResultStatus(page)).toHaveText(/Solving|Verified/);
  await stopReplanning(page);

  await typeRow("Bonn", "Essen", "2");
  await openPage(page, "Nodes");
  await openPage(page, "Demands");
  await expectRowCount(12);

  await typeRow("Celle", "Essen", "3");
  expect((await exportProject(page)).demands.at(-1)).toEqual({ from: "C", to: "E", gbps: 3 });

  await typeRow("Dresden", "Essen", "4");
  await page.reload();
  await openPage(page, "Demands");
  await expectRowCount(14);

  await typeRow("Essen", "Celle");
  await openPage(page, "Nodes");
  await expect(page.getByRole("alert")).toContainText("needs a value for Traffic");
  await page.reload();
  await openPage(page, "Demands");
  await page.getByRole("button", { name: "Add a demand" }).click();
  await expect(page.locator(".new-row .entered")).toHaveText(["Essen", "Celle"]);
});
