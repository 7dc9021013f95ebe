import { minBy, sumValues } from "../../model/collections";
import type { Backbone } from "../problem/backbone";
import { computeCapacity, coverUsage, expandResource, type Placement } from "../problem/placement";
import type { PortfolioEntry, Portfolio } from "./portfolio";

/** The fraction of a plan's overflow that one more fibre on its most expensive span is assumed to remove. */
const OVERFLOW_FRACTION_PER_FIBRE = 0.5;

/** Buys half of each plan's overflow, largest first. Those purchases often make the other plans feasible too. */
export function buyForWorstPlans(backbone: Backbone, portfolio: Portfolio, placement: Placement): void {
  const getTotalOverflow = (entry: PortfolioEntry): number => sumValues(portfolio.computeOverflow(entry, placement));
  const infeasibleEntries = portfolio
    .listInfeasibleEntries(placement)
    .sort((a, b) => getTotalOverflow(b) - getTotalOverflow(a));
  const bought = new Set<number>();
  for (const entry of infeasibleEntries) {
    const { prices } = entry;
    if (prices && [...bought].some((resource) => prices[resource] > Math.max(...prices) / 2)) continue;
    for (const resource of buyEquipment(backbone, portfolio, entry, placement, 0.5)) bought.add(resource);
  }
  // Equipment is far cheaper than fibre, and may yet free the spectrum, so fibre comes last.
  if (bought.size === 0 && infeasibleEntries.length > 0)
    coverUsage(placement, infeasibleEntries[0].group.members, infeasibleEntries[0].plan.usage);
}

/** Buys `fraction` of a plan's equipment overflow, and returns the expanded resources. */
export function buyEquipment(
  { firstSpanResource }: Backbone,
  portfolio: Portfolio,
  entry: PortfolioEntry,
  placement: Placement,
  fraction: number,
): number[] {
  const { members } = entry.group;
  const getOverflow = (): number[] => portfolio.computeOverflow(entry, placement).slice(0, firstSpanResource);
  return Array.from({ length: Math.ceil(fraction * sumValues(getOverflow())) }, () => {
    const overflow = getOverflow();
    const resource = overflow.indexOf(Math.max(...overflow));
    expandResource(placement, members, resource, computeCapacity(placement, members)[resource] + 1);
    return resource;
  });
}

/** Detours around full spans also cause equipment overflow. Buys one fibre if that is estimated to cost less. */
export function tryBuyFibre(
  { items }: Backbone,
  { prices }: PortfolioEntry,
  placement: Placement,
  overflowCost: number,
): boolean {
  if (!prices || overflowCost === 0) return false;
  const maxPrice = Math.max(...prices);
  const getBenefitRatio = (item: number): number =>
    (OVERFLOW_FRACTION_PER_FIBRE * overflowCost * prices[items[item].resource]) / maxPrice / items[item].price;
  const availableItems = [...items.keys()].filter(
    (item) => items[item].kind === "fibres" && placement[item] < items[item].maxCount,
  );
  const best = minBy(availableItems, (item) => -getBenefitRatio(item));
  if (best === undefined || !(getBenefitRatio(best) > 1)) return false;
  placement[best]++;
  return true;
}

/** Scales up the equipment that `placement` buys by `fraction`. */
export function addHeadroom({ items }: Backbone, placement: Placement, fraction: number): Placement {
  return placement.map((count, item) =>
    items[item].kind === "fibres" || count === items[item].installed ? count : (1 + fraction) * count + 0.4,
  );
}
