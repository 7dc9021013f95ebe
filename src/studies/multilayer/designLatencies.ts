import { isNoFailure, type Failure } from "../../model/failures";
import { indexById } from "../../model/project";
import type { Project } from "../../model/schema";
import type { CarriedTraffic } from "../../sox/results";
import type { DemandLatency } from "../../routing/network/results";

type CommodityKeyFields = Pick<CarriedTraffic, "from" | "to" | "class" | "maxLatencyMs">;

/** Tracks the latency of each demand's slowest path on a design, over the recorded scenarios. */
export class DesignLatencies {
  private readonly normalMs = new Map<string, number>();
  private readonly worst = new Map<string, { ms: number; failed: Failure }>();

  recordScenario(failed: Failure, carried: readonly CarriedTraffic[]): void {
    const { normalMs, worst } = this;
    for (const traffic of carried.filter(({ paths }) => paths.length > 0)) {
      const key = getCommodityKey(traffic);
      const ms = Math.max(...traffic.paths.map(({ latencyMs }) => latencyMs));
      if (isNoFailure(failed)) normalMs.set(key, Math.max(ms, normalMs.get(key) ?? 0));
      if (ms > (worst.get(key)?.ms ?? -1) + 1e-9) worst.set(key, { ms, failed });
    }
  }

  /** For the demands of one matrix, or else of all. */
  listByDemand(project: Project, matrix: string | undefined): DemandLatency[] {
    const nodes = indexById(project.nodes);
    const getSite = (id: string): string => nodes.get(id)?.home ?? id;
    return project.demands.flatMap((row, demand) => {
      const key = getCommodityKey({ ...row, from: getSite(row.from), to: getSite(row.to) });
      if (!this.normalMs.has(key) || (matrix !== undefined && (row.matrix ?? matrix) !== matrix)) return [];
      const { ms, failed } = this.worst.get(key)!;
      return { demand, latencyMs: this.normalMs.get(key)!, worstLatencyMs: ms, worstFailure: failed };
    });
  }
}

/** Sox aggregates the demands that have equal keys. */
function getCommodityKey(traffic: CommodityKeyFields): string {
  return JSON.stringify([traffic.from, traffic.to, traffic.class, traffic.maxLatencyMs]);
}
