import { sumBy } from "../../model/collections";
import type { IpLink } from "../../model/schema";
import { rerouteTraffic } from "../operation/reroute";
import { WAVELENGTH } from "../problem/modes";
import type { Flow } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import type { Traffic } from "../problem/traffic";

export interface MaxFlow {
  flows: Flow[];
  /** The traffic that is not carried, in traffic units. */
  shortfall: number;
  /** The LP's dual lengths, from 0 to 1, indexed by from * terminalCount + to. It is 1 where no link has a dual. */
  dualLengths: Float64Array;
}

/** The rerouting LP in the solver's units: the maximum of `traffic` that `links` carry, with free splitting. */
export function computeMaxFlow(
  { backbone, commodities, clock }: ProblemContext,
  { amounts, limitsKm }: Traffic,
  links: readonly IpLink[],
): MaxFlow {
  clock.recordWork("plan", commodities.length / 200);
  const gbpsPerUnit = backbone.fastestGbps / WAVELENGTH;
  const classCommodities = commodities.map((commodity, index) => ({
    commodity,
    rank: 1,
    offeredGbps: amounts[index] * gbpsPerUnit,
    requiredGbps: amounts[index] * gbpsPerUnit,
    canBeCarried: true,
    limitKm: limitsKm[index],
  }));
  const { layer, paths, trunkDuals } = rerouteTraffic(backbone, links, classCommodities, false);
  const { from, to } = layer.graph;
  const flows = paths.map(({ classCommodity, trunks, gbps }) => ({
    commodity: classCommodity,
    amount: Math.round(gbps / gbpsPerUnit),
    terminals: [from[trunks[0]], ...trunks.map((trunk) => to[trunk])],
  }));
  const terminalCount = backbone.terminals.length;
  const dualLengths = new Float64Array(terminalCount ** 2).fill(1);
  trunkDuals!.forEach((dual, trunk) => (dualLengths[from[trunk] * terminalCount + to[trunk]] = Math.min(1, dual)));
  const shortfall = sumBy(amounts, (amount) => amount) - sumBy(flows, ({ amount }) => amount);
  return { flows, shortfall, dualLengths };
}
