import { sumValues } from "../../model/collections";
import type { Bundle } from "./bundle";
import type { FixedNetwork } from "./fixedNetwork";

/** A bundle's weights may be scaled up by at most this factor, where no wavelength's dual value reaches its cost. */
const MAX_SCALE = 2;
const MAX_STEPS = 20;
const ROUNDING = 1e-9;

/**
 * Equations 7 and 8 of docs/bound.md. Each scenario's surviving links must cover the weight of its shortest-path
 * routing. So once the weights are scaled until no wavelength's dual value exceeds its cost, those routing weights sum
 * to a lower bound on cost. `weights` are by bundle, and then by scenario and direction. Any non-negative values are
 * valid.
 */
export function computeFixedBound(network: FixedNetwork, weights: readonly Float64Array[]): number {
  const { bundles, flows, inventory, problem } = network;
  const { prices, credit } = inventory.getBoundPrices();
  const scales = bundles.map((bundle, index) => computeSafeScale(network, bundle, weights[index], prices));
  const byArc = new Float64Array(problem.backbone.terminals.length ** 2);
  const weight = sumValues(
    flows.map((flow, scenario) => {
      bundles.forEach(({ pair }, index) =>
        pair.arcs.forEach(
          (arc, direction) =>
            (byArc[arc] = flow.isJoinable[arc] ? scales[index] * weights[index][2 * scenario + direction] : Infinity),
        ),
      );
      return flow.computeMinWeight(byArc);
    }),
  );
  return weight * (1 - ROUNDING) - credit;
}

/** The minimum ratio of cost to dual value over all wavelengths between two sites, by Dinkelbach's method. */
function computeSafeScale(
  { finder, problem }: FixedNetwork,
  { pair }: Bundle,
  weights: Float64Array,
  prices: Float64Array,
): number {
  let scale = MAX_SCALE;
  for (const [mode, { capacityFraction }] of problem.backbone.modes.entries()) {
    for (let step = 0; scale > 0; step++) {
      const dualWeights = Float64Array.from(
        problem.scenarios,
        (_, scenario) => scale * capacityFraction * (weights[2 * scenario] + weights[2 * scenario + 1]),
      );
      const total = sumValues(dualWeights);
      const found = finder.findRoute(pair, mode, dualWeights, { prices, isForBound: true }, total);
      if (!found) break;
      scale = step < MAX_STEPS ? (1 - ROUNDING) * scale * Math.min(1, found.cost / (total - found.loss) || 0) : 0;
    }
  }
  return Math.max(0, scale);
}
