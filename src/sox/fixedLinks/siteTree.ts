import type { ProblemContext } from "../problem/problem";

/** A full table accepts a new next hop only if that shortens the path by this much per wavelength evicted. */
const EVICTION_WEIGHT = 2;

/**
 * The shortest-path tree to one site, by Dijkstra's algorithm. The site graph is complete, so a linear scan is faster
 * than a heap.
 */
export class SiteTree {
  readonly siteCount: number;
  /** By site. */
  readonly distance: Float64Array;
  readonly nextHop: Int32Array;
  /** The arcs that the destination's traffic must leave, for its tables to hold this tree. */
  readonly evicted: number[] = [];
  /** By site: its table limit, its entries as arcs, and the penalty for a new entry. */
  private readonly limits: number[];
  private readonly entries: number[][];
  private readonly evictionPenalties: Float64Array;
  /** By arc: the destination's traffic. */
  private readonly arcLoads: Float64Array;
  private readonly open: Int32Array;

  constructor({ backbone: { terminals, project }, k1 }: ProblemContext) {
    const size = (this.siteCount = terminals.length);
    this.distance = new Float64Array(size);
    this.nextHop = new Int32Array(size);
    this.limits = terminals.map(({ node }) => (k1 === undefined ? Infinity : (project.nodes[node].k1 ?? k1)));
    this.entries = terminals.map(() => []);
    this.evictionPenalties = new Float64Array(size);
    this.arcLoads = new Float64Array(size * size);
    this.open = new Int32Array(size);
  }

  /** Weights are by arc. */
  build(destination: number, weights: Float64Array): void {
    const { siteCount, distance, nextHop, open, evictionPenalties, arcLoads } = this;
    for (let site = 0; site < siteCount; site++) open[site] = site;
    distance.fill(Infinity)[destination] = 0;
    this.evicted.length = 0;
    for (let remainingCount = siteCount - 1, nearest = destination; remainingCount > 0; remainingCount--) {
      const via = open[nearest];
      open[nearest] = open[remainingCount];
      let min = Infinity;
      nearest = 0;
      for (let index = 0; index < remainingCount; index++) {
        const site = open[index];
        const arc = site * siteCount + via;
        let weight = distance[via] + weights[arc];
        if (weight < distance[site] && arcLoads[arc] === 0) weight += evictionPenalties[site];
        if (weight < distance[site]) {
          distance[site] = weight;
          nextHop[site] = via;
        }
        if (distance[site] < min) {
          min = distance[site];
          nearest = index;
        }
      }
    }
  }

  /** Records some of the destination's traffic, before `buildWithinTables`. */
  addArcLoad(arc: number, wavelengths: number): void {
    if (this.arcLoads[arc] === 0) this.entries[(arc / this.siteCount) | 0].push(arc);
    this.arcLoads[arc] += wavelengths;
  }

  /** A tree adds at most one entry to a table, so evicting the emptiest keeps every table within its limit. */
  buildWithinTables(destination: number, weights: Float64Array, spareEntries: number): void {
    const { siteCount, entries, arcLoads, evictionPenalties, nextHop, limits } = this;
    for (let site = 0; site < siteCount; site++) {
      const arcs = entries[site];
      if (arcs.length < limits[site] + spareEntries) continue;
      let min = Infinity;
      for (const arc of arcs) min = Math.min(min, arcLoads[arc]);
      evictionPenalties[site] = EVICTION_WEIGHT * min + 1e-6;
    }
    this.build(destination, weights);
    for (let site = 0; site < siteCount; site++) {
      const arcs = entries[site];
      const onTree = site * siteCount + nextHop[site];
      const excessCount = arcs.length + (arcLoads[onTree] === 0 ? 1 : 0) - limits[site] - spareEntries;
      if (excessCount > 0) {
        const emptiestFirst = arcs
          .filter((arc) => arc !== onTree)
          .sort((one, other) => arcLoads[one] - arcLoads[other]);
        this.evicted.push(...emptiestFirst.slice(0, excessCount));
      }
      while (arcs.length > 0) arcLoads[arcs.pop()!] = 0;
      evictionPenalties[site] = 0;
    }
  }
}
