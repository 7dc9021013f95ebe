import { expect, test } from "vitest";
import { updateNodes } from "./edits/nodes";
import { createEmptyProject } from "./project";
import { hashInputs } from "./inputsHash";
import { loadExample } from "./testing/examples";

test("a design's inputs hash depends on spans, and not on names", () => {
  const project = loadExample("two-sites");
  const computeHash = (change) => hashInputs({ ...project, ...change }, "design");
  expect(computeHash({ nodes: project.nodes.map((node) => ({ ...node, name: "Renamed" })) })).toBe(computeHash({}));
  expect(computeHash({ spans: project.spans.slice(1) })).not.toBe(computeHash({}));
});

test("a design depends on the policy, and on no failure rate or target", () => {
  const project = loadExample("two-sites");
  const computeHash = (change) => hashInputs({ ...project, settings: { ...project.settings, ...change } }, "design");
  expect(computeHash({ restoration: "all", reliability: { repairHours: 1 } })).toBe(computeHash({}));
  expect(new Set(["none", "broken", "all"].map((restoration) => computeHash({ restoration }))).size).toBe(3);
});

test.each([
  [{ maxLatencyMs: 5 }, {}, true],
  [{ maxLatencyMs: 5 }, { km: 100 }, false],
  [{}, {}, false],
])("moving a node makes a routing stale only if a limit depends on it: %j over %j", (limit, length, goesStale) => {
  const project = {
    ...createEmptyProject(),
    nodes: [
      { id: "A", x: 0, y: 0 },
      { id: "B", x: 100, y: 0 },
    ],
    links: [{ id: "AB", a: "A", b: "B", gbps: 100, ...length }],
    demands: [{ from: "A", to: "B", gbps: 1, ...limit }],
  };
  const moved = updateNodes(project, ["B"], { x: 5000 });
  expect(hashInputs(moved, "routing") !== hashInputs(project, "routing")).toBe(goesStale);
});
