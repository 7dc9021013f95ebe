import type { Rerouter } from "../problem/assignSlots";
import type { ResourceCounts } from "../problem/placement";
import { packPlan, type Plan } from "../problem/plan";
import { listRouteResources, type Route } from "../problem/route";
import type { LightpathCounts } from "./lightpathCounts";
import { LAGRANGIAN_PARAMETERS } from "./parameters";

/**
 * The plan of an integer state, with slots. The counts ignore slot continuity, so a lightpath may be blocked. It then
 * takes a route that has free slots, through idle regens where it can.
 */
export function packLightpaths(
  state: LightpathCounts,
  capacity: ResourceCounts,
  excessCosts: Float64Array,
): { plan: Plan; blockedRoutes: Route[] } {
  const { layout, pricer } = state.context;
  const { backbone, tieBreakCosts } = layout;
  const usage = state.usage.slice();
  const blockedRoutes: Route[] = [];
  const isFull = (resource: number): boolean =>
    resource < backbone.firstSpanResource && usage[resource] > capacity[resource] - 0.5;
  const reroute: Rerouter = (route, freeRanges) => {
    blockedRoutes.push(route);
    for (const resource of listRouteResources(backbone, route)) usage[resource]--;
    const prices = tieBreakCosts.map((cost, resource) => (isFull(resource) ? cost + excessCosts[resource] : cost));
    const substitute = pricer.findSubstitute(route, prices, state.scenario.outage, freeRanges);
    for (const resource of listRouteResources(backbone, substitute ?? route)) usage[resource]++;
    return substitute;
  };
  return { plan: packPlan(backbone, state.listRoutes(), state.flows.listFlows(), capacity, reroute), blockedRoutes };
}

/** Keeps more spectrum free on the busy spans of `blockedRoutes`, so that the search moves lightpaths off them. */
export function reserveSpectrum(
  { usage, reserves, context }: LightpathCounts,
  blockedRoutes: readonly Route[],
  supply: Float64Array,
): void {
  const { minUtilization, reserveStep } = LAGRANGIAN_PARAMETERS.search.blocking;
  for (const span of blockedRoutes.flatMap(({ spans }) => spans)) {
    const resource = context.layout.backbone.firstSpanResource + span;
    if (usage[resource] + reserves[resource] > minUtilization * supply[resource]) reserves[resource] += reserveStep;
  }
}
