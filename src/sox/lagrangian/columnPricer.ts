import { getRegenResource } from "../problem/backbone";
import type { Outage } from "../problem/outage";
import type { Problem } from "../problem/problem";
import type { Route } from "../problem/route";
import type { Layout } from "./layout";
import { listSegments, type Segment } from "./segments";

/**
 * The pricing problem: the cheapest lightpath of every bundle, by Floyd-Warshall over regen nodes, once for each mode.
 * Its vertices are the sites, followed by the optical-only nodes.
 */
export class ColumnPricer {
  private readonly segments: Segment[];
  /** By vertex. */
  private readonly nodes: number[];
  /** The spans of all segments, and where each segment's begin. */
  private readonly segmentSpans: Int32Array;
  private readonly segmentStarts: Int32Array;
  /** By segment: its cell of the distance matrix, in the lower triangle. */
  private readonly segmentCells: Int32Array;
  private readonly segmentsByMode: Int32Array[];
  private readonly segmentCosts: Float64Array;
  private readonly spanCosts: Float64Array;
  /** These three are by cell: `row * nodeCount + column`, where row > column. */
  private readonly distances: Float64Array;
  private readonly viaVertices: Int32Array;
  private readonly directSegments: Int32Array;
  /** The vertices that the current pivot reaches, and their distances. */
  private readonly reached: Int32Array;
  private readonly reachedDistances: Float64Array;

  constructor(
    problem: Problem,
    private readonly layout: Layout,
  ) {
    const { nodeCount, terminals, terminalsAt, modes, spanKm } = problem.backbone;
    const segments = (this.segments = listSegments(problem));
    this.nodes = [
      ...terminals.map(({ node }) => node),
      ...[...terminalsAt.keys()].filter((node) => terminalsAt[node].length === 0),
    ];
    const vertices = new Map(this.nodes.map((node, vertex) => [node, vertex]));
    this.segmentSpans = Int32Array.from(segments.flatMap(({ spans }) => spans));
    this.segmentStarts = new Int32Array(segments.length + 1);
    segments.forEach(({ spans }, index) => (this.segmentStarts[index + 1] = this.segmentStarts[index] + spans.length));
    this.segmentCells = Int32Array.from(segments, ({ a, b }) => this.getCell(vertices.get(a)!, vertices.get(b)!));
    this.segmentsByMode = modes.map((_, mode) =>
      Int32Array.from(segments.keys().filter((index) => segments[index].modes.includes(mode))),
    );
    this.segmentCosts = new Float64Array(segments.length);
    this.spanCosts = new Float64Array(spanKm.length);
    this.distances = new Float64Array(nodeCount ** 2);
    this.viaVertices = new Int32Array(nodeCount ** 2);
    this.directSegments = new Int32Array(nodeCount ** 2);
    this.reached = new Int32Array(nodeCount);
    this.reachedDistances = new Float64Array(nodeCount);
  }

  /**
   * By bundle: the route with the least cost per unit rate at `prices`, if that is below `maxRatios`, which is
   * overwritten.
   */
  findBestRoutes(prices: Float64Array, outage: Outage, maxRatios: Float64Array): (Route | undefined)[] {
    const { backbone, forwardArcs, siteCount, unitCapacity } = this.layout;
    const { modes, terminals, nodeCount } = backbone;
    const routes = new Array<Route | undefined>(forwardArcs.length).fill(undefined);
    const tailCosts = new Float64Array(siteCount);
    this.computeSegmentCosts(prices, outage);
    for (let mode = 0; mode < modes.length; mode++) {
      const { transceiver, capacity } = modes[mode];
      const rate = capacity / unitCapacity;
      for (let site = 0; site < siteCount; site++)
        tailCosts[site] = outage.served[terminals[site].node]
          ? prices[terminals[site].tailResources[transceiver]]
          : Infinity;
      this.computeDistances(mode, prices);
      for (let a = 0, bundle = 0; a < siteCount; a++) {
        for (let b = a + 1; b < siteCount; b++, bundle++) {
          const ratio = (this.distances[b * nodeCount + a] + tailCosts[a] + tailCosts[b]) / rate;
          if (!(ratio < maxRatios[bundle])) continue;
          maxRatios[bundle] = ratio;
          routes[bundle] = this.traceRoute({ a, b, mode, regens: [], spans: [] }, a, b);
        }
      }
    }
    return routes;
  }

