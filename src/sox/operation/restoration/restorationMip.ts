import { Model } from "../../../lp/model";
import { sum, type Constraint } from "../../../lp/terms";
import { sumBy } from "../../../model/collections";
import { getRegenResource } from "../../problem/backbone";
import { isIntraNode, listRouteResources } from "../../problem/route";
import type { ClassCommodity } from "../classCommodities";
import type { LightpathCandidate, ResidualNetwork } from "./residualNetwork";

/** With more candidate lightpaths, the MIP is too slow to solve for each of thousands of failure states. */
const MAX_CANDIDATES = 60;
const MAX_MIP_NODES = 100;

/**
 * For a small network, returns the lightpaths to add to `pinnedNetwork` that maximize throughput, and a lower bound on
 * lost traffic. Spectrum is relaxed, so the bound remains valid.
 */
export function solveRestorationMip(
  pinnedNetwork: ResidualNetwork,
  classCommodities: readonly ClassCommodity[],
): { candidates: LightpathCandidate[]; lostGbps: number } | undefined {
  const candidates = listCandidateLightpaths(pinnedNetwork);
  if (!candidates) return undefined;
  const { backbone } = pinnedNetwork.outage;
  const { terminals, terminalsAt, modes, fastestGbps, project } = backbone;
  const size = terminals.length;
  using lp = new Model();
  const resourceRows = Array.from(pinnedNetwork.spare, (count) => lp.addLessEqual([], Math.max(0, count)));
  const arcs = Array.from(pinnedNetwork.residual, (gbps) => lp.addLessEqual([], gbps / fastestGbps));
  const counts = candidates.map((candidate) => {
    const { a, b, mode } = candidate;
    const capacity = isIntraNode(backbone, candidate)
      ? project.settings.wavelengthGbps / fastestGbps
      : modes[mode].capacityFraction;
    const column: [Constraint, number][] = [
      ...listRouteResources(backbone, candidate).map((resource): [Constraint, number] => [resourceRows[resource], 1]),
      [arcs[a * size + b], -capacity],
      [arcs[b * size + a], -capacity],
    ];
    return lp.addVariable({ integer: true, column });
  });
  for (const [source, subset] of Map.groupBy(classCommodities, ({ commodity }) => commodity.from)) {
    const balanceRows = terminals.map(({ node }) => lp.addGreaterEqual([], node === source ? -Infinity : 0));
    arcs.forEach((row, arc) => {
      const [a, b] = [Math.floor(arc / size), arc % size];
      if (a === b || terminals[b].node === source) return;
      lp.addVariable({ column: [[row, 1], [balanceRows[a], -1], [balanceRows[b], 1]] }); // prettier-ignore
    });
    for (const { commodity, offeredGbps } of subset) {
      const arrivals = terminalsAt[commodity.to].map((end) =>
        lp.addVariable({ cost: -1, column: [[balanceRows[end], -1]] }),
      );
      lp.addLessEqual(sum(arrivals), offeredGbps / fastestGbps);
    }
  }
  const { feasible, values, bound } = lp.solve({ tuning: { mip_max_nodes: MAX_MIP_NODES } });
  return {
    candidates: feasible
      ? candidates.flatMap((candidate, index) =>
          Array<LightpathCandidate>(Math.round(values[counts[index]])).fill(candidate),
        )
      : [],
    lostGbps: sumBy(classCommodities, ({ offeredGbps }) => offeredGbps) + bound * fastestGbps,
  };
}

/** Enumerates the lightpaths on spare equipment that have no redundant regen. Undefined if there are too many. */
function listCandidateLightpaths({ outage, spare }: ResidualNetwork): LightpathCandidate[] | undefined {
  const { backbone, reach } = outage;
  const { terminals, modes, nodeCount } = backbone;
  const candidates: LightpathCandidate[] = [];
  let steps = 0;
  const extend = (a: number, mode: number, stops: number[]): boolean => {
    const { transceiver } = modes[mode];
    for (let node = 0; node < nodeCount; node++) {
      if (stops.includes(node) || stops.findIndex((stop) => reach.hasHop(mode, stop, node)) !== stops.length - 1)
        continue;
      for (const b of backbone.terminalsAt[node]) {
        if (b > a && spare[terminals[b].tailResources[transceiver]] > 0)
          candidates.push({ a, b, mode, regens: stops.slice(1) });
      }
      if (candidates.length > MAX_CANDIDATES || ++steps > MAX_CANDIDATES ** 2) return false;
      if (spare[getRegenResource(backbone, transceiver, node)] > 0 && !extend(a, mode, [...stops, node])) return false;
    }
    return true;
  };
  for (const [a, { node, tailResources }] of terminals.entries()) {
    for (const b of backbone.terminalsAt[node]) if (b > a) candidates.push({ a, b, mode: 0, regens: [] });
    for (const [mode, { transceiver }] of modes.entries()) {
      if (spare[tailResources[transceiver]] > 0 && !extend(a, mode, [node])) return undefined;
    }
  }
  return candidates;
}
