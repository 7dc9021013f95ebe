import { minBy, sumBy } from "../../../model/collections";
import { createUnrestrictedFinder } from "../../multicommodity/routeFinder";
import { isOverCapacity } from "../../network/delayCost";
import { selectRoutableFlows, type AggregateFlow } from "../../network/flows";
import type { Path } from "../../network/forwarding";
import { isSamePath, sumOver, type Network } from "../../network/network";
import { computeLoads, type TableState } from "../tables/forwarding";
import { isWithinSwitchLimits } from "./controller";
import type { RedFailureState } from "./failureState";
import { listLargestPaths } from "../tables/paths";

/**
 * Indexed by pass: the price of an arc is its utilization squared this many times. A low power moves much traffic
 * coarsely, and a high power approximates the peak.
 */
const SQUARINGS = [2, 3, 4, 5, 6].flatMap((squarings) => new Array<number>(6).fill(squarings));
/** Lower utilizations are priced as this one, so that detours stay short. */
const MIN_PRICED_UTILIZATION = 0.8;
const BISECTION_STEPS = 10;

/** Arc loads, priced at a power of their utilization. */
class PowerPrices {
  readonly prices: Float64Array;
  private squarings = 0;

  constructor(
    private readonly network: Network,
    private readonly loadGbps: Float64Array,
  ) {
    this.prices = new Float64Array(loadGbps.length);
  }

  /** Caps the power so that no price overflows. */
  setSquarings(squarings: number): void {
    const peak = this.loadGbps.reduce((max, gbps, arc) => Math.max(max, gbps / this.network.capacityGbps[arc]), 2);
    this.squarings = Math.min(squarings, Math.floor(Math.log2(200 / Math.log10(peak))));
    this.addLoad([...this.prices.keys()], 0);
  }

  addLoad(arcs: readonly number[], gbps: number): void {
    for (const arc of arcs) {
      this.loadGbps[arc] += gbps;
      this.prices[arc] = this.computePathPrice([arc], 0);
    }
  }

  computePathPrice(arcs: readonly number[], addedGbps: number): number {
    let price = 0;
    for (const arc of arcs) {
      let power = Math.max(MIN_PRICED_UTILIZATION, (this.loadGbps[arc] + addedGbps) / this.network.capacityGbps[arc]);
      for (let step = 0; step < this.squarings; step++) power *= power;
      price += power;
    }
    return price;
  }

  isOverloaded = (arc: number): boolean => isOverCapacity(this.loadGbps[arc] / this.network.capacityGbps[arc]);
}

/**
 * Gradient projection: each flow on an overloaded link shifts traffic from its most expensive path to its cheapest,
 * until their prices are equal. Returns the paths of the rerouted flows, which satisfy the switch limits.
 */
export function balanceLoad(failureState: RedFailureState, state: TableState): Map<AggregateFlow, Path[]> {
  const { network, flows } = failureState.routed;
  const loads = new PowerPrices(network, computeLoads(network, state, flows).arrivingGbps);
  const finder = createUnrestrictedFinder(network, failureState.isDown);
  const connectedFlows = flows.filter((flow) => failureState.getMinLatencyMs(flow) < Infinity);
  const byTarget = Map.groupBy(
    selectRoutableFlows(connectedFlows, failureState.getMinLatencyMs).map((boundedFlow, index) => ({
      flow: connectedFlows[index],
      boundedFlow,
      paths: listNormalizedPaths(state, connectedFlows[index]),
    })),
    ({ flow }) => flow.target,
  );
  const rerouted = new Map<AggregateFlow, Path[]>();
  for (const squarings of SQUARINGS) {
    if (![...loads.prices.keys()].some(loads.isOverloaded)) break;
    loads.setSquarings(squarings);
    for (const targetFlows of byTarget.values()) {
      const search = finder.createSearch(loads.prices);
      for (const route of targetFlows) {
        const { flow, boundedFlow, paths } = route;
        if (!paths.some(({ arcs }) => arcs.some(loads.isOverloaded))) continue;
        const found = search(boundedFlow);
        const isInstallable = (split: Path[]): boolean =>
          split.length === 1 || isWithinSwitchLimits(failureState.routed, flow, split);
        const shifted =
          found && !found.violatesLatency && shiftTraffic(loads, flow.gbps, paths, found.listArcs(), isInstallable);
        if (shifted) rerouted.set(flow, (route.paths = shifted));
      }
    }
  }
  return rerouted;
}

/** The flow's `MAX_PATHS` largest paths, with split ratios scaled to sum to 1. */
function listNormalizedPaths(state: TableState, flow: AggregateFlow): Path[] {
  const paths = listLargestPaths(state, flow);
  const total = sumBy(paths, ({ splitRatio }) => splitRatio);
  return paths.map(({ arcs, splitRatio }): Path => ({ arcs, splitRatio: splitRatio / total }));
}

/** One gradient projection step for one flow. Returns its new paths, or undefined if nothing moves. */
function shiftTraffic(
  loads: PowerPrices,
  flowGbps: number,
  paths: readonly Path[],
  cheapest: number[],
  isInstallable: (split: Path[]) => boolean,
): Path[] | undefined {
  const costliest = minBy(paths, ({ arcs }) => -sumOver(arcs, loads.prices))!;
  const pathGbps = flowGbps * costliest.splitRatio;
  const existing = paths.find(({ arcs }) => isSamePath(arcs, cheapest));
  const targets: Path[] = [
    existing ?? { arcs: cheapest, splitRatio: 0 },
    minBy(paths, ({ arcs }) => sumOver(arcs, loads.prices))!,
  ];
  for (const target of targets) {
    const removedArcs = costliest.arcs.filter((arc) => !target.arcs.includes(arc));
    const addedArcs = target.arcs.filter((arc) => !costliest.arcs.includes(arc));
    const getShiftedPaths = (fraction: number): Path[] => [
      ...paths.filter((path) => path !== costliest && path !== target),
      ...(fraction < 1
        ? [{ arcs: costliest.arcs, splitRatio: (1 - fraction) * costliest.splitRatio } satisfies Path]
        : []),
      { arcs: target.arcs, splitRatio: target.splitRatio + fraction * costliest.splitRatio },
    ];
    const isImproving = (fraction: number): boolean =>
      loads.computePathPrice(addedArcs, fraction * pathGbps) <
      loads.computePathPrice(removedArcs, -fraction * pathGbps);
    const best = isImproving(0) ? findMaxFraction(isImproving) : 0;
    if (best === 0) continue;
    // If the switch limits allow no additional path, try replacing the expensive path entirely.
    const fractions =
      loads.computePathPrice(addedArcs, pathGbps) < loads.computePathPrice(removedArcs, 0) ? [best, 1] : [best];
    const fraction = target.splitRatio > 0 ? best : fractions.find((each) => isInstallable(getShiftedPaths(each)));
    if (fraction === undefined) continue;
    loads.addLoad(removedArcs, -fraction * pathGbps);
    loads.addLoad(addedArcs, fraction * pathGbps);
    return getShiftedPaths(fraction);
  }
  return undefined;
}

function findMaxFraction(isImproving: (fraction: number) => boolean): number {
  if (isImproving(1)) return 1;
  let fraction = 0;
  for (let step = 1; step <= BISECTION_STEPS; step++) if (isImproving(fraction + 2 ** -step)) fraction += 2 ** -step;
  return fraction;
}
