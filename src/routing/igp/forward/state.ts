import type { IgpRouting } from "../../../model/schema";
import type { AggregateFlow } from "../../network/flows";
import { getLinkIndex, getPairKey, type Network } from "../../network/network";
import { getArcMetrics } from "./metrics";
import { EcmpRoutes } from "./routes";

/** A routing's metric overrides and segment lists, in the saved format. */
export type IgpChanges = Pick<IgpRouting, "metrics" | "segments">;

export interface WeightedWaypoints {
  via: readonly number[];
  splitRatio: number;
}

/** The routers' state at one stage of recovery. */
export interface IgpState {
  routes: EcmpRoutes;
  /** Keyed by `getPairKey`. Other pairs follow shortest paths. */
  segments: ReadonlyMap<number, readonly WeightedWaypoints[]>;
  /** Indexed by arc: the fraction of arriving traffic that is not dropped. Defaults to 1. */
  passFractions?: Float64Array;
  /**
   * Indexed by arc: failed arcs that are still in `routes`. Their traffic follows `repairs` if set, and is dropped
   * otherwise.
   */
  isDown?: Uint8Array;
  /** Keyed by failed link: the routes that its traffic follows from there to the end of its segment. */
  repairs?: ReadonlyMap<number, EcmpRoutes>;
}

/** The state with no failure. A segment list that names a deleted node is invalid, and is treated as empty. */
export function createIgpState(network: Network, { metrics, segments = [] }: IgpChanges = {}): IgpState {
  const getNodeIndex = (id: string): number => network.nodeIndex.get(id)!;
  const hasNode = (id: string): boolean => network.nodeIndex.has(id);
  const lists = new Map<number, WeightedWaypoints[]>();
  for (const { from, to, via, share: splitRatio } of segments) {
    if (splitRatio <= 0 || !hasNode(from) || !hasNode(to)) continue;
    lists
      .getOrInsertComputed(getPairKey(network, getNodeIndex(from), getNodeIndex(to)), () => [])
      .push({
        via: via.every(hasNode) ? via.map(getNodeIndex) : [],
        splitRatio,
      });
  }
  return { routes: new EcmpRoutes(network, getArcMetrics(network, metrics)), segments: lists };
}

export interface IgpRecovery {
  /** Before any recovery. */
  instant: IgpState;
  /** TI-LFA: each failed link's traffic takes the path precomputed for the loss of that link alone, which may be cut too. */
  rerouted: IgpState;
  /** After IGP convergence. A list with an unreachable waypoint falls back to the shortest path. */
  converged: IgpState;
}

/**
 * `capacityFractions` is indexed by arc. A bundle stays up while any member does; all arcs of a failed node are down.
 */
export function recoverIgp({ routes, segments }: IgpState, capacityFractions: Float64Array): IgpRecovery {
  const isDown = Uint8Array.from(capacityFractions, (splitRatio) => Number(splitRatio === 0));
  const failedArcs = [...isDown.keys()].filter((arc) => isDown[arc]);
  const converged = routes.withoutArcs(failedArcs);
  const failedLinks = new Set(failedArcs.map(getLinkIndex));
  const getRepair = (link: number): EcmpRoutes =>
    failedLinks.size === 1 ? converged : routes.withoutArcs([2 * link, 2 * link + 1]);
  const repairs = new Map(Array.from(failedLinks, (link) => [link, getRepair(link)]));
  return {
    instant: { routes, segments, passFractions: capacityFractions },
    rerouted: { routes, segments, isDown, repairs },
    converged: { routes: converged, segments },
  };
}

/** The segment endpoints for a fraction of a flow: its waypoints, then its destination. */
interface SegmentRoute {
  endpoints: number[];
  splitRatio: number;
}

export type FlowEndpoints = Pick<AggregateFlow, "source" | "target">;

/** Undefined for a flow with no segment list, which is the common case. */
export function listSegmentRoutes({ routes, segments }: IgpState, ends: FlowEndpoints): SegmentRoute[] | undefined {
  if (segments.size === 0) return undefined;
  const lists = segments.get(getPairKey(routes.network, ends.source, ends.target));
  return lists?.map(({ via, splitRatio }): SegmentRoute => ({
    endpoints: listSegmentEndpoints(routes, ends, via),
    splitRatio,
  }));
}

/**
 * A list with an unreachable waypoint is invalid (RFC 9256, section 5.1), and its traffic follows the shortest path.
 */
export function listSegmentEndpoints(
  routes: EcmpRoutes,
  { source, target }: FlowEndpoints,
  via: readonly number[],
): number[] {
  if (via.length === 0) return [target];
  const endpoints = [...via, target];
  return endpoints.every((endpoint, segment) =>
    routes.isReachable(segment > 0 ? endpoints[segment - 1] : source, endpoint),
  )
    ? endpoints
    : [target];
}

/**
 * The state that forwards traffic from the failed `arc`. Undefined if it is dropped: a repair path is not itself
 * protected.
 */
export function getRepairState(state: IgpState, arc: number): IgpState | undefined {
  return state.repairs && { ...state, routes: state.repairs.get(getLinkIndex(arc))!, repairs: undefined };
}
