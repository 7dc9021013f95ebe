import { sumBy } from "../../model/collections";
import { DELAY_SEGMENTS } from "../network/delayCost";
import type { AggregateFlow } from "../network/flows";
import type { Network } from "../network/network";
import type { RouteFinder } from "./routeFinder";

/**
 * The Lagrangian lower bound on delay cost over the routes of `finder`: the cost of each flow's cheapest route, minus
 * the convex conjugate of each link's cost. Valid for any prices between the minimum and maximum slope.
 */
export function computeDelayBound(
  network: Network,
  flows: readonly AggregateFlow[],
  finder: RouteFinder,
  unclampedPrices: Float64Array,
): number {
  const prices = unclampedPrices.map((price) => Math.min(price, DELAY_SEGMENTS.at(-1)!.slope));
  const search = finder.createSearch(prices);
  const computeConjugate = (price: number): number =>
    sumBy(DELAY_SEGMENTS, ({ from, to, slope }) => (price > slope ? (price - slope) * (to - from) : 0));
  const totalCost = sumBy(flows, (flow) => flow.gbps * search(flow)!.price);
  return totalCost - sumBy(prices.keys(), (arc) => computeConjugate(prices[arc]) * network.capacityGbps[arc]);
}
