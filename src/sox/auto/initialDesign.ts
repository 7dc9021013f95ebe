import {
  computeCapacity,
  coverUsage,
  getInstalledPlacement,
  computeResourcePrices,
  type ResourceCounts,
} from "../problem/placement";
import { packPlan, unpackRoutes, type Plan } from "../problem/plan";
import { isWithinReach, getRouteCapacity } from "../problem/route";
import type { Problem } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import type { Run } from "../run";
import { createSearchState } from "../search/createSearchState";
import { createInitialPrices } from "../search/prices";
import { LocalSearchState } from "../search/localSearchState";
import { listNoFailureScenarios, type NormalPlans } from "./normalPlans";
import { Portfolio } from "./portfolio";

/**
 * Submits a valid design quickly: routes the normal traffic, then repairs that plan for each failure on the equipment
 * bought so far.
 */
export function submitInitialDesign(run: Run): void {
  const { problem } = run;
  const installed = getInstalledPlacement(problem.backbone);
  // A tail may need a backup on another router, so these prices favour regens over IP transit.
  const prices = createInitialPrices(
    problem.backbone,
    computeResourcePrices(problem.scenarios).map((price) => price / problem.backbone.costUnit + 1e-3),
  );
  const normalPlans: NormalPlans = new Map(
    listNoFailureScenarios(problem).map((normal) => [
      normal,
      createSearchState(problem, normal, { capacity: computeCapacity(installed, [normal]), prices }).toPlan(),
    ]),
  );
  const portfolio = new Portfolio(run, normalPlans, installed);
  const placement = portfolio.minPlacement.slice();
  for (const entry of portfolio.entries) {
    const { group, plan, pinned } = entry;
    const start = { plan, survivingRoutes: pinned, capacity: computeCapacity(placement, group.members), prices };
    entry.plan =
      (!pinned && rerouteBrokenLightpaths(problem, group.dominant, start)) ||
      createSearchState(problem, group.dominant, start).toPlan();
    entry.isDraft = false;
    coverUsage(placement, group.members, entry.plan.usage);
  }
  portfolio.submitDesign(placement);
}

/** The normal plan with only its broken lightpaths rerouted, if that suffices. It avoids rerouting the flows. */
function rerouteBrokenLightpaths(
  problem: Problem,
  scenario: Scenario,
  { plan, capacity, prices }: { plan: Plan; capacity: ResourceCounts; prices: Float64Array },
): Plan | undefined {
  const { backbone, scenarios } = problem;
  const { outage, traffic } = scenario;
  const normalAmounts = scenarios.find(({ matrix }) => matrix === scenario.matrix)!.traffic.amounts;
  if (problem.hasLengthLimits || traffic.amounts.some((amount, commodity) => amount !== normalAmounts[commodity]))
    return undefined;
  const routes = unpackRoutes(plan);
  if (!routes.every(({ a, b }) => outage.isLive(a) && outage.isLive(b))) return undefined;
  const broken = new Set(routes.filter((route) => !isWithinReach(backbone, outage.reach, route)));
  if (broken.size === 0) return plan;
  const searchState = new LocalSearchState(problem, scenario, capacity, prices);
  for (const route of routes) if (!broken.has(route)) searchState.addLightpath(route);
  if (![...broken].every((route) => searchState.addCheapestLightpath(route, getRouteCapacity(backbone, route))))
    return undefined;
  return {
    ...packPlan(backbone, searchState.solutionState.listWavelengths(), [], capacity),
    paths: plan.paths,
    amounts: plan.amounts,
  };
}
