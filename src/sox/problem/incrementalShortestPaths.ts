import FlatQueue from "flatqueue";
import type { Digraph } from "../../graph/digraph";
import type { PathTree } from "../../graph/shortestPaths";

/**
 * Updates shortest-path trees after a cut. Only the subtrees below the cut are searched, a few percent of a large
 * graph.
 */
export class IncrementalShortestPaths {
  /** By node: the updated distance. Valid only for the nodes that `updateTree` last returned. */
  readonly km: Float64Array;
  private readonly isCutOff: Uint8Array;
  private readonly queue = new FlatQueue<number>();

  /** Span s is arcs 2s and 2s + 1. `arcKm` must be Infinity on `cutArcs`. */
  constructor(
    private readonly fibre: Digraph,
    private readonly arcKm: Float64Array,
    private readonly cutArcs: readonly number[],
  ) {
    this.km = new Float64Array(fibre.nodeCount);
    this.isCutOff = new Uint8Array(fibre.nodeCount);
  }

  /**
   * Returns the nodes within `limitKm` whose path in `tree` was cut. Updated distances above `limitKm` are not exact.
   */
  updateTree(tree: PathTree, limitKm: number): number[] {
    const { km, isCutOff, queue, arcKm } = this;
    const { to, firstOut, outArcs } = this.fibre;
    const cutOff = this.findNodesBelowCuts(tree, limitKm);
    for (const node of cutOff) {
      km[node] = Infinity;
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
        const arc = outArcs[slot];
        if (!isCutOff[to[arc]]) km[node] = Math.min(km[node], tree.distance[to[arc]] + arcKm[arc]);
      }
      if (km[node] < Infinity) queue.push(node, km[node]);
    }
    while (queue.length > 0) {
      const node = queue.pop()!;
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
        const next = to[outArcs[slot]];
        const candidateKm = km[node] + arcKm[outArcs[slot]];
        if (isCutOff[next] && candidateKm < km[next]) queue.push(next, (km[next] = candidateKm));
      }
    }
    for (const node of cutOff) isCutOff[node] = 0;
    return cutOff;
  }

  private findNodesBelowCuts({ arcInto, distance }: PathTree, limitKm: number): number[] {
    const { to, firstOut, outArcs } = this.fibre;
    const nodes: number[] = [];
    const visitArc = (arc: number): void => {
      if (arcInto[to[arc]] !== arc || distance[to[arc]] > limitKm || this.isCutOff[to[arc]]) return;
      this.isCutOff[to[arc]] = 1;
      nodes.push(to[arc]);
    };
    this.cutArcs.forEach(visitArc);
    for (const node of nodes)
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) visitArc(outArcs[slot]);
    return nodes;
  }
}
