import Papa from "papaparse";
import { afterAll, expect, test } from "vitest";
import { parseWorkbook } from "../../io/readers/tables/workbook";
import { TEMPLATES } from "../../io/readers/tables/templates";
import { importFixture } from "../../io/testing/importing";
import { sumBy } from "../../model/collections";
import { addPreset } from "../../model/edits/catalogue";
import { scaleDemands } from "../../model/edits/demands";
import { renameNode } from "../../model/edits/nodes";
import { limitSpectrum } from "../../model/edits/settings";
import { PRESETS } from "../../model/presets";
import { loadExample } from "../../model/testing/examples";
import { routeNetwork } from "../routing/routeNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { withSolvedDesign, freezeClock } from "../testing/solving";
import { exportFile } from "./exportFile";

freezeClock();
const pool = createInlinePool();
afterAll(() => pool.close());

const NAMES = { I1: "=1+1", I2: "A#1", O2: "__proto__", O4: "<script>" };
const fibre = Object.entries(NAMES).reduce(
  (project, [id, name]) => renameNode(project, id, name),
  loadExample("two-sites"),
);
const plan = await withSolvedDesign(pool, fibre);
const links = await importFixture({ links: TEMPLATES.links, demands: "from,to,traffic\nChicago,Atlanta,100" });
const routed = { ...links, routing: (await routeNetwork(pool, links)).routing };

const exportText = async (project, format) => (await exportFile(pool, project, format)).content as string;
const exportRows = async (project, format) => (await exportText(project, format)).trim().split("\r\n").slice(1);

test("the equipment list escapes names that look like formulas", async () => {
  const rows = await exportRows(plan, "equipment");
  expect(rows.filter((row) => !row.includes("ports"))).toEqual([
    "'=1+1,'=1+1#1,tails,1,0,1,1",
    "'=1+1,'=1+1#2,tails,1,0,1,1",
    "__proto__,__proto__,regens,1,0,1,1",
    "A#1,A#1#1,tails,1,0,1,1",
    "A#1,A#1#2,tails,1,0,1,1",
    "<script>,<script>,regens,1,0,1,1",
  ]);
});

test("the report, the map and the integer program escape markup in names", async () => {
  for (const format of ["report", "svg"]) expect(await exportText(plan, format)).toContain("=1+1");
  for (const format of ["report", "svg", "lp", "mps"]) expect(await exportText(plan, format)).not.toContain("<script>");
});

test("every failure lists its IP links", async () => {
  const failures = (await exportRows(plan, "ip-links")).map((row) => row.split(",")[1]);
  expect(new Set(failures).size).toBe(1 + 8 + 4);
});

test("loads are listed per direction, with the worst failure", async () => {
  expect((await exportRows(routed, "loads")).slice(2, 4)).toEqual([
    "routing,,l2,Chicago,Atlanta,400,100,0.25,100,0.25,no failure",
    "routing,,l2,Atlanta,Chicago,400,0,0,0,0,no failure",
  ]);
});

test("forwarding tables name each tunnel's first link", async () => {
  const rows = await exportRows(routed, "forwarding");
  expect(rows).toContain("Chicago,next hop,Atlanta,Atlanta,,,1");
  expect(rows).toContainEqual(expect.stringMatching(/^Chicago,tunnel,,Atlanta,\d+,l2,1$/));
});

test("the workbook contains the results, and imports as the same network", async () => {
  const { content } = await exportFile(pool, plan, "xlsx");
  const sheets = parseWorkbook(content, "plan");
  expect(sheets.slice(0, 3).map(({ name }) => name)).toEqual(["Equipment", "IP links per failure", "Link loads"]);
  expect(sheets[0].rows[1].cells[0]).toBe("=1+1");
  expect(await importFixture({ content })).toEqual(fibre);
});

test("a stale or invalid design is never written", async () => {
  const stale = scaleDemands(plan, 2);
  await expect(exportFile(pool, stale, "equipment")).rejects.toThrow("the network has changed");
  expect((await exportFile(pool, stale, "xlsx")).omissions).toHaveLength(1);
  const invalid = { ...plan, design: { ...plan.design, regens: {} } };
  await expect(exportFile(pool, invalid, "ip-links")).rejects.toThrow("failed its check");
});

test("the bill of materials sums to the cost, and the wavelength plan lists every transparent segment", async () => {
  const modern = limitSpectrum(addPreset(loadExample("two-sites"), PRESETS.pluggable));
  // Every span must be lit first, so there is fibre to buy.
  const project = await withSolvedDesign(
    pool,
    { ...modern, spans: modern.spans.map((span) => ({ ...span, fibres: 0 })) },
    { gap: 1 },
  );
  const exportRows = async (format) =>
    Papa.parse<Record<string, string>>(await exportText(project, format), { header: true, skipEmptyLines: true }).data;
  const lines = await exportRows("equipment");
  expect(lines.map((line) => line.Equipment)).toContain("fibres");
  expect(sumBy(lines, (line) => Number(line["To buy"]) * Number(line["Price each"]))).toBeCloseTo(project.design.cost);
  const [, total] = /Bill of materials.*?class="total">.*?>([\d.]+)<\/td><\/tr>/s.exec(
    await exportText(project, "report"),
  )!;
  expect(Number(total)).toBeCloseTo(project.design.cost, 1);

  const segments = await exportRows("wavelengths");
  expect(segments).toHaveLength(
    project.design.scenarios.flatMap(({ links }) => links.flatMap(({ slots = [] }) => slots.flat())).length,
  );
  expect(Math.min(...segments.map((segment) => Number(segment["Margin (dB)"])))).toBeGreaterThanOrEqual(2);
});
