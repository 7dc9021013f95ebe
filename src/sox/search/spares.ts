import FlatQueue from "flatqueue";
import { sumBy } from "../../model/collections";
import type { ResourceCounts } from "../problem/placement";
import { createRoute, type Route } from "../problem/route";
import { WAVELENGTH } from "../problem/modes";
import { FIRST_FIT_UTILIZATION } from "../problem/assignSlots";
import type { LocalSearchState } from "./localSearchState";

/** A link whose utilization would be at most this gets no more spares, however much equipment is installed. */
const MIN_UTILIZATION = 0.01;

/**
 * Lights the equipment that the plan leaves idle: first the routes from `selectRoutes`, which receives the idle count of
 * each resource, then on the most utilized link repeatedly. `admit` may reject any lightpath.
 */
export function addSpareLightpaths(
  searchState: LocalSearchState,
  admit: (route: Route) => boolean,
  selectRoutes: (idle: ResourceCounts) => Route[],
): void {
  const { solutionState, prices, scenario } = searchState;
  const { terminalCount, backbone } = solutionState;
  prices.isStrict = true;
  // Slot assignment fails on a nearly full span, which has no contiguous range left.
  for (let resource = backbone.firstSpanResource; resource < solutionState.usage.length; resource++) {
    prices.capacity[resource] = Math.max(
      solutionState.usage[resource],
      Math.floor(FIRST_FIT_UTILIZATION * prices.capacity[resource]),
    );
  }
  const listLightpaths = ({ a, b }: Route): Route[] => solutionState.wavelengthsByArc[a * terminalCount + b];
  /** Commits the last lightpath on `link` if `isAdded` and it is feasible, and otherwise rolls it back. */
  const tryCommit = (link: Route, isAdded: boolean): boolean =>
    searchState.commitOrRollBack(
      isAdded &&
        solutionState.isWithinCapacity(prices.capacity) &&
        searchState.meetsLengthLimits() &&
        admit(listLightpaths(link).at(-1)!),
    );
  const tryAddRoute = (route: Route | undefined): boolean => {
    if (route) searchState.addLightpath(route);
    return route !== undefined && tryCommit(route, true);
  };
  selectRoutes(prices.capacity.map((count, resource) => count - solutionState.usage[resource])).forEach(tryAddRoute);

  /** The utilization of `link` with one more wavelength. */
  const getNextUtilization = ({ a, b }: Route): number => {
    const count = sumBy(solutionState.wavelengthsByArc[a * terminalCount + b], ({ capacity }) => capacity) / WAVELENGTH;
    return (count - solutionState.getSpareCapacity(a, b) / WAVELENGTH + 0.1) / (count + 1);
  };
  const queue = new FlatQueue<Route>();
  for (let a = 0; a < terminalCount; a++) {
    for (let b = a + 1; b < terminalCount; b++) {
      const link = createRoute(a, b);
      const isWithinReach = backbone.modes.some((_, mode) =>
        scenario.outage.reach.hasHop(mode, backbone.terminals[a].node, backbone.terminals[b].node),
      );
      if (isWithinReach || solutionState.neighbours[a].includes(b)) queue.push(link, -getNextUtilization(link));
    }
  }
  for (let link = queue.pop(); link && getNextUtilization(link) > MIN_UTILIZATION; link = queue.pop()) {
    // Pricing resources by utilization spreads the spares over different regens, and so over different fibres.
    prices.resourcePrices.forEach(
      (_, resource) =>
        (prices.resourcePrices[resource] = 1 + solutionState.usage[resource] / (1 + prices.capacity[resource])),
    );
    prices.round++;
    // The fallback duplicates a lit route, which a router's failure would set up anyway.
    if (tryCommit(link, searchState.addCheapestLightpath(link, 0)) || tryAddRoute(listLightpaths(link)[0]))
      queue.push(link, -getNextUtilization(link));
  }
}
