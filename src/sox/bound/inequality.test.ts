import { expect, test } from "vitest";
import { Clock } from "../clock";
import { toPlacement } from "../problem/placement";
import { createProblem } from "../problem/problem";
import { createNetwork } from "../testing/networks";
import { deriveInequality, computeMinWeight, computeSlack } from "./inequality";
import { MasterProblem } from "./master";
import { listLocalInequalities } from "./roundedInequalities";
import { readWeights, writeWeights } from "./savedWeights";
import { computeTransitLimits, buildTransit } from "./transit";
import { TransitFlow } from "./transitFlow";

/** A lightpath from X to Y must be regenerated at A or at B. The nodes are numbered X, Y, A, B. */
function createDiamond(spans = ["X-A 800", "A-Y 800", "X-B 800", "B-Y 800"]) {
  const demands = [
    { from: "X", to: "Y", gbps: 250 },
    { from: "Y", to: "X", gbps: 250 },
  ];
  const problem = createProblem(createNetwork(spans, { X: 1, Y: 1 }, demands));
  const [scenario] = problem.scenarios;
  const transit = buildTransit(problem, scenario);
  const createWeights = (...byNode) =>
    Float64Array.from({ length: transit.resources.count }, (_, at) => byNode[at] ?? 0);
  const createPlacement = (regens) => toPlacement(problem.backbone, { tails: { "X#1": 3, "Y#1": 3 }, regens });
  return {
    backbone: problem.backbone,
    transit,
    weighing: createWeights,
    withRegens: createPlacement,
    checks: [{ scenario, coveredScenarios: [scenario], transit }],
  };
}

test("the minimum-weight routing uses the regen node with the lower weight", () => {
  const { transit, weighing: createWeights } = createDiamond();
  expect(computeMinWeight(transit, createWeights(0, 0, 1, 0.4))).toBeCloseTo(2.5 * 0.4);
});

test("equal weights on both regen nodes require as many regens as wavelengths pass", () => {
  const { transit, weighing: createWeights, withRegens: createPlacement } = createDiamond();
  const inequality = deriveInequality(transit, createWeights(0, 0, 7, 7));
  expect([{ A: 2 }, { A: 1, B: 2 }].map((regens) => computeSlack(inequality, createPlacement(regens)))).toEqual([
    expect.closeTo(-0.5),
    expect.closeTo(0.5),
  ]);
});

test("separation finds a violated inequality with too few regens, and a feasible routing with enough", () => {
  const { transit, withRegens: createPlacement } = createDiamond();
  const separate = (regens) =>
    new TransitFlow(transit).separate(computeTransitLimits(transit, createPlacement(regens)), Infinity);
  const { weights } = separate({ A: 1, B: 1 });
  expect(computeSlack(deriveInequality(transit, weights), createPlacement({ A: 1, B: 1 }))).toBeLessThan(-0.1);
  const fitted = separate({ A: 1, B: 2 });
  expect([fitted.weights, fitted.loads[2] + fitted.loads[3]]).toEqual([undefined, expect.closeTo(2.5)]);
  expect(fitted.loads[2]).toBeLessThan(1.01);
});

test("the master finds the fractional and the integer optimum of its inequalities", () => {
  const { backbone, transit, weighing: createWeights } = createDiamond();
  using master = new MasterProblem(backbone, new Clock());
  for (const each of [...listLocalInequalities([transit]), deriveInequality(transit, createWeights(0, 0, 1, 1))])
    master.add(each);
  const { counts, bound } = master.solveFractional();
  expect([bound, master.solveInteger(counts, { deadlineMs: Infinity }).bound]).toEqual([
    expect.closeTo(8.5),
    expect.closeTo(9),
  ]);
});

test("saved weights follow their nodes when an edit renumbers them", () => {
  const before = createDiamond();
  const estimate = { counts: Float64Array.from(before.withRegens({ A: 3 })), weights: [before.weighing(0, 0, 1, 0.4)] };
  const saved = writeWeights(before.backbone, before.checks, estimate);
  const after = createDiamond(["X-C 100", "X-B 800", "B-Y 800", "X-A 800", "A-Y 800"]);
  expect(readWeights(after.backbone, after.checks, saved)).toEqual({
    counts: Float64Array.from(after.withRegens({ A: 3 })),
    weights: [after.weighing(0, 0, 0, 0.4, 1)],
  });
});
