import FlatQueue from "flatqueue";
import type { Digraph } from "./digraph";

export interface PathTree {
  /** By node. Infinity where there is no path. */
  distance: Float64Array;
  /** By node: the last arc of its path, or -1. */
  arcInto: Int32Array;
}

export interface SearchLimits {
  /** Paths may start or end at a node flagged here, but not pass through it. */
  noTransit?: Uint8Array;
  /** Stop once this node is settled. The entries of farther nodes are then not final. */
  target?: number;
}

const queue = new FlatQueue<number>();

/** Dijkstra's algorithm. Weights are by arc and not negative; Infinity removes an arc. */
export function computeShortestPaths(
  { nodeCount, to, firstOut, outArcs }: Digraph,
  weights: ArrayLike<number>,
  source: number,
  { noTransit, target }: SearchLimits = {},
): PathTree {
  const distance = new Float64Array(nodeCount).fill(Infinity);
  const arcInto = new Int32Array(nodeCount).fill(-1);
  distance[source] = 0;
  queue.clear();
  queue.push(source, 0);
  while (queue.length > 0) {
    const nodeDistance = queue.peekValue()!;
    const node = queue.pop()!;
    if (node === target) break;
    if (nodeDistance > distance[node] || (noTransit?.[node] && node !== source)) continue;
    for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
      const arc = outArcs[slot];
      const candidateDistance = nodeDistance + weights[arc];
      if (candidateDistance < distance[to[arc]]) {
        distance[to[arc]] = candidateDistance;
        arcInto[to[arc]] = arc;
        queue.push(to[arc], candidateDistance);
      }
    }
  }
  return { distance, arcInto };
}

/** Returns the arcs from the tree's source to `node`. Empty if `node` is the source or is unreachable. */
export function tracePath({ from }: Digraph, { arcInto }: PathTree, node: number): number[] {
  const arcs: number[] = [];
  for (let arc = arcInto[node]; arc >= 0; arc = arcInto[from[arc]]) arcs.push(arc);
  return arcs.reverse();
}
