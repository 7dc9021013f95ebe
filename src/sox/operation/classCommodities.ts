import { addTo } from "../../model/collections";
import { getClassRank, isInMatrix } from "../../model/project";
import type { Outage } from "../problem/outage";
import { canCarry, getLimitKm, getRequiredFractions, type Commodity } from "../problem/traffic";

/** The traffic of one class within one commodity. */
export interface ClassCommodity {
  commodity: Commodity;
  class?: string;
  /** Lower ranks have priority. */
  rank: number;
  offeredGbps: number;
  /** The part of `offeredGbps` that must survive this failure. */
  requiredGbps: number;
  canBeCarried: boolean;
  limitKm: number;
}

export function listClassCommodities(
  outage: Outage,
  commodities: Commodity[],
  matrix: string | undefined,
): ClassCommodity[] {
  const { project } = outage.backbone;
  const getFraction = getRequiredFractions(outage);
  return commodities.flatMap((commodity) => {
    const gbpsByClass = new Map<string | undefined, number>();
    for (const demand of commodity.demands.map((row) => project.demands[row])) {
      if (isInMatrix(demand, matrix)) addTo(gbpsByClass, demand.class, demand.gbps);
    }
    return [...gbpsByClass].map(([trafficClass, offeredGbps]) => ({
      commodity,
      class: trafficClass,
      rank: 1 + getClassRank(project, trafficClass),
      offeredGbps,
      requiredGbps: canCarry(outage, commodity) ? offeredGbps * getFraction(trafficClass) : 0,
      canBeCarried: canCarry(outage, commodity),
      limitKm: getLimitKm(outage, commodity),
    }));
  });
}

/** During restoration, delivering traffic takes priority over its latency limit. */
export function removeLatencyLimits(classCommodities: ClassCommodity[]): ClassCommodity[] {
  return classCommodities.map((classCommodity) => ({ ...classCommodity, limitKm: Infinity }));
}
