import FlatQueue from "flatqueue";
import type { Network } from "../../network/network";
import { getAreaGraph, type AreaGraph } from "./areaGraph";
import { AreaRouter, type AreaNextHops } from "./areaRouter";
import { getOverloadBits, TIE_FACTOR } from "./metrics";
import type { NextHops } from "./nextHops";

const queue = new FlatQueue<number>();

/** The ECMP routes for one set of metrics, computed lazily per destination. */
export class EcmpRoutes {
  private readonly byTarget: (NextHops | undefined)[];
  readonly noTransit: Uint8Array;
  /** Null for a flat network. */
  readonly areas: AreaGraph | null;
  private readonly areaRouter: AreaRouter | null;

  /** `metrics` is indexed by arc and positive; Infinity removes an arc. */
  constructor(
    readonly network: Network,
    readonly metrics: Float64Array,
    private readonly previous?: { routes: EcmpRoutes; failedArcs: number[] },
  ) {
    this.byTarget = new Array<undefined>(network.graph.nodeCount);
    this.noTransit = previous?.routes.noTransit ?? getOverloadBits(network);
    this.areas = getAreaGraph(network);
    this.areaRouter = this.areas && new AreaRouter(network, this.areas, metrics);
  }

  getNextHops(target: number): NextHops {
    return (this.byTarget[target] ??=
      this.findReusableNextHops(target) ?? this.areaRouter?.findNextHops(target) ?? this.findNextHops(target));
  }

  isReachable(source: number, target: number): boolean {
    return this.getNextHops(target).distance[source] < Infinity;
  }

  /**
   * The converged routes without `failedArcs`. A destination that used none of them keeps the identical `NextHops`
   * object.
   */
  withoutArcs(failedArcs: number[]): EcmpRoutes {
    if (failedArcs.length === 0) return this;
    const metrics = this.metrics.slice();
    for (const arc of failedArcs) metrics[arc] = Infinity;
    return new EcmpRoutes(this.network, metrics, { routes: this, failedArcs });
  }

  /** Whether an arc of a flat network is on a shortest path to the target. */
  isOnShortestPath(arc: number, target: number): boolean {
    const { from, to } = this.network.graph;
    const { distance } = this.getNextHops(target);
    const costVia = this.metrics[arc] + distance[to[arc]];
    return costVia < Infinity && costVia <= distance[from[arc]] * TIE_FACTOR && this.acceptsTraffic(to[arc], target);
  }

  private acceptsTraffic(node: number, target: number): boolean {
    return node === target || this.noTransit[node] === 0;
  }

  private findReusableNextHops(target: number): NextHops | undefined {
    if (!this.previous) return undefined;
    const { routes, failedArcs } = this.previous;
    const nextHops = routes.getNextHops(target);
    const isReusable = this.areaRouter
      ? this.areaRouter.canReuse(routes.areaRouter!, nextHops as AreaNextHops, failedArcs)
      : !failedArcs.some((arc) => routes.isOnShortestPath(arc, target));
    return isReusable ? nextHops : undefined;
  }

  /** Dijkstra's algorithm from the target. Next hops lead only to nodes settled earlier, so they cannot loop. */
  private findNextHops(target: number): NextHops {
    const { metrics } = this;
    const { nodeCount, to, firstOut, outArcs } = this.network.graph;
    const distance = new Float64Array(nodeCount).fill(Infinity);
    const nextHopCounts = new Int32Array(nodeCount);
    const isSettled = new Uint8Array(nodeCount);
    const arcs: number[] = [];
    distance[target] = 0;
    queue.clear();
    queue.push(target, 0);
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      if (isSettled[node]) continue;
      isSettled[node] = 1;
      const allowsTransit = this.acceptsTraffic(node, target);
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
        const arc = outArcs[slot];
        const neighbour = to[arc];
        if (isSettled[neighbour]) {
          const isShortest = metrics[arc] + distance[neighbour] <= distance[node] * TIE_FACTOR;
          if (!isShortest || neighbour === node || !this.acceptsTraffic(neighbour, target)) continue;
          arcs.push(arc);
          nextHopCounts[node]++;
        } else if (allowsTransit && distance[node] + metrics[arc ^ 1] < distance[neighbour]) {
          distance[neighbour] = distance[node] + metrics[arc ^ 1];
          queue.push(neighbour, distance[neighbour]);
        }
      }
    }
    return { distance, arcs: new Int32Array(arcs), nextHopCounts };
  }
}
