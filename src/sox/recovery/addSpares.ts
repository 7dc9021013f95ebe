import { getRestorationPolicy } from "../../model/restoration";
import type { IpLink } from "../../model/schema";
import { listSurvivingRoutes, removeMeshLinks } from "../assembly/ipLinks";
import { RouterAssigner } from "../assembly/routerAssigner";
import { computeCapacity, isWithinCapacity } from "../problem/placement";
import type { Problem } from "../problem/problem";
import { listRouteSpans, type Route } from "../problem/route";
import { createSearchState } from "../search/createSearchState";
import { addSpareLightpaths } from "../search/spares";
import type { RecoveryPlans } from "./recoveryPlans";
import { selectSpares } from "./selectSpares";

/**
 * Returns the no-failure links, followed by spare lightpaths on the equipment that they leave idle. If survivors are
 * pinned, a spare may use only equipment that no failure's plan needs.
 */
export function addSpares(problem: Problem, recoveryPlans: RecoveryPlans, deadlineMs: number): IpLink[] {
  const { placement, normal, plan, links, failures } = recoveryPlans;
  const { backbone } = problem;
  const isPinned = getRestorationPolicy(backbone.project) !== "all";
  // A pinned spare could occupy slots that a failure's plan needs, or increase the latency of its LAG.
  if (isPinned && (backbone.maxSlotWidth > 0 || problem.hasLengthLimits)) return links;
  const capacity = computeCapacity(placement, [normal]);
  const searchState = createSearchState(problem, normal, {
    plan,
    capacity,
    survivingRoutes: isPinned ? listSurvivingRoutes(backbone, links, {}) : undefined,
  });
  if (!searchState.solutionState.isWithinCapacity(capacity)) return links;

  const admit = (route: Route): boolean => {
    const spans = listRouteSpans(backbone, normal.outage.reach, route);
    // Reject routes that use a span twice to reach an idle regen: they only add latency.
    if (new Set(spans).size < spans.length) return false;
    if (!isPinned) return true;
    // Routers are not assigned yet, so assume that the route survives if both terminals are live.
    const survivedFailures = failures.filter(
      ({ scenario: { outage } }) =>
        outage.reach.areSpansLive(spans) && outage.isLive(route.a) && outage.isLive(route.b),
    );
    if (survivedFailures.some(({ reconfiguration }) => reconfiguration.wouldTearDown(route))) return false;
    for (const { reconfiguration } of survivedFailures) reconfiguration.addSurvivor(route);
    return true;
  };
  addSpareLightpaths(searchState, admit, (idle) =>
    isPinned ? [] : selectSpares(problem, recoveryPlans, idle, deadlineMs),
  );
  const withSpares = searchState.toPlan(capacity);
  if (!isWithinCapacity(withSpares.usage, capacity)) return links;
  return removeMeshLinks(
    backbone,
    new RouterAssigner(backbone, placement, links).assignLinks(normal.outage, withSpares),
  );
}
