import { BACKBONE_AREA, getIsisLevels, getOspfArea, isOverloadedIn, type IsisLevel } from "../../model/igpAreas";
import type { Project } from "../../model/schema";
import type { CapacityArc } from "./commonChecks";

/** One direction of a link. */
export interface DirectedLink {
  arc: CapacityArc;
  /** 2 × the link's index, plus 1 from b to a. */
  index: number;
  /** Indices of the project's nodes. */
  from: number;
  to: number;
  /** Infinity in the direction of `maxMetricFrom`. */
  metric: number;
}

/** Every router's selected route to one destination. */
export interface RouteTable {
  /** Indexed by node. Infinity where it has no route. */
  cost: Float64Array;
  nextHops: DirectedLink[][];
  /** The nodes that have a next hop, each after its next hops. */
  nearestFirst: number[];
}

/** One OSPF area, or one IS-IS level. */
interface Topology {
  level: IsisLevel;
  isBackbone: boolean;
  hops: DirectedLink[];
  /** Indexed by node. Empty for a node outside this topology. */
  hopsInto: DirectedLink[][];
}

/** Nodes that advertise a destination, each with its cost. */
type Advertisements = [node: number, cost: number][];

/** A metric of 0, on which routers would loop, is replaced by this fraction of the smallest positive metric. */
const ZERO_METRIC_FRACTION = 1e-6;
const RELATIVE_TOLERANCE = 1e-12;

export function replaceZeroMetrics(hops: readonly DirectedLink[]): void {
  const minMetric = hops.reduce((min, { metric }) => Math.min(min, metric || Infinity), Infinity);
  for (const hop of hops) hop.metric ||= minMetric < Infinity ? ZERO_METRIC_FRACTION * minMetric : 1;
}

/** Selects routes as docs/routing.md defines them: within an area, then across the backbone, then by an area's exit. */
export class RouteSelection {
  private readonly isIsis: boolean;
  private readonly topologies: Topology[];
  /** OSPF's area border routers, or IS-IS's attached routers. */
  private readonly exits: Set<number>;

  constructor(
    private readonly project: Project,
    private readonly hops: readonly DirectedLink[],
  ) {
    const { nodes, links } = project;
    this.isIsis = links.some((link) => getIsisLevels(link).includes(1));
    this.topologies = this.isIsis
      ? ([1, 2] as const).map((level) => this.createTopology(level, level === 2, this.listLevelHops(level)))
      : Array.from(
          Map.groupBy(hops, ({ index }) => getOspfArea(links[index >> 1])),
          ([area, areaHops]) => this.createTopology(2, area === BACKBONE_AREA, areaHops),
        );
    const hasLinkIn = (isBackbone: boolean, node: number): boolean =>
      this.topologies.some((topology) => topology.isBackbone === isBackbone && topology.hopsInto[node].length > 0);
    const borderRouters = [...nodes.keys()].filter(
      (node) => nodes[node].lan !== true && hasLinkIn(true, node) && hasLinkIn(false, node),
    );
    this.exits = new Set(borderRouters.filter((node) => !this.isIsis || this.reachesAnotherArea(node)));
  }

  selectRoutes(destination: number): RouteTable {
    const { isIsis, topologies, exits } = this;
    const { nodes } = this.project;
    const cost = new Float64Array(nodes.length).fill(Infinity);
    const table: RouteTable = { cost, nextHops: nodes.map(() => []), nearestFirst: [] };
    cost[destination] = 0;
    const [backbone, areas] = [true, false].map((value) => topologies.filter(({ isBackbone }) => isBackbone === value));
    this.installRoutes(table, destination, isIsis ? areas : topologies, [[destination, 0]]);
    if (topologies.length === 1) return table;

    const relays = [destination, ...table.nearestFirst.filter((node) => nodes[node].lan !== true)];
    const summaries: Advertisements = relays.map((node) => [node, cost[node]]);
    this.installRoutes(table, destination, backbone, summaries);
    const exitCosts: Advertisements = Array.from(exits, (node) => [node, isIsis ? 0 : cost[node]]);
    this.installRoutes(table, destination, areas, exitCosts, exits);

    // Remove each route whose next hops all have no route.
    for (const node of table.nearestFirst) {
      if (table.nextHops[node].every(({ to }) => cost[to] === Infinity))
        [cost[node], table.nextHops[node]] = [Infinity, []];
    }
    return { ...table, nearestFirst: table.nearestFirst.filter((node) => cost[node] < Infinity) };
  }

