import type { NextHops } from "./nextHops";
import type { EcmpRoutes } from "./routes";

/**
 * The ECMP arc fractions from each node to one target, in CSR form: node n's entries are `offsets[n]` to `offsets[n +
 * 1]`, exclusive.
 */
export interface UnitFlows {
  offsets: Int32Array;
  arcs: Int32Array;
  fractions: Float32Array;
}

/** Keyed by `NextHops`, so that failures that do not affect a target share its unit flows. */
const unitFlowCache = new WeakMap<NextHops, UnitFlows>();

export function getUnitFlows(routes: EcmpRoutes, target: number): UnitFlows {
  const nextHops = routes.getNextHops(target);
  return unitFlowCache.getOrInsertComputed(nextHops, () => computeUnitFlows(routes, nextHops));
}

function computeUnitFlows({ network: { graph } }: EcmpRoutes, { arcs: hops, nextHopCounts }: NextHops): UnitFlows {
  const { nodeCount, from, to } = graph;
  const lastHopIndices = new Int32Array(nodeCount).fill(-1);
  hops.forEach((arc, step) => (lastHopIndices[from[arc]] = step));
  const offsets = new Int32Array(nodeCount + 1);
  const arcs: number[] = [];
  const fractions: number[] = [];
  const nodeFractions = new Float64Array(nodeCount);
  for (let source = 0; source < nodeCount; source++) {
    nodeFractions.fill(0)[source] = 1;
    for (let step = lastHopIndices[source]; step >= 0; step--) {
      const arc = hops[step];
      if (nodeFractions[from[arc]] === 0) continue;
      const fraction = nodeFractions[from[arc]] / nextHopCounts[from[arc]];
      nodeFractions[to[arc]] += fraction;
      arcs.push(arc);
      fractions.push(fraction);
    }
    offsets[source + 1] = arcs.length;
  }
  return { offsets, arcs: new Int32Array(arcs), fractions: new Float32Array(fractions) };
}
