import { minBy } from "../../model/collections";
import type { Backbone } from "../problem/backbone";
import type { ResourceCounts } from "../problem/placement";
import type { Problem } from "../problem/problem";
import { LAGRANGIAN_PARAMETERS } from "./parameters";

/** Stands in for a price of 0, at which the equipment update would be unbounded. */
const MIN_UNIT_COST = 1e-3;

/**
 * The indices and units of the Lagrangian method. A site is a terminal, since routers are collapsed. An arc is
 * `source * siteCount + target`, and a bundle is both arcs between two sites. The reference mode is the fastest mode of
 * the transceiver with the cheapest tail.
 */
export interface Layout {
  backbone: Backbone;
  siteCount: number;
  arcCount: number;
  /** By bundle. The forward arc starts at the lower site. */
  forwardArcs: Int32Array;
  reverseArcs: Int32Array;
  /** By forward arc. */
  bundles: Int32Array;
  /** By site: the limit on next hops per destination. */
  tableLimits: Float64Array;
  /** The problem's commodities in order of target, and the arc that joins the ends of each. */
  commodities: Int32Array;
  directArcs: Int32Array;
  /** The reference mode's capacity in traffic units, its slot count, and the price of its tail. */
  unitCapacity: number;
  unitSlots: number;
  unitPrice: number;
  /** The following are by resource. */
  unitCosts: Float64Array;
  /** The amount that one item supplies. */
  itemAmounts: Float64Array;
  penaltyScales: Float64Array;
  tieBreakCosts: Float64Array;
}

/** By resource: a block's supply is `installed` + `shares` × purchases. A share is below 1 where routers have failed. */
export interface SupplyFunction {
  installed: Float64Array;
  shares: Float64Array;
}

export function toAmounts({ backbone, unitSlots }: Layout, counts: ResourceCounts): Float64Array {
  return Float64Array.from(counts, (count, resource) =>
    resource < backbone.firstSpanResource ? count : count / unitSlots,
  );
}

export function createLayout({ backbone, commodities, k1 = Infinity }: Problem): Layout {
  const { terminals, terminalsAt, modes, items, resourceItems, firstSpanResource, project } = backbone;
  const { spanPenaltyRatio, tieBreakCost } = LAGRANGIAN_PARAMETERS;
  const siteCount = terminals.length;
  const getTailPrice = (transceiver: number): number => items[backbone.routers[0].tailItems[transceiver]].price;
  const reference = minBy(
    modes.toSorted((a, b) => b.capacity - a.capacity),
    ({ transceiver }) => getTailPrice(transceiver) || Infinity,
  )!;
  const unitPrice = getTailPrice(reference.transceiver) || backbone.costUnit;
  const unitSlots = reference.slots || 1;

  const pairs = terminals.flatMap((_, a) => Array.from({ length: siteCount - a - 1 }, (_, step) => [a, a + 1 + step]));
  const forwardArcs = Int32Array.from(pairs, ([a, b]) => a * siteCount + b);
  const bundles = new Int32Array(siteCount ** 2);
  forwardArcs.forEach((arc, bundle) => (bundles[arc] = bundle));
  const getSite = (node: number): number => terminalsAt[node][0] ?? -1;
  const byTarget = [...commodities.keys()]
    .filter((index) => getSite(commodities[index].from) >= 0 && getSite(commodities[index].to) >= 0)
    .sort((a, b) => commodities[a].to - commodities[b].to);

  const isSpan = (resource: number): boolean => resource >= firstSpanResource;
  const itemAmounts = Float64Array.from(resourceItems, ([item], resource) =>
    isSpan(resource) && item !== undefined ? items[item].units / unitSlots : 1,
  );
  const unitCosts = Float64Array.from(resourceItems, ([item], resource) =>
    Math.max(MIN_UNIT_COST, (items[item]?.price ?? 0) / unitPrice / itemAmounts[resource]),
  );
  return {
    backbone,
    siteCount,
    arcCount: siteCount ** 2,
    forwardArcs,
    reverseArcs: Int32Array.from(pairs, ([a, b]) => b * siteCount + a),
    bundles,
    tableLimits: Float64Array.from(terminals, ({ node }) => (k1 < Infinity ? (project.nodes[node].k1 ?? k1) : k1)),
    commodities: Int32Array.from(byTarget),
    directArcs: Int32Array.from(
      byTarget,
      (index) => getSite(commodities[index].from) * siteCount + getSite(commodities[index].to),
    ),
    unitCapacity: reference.capacity,
    unitSlots,
    unitPrice,
    unitCosts,
    itemAmounts,
    penaltyScales: unitCosts.map((_, resource) => (isSpan(resource) ? spanPenaltyRatio : 1)),
    tieBreakCosts: unitCosts.map((cost, resource) => tieBreakCost * (isSpan(resource) ? 0.02 + 0.3 * cost : cost)),
  };
}
