import type { Term, Variable } from "../../lp/terms";
import { findCheapestIdleEnd, type Transit } from "./transit";

/** In every valid design, the sum of `coefficients[item] * count[item]` is at least `rightHandSide`. */
export interface Inequality {
  coefficients: Float64Array;
  rightHandSide: number;
  /** Its largest coefficient, or 1 if that is more. */
  maxCoefficient: number;
}

export function createInequality(coefficients: Float64Array, rightHandSide: number): Inequality {
  return { coefficients, rightHandSide, maxCoefficient: coefficients.reduce((max, each) => Math.max(max, each), 1) };
}

/** The minimum weight of any routing. `weights` are by resource, and non-negative. */
export function computeMinWeight(transit: Transit, weights: Float64Array): number {
  const pathOracle = transit.pathOracle.setWeights(transit.outage, weights);
  let weight = 0;
  for (const { node, partners, wavelengths, idleStarting } of transit.sources) {
    const distance = pathOracle.computeDistances(node);
    partners.forEach((partner, index) => (weight += wavelengths[index] * distance[partner]));
    if (idleStarting > 0) weight += idleStarting * findCheapestIdleEnd(transit, distance, weights).cost;
  }
  return weight;
}

/** Derives a metric inequality: for any weights, the weighted limits must be at least the minimum routing weight. */
export function deriveInequality(transit: Transit, rawWeights: Float64Array): Inequality {
  const { outage, resources, fixedLoads } = transit;
  const { items } = outage.backbone;
  // Weights below the master's numerical precision are zeroed before the inequality is derived from them.
  const maxWeight =
    rawWeights.subarray(0, resources.idle).reduce((max, weight) => Math.max(max, weight), 0) || Infinity;
  const weights = rawWeights.map((weight) => (weight > 1e-3 * maxWeight ? weight / maxWeight : 0));
  const coefficients = Float64Array.from(resources.supplies, ({ resources: supplied, amount }, item) =>
    outage.deadRouters.has(items[item].router)
      ? 0
      : supplied.reduce((total, resource) => total + amount * weights[resource], 0),
  );
  let rightHandSide = computeMinWeight(transit, weights);
  let magnitude = rightHandSide;
  fixedLoads.forEach((load, resource) => {
    rightHandSide += weights[resource] * load;
    magnitude += weights[resource] * Math.abs(load);
  });
  // The margin absorbs rounding, even where the terms nearly cancel, so that no valid design is ever cut off.
  return createInequality(coefficients, rightHandSide - 1e-9 * magnitude);
}

/** Negative where `counts` violate the inequality. */
export function computeSlack({ coefficients, rightHandSide }: Inequality, counts: ArrayLike<number>): number {
  let total = 0;
  for (let item = 0; item < coefficients.length; item++) total += coefficients[item] * counts[item];
  return total - rightHandSide;
}

export function toInequalityTerms({ coefficients }: Inequality, counts: Variable[]): Term[] {
  return counts.flatMap((count, item): Term[] => (coefficients[item] > 0 ? [[count, coefficients[item]]] : []));
}
