import { Model } from "../../lp/model";
import {
  computeCapacity,
  coverUsage,
  computePlacementCost,
  computeResourcePrices,
  type Placement,
} from "../problem/placement";
import type { Plan } from "../problem/plan";
import { createSingletonGroup } from "../problem/scenarioGroups";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { getRemainingSeconds } from "../clock";
import { repairPlan } from "../search/repair";
import { Formulation } from "./formulation";
import { hasTimeFor, estimateScenarioVariables } from "./size";

export interface ScenarioMipRequest {
  /** T′ and R′ of equations 2.7 and 2.8: the equipment already bought. */
  owned: Placement;
  neighbour?: Plan;
  warmStart: boolean;
  gap: number;
  seed: number;
  deadlineMs: number;
}

const WARM_START_MOVES = 3000;

/**
 * Solves the MIP for one scenario. Returns the local search's plan unless the MIP finds a cheaper one by the deadline.
 */
export function solveScenarioMip(context: ProblemContext, scenario: Scenario, request: ScenarioMipRequest): Plan {
  const { owned, warmStart, gap, seed, deadlineMs } = request;
  const group = createSingletonGroup(scenario);
  const getRequiredPlacement = (plan: Plan): Placement => {
    const placement = owned.slice();
    coverUsage(placement, group.members, plan.usage);
    return placement;
  };
  const computeExtraCost = (plan: Plan): number =>
    computePlacementCost(context.backbone, getRequiredPlacement(plan)) - computePlacementCost(context.backbone, owned);

  const { plan: heuristicPlan } = repairPlan(context, scenario, {
    plan: request.neighbour,
    capacity: computeCapacity(owned, group.members),
    overflowCosts: computeResourcePrices(group.members),
    moves: warmStart ? WARM_START_MOVES : 0,
    seed,
    deadlineMs: (Date.now() + deadlineMs) / 2,
  });
  if (computeExtraCost(heuristicPlan) === 0 || !hasTimeFor(estimateScenarioVariables(context), deadlineMs))
    return heuristicPlan;
  using lp = new Model(context.backbone.costUnit);
  const program = new Formulation(lp, context, [group], owned);
  const start = warmStart ? program.createMipStart(getRequiredPlacement(heuristicPlan), [heuristicPlan]) : undefined;
  const { feasible, values } = lp.solve({ seconds: getRemainingSeconds(deadlineMs), gap, seed, start });
  const [solved] = feasible ? program.readPlans(values) : [heuristicPlan];
  return computeExtraCost(solved) < computeExtraCost(heuristicPlan) ? solved : heuristicPlan;
}
