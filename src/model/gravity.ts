import { sumValues } from "./collections";
import { markAssumed } from "./assumedValues";
import { createSeededRandom } from "./random";
import type { Demand, NetworkNode, Project } from "./schema";

/** The default volume of generated traffic, which fills a few links. */
export const DEFAULT_WAVELENGTHS_PER_SITE = 4;

/** The router sites and edge switches or, if there are none, every node except LANs. */
export function listTrafficEndpoints({ nodes }: Project): NetworkNode[] {
  const marked = nodes.filter((node) => node.routers || node.role === "edge" || node.home !== undefined);
  return marked.length > 0 ? marked : nodes.filter(({ lan }) => !lan);
}

/**
 * Symmetric demands between all pairs, proportional to the product of their weights and summing to `totalGbps`. A
 * missing weight is drawn with `seed`, between half and twice the mean of the stated weights.
 */
export function generateGravityDemands(ends: readonly NetworkNode[], totalGbps: number, seed = 1): Demand[] {
  const random = createSeededRandom(seed);
  const statedWeights = ends.flatMap(({ weight }) => weight ?? []);
  const meanWeight = sumValues(statedWeights) / statedWeights.length || 1;
  const weights = ends.map(({ weight }) => weight ?? meanWeight * 2 ** (2 * random() - 1));
  return distributeByWeight(ends, weights, totalGbps);
}

/** The same traffic between every pair, adding up to `totalGbps`. */
export function generateUniformDemands(ends: readonly NetworkNode[], totalGbps: number): Demand[] {
  return distributeByWeight(ends, new Array<number>(ends.length).fill(1), totalGbps);
}

function distributeByWeight(ends: readonly NetworkNode[], weights: number[], totalGbps: number): Demand[] {
  const totalWeight = sumValues(weights);
  const allProducts = sumValues(weights.map((weight) => weight * (totalWeight - weight)));
  return ends.flatMap((from, source) =>
    ends.flatMap((to, target) => {
      const gbps = Number(((totalGbps * (weights[source] * weights[target])) / allProducts).toPrecision(5));
      return source !== target && gbps > 0 ? [markAssumed({ from: from.id, to: to.id, gbps }, "gbps")] : [];
    }),
  );
}
