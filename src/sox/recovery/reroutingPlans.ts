import { countIpWavelengths, isLinkSurviving } from "../../model/ipLinks";
import { expandToPinnedRoutes } from "../assembly/ipLinks";
import { countRoutes, internRoute } from "../assembly/internedRoutes";
import type { Backbone } from "../problem/backbone";
import type { Plan } from "../problem/plan";
import type { Route } from "../problem/route";
import type { Solution } from "../problem/solution";
import type { Run } from "../run";

/** The time budget in a quick run, or once the run's deadline has passed. It suffices for a small network. */
const MIN_BUDGET_MS = 250;

/**
 * Gives each failure whose surviving links can carry its required traffic a plan on exactly those links, so that it
 * sets up and tears down nothing. `solution` must have `normalLinks`.
 */
export async function withReroutingPlans(run: Run, solution: Solution): Promise<Solution> {
  const { problem, clock } = run;
  const { backbone, scenarios, hasLengthLimits } = problem;
  const { placement } = solution;
  const deadlineMs = Math.max(run.isQuick ? 0 : run.deadlineMs - run.publishingMs, clock.now() + MIN_BUDGET_MS);
  const plans = [...solution.plans];
  const normalPlans = new Map<string | undefined, Plan>();
  const failures = scenarios.flatMap(({ outage, matrix }, index) => {
    // The first scenario of each matrix is the no-failure scenario.
    const normalPlan = normalPlans.getOrInsert(matrix, plans[index]);
    if (outage.isIntact) return [];
    const links = solution.normalLinks!.get(matrix)!.filter((link) => isLinkSurviving(link, outage.failure));
    return [{ index, normalPlan, links, survivorCount: countIpWavelengths(links) }];
  });
  // The failures with the most survivors are the most likely to be carried.
  failures.sort((a, b) => b.survivorCount - a.survivorCount);
  await run.workerGroup.forEach(failures, async (worker, { index, normalPlan, links }) => {
    if (!clock.isBefore(deadlineMs)) return;
    const routes = expandToPinnedRoutes(backbone, links);
    // With a latency limit, assembly drops a long survivor unless the plan includes it.
    plans[index] =
      (hasLengthLimits ? undefined : findPlanWithin(backbone, [normalPlan, plans[index]], routes)) ??
      (await worker.findReroutingPlan(index, { placement, links, routes, seed: run.nextSeed(), deadlineMs })) ??
      plans[index];
  });
  return { ...solution, plans };
}

/** The first of `plans` that uses no lightpaths other than `routes`. */
function findPlanWithin(backbone: Backbone, plans: Plan[], routes: readonly Route[]): Plan | undefined {
  const available = Map.groupBy(routes, (route) => internRoute(backbone, route));
  return plans.find((plan) =>
    countRoutes(backbone, plan)
      .entries()
      .every(([route, count]) => count <= (available.get(route)?.length ?? 0)),
  );
}
