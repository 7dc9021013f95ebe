import type { Equipment } from "../../model/schema";
import { getItemCount, buildEquipment } from "../../model/inventory";
import type { Backbone } from "./backbone";
import type { Outage } from "./outage";

/** The count of each item, including installed ones. */
export type Placement = Int32Array;

/** Counts by resource. */
export type ResourceCounts = Int32Array;

/** The failures in which one plan must be feasible. */
export type Outages = readonly { outage: Outage }[];

/** The maximum penalty per excess wavelength on a span, in cost units, by whether its fibre count is unlimited. */
const SPAN_OVERFLOW_COST = { offered: 4, unoffered: 20 };

export function getInstalledPlacement({ items }: Backbone): Placement {
  return Int32Array.from(items, ({ installed }) => installed);
}

export function toPlacement({ items }: Backbone, equipment: Equipment): Placement {
  return Int32Array.from(items, (item) =>
    Math.max(getItemCount(equipment, item), item.kind === "fibres" ? item.installed : 0),
  );
}

export function toEquipment({ project, items }: Backbone, placement: Placement): Equipment {
  const isListed = (item: number): boolean => items[item].kind !== "fibres" || placement[item] > items[item].installed;
  return buildEquipment(
    project,
    items.map((item, index) => [item, isListed(index) ? placement[index] : 0]),
  );
}

export function computePlacementCost({ items, fibrePenalty }: Backbone, placement: ArrayLike<number>): number {
  return items.reduce(
    (cost, { price, installed, maxCount }, item) =>
      cost + price * Math.max(0, placement[item] - installed) + fibrePenalty * Math.max(0, placement[item] - maxCount),
    0,
  );
}

/** The items of `resource` that survive the outage. */
export function listLiveItems({ backbone, deadRouters }: Outage, resource: number): number[] {
  return backbone.resourceItems[resource].filter((item) => !deadRouters.has(backbone.items[item].router));
}

/** The minimum capacity of each resource over `scenarios`. */
export function computeCapacity(placement: Placement, scenarios: Outages): ResourceCounts {
  const { items, resourceItems, routers, terminals } = scenarios[0].outage.backbone;
  const capacity = new Int32Array(resourceItems.length);
  for (let item = 0; item < items.length; item++) capacity[items[item].resource] += items[item].units * placement[item];
  for (const { outage } of scenarios) {
    for (const router of outage.deadRouters) {
      const { tailResources, portResource } = terminals[routers[router].terminal];
      for (const resource of [...tailResources, portResource])
        capacity[resource] = Math.min(capacity[resource], countLiveUnits(placement, outage, resource));
    }
  }
  return capacity;
}

/** The minimum capacity of `resource` over `scenarios`. */
export function computeResourceCapacity(placement: Placement, scenarios: Outages, resource: number): number {
  return scenarios.reduce((min, { outage }) => Math.min(min, countLiveUnits(placement, outage, resource)), Infinity);
}

function countLiveUnits(placement: Placement, outage: Outage, resource: number): number {
  return listLiveItems(outage, resource).reduce(
    (count, item) => count + outage.backbone.items[item].units * placement[item],
    0,
  );
}

/**
 * Increments `placement` until `resource` has capacity `needed` in every scenario, always at the router with the lowest
 * count.
 */
export function expandResource(placement: Placement, scenarios: Outages, resource: number, needed: number): void {
  for (const { outage } of scenarios) {
    const items = listLiveItems(outage, resource);
    for (
      let count = countLiveUnits(placement, outage, resource);
      count < needed && items.length > 0;
      count += outage.backbone.items[items[0]].units
    ) {
      placement[items.reduce((fewest, item) => (placement[item] < placement[fewest] ? item : fewest))]++;
    }
  }
}

/** Increments `placement` until `usage` is within capacity in every scenario. */
export function coverUsage(placement: Placement, scenarios: Outages, usage: ResourceCounts): void {
  const capacity = computeCapacity(placement, scenarios);
  usage.forEach((needed, resource) => {
    if (needed > capacity[resource]) expandResource(placement, scenarios, resource, needed);
  });
}

export function isWithinCapacity(usage: ResourceCounts, capacity: ResourceCounts): boolean {
  for (let resource = 0; resource < usage.length; resource++) if (usage[resource] > capacity[resource]) return false;
  return true;
}

/** Converts `excess` units of `resource` to wavelengths. */
export function countExcessWavelengths(
  { firstSpanResource, maxSlotWidth }: Backbone,
  resource: number,
  excess: number,
): number {
  return excess <= 0 ? 0 : resource < firstSpanResource ? excess : Math.ceil(excess / maxSlotWidth);
}

/** `costs` is the penalty per excess wavelength, by resource. */
export function computeOverflowCost(
  backbone: Backbone,
  usage: ResourceCounts,
  capacity: ResourceCounts,
  costs?: Float64Array,
): number {
  let cost = 0;
  for (let resource = 0; resource < usage.length; resource++) {
    if (usage[resource] > capacity[resource])
      cost +=
        countExcessWavelengths(backbone, resource, usage[resource] - capacity[resource]) * (costs?.[resource] || 1);
  }
  return cost;
}

/**
 * The marginal cost of one wavelength, by resource. If one of a terminal's n routers can fail, it is n / (n - 1) times
 * the price.
 */
export function computeResourcePrices(scenarios: Outages): Float64Array {
  const { items, resourceItems, costUnit } = scenarios[0].outage.backbone;
  const failingRouters = new Set(scenarios.flatMap(({ outage }) => [...outage.deadRouters]));
  return Float64Array.from(resourceItems, (itemIndices) => {
    if (itemIndices.length === 0) return 0;
    const { kind, price, maxCount } = items[itemIndices[0]];
    if (kind === "fibres") {
      return maxCount < Infinity
        ? SPAN_OVERFLOW_COST.unoffered * costUnit
        : Math.min(price, SPAN_OVERFLOW_COST.offered * costUnit);
    }
    const canLoseRouter = itemIndices.length > 1 && itemIndices.some((item) => failingRouters.has(items[item].router));
    return canLoseRouter ? (price * itemIndices.length) / (itemIndices.length - 1) : price;
  });
}
