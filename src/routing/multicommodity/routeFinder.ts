import FlatQueue from "flatqueue";
import { getOutArcs, type Digraph } from "../../graph/digraph";
import { tracePath, computeShortestPaths, type PathTree } from "../../graph/shortestPaths";
import { isOverLatencyLimit, type AggregateFlow } from "../network/flows";
import { sumOver, type Network } from "../network/network";

export interface PricedRoute {
  price: number;
  /** Lazy, because most routes are priced and never used. */
  listArcs(): number[];
  /** No route satisfies the flow's latency limit, and this is the cheapest route without it. */
  violatesLatency?: boolean;
}

export type RouteSearch = (flow: AggregateFlow) => PricedRoute | undefined;

/** The pricing oracle of column generation: it defines the routes that flows may take. */
export interface RouteFinder {
  allowsPath(flow: AggregateFlow, arcs: number[]): boolean;
  /** Returns a search for each flow's cheapest route. `prices` is indexed by arc. */
  createSearch(prices: Float64Array): RouteSearch;
}

/** Allows any path over the arcs that are up. */
export function createUnrestrictedFinder(
  { graph, reverseGraph, latencyMs }: Network,
  isDown?: Uint8Array,
): RouteFinder {
  return {
    allowsPath: () => true,
    createSearch(prices) {
      const livePrices = isDown ? prices.map((price, arc) => (isDown[arc] ? Infinity : price)) : prices;
      return createGraphSearch({ graph, reverseGraph, latencyMs }, () => livePrices);
    },
  };
}

interface LatencyGraph {
  graph: Digraph;
  reverseGraph: Digraph;
  latencyMs: Float64Array;
}

/** Finds the cheapest route within each flow's latency limit. Flows with one target share a shortest-path tree. */
export function createGraphSearch(
  latencyGraph: LatencyGraph,
  getPrices: (target: number) => Float64Array,
): RouteSearch {
  const { reverseGraph, latencyMs } = latencyGraph;
  const trees = new Map<number, PathTree>();
  const minLatenciesByTarget = new Map<number, Float64Array>();
  return (flow) => {
    const { source, target } = flow;
    const tree = trees.getOrInsertComputed(target, () => computeShortestPaths(reverseGraph, getPrices(target), target));
    if (tree.distance[source] === Infinity) return undefined;
    const cheapest: PricedRoute = {
      price: tree.distance[source],
      listArcs: () => tracePath(reverseGraph, tree, source).reverse(),
    };
    if (flow.maxLatencyMs === Infinity || !isOverLatencyLimit(flow, sumOver(cheapest.listArcs(), latencyMs)))
      return cheapest;
    const prices = getPrices(target);
    const minLatenciesMs = minLatenciesByTarget.getOrInsertComputed(target, () => {
      const usableMs = latencyMs.map((ms, arc) => (prices[arc] < Infinity ? ms : Infinity));
      return computeShortestPaths(reverseGraph, usableMs, target).distance;
    });
    return (
      findConstrainedRoute(latencyGraph, prices, flow, tree.distance, minLatenciesMs) ?? {
        ...cheapest,
        violatesLatency: true,
      }
    );
  };
}

interface Label {
  node: number;
  price: number;
  ms: number;
  arcs: number[];
}

/** Resource-constrained shortest path, by A* on price. A node is expanded again only by a label with lower latency. */
function findConstrainedRoute(
  { graph, latencyMs }: LatencyGraph,
  prices: Float64Array,
  flow: AggregateFlow,
  minPriceFrom: Float64Array,
  minMsFrom: Float64Array,
): PricedRoute | undefined {
  const reachedInMs = new Float64Array(graph.nodeCount).fill(Infinity);
  const queue = new FlatQueue<Label>();
  queue.push({ node: flow.source, price: 0, ms: 0, arcs: [] }, 0);
  while (queue.length > 0) {
    const { node, price, ms, arcs } = queue.pop()!;
    if (node === flow.target) return { price, listArcs: () => arcs };
    if (ms >= reachedInMs[node]) continue;
    reachedInMs[node] = ms;
    for (const arc of getOutArcs(graph, node)) {
      const next = graph.to[arc];
      if (prices[arc] === Infinity || isOverLatencyLimit(flow, ms + latencyMs[arc] + minMsFrom[next])) continue;
      const label = { node: next, price: price + prices[arc], ms: ms + latencyMs[arc], arcs: [...arcs, arc] };
      queue.push(label, label.price + minPriceFrom[next]);
    }
  }
  return undefined;
}
