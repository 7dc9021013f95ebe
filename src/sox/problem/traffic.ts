import { isInMatrix } from "../../model/project";
import { LATENCY_MS_PER_KM } from "../../model/units";
import type { Backbone } from "./backbone";
import { WAVELENGTH } from "./modes";
import type { Outage } from "./outage";

/** The demands with the same source site, destination site and latency limit. */
export interface Commodity {
  from: number;
  to: number;
  maxLatencyMs?: number;
  /** Indices into the project's demands. */
  demands: number[];
}

/** The required traffic of one scenario, by commodity. */
export interface Traffic {
  amounts: Float64Array;
  /** The maximum path length. An infeasible limit is raised to the shortest possible length. */
  limitsKm: Float64Array;
}

export function listCommodities({ project, nodeIndex }: Backbone): Commodity[] {
  const getHomeSite = (id: string): number => nodeIndex.get(project.nodes[nodeIndex.get(id)!].home ?? id)!;
  const commodities = new Map<string, Commodity>();
  project.demands.forEach(({ gbps, maxLatencyMs, ...ends }, index) => {
    const [from, to] = [getHomeSite(ends.from), getHomeSite(ends.to)];
    if (from === to || gbps <= 0) return;
    const key = `${from} ${to} ${maxLatencyMs}`;
    commodities.getOrInsertComputed(key, () => ({ from, to, maxLatencyMs, demands: [] })).demands.push(index);
  });
  return [...commodities.values()];
}

export function canCarry(outage: Outage, { from, to }: Pick<Commodity, "from" | "to">): boolean {
  return outage.served[from] && outage.served[to] && outage.getMinKm(from, to) < Infinity;
}

export function getLimitKm(outage: Outage, { from, to, maxLatencyMs = Infinity }: Commodity): number {
  return Math.max(maxLatencyMs / LATENCY_MS_PER_KM, outage.getMinKm(from, to)) + 1e-4;
}

/** Returns the fraction of a class to carry. Traffic without a class has the key `undefined`. */
export type ClassFractions = (trafficClass: string | undefined) => number;

/** The fraction is 1 without a failure, and the class's `survivingShare` otherwise. */
export function getRequiredFractions(outage: Outage): ClassFractions {
  const classes = outage.isIntact ? [] : (outage.backbone.project.classes ?? []);
  const fractions = new Map<string | undefined, number>(classes.map(({ id, survivingShare }) => [id, survivingShare]));
  return (trafficClass) => fractions.get(trafficClass) ?? 1;
}

export function computeRequiredTraffic(
  outage: Outage,
  commodities: Commodity[],
  matrix: string | undefined,
  getFraction = getRequiredFractions(outage),
): Traffic {
  const { demands, settings } = outage.backbone.project;
  const usableGbps = outage.backbone.fastestGbps * (settings.maxUtilization ?? 1);
  const amounts = new Float64Array(commodities.length);
  const limitsKm = new Float64Array(commodities.length).fill(Infinity);
  commodities.forEach((commodity, index) => {
    if (!canCarry(outage, commodity)) return;
    let gbps = 0;
    for (const row of commodity.demands) {
      const demand = demands[row];
      if (isInMatrix(demand, matrix)) gbps += demand.gbps * getFraction(demand.class);
    }
    // Rounding down keeps three thirds within one wavelength. The epsilon keeps 4.4 from becoming 4.399999999.
    amounts[index] = gbps > 0 ? Math.max(1, Math.floor((gbps / usableGbps) * WAVELENGTH + 1e-3)) : 0;
    limitsKm[index] = getLimitKm(outage, commodity);
  });
  return { amounts, limitsKm };
}
