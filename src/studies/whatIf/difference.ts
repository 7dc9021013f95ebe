import { toSixDecimals } from "../../model/units";
import type { CostSummary } from "./study";

/** The difference of two costs. Their bounds prove that the optima differ by between `least` and `most`. */
export interface Difference {
  found: number;
  least: number;
  most: number;
}

type Priced = Pick<CostSummary, "cost"> & Partial<Pick<CostSummary, "lowerBound">>;

export function computeCostDifference(minuend: Priced, subtrahend: Priced): Difference {
  const subtractCosts = (first?: number | null, second?: number | null): number =>
    toSixDecimals((first ?? 0) - (second ?? 0));
  return {
    found: subtractCosts(minuend.cost, subtrahend.cost),
    least: subtractCosts(minuend.lowerBound, subtrahend.cost),
    most: subtractCosts(minuend.cost, subtrahend.lowerBound),
  };
}

/** Whether a difference was found although the bounds allow the two optima to be equal. */
export function isWithinNoise({ found, least: lowerBound, most: upperBound }: Difference): boolean {
  return found !== 0 && lowerBound <= 0 && upperBound >= 0;
}

/**
 * The saving over the best fixed-link design, as fractions of its cost. Fixed links are valid under every policy, so
 * the true saving is non-negative.
 */
export function computeSavingOverFixed(fixed: Priced, design: Priced): Difference | undefined {
  if (fixed.cost <= 0) return undefined;
  const computeSaving = (cost: number, of: number): number => toSixDecimals(1 - cost / of);
  return {
    found: computeSaving(design.cost, fixed.cost),
    least: fixed.lowerBound ? Math.max(0, computeSaving(design.cost, fixed.lowerBound)) : 0,
    most: computeSaving(design.lowerBound ?? 0, fixed.cost),
  };
}
