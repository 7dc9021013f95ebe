import { Model } from "../../../lp/model";
import { addWithin, minBy, sumBy, sumValues } from "../../../model/collections";
import {
  DELAY_OBJECTIVE,
  createPriorityObjective,
  createPeakObjective,
  type Objective,
} from "../../multicommodity/objectives";
import { computePathLoads, PathLp } from "../../multicommodity/pathLp";
import { createUnrestrictedFinder, type RouteFinder } from "../../multicommodity/routeFinder";
import { findInitialPaths } from "../../multicommodity/initialPaths";
import { computeCongestion, isOverCapacity, type Congestion } from "../../network/delayCost";
import { selectRoutableFlows, listRanks, type AggregateFlow } from "../../network/flows";
import type { Path } from "../../network/forwarding";
import { isSamePath, splitAtBigNodes } from "../../network/network";
import { computeLoads, type TableState } from "../tables/forwarding";
import { findLoop, type HopVolumes } from "../../../graph/loops";
import type { RoutedNetwork } from "../tables/routedNetwork";
import type { RedFailureState } from "./failureState";

/** The controller's relative optimality gap. Loose, because recovery time matters. */
const OPTIMALITY_GAP = 1e-3;

/**
 * Equation 3.6 is linear above 110%, so it is indifferent to concentrating all excess on one small link. Above this
 * utilization the controller trades up to `PEAK_COST_FRACTION` of the delay cost for a lower peak.
 */
const SEVERE_OVERLOAD = 2;
const PEAK_COST_FRACTION = 0.05;

/** Section 3.4.2: reroutes the flows with `needsController`, with all other load fixed. */
export function applyGlobalRecovery(failureState: RedFailureState): TableState {
  const { routed } = failureState;
  const { network } = routed;
  const rerouted = failureState.affectedFlows.filter(({ needsController }) => needsController).map(({ flow }) => flow);
  // A disconnected flow keeps an empty path list, and so loads no link.
  const overrides = new Map<AggregateFlow, Path[]>(rerouted.map((flow) => [flow, []]));
  const connected = rerouted.filter((flow) => failureState.getMinLatencyMs(flow) < Infinity);
  if (connected.length === 0) return { ...failureState.local, overrides };

  const fixedGbps = computeBackgroundLoad(routed, failureState.local, overrides);
  const flows = selectRoutableFlows(connected, failureState.getMinLatencyMs);
  const finder = createUnrestrictedFinder(network, failureState.isDown);
  const initialPaths = findInitialPaths({ network, flows, fixedGbps }, finder).paths;
  const reroute = (objective: Objective): Map<AggregateFlow, Path[]> => {
    using lp = new Model();
    return routeWithinLimits(routed, new PathLp(lp, { network, flows, fixedGbps, objective }, initialPaths), finder);
  };

  let paths = reroute(DELAY_OBJECTIVE);
  const backgroundGbps = network.capacityGbps.map((_, arc) => sumBy(fixedGbps.values(), (fixed) => fixed[arc]));
  const loadGbps = computePathLoads(network, paths).map((gbps, arc) => gbps + backgroundGbps[arc]);
  const minPeak = computeCongestion(network, backgroundGbps).maxUtilization;
  const overloadObjective = selectOverloadObjective(routed, computeCongestion(network, loadGbps), minPeak);
  if (overloadObjective) paths = reroute(overloadObjective);
  connected.forEach((flow, index) => overrides.set(flow, paths.get(flows[index])!));
  return { ...failureState.local, overrides };
}

/** By rank, then by arc: the load of the flows that are not in `rerouted`. */
export function computeBackgroundLoad(
  { network, flows }: RoutedNetwork,
  state: TableState,
  rerouted: ReadonlyMap<AggregateFlow, unknown>,
): Map<number, Float64Array> {
  const backgroundFlows = Map.groupBy(
    flows.filter((flow) => !rerouted.has(flow)),
    ({ rank }) => rank,
  );
  return new Map(
    Array.from(backgroundFlows, ([rank, rankFlows]) => [rank, computeLoads(network, state, rankFlows).arrivingGbps]),
  );
}

/**
 * The objective for a second solve, if minimizing delay alone overloads links. `minPeak` is the background load's peak.
 */
function selectOverloadObjective(
  { network, flows }: RoutedNetwork,
  { phi, maxUtilization }: Congestion,
  minPeak: number,
): Objective | undefined {
  const higherRanks = listRanks(flows).slice(0, -1);
  const priorityObjective = createPriorityObjective(higherRanks);
  if (maxUtilization <= Math.max(SEVERE_OVERLOAD, minPeak))
    return higherRanks.length > 0 && isOverCapacity(maxUtilization) ? priorityObjective : undefined;
  const meanGbps = sumValues(network.capacityGbps) / network.capacityGbps.length;
  const peakObjective = createPeakObjective((PEAK_COST_FRACTION * phi) / (maxUtilization * meanGbps));
  return (lp, capacity) => [...priorityObjective(lp, capacity), ...peakObjective(lp, capacity)];
}

/**
 * Re-solves until the switch limits hold. A flow that violates them loses its smallest path, and gets no new columns.
 */
function routeWithinLimits(
  routed: RoutedNetwork,
  lp: PathLp,
  unrestrictedFinder: RouteFinder,
): Map<AggregateFlow, Path[]> {
  const allowedPaths = new Map<AggregateFlow, number[][]>();
  const finder: RouteFinder = {
    allowsPath: (flow, arcs) => allowedPaths.get(flow)?.includes(arcs) ?? true,
    createSearch(prices) {
      const search = unrestrictedFinder.createSearch(prices);
      return (flow) => (allowedPaths.has(flow) ? undefined : search(flow));
    },
  };
  for (;;) {
    const { paths } = lp.optimize(finder, { gap: OPTIMALITY_GAP });
    const violating = [...paths].filter(
      ([flow, split]) => split.length > 1 && !isWithinSwitchLimits(routed, flow, split),
    );
    if (violating.length === 0) return paths;
    for (const [flow, split] of violating) {
      const smallest = minBy(split, ({ splitRatio }) => splitRatio);
      allowedPaths.set(
        flow,
        split.filter((path) => path !== smallest).map(({ arcs }) => arcs),
      );
    }
  }
}

/** Whether one flow's paths, as entries for its source and destination, satisfy k1 and k2 and are loop-free. */
export function isWithinSwitchLimits(
  { network, limits }: RoutedNetwork,
  flow: AggregateFlow,
  split: readonly Path[],
): boolean {
  const { from, to } = network.graph;
  const tunnels: number[][] = [];
  const tunnelCounts: HopVolumes = new Map();
  for (const path of split) {
    for (const arcs of splitAtBigNodes(network, path.arcs)) {
      if (tunnels.some((other) => isSamePath(other, arcs))) continue;
      tunnels.push(arcs);
      addWithin(tunnelCounts, from[arcs[0]], to[arcs.at(-1)!], 1);
    }
  }
  for (const [at, next] of tunnelCounts) {
    const maxTunnels = Math.max(...next.values());
    if (next.size > limits.k1[at] || maxTunnels > limits.k2[at]) return false;
    // A split after the source could combine the high-latency parts of two paths.
    if (flow.maxLatencyMs < Infinity && at !== flow.source && next.size * maxTunnels > 1) return false;
  }
  return findLoop(tunnelCounts) === undefined;
}
