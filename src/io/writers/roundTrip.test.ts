import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { importFixture } from "../testing/importing";
import { writeCsv } from "./csv";
import { writeGeojson } from "./geojson";
import { writeGraphml } from "./graphml";
import { writeJsonSchema } from "./jsonSchema";
import { buildNetworkTable, buildNetworkTables } from "./networkTables";
import { writeWorkbook } from "./workbook";

const EDGE_CASE_STRINGS = [
  "=1+1",
  "<script>",
  "__proto__",
  "A#1",
  "constructor",
  "a",
  "A",
  " a ",
  "'s",
  "-",
  "007",
  "1,5",
  "n/a",
  "None",
  "Total",
  "from",
  'say "hi"; ok',
  "two\nlines",
  "a\r\nb",
  "a\rb\r",
  "Boston\vPoP _x0041_",
  "_x0041_x005F_",
  "nul\0\x1a",
  "\uffff\ud800",
  "&amp;",
  "Zürich\u00a0北",
];

const text = fc.oneof(fc.constantFrom(...EDGE_CASE_STRINGS), fc.string({ minLength: 1, maxLength: 6 }));
const createNumberArbitrary = (min: number, max: number) =>
  fc
    .oneof(
      fc.double({ min, max, noNaN: true }),
      fc.integer({ min: Math.ceil(min * 1000), max: max * 1000 }).map((n) => n / 1000),
    )
    .map((n) => n + 0);
const createRecordArbitrary = (required: object, optional: object) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) as never[], noNullPrototype: true });

const projects = fc.uniqueArray(text, { minLength: 2, maxLength: 6 }).chain((ids) => {
  const node = fc.constantFrom(...ids);
  const edges = (required: object, optional: object) =>
    fc.uniqueArray(
      createRecordArbitrary({ id: text, a: node, b: node, ...required }, optional).filter(({ a, b }) => a !== b),
      { selector: ({ id }) => id, maxLength: 4 },
    );
  const nodeFields = {
    name: fc.oneof(text, fc.constant("")),
    lat: createNumberArbitrary(-90, 90),
    lon: createNumberArbitrary(-180, 180),
    x: createNumberArbitrary(-9, 9),
    routers: fc.nat(4),
    role: fc.constant("edge"),
    home: node,
    noRegens: fc.boolean(),
    note: text,
  };
  return fc
    .record({
      name: text,
      nodes: fc.tuple(...ids.map((id) => createRecordArbitrary({ id: fc.constant(id) }, nodeFields))),
      spans: edges({ km: createNumberArbitrary(0, 9000) }, { estimated: fc.boolean() }),
      links: edges(
        { gbps: createNumberArbitrary(0.001, 9000) },
        {
          reverseGbps: createNumberArbitrary(1, 9),
          metric: createNumberArbitrary(0, 9),
          km: createNumberArbitrary(0, 9),
        },
      ),
      demands: fc.array(
        createRecordArbitrary(
          { from: node, to: node, gbps: createNumberArbitrary(0, 9000) },
          { class: text, matrix: text, maxLatencyMs: createNumberArbitrary(1, 99) },
        ),
        { maxLength: 4 },
      ),
    })
    .map((parts) => {
      const spans = parts.spans.map(({ id }) => id);
      const links = parts.links.map((link, index) => (index === 0 ? { ...link, spans } : link));
      const project = createEmptyProject();
      return {
        ...project,
        ...parts,
        links,
        settings: { ...project.settings, reachKm: 900 },
        riskGroups: [{ id: "duct", spans }],
      };
    });
});

test.each([
  ["CSV", (project) => writeCsv(...buildNetworkTables(project))],
  ["a workbook", (project) => writeWorkbook(buildNetworkTables(project))],
  ["GraphML", writeGraphml],
  ["GeoJSON", writeGeojson],
])("any network round-trips through %s", (_, write) =>
  fc.assert(
    fc.asyncProperty(projects, async (project) => {
      expect(await importFixture({ file: write(project) })).toEqual(project);
    }),
    { seed: 1, numRuns: Number(process.env.FENWAY_TEST_RUNS ?? 40) },
  ),
);

test("the four tables round-trip through separate files", () =>
  fc.assert(
    fc.asyncProperty(projects, async (project) => {
      const parts = ["demands", "links", "spans", "nodes"] as const;
      const reimported = await importFixture(
        Object.fromEntries(parts.map((part, index) => [index, writeCsv(buildNetworkTable(project, part))])),
      );
      for (const part of parts) expect(reimported[part]).toEqual(project[part]);
    }),
    { seed: 2, numRuns: Number(process.env.FENWAY_TEST_RUNS ?? 40) },
  ));

test("no CSV cell starts a formula", () => {
  expect(writeCsv({ name: "", headings: ["id"], rows: [["=1+1", "@x", "+1", "-x", -1]] })).toBe(
    "id\r\n'=1+1,'@x,'+1,'-x,-1\r\n",
  );
});

test("the JSON Schema describes the project file", () => {
  const { required, properties } = JSON.parse(writeJsonSchema());
  expect(required).toContain("format");
  expect(properties.spans.items.required).toEqual(["id", "a", "b", "km"]);
});
