import { expect, test } from "vitest";
import { createSeededRandom } from "../../model/random";
import { computeCapacity, isWithinCapacity, getInstalledPlacement, toPlacement } from "../problem/placement";
import { unpackFlows, unpackRoutes } from "../problem/plan";
import { createProblem } from "../problem/problem";
import { createRoute } from "../problem/route";
import { createNetwork, createRandomNetwork } from "../testing/networks";
import { listSeeds } from "../testing/seeds";
import { minimizePlanChanges } from "./minimizePlanChanges";
import { Moves } from "./moves";
import { createSearchState } from "./createSearchState";
import { createPricesFromDuals, createInitialPrices } from "./prices";
import { repairPlan } from "./repair";

const BUDGET = { moves: 500, seed: 1, deadlineMs: Infinity };

/** A lightpath from X to Y must be regenerated at A, node 2, or at B, node 3. */
const problem = createProblem(
  createNetwork(["X-A 800", "A-Y 800", "X-B 800", "B-Y 800"], { X: 1, Y: 1 }, [{ from: "X", to: "Y", gbps: 300 }]),
);
const [normal] = problem.scenarios;
const computeCapacityWithRegens = (regens) =>
  computeCapacity(toPlacement(problem.backbone, { tails: { "X#1": 3, "Y#1": 3 }, regens }), [normal]);
const listRegenNodes = (plan) =>
  unpackRoutes(plan)
    .flatMap(({ regens }) => regens)
    .sort();

test("repair moves wavelengths to resources with spare capacity", () => {
  const { plan: allAtA } = repairPlan(problem, normal, { capacity: computeCapacityWithRegens({ A: 3 }), ...BUDGET });
  const { plan, overflowCost } = repairPlan(problem, normal, {
    plan: allAtA,
    capacity: computeCapacityWithRegens({ A: 1, B: 2 }),
    ...BUDGET,
  });
  expect([listRegenNodes(allAtA), listRegenNodes(plan), overflowCost]).toEqual([[2, 2, 2], [2, 3, 3], 0]);
});

test("an infeasible plan has minimum overflow", () => {
  const capacity = computeCapacityWithRegens({ A: 1, B: 1 });
  const { plan, overflowCost } = repairPlan(problem, normal, { capacity, ...BUDGET });
  expect([isWithinCapacity(plan.usage, capacity), overflowCost]).toEqual([false, 1]);
});

test("a pinned wavelength stays, even where moving it would end the overflow", () => {
  const survivingRoutes = [{ ...createRoute(0, 1, 0, [2]), pinnedSlots: [] }];
  const { plan, overflowCost } = repairPlan(problem, normal, {
    survivingRoutes,
    capacity: computeCapacityWithRegens({ B: 3 }),
    ...BUDGET,
  });
  expect([listRegenNodes(plan), overflowCost]).toEqual([[2, 3, 3], 1]);
});

test.each(listSeeds(6))(
  "every move, committed or rolled back, leaves all traffic routed and the usage counts consistent, seed %i",
  (seed) => {
    const context = createProblem(createRandomNetwork(seed, 3, true), { algorithm: "auto", tables: true, k1: 2 });
    const scenario = context.scenarios[seed % context.scenarios.length];
    const searchState = createSearchState(context, scenario, {
      capacity: computeCapacity(getInstalledPlacement(context.backbone), [scenario]),
    });
    const moves = new Moves(searchState, createSeededRandom(seed));
    for (let move = 0; move < 60; move++) {
      moves.tryAtResource(move % searchState.solutionState.usage.length);
      if (move % 10 === 0) searchState.prices.updatePrices();
      const plan = searchState.toPlan();
      const carried = scenario.traffic.amounts.map(() => 0);
      for (const { commodity, amount } of unpackFlows(plan)) carried[commodity] += amount;
      expect([carried, plan.usage]).toEqual([scenario.traffic.amounts, searchState.solutionState.usage]);
      expect(Math.min(...searchState.solutionState.residualCapacity)).toBeGreaterThanOrEqual(0);
    }
  },
);

test("prices from dual values preserve their order, and equal the defaults if all are zero", () => {
  const { backbone } = problem;
  const dualValues = new Float64Array(backbone.resourceItems.length);
  expect(createPricesFromDuals(backbone, dualValues)).toEqual(createInitialPrices(backbone));
  [dualValues[2], dualValues[3]] = [0.02, 0.01];
  const prices = createPricesFromDuals(backbone, dualValues);
  expect([prices[2], prices[2] > prices[3], prices[3] > prices[0]]).toEqual([1, true, true]);
});

test("a feasible plan is moved onto the surviving wavelengths", () => {
  const capacity = computeCapacityWithRegens({ A: 3, B: 3 });
  const [feasiblePlan, previousPlan] = [{ A: 3 }, { B: 3 }].map(
    (regens) => repairPlan(problem, normal, { capacity: computeCapacityWithRegens(regens), ...BUDGET }).plan,
  );
  const plan = minimizePlanChanges(problem, normal, {
    capacity,
    feasiblePlan,
    survivingRoutes: unpackRoutes(previousPlan),
    ...BUDGET,
  });
  expect([listRegenNodes(feasiblePlan), listRegenNodes(plan)]).toEqual([
    [2, 2, 2],
    [3, 3, 3],
  ]);
});