  /** Gives each node that has no route yet, and is not in `excluded`, its cheapest in any of `topologies`. */
  private installRoutes(
    { cost, nextHops, nearestFirst }: RouteTable,
    destination: number,
    topologies: Topology[],
    advertisements: Advertisements,
    excluded?: ReadonlySet<number>,
  ): void {
    const distances = topologies.map((topology) => this.findDistances(topology, advertisements, destination));
    const minCost = new Float64Array(cost.length).fill(Infinity);
    for (const distance of distances) {
      for (let node = 0; node < cost.length; node++) minCost[node] = Math.min(minCost[node], distance[node]);
    }
    const routedNodes: number[] = [];
    for (const [index, topology] of topologies.entries()) {
      for (const hop of topology.hops) {
        const sourceCost = minCost[hop.from];
        const nextHopCost = distances[index][hop.to];
        const isShortest =
          nextHopCost < sourceCost &&
          sourceCost < Infinity &&
          nextHopCost + hop.metric <= sourceCost * (1 + RELATIVE_TOLERANCE);
        if (!isShortest || cost[hop.from] < Infinity || excluded?.has(hop.from)) continue;
        if (!this.acceptsTraffic(topology, hop.to, destination)) continue;
        if (nextHops[hop.from].push(hop) === 1) routedNodes.push(hop.from);
      }
    }
    for (const node of routedNodes.sort((a, b) => minCost[a] - minCost[b])) {
      cost[node] = minCost[node];
      nearestFirst.push(node);
    }
  }

  /** Queue-based Bellman-Ford. */
  private findDistances(topology: Topology, advertisements: Advertisements, destination: number): Float64Array {
    const distance = new Float64Array(this.project.nodes.length).fill(Infinity);
    for (const [node, cost] of advertisements) distance[node] = cost;
    const changed = advertisements.map(([node]) => node);
    const isQueued = new Uint8Array(distance.length);
    for (const node of changed) {
      isQueued[node] = 0;
      for (const { from, metric } of this.acceptsTraffic(topology, node, destination) ? topology.hopsInto[node] : []) {
        if (distance[node] + metric >= distance[from]) continue;
        distance[from] = distance[node] + metric;
        if (!isQueued[from]) changed.push(from);
        isQueued[from] = 1;
      }
    }
    return distance;
  }

  private acceptsTraffic({ level }: Topology, node: number, destination: number): boolean {
    return node === destination || !isOverloadedIn(level, this.project.nodes[node]);
  }

  private createTopology(level: IsisLevel, isBackbone: boolean, hops: DirectedLink[]): Topology {
    const hopsInto = this.project.nodes.map((): DirectedLink[] => []);
    for (const hop of hops) hopsInto[hop.to].push(hop);
    return { level, isBackbone, hops, hopsInto };
  }

  private listLevelHops(level: IsisLevel): DirectedLink[] {
    const { hops } = this;
    const overridden: DirectedLink[] = [];
    const levelHops = hops.flatMap((hop) => {
      const link = this.project.links[hop.index >> 1];
      const levels = getIsisLevels(link);
      if (!levels.includes(level)) return [];
      if (level === 2 || levels.length === 1 || !link.level1Metrics) return hop;
      overridden.push({ ...hop, metric: link.level1Metrics[hop.index % 2] });
      return overridden.at(-1)!;
    });
    replaceZeroMetrics(overridden);
    for (const hop of overridden) if (hops[hop.index].metric === Infinity) hop.metric = Infinity;
    return levelHops;
  }

  /** Whether level 2 leads from `router` to one that level 1 links do not connect it to. */
  private reachesAnotherArea(router: number): boolean {
    const { nodes } = this.project;
    const [level1, level2] = this.topologies;
    const area = new Set([router]);
    for (const node of area) for (const { from } of level1.hopsInto[node]) area.add(from);
    const reached = new Set([router]);
    for (const node of reached) {
      if (!area.has(node) && nodes[node].lan !== true) return true;
      if (!this.acceptsTraffic(level2, node, router)) continue;
      for (const { from, index } of level2.hopsInto[node])
        if (this.hops[index ^ 1].metric < Infinity) reached.add(from);
    }
    return false;
  }
}
