import * as fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { createEmptyProject } from "../model/project";
import { parseProject, toProject } from "../model/projectFile";
import { LIMITS } from "../model/limits";
import { decodeProject } from "./projectText";
import { TEMPLATES } from "./readers/tables/templates";
import { toBytes, importErrors, importFixture, tryImport } from "./testing/importing";
import * as samples from "./testing/samples";
import { writeCsv } from "./writers/csv";
import { writeGeojson } from "./writers/geojson";
import { writeGraphml } from "./writers/graphml";
import { buildNetworkTables } from "./writers/networkTables";

describe("limits", () => {
  test.each([
    ["JSON", `{"a":${"[".repeat(5000)}`],
    ["GML", `graph [ ${"a [ ".repeat(5000)}`],
    ["XML", `<graphml>${"<a>".repeat(5000)}${"</a>".repeat(5000)}</graphml>`],
  ])("%s is limited in nesting depth", async (_, file) =>
    expect(await importErrors(file)).toContain("100 levels of nesting"),
  );

  test("XML entity definitions are rejected", async () => {
    expect(await importErrors('<!DOCTYPE g [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>')).toContain(
      "defines entities",
    );
  });

  test("every project loader enforces the node limit", async () => {
    const nodes = Array.from({ length: LIMITS.nodes.max + 1 }, (_, index) => ({ id: `n${index}` }));
    const [file, message] = [{ ...createEmptyProject(), nodes }, "file: too large: the limit is 20,000 nodes"];
    expect(await importErrors({ file })).toBe(message);
    expect(() => toProject(file, "file")).toThrow(message);
    expect(() => parseProject(JSON.stringify(file), "file")).toThrow(message);
  });

  const formatRows = (row: (index: number) => string) =>
    Array.from({ length: LIMITS.nodes.max + 1 }, (_, index) => row(index)).join("\n");

  test.each([
    ["a WAE plan", () => `<Nodes>\nName\tSite\n${formatRows((index) => `n${index}\ts`)}`],
    ["an OFDS table", () => `id,nodes/0/id,nodes/0/name\n${formatRows((index) => `n,${index},x`)}`],
    ["an aligned table", () => `name  routers\n${formatRows((index) => `n${index}  2`)}`],
  ])("%s is subject to the node limit", async (_, file) =>
    expect(await importErrors(file())).toContain("20,000 nodes"),
  );

  test("an archive is rejected by its declared size, before extraction", async () => {
    const file = zipSync({ "xl/workbook.xml": new Uint8Array(1000) }, { level: 0 });
    const directory = Buffer.from(file).indexOf("PK\x01\x02", 0, "latin1");
    new DataView(file.buffer).setUint32(directory + 24, 2e9, true);
    expect(await importErrors({ file })).toContain("150 MB once unpacked");
  });

  test("decodeProject decodes UTF-16, and reports the line of a syntax error", () => {
    const text = JSON.stringify(createEmptyProject("Genève"), undefined, 2);
    expect(decodeProject(Buffer.from(`\uFEFF${text}`, "utf16le"), "p", () => {}).name).toBe("Genève");
    expect(() => decodeProject(Buffer.from(text, "latin1"), "p", () => {})).toThrow("p: not UTF-8");
    expect(() => decodeProject(toBytes(text.replace("1609.344", "NaN")), "p", () => {})).toThrow(
      "p: line 6: not valid JSON",
    );
  });
});

test("an XML declaration names its file's code page", async () => {
  const xml =
    '<?xml version="1.0" encoding="windows-1250"?><graphml><graph><node id="\xa3\xf3d\x9f"/></graph></graphml>';
  expect((await importFixture({ file: Buffer.from(xml, "latin1") })).nodes[0].id).toBe("Łódź");
});

const { nodes, spans, links, demands, matrix } = TEMPLATES;
const network = await importFixture({ nodes, spans, links, demands });
const { createFeature: feature, createCollection: collection, createWorkbook: workbook, ...texts } = samples;
const ORIGINALS = {
  ...texts,
  nodes,
  spans,
  demands,
  matrix,
  project: network,
  ownCsv: writeCsv(...buildNetworkTables(network)),
  ownGraphml: writeGraphml(network),
  ownGeojson: writeGeojson(network),
  archive: zipSync({ "spans.csv": toBytes(spans) }, { mtime: "2020-01-01" }),
};
const REPLACEMENTS = [
  "",
  '"',
  "\n",
  "\n\n",
  ",",
  "(",
  ")",
  "[",
  "]",
  "<",
  "-1",
  "0",
  "1e999",
  "null",
  "[]",
  "{}",
  '""',
  "true",
  "__proto__",
  "\0",
  "é",
];
const edits = fc.array(
  fc.record({ at: fc.nat(), piece: fc.constantFrom(...REPLACEMENTS), word: fc.boolean(), cut: fc.nat(12) }),
  { minLength: 1, maxLength: 3 },
);

/** Replaces a token or a few bytes. Replacing a token preserves the syntax, so it exercises later stages. */
function mutateFile(original, changes) {
  let text = Buffer.from(toBytes(original)).toString("latin1");
  for (const { at, piece, word, cut } of changes) {
    const words = [...text.matchAll(/"[\w .#-]*"|[\w.-]+/g)];
    const { index = 0, 0: found = "" } = words[at % words.length] ?? {};
    const start = word ? index : at % text.length;
    text = text.slice(0, start) + piece + text.slice(start + (word ? found.length : cut));
  }
  return Buffer.from(text, "latin1");
}

test.each(Object.entries(ORIGINALS))(
  "damaged %s gives a valid project or an error that names the file",
  (_, original) =>
    fc.assert(
      fc.asyncProperty(edits, fc.boolean(), async (changes, skipBadRows) => {
        const { project, errors } = await tryImport({ damaged: mutateFile(original, changes) }, { skipBadRows });
        if (project) expect(() => toProject(JSON.parse(JSON.stringify(project)), "the result")).not.toThrow();
        else expect(errors[0]).toMatch(/^damaged/);
      }),
      { seed: 3, numRuns: Number(process.env.FENWAY_TEST_RUNS ?? 60) },
    ),
);
