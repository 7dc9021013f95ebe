import { expect, test } from "vitest";
import { createProblem } from "../problem/problem";
import { createNetwork } from "../testing/networks";
import { PlanCache } from "./planCache";

const demand = { from: "X", to: "Y", gbps: 300 };
const project = createNetwork(["X-A 800", "A-Y 800", "X-Y 900"], { X: 1, Y: 1 }, [demand]);
const problem = createProblem(project);
const design = { inputsHash: "first", tails: { "X#1": 3, "Y#1": 3 }, regens: {} };
const planCache = new PlanCache(
  problem,
  design,
  problem.scenarios.map((_, position) => ({ position })),
);

test("cached plans remain valid after a traffic increase and a span removal, keyed by failure", () => {
  const edited = createProblem({ ...project, spans: project.spans.slice(1), demands: [{ ...demand, gbps: 500 }] });
  expect(planCache.isValidFor(design, edited)).toBe(true);
  expect(planCache.getPlan(edited.scenarios[1])).toEqual({ position: 2 });
});

test.each([
  ["another design", { ...design, inputsHash: "second" }, {}],
  ["nodes in another order", design, { nodes: project.nodes.toReversed() }],
  ["a new pair of sites", design, { demands: [{ from: "Y", to: "X", gbps: 1 }, demand] }],
  ["another rate", design, { settings: { ...project.settings, wavelengthGbps: 400 } }],
])("cached plans are invalid for %s", (_, requestedDesign, edit) => {
  expect(planCache.isValidFor(requestedDesign, createProblem({ ...project, ...edit }))).toBe(false);
});
