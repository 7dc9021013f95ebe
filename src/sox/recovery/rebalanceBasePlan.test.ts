import { expect, test } from "vitest";
import { computeCapacity, toPlacement } from "../problem/placement";
import { createProblem } from "../problem/problem";
import { repairPlan } from "../search/repair";
import { createNetwork } from "../testing/networks";
import { rebalanceBasePlan } from "./rebalanceBasePlan";
import { createRecoveryPlans, getMaxTearDown } from "./recoveryPlans";

test("rebalancing halves the maximum tear-down of two failures with disjoint plans", () => {
  // X to Y is regenerated at A or at B. The spans to P and Q are unused, so cutting them affects no lightpath.
  const spans = ["X-P 100", "X-Q 100", "X-A 800", "A-Y 800", "X-B 800", "B-Y 800"];
  const project = createNetwork(spans, { X: 1, Y: 1 }, [{ from: "X", to: "Y", gbps: 600 }]);
  const problem = createProblem({
    ...project,
    nodes: project.nodes.map((node) => ({ ...node, noRegens: !/[AB]/.test(node.id) })),
  });
  const [normal, first, second] = problem.scenarios;
  const createPlacement = (regens) => toPlacement(problem.backbone, { tails: { "X#1": 6, "Y#1": 6 }, regens });
  const createPlan = (regens) =>
    repairPlan(problem, normal, {
      capacity: computeCapacity(createPlacement(regens), [normal]),
      moves: 500,
      seed: 1,
      deadlineMs: Infinity,
    }).plan;
  const [atA, atB] = [createPlan({ A: 6 }), createPlan({ B: 6 })];
  const start = createRecoveryPlans(problem, { placement: createPlacement({ A: 6, B: 6 }), normal, plan: atA }, [
    { scenario: first, plan: atA, attemptCount: 0, stallCount: 0 },
    { scenario: second, plan: atB, attemptCount: 0, stallCount: 0 },
  ]);
  const rebalanced = rebalanceBasePlan({ problem, clock: problem.clock, nextSeed: () => 1 }, start, Infinity);
  expect([getMaxTearDown(start), getMaxTearDown(rebalanced)]).toEqual([6, 3]);
});
