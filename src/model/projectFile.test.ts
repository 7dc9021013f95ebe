import { expect, test } from "vitest";
import { findProblems } from "../optics/problems";
import { parseProject, serializeProject } from "./projectFile";
import { loadExample } from "./testing/examples";

const project = loadExample("two-sites");
const loadJson = (json) => parseProject(JSON.stringify(json), "plan.json");

test("unknown fields survive a load and a save", () => {
  const extended = {
    ...project,
    owner: { team: ["core"] },
    spans: project.spans.map((span) => ({ ...span, duct: 7 })),
  };
  expect(JSON.parse(serializeProject(loadJson(extended)))).toEqual(extended);
});

test.each([
  [{ version: 99 }, /plan\.json.*version 99/s],
  [{ spans: [{ ...project.spans[0], km: -1 }] }, /plan\.json.*spans row 1 km/s],
  [{ demands: [{ from: "Nowhere", to: "I1", gbps: 1 }] }, /plan\.json.*row 1.*Nowhere/s],
  [{ nodes: [...project.nodes, project.nodes[0]] }, /plan\.json.*row 8/s],
])("an invalid file is rejected with its row and cause: %#", (change, message) => {
  expect(() => loadJson({ ...project, ...change })).toThrow(message);
});

test("a span beyond reach is reported with its nodes' names", () => {
  const nodes = [
    { id: "DEN", name: "Denver" },
    { id: "OMA", name: "Omaha" },
  ];
  const spans = [{ id: "s1", a: "DEN", b: "OMA", km: 1900 }];
  expect(findProblems({ ...project, nodes, spans, demands: [] }).map(({ message }) => message)).toContain(
    "Span Denver–Omaha is 1,900 km, beyond the 1,609 km reach",
  );
});

test("a version 1 span retains a user-defined field whose name version 2 defines", () => {
  const [span] = project.spans;
  const opened = loadJson({ ...project, version: 1, spans: [{ ...span, line: "Coastal" }] });
  expect([opened.version, opened.spans]).toEqual([2, [{ ...span, "own line": "Coastal" }]]);
  expect(() => loadJson({ ...project, version: 2, spans: [{ ...span, line: "Coastal" }] })).toThrow("spans row 1 line");
});

test("a version 1 file with a user-defined policy or availability opens, and the policy blocks designing", () => {
  const spans = project.spans.map((span) => ({ ...span, availability: "leased" }));
  const opened = loadJson({ ...project, version: 1, spans, settings: { ...project.settings, restoration: "1+1" } });
  expect(opened.spans[0]).toEqual({ ...project.spans[0], "own availability": "leased" });
  expect(findProblems(opened)[0]).toMatchObject({ severity: "error", where: "settings restoration" });
});

const modern = loadExample("modes-small");
const [first] = modern.settings.transceivers!;
const withTransceivers = (...transceivers) => ({ settings: { ...modern.settings, transceivers } });

test.each([
  [withTransceivers(first, first), 'transceivers row 2: The id "pluggable" is already used in row 1'],
  [withTransceivers({ ...first, modes: [first.modes[0], first.modes[0]] }), 'more than one mode "400G"'],
  [{ installed: { byTransceiver: { other: {} } } }, 'There is no transceiver "other"'],
  [{ installed: { byTransceiver: { pluggable: { tails: { "X#1": 1 } } } } }, 'There is no router "X#1"'],
])("an invalid catalogue is rejected: %#", (change, message) => {
  expect(() => loadJson({ ...modern, ...change })).toThrow(message);
});

test("a user-defined method beside Red's tables is renamed, and an unknown method is rejected", () => {
  const figures = { phi: 0, maxUtilization: 0 };
  const tables = { k1: 3, k2: 3, nextHops: [], tunnels: [], ...figures };
  const opened = loadJson({ ...project, version: 1, routing: { ...tables, method: "metrics" } });
  expect([opened.version, opened.routing]).toEqual([2, { ...tables, "own method": "metrics" }]);
  expect(() => loadJson({ ...project, routing: { ...figures, method: "ospf" } })).toThrow(
    "routing method: must be red,",
  );
});

test("saving a project above the maximum string length throws an InputError", () => {
  const rows = Array(6).fill({ id: "x".repeat(1e8) });
  expect(() => serializeProject({ ...project, name: "Huge", nodes: rows })).toThrow(/"Huge" cannot be saved.*500 MB/);
});
