import type { ResourceUsage } from "../bound/pathList";
import { GradientProjectionFlow } from "../bound/gradientProjectionFlow";
import { WAVELENGTH } from "../problem/modes";
import type { Flow } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { computeJoinableArcs } from "./sitePairs";
import type { SiteTree } from "./siteTree";

/** As a limit, it keeps traffic off an arc wherever any other path exists. */
export const FORBIDDEN_ARC_LIMIT = -1e7;
/** In wavelengths. An overload up to this is rounding error, and no capacity is bought for it. */
export const TOLERANCE = 1e-8;
/** In wavelengths. Smaller demands are rounded up to this, so that their paths exceed `TOLERANCE` and get links. */
const MIN_DEMAND = 100 * TOLERANCE;

/** One scenario's traffic over the bundles between sites. Its resources are the arcs. */
export class SiteFlow extends GradientProjectionFlow {
  /** By arc. */
  readonly isJoinable: Uint8Array;
  /** How many more next hops than its limit a table may hold. */
  spareEntries = Infinity;
  /** By pair. */
  private readonly commodities: number[];
  private readonly origins: number[];

  constructor(
    private readonly context: ProblemContext,
    private readonly scenario: Scenario,
    /** All scenarios share one. */
    private readonly tree: SiteTree,
  ) {
    const { backbone, commodities, clock } = context;
    super(backbone.terminals.length ** 2, clock, 1);
    const { amounts } = scenario.traffic;
    const getSite = (node: number): number => backbone.terminalsAt[node][0];
    this.isJoinable = computeJoinableArcs(scenario.outage);
    this.commodities = [...amounts.keys()]
      .filter((commodity) => amounts[commodity] > 0)
      .sort((one, other) => commodities[one].to - commodities[other].to);
    this.origins = this.commodities.map((commodity) => getSite(commodities[commodity].from));
    this.isJoinable.forEach((isJoinable, arc) => (this.weights[arc] = isJoinable ? 1 : Infinity));
    for (const commodity of this.commodities) {
      const destination = getSite(commodities[commodity].to);
      if (destination !== this.roots.at(-1)) tree.build(destination, this.weights);
      this.addPair(destination, Math.max(MIN_DEMAND, amounts[commodity] / WAVELENGTH));
    }
  }

  /** The minimum weight of any routing. `weights` are by arc. */
  computeMinWeight(weights: Float64Array): number {
    const { roots, tree } = this;
    let weight = 0;
    this.commodities.forEach((commodity, pair) => {
      if (roots[pair] !== roots[pair - 1]) tree.build(roots[pair], weights);
      weight += (this.scenario.traffic.amounts[commodity] / WAVELENGTH) * tree.distance[this.origins[pair]];
    });
    return weight;
  }

  /** Omits paths whose flow is near `TOLERANCE`: gradient projection leaves such residues even on arcs that have no link. */
  listFlows(): Flow[] {
    const { count, pairs, wavelengths, starts, resources } = this.paths;
    const siteCount = this.context.backbone.terminals.length;
    const loadedPaths = [...Array(count).keys()].filter((path) => wavelengths[path] > 2 * TOLERANCE);
    return loadedPaths.map((path) => {
      const terminals = [this.origins[pairs[path]]];
      for (let step = starts[path]; step < starts[path + 1]; step++) terminals.push(resources[step] % siteCount);
      return { commodity: this.commodities[pairs[path]], amount: wavelengths[path] * WAVELENGTH, terminals };
    });
  }

  protected searchFrom(destination: number, firstPath: number): void {
    const { tree, roots } = this;
    if (this.spareEntries === Infinity || this.context.k1 === undefined) return tree.build(destination, this.weights);
    const { count, pairs, wavelengths, starts, resources } = this.paths;
    for (let path = firstPath; path < count && roots[pairs[path]] === destination; path++) {
      for (let step = starts[path]; step < starts[path + 1]; step++)
        tree.addArcLoad(resources[step], wavelengths[path]);
    }
    tree.buildWithinTables(destination, this.weights, this.spareEntries);
  }

  protected tracePath(pair: number, usage: ResourceUsage): void {
    const { nextHop, siteCount } = this.tree;
    for (let site = this.origins[pair]; site !== this.roots[pair]; site = nextHop[site])
      usage.add(site * siteCount + nextHop[site], 1);
  }

  protected isForbidden(path: number): boolean {
    const { starts, resources } = this.paths;
    const { evicted } = this.tree;
    for (let step = starts[path]; step < starts[path + 1] && evicted.length > 0; step++)
      if (evicted.includes(resources[step])) return true;
    return false;
  }
}
