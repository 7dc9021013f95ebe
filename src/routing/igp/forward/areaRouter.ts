import FlatQueue from "flatqueue";
import { getOutArcs } from "../../../graph/digraph";
import type { Network } from "../../network/network";
import type { AreaGraph } from "./areaGraph";
import { TIE_FACTOR } from "./metrics";
import type { NextHops } from "./nextHops";

export interface AreaNextHops extends NextHops {
  /** For each route type, most preferred first: the cost from each vertex of the area graph. */
  costsByType: Float64Array[];
  /** Indexed by node: the index in `costsByType` of the route that it selects. */
  routeTypes: Int8Array;
}

const queue = new FlatQueue<number>();

/**
 * Route selection across OSPF areas or IS-IS levels, for one set of metrics. Each router takes the first type of route
 * that it has, whatever a later one would cost:
 *
 * 0. Intra-area, or level 1.
 * 1. Through the backbone to a border router, plus that router's cost of type 0.
 * 2. Out of a non-backbone area. OSPF adds the border router's summary cost (RFC 2328, section 16.2), and IS-IS takes
 *    the nearest attached router.
 */
export class AreaRouter {
  /** Indexed by arc of the area graph. */
  private readonly metrics: Float64Array;
  /**
   * Indexed by node: whether other routers leave their area through it. Such a router takes no route of type 2 itself.
   */
  private readonly isAreaExit: Uint8Array;

  /** `networkMetrics` is by arc of the network; Infinity takes an arc out of every level. */
  constructor(
    private readonly network: Network,
    private readonly areas: AreaGraph,
    networkMetrics: Float64Array,
  ) {
    this.metrics = new Float64Array(areas.networkArcs.length);
    areas.networkArcs.forEach((arc, areaArc) => (this.metrics[areaArc] = networkMetrics[arc]));
    for (const [areaArc, metric] of areas.level1Metrics) {
      if (this.metrics[areaArc] < Infinity) this.metrics[areaArc] = metric;
    }
    this.isAreaExit = new Uint8Array(network.graph.nodeCount);
    const unattached = new Set<number>();
    areas.vertices.forEach(({ node, isBackbone, isLan }, vertex) => {
      if (!isBackbone || isLan || areas.verticesByNode[node].length < 2) return;
      this.isAreaExit[node] = Number(
        areas.protocol === "ospf" ? this.hasAdjacency(vertex) : this.isAttached(vertex, unattached),
      );
    });
  }

  findNextHops(target: number): AreaNextHops {
    const { isAreaExit } = this;
    const { nodeCount } = this.network.graph;
    const { vertices, protocol } = this.areas;
    const distance = new Float64Array(nodeCount).fill(Infinity);
    const routeTypes = new Int8Array(nodeCount).fill(-1);
    const routedNodes: number[] = [];
    const costsByType: Float64Array[] = [];
    distance[target] = 0;

    const addRouteType = (getAdvertisedCost: (vertex: AreaGraph["vertices"][number]) => number): void => {
      const type = costsByType.length;
      const costs = new Float64Array(vertices.length);
      for (let vertex = 0; vertex < costs.length; vertex++) costs[vertex] = getAdvertisedCost(vertices[vertex]);
      costsByType.push(costs);
      // Vertices come in order of cost, so a node's first is its cheapest.
      for (const vertex of this.propagateCosts(costs, target)) {
        const { node } = vertices[vertex];
        if (distance[node] < Infinity || (type === 2 && isAreaExit[node])) continue;
        distance[node] = costs[vertex];
        routeTypes[node] = type;
        routedNodes.push(node);
      }
    };
    addRouteType(({ node, isBackbone }) => (node === target && (protocol === "ospf" || !isBackbone) ? 0 : Infinity));
    addRouteType(({ node, isBackbone, isLan }) =>
      isBackbone && (!isLan || node === target) ? distance[node] : Infinity,
    );
    addRouteType(({ node, isBackbone }) => {
      if (isBackbone || !isAreaExit[node]) return Infinity;
      return protocol === "ospf" ? distance[node] : 0;
    });
    return this.selectArcs({ distance, routeTypes, costsByType }, routedNodes, target);
  }

  /** Whether `nextHops`, computed by `previous`, are still valid. Only the metrics of `changedArcs` may differ. */
  canReuse(previous: AreaRouter, nextHops: AreaNextHops, changedArcs: readonly number[]): boolean {
    const { graph, areaArcs } = this.areas;
    const isOnShortestPath = (areaArc: number): boolean =>
      nextHops.costsByType.some((costs) => {
        const costVia = Math.min(this.metrics[areaArc], previous.metrics[areaArc]) + costs[graph.to[areaArc]];
        return costVia < Infinity && costVia <= costs[graph.from[areaArc]] * TIE_FACTOR;
      });
    return (
      !changedArcs.some((arc) => areaArcs[arc].some(isOnShortestPath)) &&
      this.isAreaExit.every((isExit, node) => isExit === previous.isAreaExit[node])
    );
  }

