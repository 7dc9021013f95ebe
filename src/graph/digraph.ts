/** A directed multigraph over typed arrays. Paths are lists of arcs, since parallel arcs make node lists ambiguous. */
export interface Digraph {
  nodeCount: number;
  /** By arc. */
  from: Int32Array;
  to: Int32Array;
  /** The arcs out of node n are outArcs[firstOut[n]] up to outArcs[firstOut[n + 1]]. */
  firstOut: Int32Array;
  outArcs: Int32Array;
}

export function createDigraph(nodeCount: number, from: ArrayLike<number>, to: ArrayLike<number>): Digraph {
  const firstOut = new Int32Array(nodeCount + 1);
  for (let arc = 0; arc < from.length; arc++) firstOut[from[arc] + 1]++;
  for (let node = 0; node < nodeCount; node++) firstOut[node + 1] += firstOut[node];
  const next = firstOut.slice();
  const outArcs = new Int32Array(from.length);
  for (let arc = 0; arc < from.length; arc++) outArcs[next[from[arc]]++] = arc;
  return { nodeCount, from: Int32Array.from(from), to: Int32Array.from(to), firstOut, outArcs };
}

/** Edge e becomes the forward arc 2e and the reverse arc 2e + 1. */
export function createBidirectedGraph(nodeCount: number, edges: readonly (readonly [number, number])[]): Digraph {
  return createDigraph(
    nodeCount,
    edges.flatMap(([a, b]) => [a, b]),
    edges.flatMap(([a, b]) => [b, a]),
  );
}

/** Reverses every arc and preserves arc indices. */
export function reverseGraph({ nodeCount, from, to }: Digraph): Digraph {
  return createDigraph(nodeCount, to, from);
}

export function getOutArcs({ firstOut, outArcs }: Digraph, node: number): Int32Array {
  return outArcs.subarray(firstOut[node], firstOut[node + 1]);
}
