import { sumBy } from "../../../model/collections";
import type { AggregateFlow } from "../../network/flows";
import type { ForwardedLoad, Path } from "../../network/forwarding";
import { sumOver, type Network } from "../../network/network";
import type { TunnelBundle, TableHop, HopTable, Tables } from "./tables";
import { computeCongestion } from "../../network/delayCost";

/** The switches' state at one stage of recovery. */
export interface TableState {
  tables: Tables;
  /** Per-flow paths installed by the controller, which take precedence over `tables`. */
  overrides?: ReadonlyMap<AggregateFlow, Path[]>;
  /** Indexed by arc: the fraction of arriving traffic that is not dropped. Defaults to 1. */
  passFractions?: Float64Array;
}

interface TableLoad extends ForwardedLoad {
  bundleGbps: Float64Array;
}

const NO_ENTRIES: HopTable = new Map();

/** Computes the loads of `flows` on arcs and overlay links, and the delivered total. */
export function computeLoads(
  { graph }: Network,
  { tables, overrides, passFractions }: TableState,
  flows: readonly AggregateFlow[],
): TableLoad {
  const arrivingGbps = new Float64Array(graph.from.length);
  const bundleGbps = new Float64Array(tables.bundles.length);
  const losses = computeBundleLosses(tables.bundles, passFractions);
  const addPathLoad = (arcs: readonly number[], gbps: number): number => {
    for (const arc of arcs) {
      arrivingGbps[arc] += gbps;
      if (passFractions) gbps *= passFractions[arc];
    }
    return gbps;
  };
  let deliveredGbps = 0;
  const nodeGbps = new Float64Array(graph.nodeCount);
  for (const [target, targetFlows] of Map.groupBy(flows, (flow) => flow.target)) {
    nodeGbps.fill(0);
    for (const flow of targetFlows) {
      const paths = overrides?.get(flow);
      if (paths) deliveredGbps += sumBy(paths, ({ arcs, splitRatio }) => addPathLoad(arcs, flow.gbps * splitRatio));
      else nodeGbps[flow.source] += flow.gbps;
    }
    const table = tables.byDestination.get(target) ?? NO_ENTRIES;
    for (const node of [...table.keys()].reverse()) {
      if (nodeGbps[node] === 0) continue;
      for (const { via, bundle, splitRatio } of table.get(node)!) {
        bundleGbps[bundle] += nodeGbps[node] * splitRatio;
        nodeGbps[via] += nodeGbps[node] * splitRatio * (1 - losses[bundle]);
      }
    }
    deliveredGbps += nodeGbps[target];
  }
  tables.bundles.forEach(({ tunnels }, bundle) => {
    if (bundleGbps[bundle] > 0)
      for (const { tunnel, splitRatio } of tunnels) addPathLoad(tunnel.arcs, bundleGbps[bundle] * splitRatio);
  });
  return { arrivingGbps, bundleGbps, deliveredGbps };
}

export function computePeak(
  { network, flows }: { network: Network; flows: readonly AggregateFlow[] },
  state: TableState,
): number {
  return computeCongestion(network, computeLoads(network, state, flows).arrivingGbps).maxUtilization;
}

function computeBundleLosses(bundles: readonly TunnelBundle[], passFractions: Float64Array | undefined): Float64Array {
  if (!passFractions) return new Float64Array(bundles.length);
  const computePathLoss = (arcs: number[]): number => 1 - arcs.reduce((passed, arc) => passed * passFractions[arc], 1);
  return Float64Array.from(bundles, ({ tunnels }) =>
    sumBy(tunnels, ({ tunnel, splitRatio }) => splitRatio * computePathLoss(tunnel.arcs)),
  );
}

/** Indexed by flow: the undelivered fraction, exactly 0 if there is no loss. */
export function computeLossFractions(
  network: Network,
  { tables, passFractions }: TableState,
  flows: readonly AggregateFlow[],
): Float64Array {
  const losses = computeBundleLosses(tables.bundles, passFractions);
  return reduceUpstream(network, tables, flows, 1, (hops, lostFrom) =>
    sumBy(hops, ({ via, bundle, splitRatio }) => splitRatio * (losses[bundle] + (1 - losses[bundle]) * lostFrom[via])),
  );
}

/** Indexed by flow: the maximum latency over its delivering paths, or -Infinity if there is none. */
export function computeMaxLatencies(
  network: Network,
  { tables, overrides }: TableState,
  flows: readonly AggregateFlow[],
): Float64Array {
  const bundleMs = tables.bundles.map(({ tunnels }) =>
    tunnels.reduce((max, { tunnel, splitRatio }) => (splitRatio > 0 ? Math.max(max, tunnel.latencyMs) : max), 0),
  );
  const byTables = reduceUpstream(network, tables, flows, -Infinity, (hops, msFrom) =>
    hops.reduce(
      (max, { via, bundle, splitRatio }) => (splitRatio > 0 ? Math.max(max, bundleMs[bundle] + msFrom[via]) : max),
      -Infinity,
    ),
  );
  return byTables.map((ms, index) => {
    const paths = overrides?.get(flows[index]);
    return paths ? Math.max(...paths.map(({ arcs }) => sumOver(arcs, network.latencyMs))) : ms;
  });
}

/**
 * Folds `combine` from each flow's target, whose value is 0, to its source. A node with no next hop has `deadEndValue`.
 */
export function reduceUpstream(
  { graph }: Network,
  tables: Tables,
  flows: readonly AggregateFlow[],
  deadEndValue: number,
  combine: (hops: readonly TableHop[], valueAt: Float64Array) => number,
): Float64Array {
  const valueAt = new Float64Array(graph.nodeCount);
  const byFlow = new Float64Array(flows.length);
  flows.forEach(({ source, target }, index) => {
    if (index === 0 || target !== flows[index - 1].target) {
      valueAt.fill(deadEndValue);
      valueAt[target] = 0;
      tables.byDestination.get(target)?.forEach((hops, node) => {
        if (hops.length > 0) valueAt[node] = combine(hops, valueAt);
      });
    }
    byFlow[index] = valueAt[source];
  });
  return byFlow;
}
