import type { Model } from "../../lp/model";
import { minus, sum, type Variable } from "../../lp/terms";
import { sumBy } from "../../model/collections";
import type { Backbone } from "../problem/backbone";
import type { Placement } from "../problem/placement";

/** The objective of section 2.3.4: variables T, R and P by item, with `owned` as their lower bounds. */
export function addEquipment(
  lp: Model,
  { items, fibrePenalty }: Backbone,
  owned: Placement,
  integer = true,
): Variable[] {
  const counts = items.map(({ price }, item) => lp.addVariable({ cost: price, lower: owned[item], integer }));
  items.forEach(({ maxCount }, item) => {
    if (maxCount < Infinity)
      lp.addLessEqual(minus(sum([counts[item]]), sum([lp.addVariable({ cost: fibrePenalty })])), maxCount);
  });
  // A constant offset, so that the objective and the gap cover only new equipment.
  const ownedCost = sumBy(items.keys(), (item) => items[item].price * owned[item]);
  lp.addVariable({ cost: -ownedCost, lower: 1, upper: 1 });
  return counts;
}
