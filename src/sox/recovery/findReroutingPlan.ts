import type { IpLink } from "../../model/schema";
import { WAVELENGTH } from "../problem/modes";
import { computeCapacity, type Placement } from "../problem/placement";
import { packDraft, type Plan } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import type { Route } from "../problem/route";
import type { Scenario } from "../problem/scenario";
import { repairPlan } from "../search/repair";
import { computeMaxFlow } from "./maxFlow";
import { violatesMetricInequality } from "./metricInequality";

/** Rip-up moves for fitting the LP's flows to the forwarding tables. */
const MAX_MOVE_COUNT = 30_000;
/** A shortfall below this many traffic units is LP round-off. */
const TOLERANCE = 1e-6 * WAVELENGTH;

export interface ReroutingRequest {
  placement: Placement;
  /** The surviving links, and the same as pinned routes. */
  links: IpLink[];
  routes: Route[];
  seed: number;
  deadlineMs: number;
}

/** An LP decides whether the traffic fits with free splitting. Rip-up then fits its flows to the forwarding tables. */
export function findReroutingPlan(
  context: ProblemContext,
  scenario: Scenario,
  { placement, links, routes, seed, deadlineMs }: ReroutingRequest,
): Plan | undefined {
  const { backbone } = context;
  if (violatesMetricInequality(context, scenario.traffic, routes)) return undefined;
  const { flows, shortfall } = computeMaxFlow(context, scenario.traffic, links);
  if (shortfall > TOLERANCE) return undefined;
  const draft = packDraft(backbone, routes, flows);
  // With no idle equipment, any new lightpath is an overflow.
  const capacity = computeCapacity(placement, [scenario]);
  capacity.set(draft.usage.subarray(0, backbone.firstSpanResource));
  const request = { plan: draft, capacity, survivingRoutes: routes, moves: MAX_MOVE_COUNT, seed, deadlineMs };
  const { plan, overflowCost } = repairPlan(context, scenario, request);
  return overflowCost === 0 ? plan : undefined;
}
