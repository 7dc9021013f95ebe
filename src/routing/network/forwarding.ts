import type { AggregateFlow } from "./flows";
import { toPathIds, sumOver, type Network } from "./network";
import type { DemandPath } from "./results";

/** A path from a flow's source, and the fraction of the flow that takes it. */
export interface Path {
  arcs: number[];
  splitRatio: number;
}

/** Caps path enumeration: the number of paths grows exponentially with the splits along a route. */
export const MAX_PATHS = 16;

export interface ForwardedLoad {
  /** Indexed by arc: the offered load, before the arc drops any. */
  arrivingGbps: Float64Array;
  deliveredGbps: number;
}

/**
 * The data plane at one stage of recovery, for any routing method. In `flows`, those with equal targets must be
 * adjacent.
 */
export interface Forwarding {
  /** Indexed by arc: the fraction of arriving traffic that is not dropped. Defaults to 1. */
  passFractions?: Float64Array;
  /** Computes arc loads and the delivered total. The `passFractions` argument overrides the property. */
  computeLoads(flows: readonly AggregateFlow[], passFractions?: Float64Array): ForwardedLoad;
  /** Indexed by flow: the undelivered fraction, exactly 0 if there is no loss. */
  computeLossFractions(flows: readonly AggregateFlow[], passFractions?: Float64Array): Float64Array;
  /** Indexed by flow: the fraction that crosses `arc`. */
  computeArcFractions(arc: number, flows: readonly AggregateFlow[]): Float64Array;
  /** Indexed by flow: the maximum latency over its delivering paths, or -Infinity if there is none. */
  computeMaxLatencies(flows: readonly AggregateFlow[]): Float64Array;
  /** At most `MAX_PATHS` paths. Each ends at the target, or at the node that drops its traffic. */
  listLargestPaths(flow: AggregateFlow): Path[];
}

export function describePaths(
  network: Network,
  flow: AggregateFlow,
  paths: readonly Path[],
  gbps: number,
): DemandPath[] {
  return paths.map(({ arcs, splitRatio }) => {
    const { nodes, links } = toPathIds(network, flow.source, arcs);
    const delivered = network.graph.to[arcs.at(-1)!] === flow.target;
    return { nodes, links, gbps: gbps * splitRatio, latencyMs: sumOver(arcs, network.latencyMs), delivered };
  });
}
