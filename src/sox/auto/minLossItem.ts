import { computeSlack, type Inequality } from "../bound/inequality";
import { computeCapacity, countExcessWavelengths, type Placement } from "../problem/placement";
import type { Run } from "../run";
import type { PortfolioEntry, Portfolio } from "./portfolio";

/**
 * In units of history cost, roughly moves: the effort of repairing any plan, and the penalty for leaving an inequality
 * with no slack.
 */
const REPAIR_EFFORT = 100;
const TIGHT_INEQUALITY_EFFORT = 1000;
const NOISE = 0.3;

/** Estimates the effort of repairing a plan with `overflow`, which is by resource. */
export function estimateRepairEffort({ historyCost }: PortfolioEntry, overflow: number[]): number {
  return overflow.reduce(
    (total, excess, resource) => total + (excess > 0 ? REPAIR_EFFORT + historyCost[resource] : 0),
    0,
  );
}

/**
 * The item with the lowest estimated removal effort per unit price. It never violates a known inequality, since no plan
 * could then be feasible.
 */
export function findMinLossItem(
  { problem: { backbone }, random }: Run,
  { entries, minPlacement: min }: Portfolio,
  inequalities: readonly Inequality[],
  placement: Placement,
  isRemovable: (item: number) => boolean,
): number | undefined {
  const tight = inequalities
    .map((inequality) => ({ inequality, slack: computeSlack(inequality, placement) }))
    .filter(({ inequality, slack }) => slack < 3 + inequality.maxCoefficient);
  const capacities = entries.map(({ group }) => computeCapacity(placement, group.members));
  let best: { item: number; loss: number } | undefined;
  backbone.items.forEach(({ price, maxCount, resource, units }, item) => {
    if ((price === 0 && placement[item] <= maxCount) || placement[item] <= min[item] || !isRemovable(item)) return;
    let slackLeft = Infinity;
    for (const { inequality, slack } of tight) {
      if (inequality.coefficients[item] === 0) continue;
      if (slack < inequality.coefficients[item] - 1e-6) return;
      // A local inequality is already integral in tails, and can be met with zero slack.
      if (!Number.isInteger(inequality.rightHandSide))
        slackLeft = Math.min(slackLeft, slack - inequality.coefficients[item]);
    }
    let effort = TIGHT_INEQUALITY_EFFORT * Math.exp(-2 * slackLeft);
    entries.forEach((entry, index) => {
      const excess = countExcessWavelengths(
        backbone,
        resource,
        entry.plan.usage[resource] + units - capacities[index][resource],
      );
      if (excess > 0) effort += (units > 1 ? excess * excess : 1) * REPAIR_EFFORT + entry.historyCost[resource];
    });
    const loss = (effort * (1 + NOISE * random())) / (placement[item] > maxCount ? backbone.fibrePenalty : price);
    if (loss < (best?.loss ?? Infinity)) best = { item, loss };
  });
  return best?.item;
}
