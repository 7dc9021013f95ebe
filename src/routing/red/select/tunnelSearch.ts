import { tracePath, computeShortestPaths } from "../../../graph/shortestPaths";
import { minBy } from "../../../model/collections";
import { computeCapacityWeights, isSamePath, sumOver, type Network } from "../../network/network";

/** Finds diverse paths under the weights of equation 3.11, with penalties on the links of paths already chosen. */
export class TunnelSearch {
  private readonly baseWeights: Float64Array;
  private readonly reducedWeights = new Map<number, Float64Array>();

  /** Paths pass through no node that `noTransit` flags. */
  constructor(
    private readonly network: Network,
    private readonly noTransit?: Uint8Array,
  ) {
    this.baseWeights = computeCapacityWeights(network);
  }

  /** Section 3.3.3: take the shortest path not yet chosen, multiply its links' weights by dpm, and repeat. */
  findDiversePaths(from: number, to: number, count: number, dpm: number): number[][] {
    const chosen: number[][] = [];
    const factors = new Map<number, number>();
    while (chosen.length < count) {
      const shortest = this.findShortestPath(from, to, factors);
      const isChosen = shortest && chosen.some((path) => isSamePath(path, shortest));
      const path = isChosen ? this.findNextShortestPath(from, to, factors, chosen) : shortest;
      if (!path) break;
      chosen.push(path);
      for (const arc of path) factors.set(arc, Math.min(dpm * (factors.get(arc) ?? 1), 1e100));
    }
    return chosen;
  }

  /** The shortest path with the arcs' weights multiplied by `factors`, each at least 1. */
  findShortestPath(from: number, to: number, factors: ReadonlyMap<number, number>): number[] | undefined {
    const { graph } = this.network;
    const weights = this.getReducedWeights(to);
    const savedWeights = Array.from(factors.keys(), (arc) => [arc, weights[arc]]);
    for (const [arc, factor] of factors) weights[arc] += (factor - 1) * this.baseWeights[arc];
    const tree = computeShortestPaths(graph, weights, from, { noTransit: this.noTransit, target: to });
    for (const [arc, weight] of savedWeights) weights[arc] = weight;
    return tree.distance[to] < Infinity ? tracePath(graph, tree, to) : undefined;
  }

  /** The shortest path not in `chosen`. As in Yen's algorithm, it deviates from a chosen path at some spur node. */
  private findNextShortestPath(
    from: number,
    to: number,
    factors: ReadonlyMap<number, number>,
    chosen: number[][],
  ): number[] | undefined {
    const { graph } = this.network;
    const alternatives: number[][] = [];
    for (const path of chosen) {
      const blocked = new Map(factors);
      let samePrefix = chosen;
      path.forEach((arc, step) => {
        const spurNode = step === 0 ? from : graph.from[arc];
        for (const other of samePrefix) blocked.set(other[step], Infinity);
        const spurPath = samePrefix[0] === path ? this.findShortestPath(spurNode, to, blocked) : undefined;
        if (spurPath) alternatives.push([...path.slice(0, step), ...spurPath]);
        for (let slot = graph.firstOut[spurNode]; slot < graph.firstOut[spurNode + 1]; slot++)
          blocked.set(graph.outArcs[slot], Infinity);
        samePrefix = samePrefix.filter((other) => other[step] === arc);
      });
    }
    const getPenalty = (arc: number): number => ((factors.get(arc) ?? 1) - 1) * this.baseWeights[arc];
    return minBy(alternatives, (path) =>
      path.reduce((length, arc) => length + getPenalty(arc), sumOver(path, this.baseWeights)),
    );
  }

  /** Reduced weights, with the distance to `target` as the potential, which turn Dijkstra's algorithm into A*. */
  private getReducedWeights(target: number): Float64Array {
    const { graph, reverseGraph } = this.network;
    return this.reducedWeights.getOrInsertComputed(target, () => {
      const { distance } = computeShortestPaths(reverseGraph, this.baseWeights, target, { noTransit: this.noTransit });
      return this.baseWeights.map((weight, arc) => {
        const [from, to] = [graph.from[arc], graph.to[arc]];
        const isDeadEnd = distance[to] === Infinity || (this.noTransit?.[to] && to !== target);
        return isDeadEnd ? Infinity : Math.max(0, weight + distance[to] - distance[from]);
      });
    });
  }
}
