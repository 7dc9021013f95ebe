import { createDigraph, type Digraph } from "../../graph/digraph";
import { tracePath, computeShortestPaths, type PathTree } from "../../graph/shortestPaths";
import type { Backbone } from "./backbone";
import type { ReachGraph } from "./reachGraph";

/** One lightpath of a path: its mode, and its source, regen and destination nodes. */
export interface Leg {
  mode: number;
  stops: number[];
}

/** Added per hop, and twice if the hop starts at a router, to break ties in length towards less equipment. */
const TIE_BREAK_KM = 1e-7;

/**
 * Shortest paths given unlimited equipment. Vertex n is the routers of node n; the others are regens, by mode and node.
 */
export class ShortestOpticalPaths {
  private readonly graph: Digraph;
  /** By arc. */
  private readonly lengths: number[] = [];
  private readonly modes: number[] = [];
  private readonly trees: PathTree[] = [];

  constructor(
    private readonly backbone: Backbone,
    reach: ReachGraph,
    /** By node: whether it has a live router. */
    served: readonly boolean[],
  ) {
    const { nodeCount, allowsRegens } = backbone;
    const [froms, tos]: number[][] = [[], []];
    backbone.modes.forEach(({ capacityFraction }, mode) => {
      const verticesAt = served.map((isServed, node) => [
        ...(isServed ? [node] : []),
        ...(allowsRegens[node] ? [(1 + mode) * nodeCount + node] : []),
      ]);
      for (let a = 0; a < nodeCount; a++) {
        for (let b = 0; b < nodeCount; b++) {
          if (!reach.hasHop(mode, a, b)) continue;
          for (const from of verticesAt[a]) {
            for (const to of verticesAt[b]) {
              froms.push(from);
              tos.push(to);
              this.modes.push(mode);
              this.lengths.push(
                reach.getHopKm(mode, a, b) + TIE_BREAK_KM * (from === a ? 2 : 1) * (2 - capacityFraction),
              );
            }
          }
        }
      }
    });
    this.graph = createDigraph((1 + backbone.modes.length) * nodeCount, froms, tos);
  }

  getDistanceKm(from: number, to: number): number {
    const { distance } = this.getPathTree(from);
    let min = Infinity;
    for (let vertex = to; vertex < distance.length; vertex += this.backbone.nodeCount)
      min = Math.min(min, distance[vertex]);
    return min;
  }

  getLegs(from: number, to: number): Leg[] {
    const { graph } = this;
    const { nodeCount } = this.backbone;
    const legs: Leg[] = [];
    for (const arc of tracePath(graph, this.getPathTree(to), from).reverse()) {
      if (graph.to[arc] < nodeCount) legs.push({ mode: this.modes[arc], stops: [graph.to[arc]] });
      legs.at(-1)!.stops.push(graph.from[arc] % nodeCount);
    }
    return legs;
  }

  private getPathTree(node: number): PathTree {
    return (this.trees[node] ??= computeShortestPaths(this.graph, this.lengths, node));
  }
}
