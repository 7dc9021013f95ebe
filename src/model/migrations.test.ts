import { expect, test } from "vitest";
import { parseProject, serializeProject, toProject } from "./projectFile";
import { getResultState } from "./inputsHash";
import { loadExample } from "./testing/examples";

test("a version 1 file is saved as version 2, with its user-defined fields and its design current", () => {
  const inputs = loadExample("two-sites");
  const design = { cost: 6, scenarios: [], inputsHash: "5149c91e36bf6ea4" };
  const solved = { ...inputs, design };
  const spans = solved.spans.map((span) => ({ ...span, line: "Coastal", availability: "leased" }));
  const file = { ...solved, version: 1, spans };
  const opened = parseProject(JSON.stringify(file), "plan.json");
  expect(opened).toEqual({
    ...solved,
    version: 2,
    spans: solved.spans.map((span) => ({ ...span, "own line": "Coastal", "own availability": "leased" })),
  });
  const saved = serializeProject(opened);
  expect(serializeProject(file)).toBe(saved);
  expect(JSON.parse(saved)).toEqual(opened);
  for (const project of [opened, parseProject(saved, "plan.json")])
    expect(getResultState(project, "design")).toBe("current");
});

test("a version 2 file opens with user-defined values under names that later became fields", () => {
  const link = { id: "l", a: "A", b: "B", gbps: 1 };
  const file = {
    format: "fenway",
    version: 2,
    augmentPlan: "see the wiki",
    nodes: [{ id: "A", overloadLevel: "high" }, { id: "B" }],
    links: [{ ...link, isisLevels: "L2", ospfArea: "7" }],
  };
  expect(toProject(file, "plan.json")).toMatchObject({
    "own augmentPlan": "see the wiki",
    nodes: [{ "own overloadLevel": "high" }, { id: "B" }],
    links: [{ ...link, "own isisLevels": "L2", ospfArea: "7" }],
  });
});