  /** The cost of the best route that starts with the network's `arc` and has the type that its router selects. */
  getCostVia(arc: number, { routeTypes, costsByType }: AreaNextHops, target: number): number {
    const { graph, areaArcs } = this.areas;
    const costs = costsByType[routeTypes[this.network.graph.from[arc]]] as Float64Array | undefined;
    let minCost = Infinity;
    for (const areaArc of costs ? areaArcs[arc] : []) {
      const next = graph.to[areaArc];
      if (this.acceptsTraffic(next, target)) minCost = Math.min(minCost, this.metrics[areaArc] + costs![next]);
    }
    return minCost;
  }

  /** Dijkstra's algorithm from every vertex with a finite cost. Lowers `costs`, and lists the vertices reached. */
  private propagateCosts(costs: Float64Array, target: number): number[] {
    const { metrics } = this;
    const { to, firstOut, outArcs } = this.areas.graph;
    const settled: number[] = [];
    queue.clear();
    for (let vertex = 0; vertex < costs.length; vertex++)
      if (costs[vertex] < Infinity) queue.push(vertex, costs[vertex]);
    while (queue.length > 0) {
      const cost = queue.peekValue()!;
      const vertex = queue.pop()!;
      if (cost > costs[vertex]) continue;
      settled.push(vertex);
      if (!this.acceptsTraffic(vertex, target)) continue;
      for (let slot = firstOut[vertex]; slot < firstOut[vertex + 1]; slot++) {
        const upstream = to[outArcs[slot]];
        const costVia = cost + metrics[outArcs[slot] ^ 1];
        if (costVia < costs[upstream]) queue.push(upstream, (costs[upstream] = costVia));
      }
    }
    return settled;
  }

  /**
   * A next hop has a more preferred route type or a lower cost, so `routedNodes` is in topological order. It may also
   * have no route, like the exit of an area whose backbone is partitioned: a node with only such next hops has no path.
   */
  private selectArcs(
    routes: Pick<AreaNextHops, "distance" | "routeTypes" | "costsByType">,
    routedNodes: number[],
    target: number,
  ): AreaNextHops {
    const { distance, routeTypes, costsByType } = routes;
    const { graph, verticesByNode, vertices, networkArcs } = this.areas;
    const nextHopCounts = new Int32Array(distance.length);
    const arcs: number[] = [];
    for (const node of routedNodes) {
      const costs = costsByType[routeTypes[node]];
      const firstIndex = arcs.length;
      let isDelivered = false;
      for (const vertex of verticesByNode[node]) {
        for (let slot = graph.firstOut[vertex]; slot < graph.firstOut[vertex + 1]; slot++) {
          const areaArc = graph.outArcs[slot];
          const next = graph.to[areaArc];
          const isShortest =
            costs[next] < distance[node] && this.metrics[areaArc] + costs[next] <= distance[node] * TIE_FACTOR;
          if (!isShortest || !this.acceptsTraffic(next, target)) continue;
          arcs.push(networkArcs[areaArc]);
          isDelivered ||= distance[vertices[next].node] < Infinity;
        }
      }
      if (isDelivered) nextHopCounts[node] = arcs.length - firstIndex;
      else [arcs.length, distance[node]] = [firstIndex, Infinity];
    }
    return { distance, arcs: new Int32Array(arcs), nextHopCounts, routeTypes, costsByType };
  }

  private acceptsTraffic(vertex: number, target: number): boolean {
    const { node, isOverloaded } = this.areas.vertices[vertex];
    return !isOverloaded || node === target;
  }

  /** An OSPF router is an area border router only while it has a backbone adjacency (RFC 3509). */
  private hasAdjacency(vertex: number): boolean {
    return getOutArcs(this.areas.graph, vertex).some(
      (arc) => Math.min(this.metrics[arc], this.metrics[arc ^ 1]) < Infinity,
    );
  }

  /**
   * An IS-IS router sets the attached bit while it reaches another area over level 2. `unattached` caches negative
   * results.
   */
  private isAttached(start: number, unattached: Set<number>): boolean {
    if (unattached.has(start)) return false;
    const { graph, vertices, isisAreas } = this.areas;
    const reached = new Set([start]);
    for (const vertex of reached) {
      const { node, isOverloaded, isLan } = vertices[vertex];
      if (!isLan && isisAreas[node] !== isisAreas[vertices[start].node]) return true;
      if (isOverloaded && vertex !== start) continue;
      for (const arc of getOutArcs(graph, vertex)) if (this.metrics[arc] < Infinity) reached.add(graph.to[arc]);
    }
    for (const vertex of reached) if (!vertices[vertex].isOverloaded) unattached.add(vertex);
    return false;
  }
}
