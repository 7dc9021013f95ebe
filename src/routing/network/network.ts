import { createBidirectedGraph, reverseGraph, type Digraph } from "../../graph/digraph";
import { computeDistanceKm } from "../../model/geo";
import type { Project } from "../../model/schema";
import { LATENCY_MS_PER_KM } from "../../model/units";
import { requireComputable } from "./numericLimits";

/** The IP network as an indexed graph. Link l is arc 2l from a to b, and arc 2l + 1 from b to a. */
export interface Network {
  project: Project;
  graph: Digraph;
  /** `graph` with every arc reversed, for searches from a destination. */
  reverseGraph: Digraph;
  nodeIndex: Map<string, number>;
  bigNodes: number[];
  /** Indexed by node. */
  isBig: Uint8Array;
  /** Indexed by arc. */
  capacityGbps: Float64Array;
  latencyMs: Float64Array;
}

/** Absorbs floating-point error when a path's latency is compared with a limit. */
export const LATENCY_TOLERANCE_MS = 1e-9;

/** Edge switches, waypoints, and the ends of every demand. */
export function getBigNodeIds({ nodes, demands }: Project): Set<string> {
  const ids = new Set(nodes.filter(({ role = "little" }) => role !== "little").map(({ id }) => id));
  for (const { from, to } of demands) ids.add(from).add(to);
  return ids;
}

export function buildNetwork(project: Project): Network {
  const { nodes, links } = project;
  const nodeIndex = new Map(nodes.map(({ id }, index) => [id, index]));
  const ends = links.map(({ a, b }) => [nodeIndex.get(a)!, nodeIndex.get(b)!] as const);
  const graph = createBidirectedGraph(nodes.length, ends);
  const bigIds = getBigNodeIds(project);
  const km = ends.map(([a, b], link) => links[link].km ?? computeDistanceKm(nodes[a], nodes[b]) ?? 0);
  requireComputable(project, km);
  return {
    project,
    graph,
    reverseGraph: reverseGraph(graph),
    nodeIndex,
    bigNodes: nodes.flatMap(({ id }, index) => (bigIds.has(id) ? [index] : [])),
    isBig: Uint8Array.from(nodes, ({ id }) => Number(bigIds.has(id))),
    capacityGbps: Float64Array.from(links.flatMap(({ gbps, reverseGbps = gbps }) => [gbps, reverseGbps])),
    latencyMs: Float64Array.from(graph.from, (_, arc) => km[getLinkIndex(arc)] * LATENCY_MS_PER_KM),
  };
}

export function getLinkIndex(arc: number): number {
  return arc >> 1;
}

export function sumOver(arcs: readonly number[], valueByArc: ArrayLike<number>): number {
  let total = 0;
  for (const arc of arcs) total += valueByArc[arc];
  return total;
}

/** A unique integer key for an ordered pair of nodes. */
export function getPairKey({ graph }: Network, first: number, second: number): number {
  return first * graph.nodeCount + second;
}

/** Capacities are clamped to within this factor of the median, so that path weights keep their precision. */
const MAX_WEIGHT_RATIO = 1e6;

/** Equation 3.11: weights inversely proportional to capacity. */
export function computeCapacityWeights({ capacityGbps }: Network): Float64Array {
  const median = capacityGbps.toSorted()[capacityGbps.length >> 1];
  const bounded = capacityGbps.map((gbps) =>
    Math.min(Math.max(gbps, median / MAX_WEIGHT_RATIO), median * MAX_WEIGHT_RATIO),
  );
  const largest = bounded.reduce((max, gbps) => Math.max(max, gbps), 0);
  return bounded.map((gbps) => largest / gbps);
}

/** Converts a path's arcs to node and link ids. */
export function toPathIds(
  { project, graph }: Network,
  from: number,
  arcs: readonly number[],
): { nodes: string[]; links: string[] } {
  const nodes = [project.nodes[from].id];
  for (const arc of arcs) nodes.push(project.nodes[graph.to[arc]].id);
  return { nodes, links: arcs.map((arc) => project.links[getLinkIndex(arc)].id) };
}

/** Splits a path between big nodes into tunnels. */
export function splitAtBigNodes({ graph, isBig }: Network, path: readonly number[]): number[][] {
  const tunnels: number[][] = [];
  for (let start = 0, step = 0; step < path.length; step++) {
    if (isBig[graph.to[path[step]]]) tunnels.push(path.slice(start, (start = step + 1)));
  }
  return tunnels;
}

export function isSamePath(one: readonly number[], other: readonly number[]): boolean {
  return one.length === other.length && one.every((arc, step) => arc === other[step]);
}
