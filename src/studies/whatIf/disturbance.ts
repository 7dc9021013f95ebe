import { minBy, sumBy } from "../../model/collections";
import { isNoFailure, findScenarioPlan, type Failure } from "../../model/failures";
import { countIpWavelengths, diffLinks } from "../../model/ipLinks";
import type { Design } from "../../model/schema";

/** Working wavelengths that a design tears down for its planned failures. */
export interface Disturbance {
  most: number;
  mean: number;
  /** The failure with the maximum tear-down count, if that is positive. */
  worst?: Failure;
  /** The maximum count of spare wavelengths that one failure tears down, if that is positive. */
  maxSpares?: number;
}

export function measureDisturbance(design: Design): Disturbance {
  const counts = design.scenarios.flatMap(({ failed, matrix, links }) => {
    if (isNoFailure(failed)) return [];
    const { tearDown, spareTearDown } = diffLinks(findScenarioPlan(design, {}, matrix)!, failed, links);
    return { failed, count: countIpWavelengths(tearDown), spareCount: countIpWavelengths(spareTearDown) };
  });
  const maxSpares = counts.reduce((max, { spareCount }) => Math.max(max, spareCount), 0);
  const spares = maxSpares > 0 && { maxSpares };
  const worst = minBy(counts, ({ count }) => -count);
  if (!worst?.count) return { most: 0, mean: 0, ...spares };
  const mean = sumBy(counts, ({ count }) => count) / counts.length;
  return { most: worst.count, mean, worst: worst.failed, ...spares };
}
