import type { ResourceCounts } from "../problem/placement";
import { unpackFlows, unpackRoutes, type Plan } from "../problem/plan";
import { isSameRoute, isWithinReach, getRouteCapacity, getRouteKm, type Route } from "../problem/route";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { WAVELENGTH } from "../problem/modes";
import { type Commodity } from "../problem/traffic";
import { createDirectPlan } from "./directPlan";
import type { SolutionState } from "./solutionState";
import { createInitialPrices } from "./prices";
import { MOVES_PER_PRICE_ROUND, SET_UP_COST } from "./tuning";
import { LocalSearchState } from "./localSearchState";

/** Remainders below this are solver rounding error, and get no wavelength. */
const FLOW_EPSILON = 5e-8 * WAVELENGTH;

export interface SearchStart {
  /** A plan for this scenario or a similar one. */
  plan?: Plan;
  capacity: ResourceCounts;
  /** By resource: the final prices of a previous search. */
  prices?: Float64Array;
  /** Wavelengths that are already lit, and so need no set-up. Pinned ones must be retained. */
  survivingRoutes?: readonly Route[];
}

/** Creates a search state whose plan carries all traffic of `scenario`, though it may exceed `capacity`. */
export function createSearchState(
  context: ProblemContext,
  scenario: Scenario,
  { plan, capacity, prices, survivingRoutes }: SearchStart,
): LocalSearchState {
  const { backbone, hasLengthLimits, clock } = context;
  const { outage } = scenario;
  const isDetour = (route: Route): boolean =>
    getRouteKm(backbone, outage.reach, route) >
    outage.getMinKm(backbone.terminals[route.a].node, backbone.terminals[route.b].node) + 1e-4;
  const createAttempt = (
    start: Plan | undefined,
    bypassesDetours: boolean,
  ): { searchState: LocalSearchState; isValid: boolean } => {
    clock.recordWork("plan", context.commodities.length / 500);
    const searchState = new LocalSearchState(
      context,
      scenario,
      capacity,
      prices?.slice() ?? createInitialPrices(backbone),
    );
    for (const route of survivingRoutes ?? []) {
      if (!route.pinnedSlots) searchState.solutionState.addSurvivingRoute(route);
      else searchState.prices.priceLink(searchState.solutionState.pinRoute(route, bypassesDetours && isDetour(route)));
    }
    searchState.prices.setUpCost = survivingRoutes?.some(({ pinnedSlots }) => !pinnedSlots) ? SET_UP_COST : 0;
    return { searchState, isValid: loadPlan(searchState, start) };
  };
  let attempt = createAttempt(plan, false);
  // A pinned wavelength on a detour raises the latency of its entire link.
  if (!attempt.isValid && hasLengthLimits && survivingRoutes?.some(({ pinnedSlots }) => pinnedSlots))
    attempt = createAttempt(plan, true);
  return (attempt.isValid ? attempt : createAttempt(createDirectPlan(context, scenario), hasLengthLimits)).searchState;
}

/** Returns `routes` without those that match a pinned wavelength. */
function excludePinnedRoutes(
  { wavelengthsByArc: wavelengthsOn, terminalCount }: SolutionState,
  routes: Route[],
): Route[] {
  const matched = new Set<Route>();
  return routes.filter((route) => {
    const match = wavelengthsOn[route.a * terminalCount + route.b].find(
      (pinned) => !matched.has(pinned) && isSameRoute(pinned, route),
    );
    if (match) matched.add(match);
    return !match;
  });
}

/**
 * Loads a plan that may belong to another scenario: retains its valid routes and flows, and reroutes the rest. Returns
 * false if that violates a length or table limit.
 */
function loadPlan(searchState: LocalSearchState, plan: Plan | undefined): boolean {
  const { scenario, context } = searchState;
  const { outage, traffic } = scenario;
  const required = traffic.amounts.slice();
  if (plan) {
    const routes = unpackRoutes(plan).filter(({ a, b }) => outage.isLive(a) && outage.isLive(b));
    const broken = excludePinnedRoutes(searchState.solutionState, routes).filter((route) => {
      const isUsable = isWithinReach(context.backbone, outage.reach, route) && searchState.meetsStretchLimit(route);
      if (isUsable) searchState.addLightpath(route);
      return !isUsable;
    });
    for (const route of broken) {
      searchState.commit();
      searchState.commitOrRollBack(searchState.addCheapestLightpath(route, getRouteCapacity(context.backbone, route)));
    }
    for (const flow of unpackFlows(plan).sort((a, b) => b.amount - a.amount)) {
      const amount = Math.min(flow.amount, required[flow.commodity], searchState.getPathResidual(flow.terminals));
      if (
        amount <= 0 ||
        searchState.exceedsLatencyLimit(flow) ||
        searchState.solutionState.tables?.canAddPath(flow.terminals) === false
      )
        continue;
      searchState.addFlow(flow.commodity, amount, flow.terminals);
      required[flow.commodity] =
        required[flow.commodity] - amount > FLOW_EPSILON ? required[flow.commodity] - amount : 0;
    }
    for (const { a, b } of routes) searchState.removeIdleLightpaths(a, b);
    const violatedTargets = searchState.listLatencyViolations();
    for (const flow of violatedTargets.length > 0 ? searchState.solutionState.listFlows() : []) {
      if (!violatedTargets.includes(context.commodities[flow.commodity].to)) continue;
      searchState.displaceFlow(flow, flow.amount);
      required[flow.commodity] += flow.amount;
    }
  }
  searchState.commit();

  const largestFirst = [...required.keys()]
    .filter((commodity) => required[commodity] > 0)
    .sort((a, b) => required[b] - required[a]);
  let routedCount = 0;
  const routeCommodity = (commodity: number, limitKm?: number): boolean => {
    // Span usage grows meanwhile, so cached hop prices must expire.
    if (context.backbone.maxSlotWidth > 0 && ++routedCount % MOVES_PER_PRICE_ROUND === 0) searchState.prices.round++;
    return searchState.commitOrRollBack(
      searchState.routeTraffic(commodity, required[commodity], WAVELENGTH / 20, 0, Infinity, limitKm),
    );
  };
  // The shortest path is the least likely to make other traffic exceed its latency limit.
  const getShortestKm = ({ from, to }: Commodity): number => outage.getMinKm(from, to) + 1e-4;
  return largestFirst.every(
    (commodity) =>
      routeCommodity(commodity) || routeCommodity(commodity, getShortestKm(context.commodities[commodity])),
  );
}