  /** The cheapest route with the same ends and mode, on segments whose spans have a common bit in `freeRanges`. */
  findSubstitute(
    { a, b, mode }: Route,
    prices: Float64Array,
    outage: Outage,
    freeRanges: readonly bigint[],
  ): Route | undefined {
    const { segmentSpans, segmentStarts } = this;
    this.computeSegmentCosts(prices, outage);
    for (const segment of this.segmentsByMode[mode]) {
      let common = -1n;
      for (let entry = segmentStarts[segment]; entry < segmentStarts[segment + 1] && common !== 0n; entry++)
        common &= freeRanges[segmentSpans[entry]];
      if (common === 0n) this.segmentCosts[segment] = Infinity;
    }
    this.computeDistances(mode, prices);
    return this.distances[this.getCell(a, b)] < Infinity
      ? this.traceRoute({ a, b, mode, regens: [], spans: [] }, a, b)
      : undefined;
  }

  private getCell(one: number, other: number): number {
    return Math.max(one, other) * this.nodes.length + Math.min(one, other);
  }

  private computeSegmentCosts(prices: Float64Array, { reach }: Outage): void {
    const { spanCosts, segmentCosts, segmentSpans, segmentStarts } = this;
    const { firstSpanResource, maxSlotWidth } = this.layout.backbone;
    for (let span = 0; span < spanCosts.length; span++)
      spanCosts[span] =
        reach.arcKm[2 * span] === Infinity ? Infinity : maxSlotWidth > 0 ? prices[firstSpanResource + span] : 0;
    for (let segment = 0, entry = 0; segment < segmentCosts.length; segment++) {
      let cost = 0;
      for (const end = segmentStarts[segment + 1]; entry < end; entry++) cost += spanCosts[segmentSpans[entry]];
      segmentCosts[segment] = cost;
    }
  }

  private computeDistances(mode: number, prices: Float64Array): void {
    const { distances, viaVertices, directSegments, segmentCosts, segmentCells, reached, reachedDistances } = this;
    const { backbone, siteCount, unitSlots } = this.layout;
    const { nodeCount, modes, allowsRegens } = backbone;
    const width = modes[mode].slots / unitSlots || 1;
    const segments = this.segmentsByMode[mode];
    distances.fill(Infinity);
    viaVertices.fill(-1);
    for (let index = 0; index < segments.length; index++) {
      const segment = segments[index];
      const cost = segmentCosts[segment] * width;
      if (!(cost < distances[segmentCells[segment]])) continue;
      distances[segmentCells[segment]] = cost;
      directSegments[segmentCells[segment]] = segment;
    }
    for (let via = nodeCount - 1; via >= 0; via--) {
      if (!allowsRegens[this.nodes[via]]) continue;
      const regenCost = prices[getRegenResource(backbone, modes[mode].transceiver, this.nodes[via])];
      // An optical-only vertex that has been a pivot needs no further updates.
      const end = Math.max(siteCount, via);
      let count = 0;
      for (let vertex = 0; vertex < end; vertex++) {
        const distance = distances[vertex < via ? via * nodeCount + vertex : vertex * nodeCount + via];
        if (distance === Infinity) continue;
        reached[count] = vertex;
        reachedDistances[count++] = distance;
      }
      for (let i = 1; i < count; i++) {
        const prefix = reachedDistances[i] + regenCost;
        const row = reached[i] * nodeCount;
        for (let j = 0; j < i; j++) {
          const cost = prefix + reachedDistances[j];
          if (cost >= distances[row + reached[j]]) continue;
          distances[row + reached[j]] = cost;
          viaVertices[row + reached[j]] = via;
        }
      }
    }
  }

  /** Appends the regens and spans between two vertices to `route`. */
  private traceRoute(route: Route & { regens: number[]; spans: number[] }, from: number, to: number): Route {
    const cell = this.getCell(from, to);
    const via = this.viaVertices[cell];
    if (via >= 0) {
      this.traceRoute(route, from, via);
      route.regens.push(this.nodes[via]);
      this.traceRoute(route, via, to);
    } else if (this.layout.backbone.maxSlotWidth > 0) {
      const { a, spans } = this.segments[this.directSegments[cell]];
      route.spans.push(...(a === this.nodes[from] ? spans : spans.toReversed()));
    }
    return route;
  }
}
