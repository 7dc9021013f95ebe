import { isNoFailure } from "../../model/failures";
import { createNames } from "../../model/names";
import type { Project } from "../../model/schema";
import type { DemandLatency } from "../../routing/network/results";
import { toSixDecimals } from "../../model/units";
import type { ReportData } from "./reportData";

export interface RankedLatency extends DemandLatency {
  from: string;
  to: string;
  class?: string;
  maxLatencyMs?: number;
  /** The latency bound minus the worst-case latency. Negative if the bound is violated. */
  marginMs?: number;
  /** Undefined if no failure increases the latency. */
  cause?: string;
}

/** Sorts by increasing margin, then by decreasing worst-case latency. */
export function rankLatencies(project: Project, latencies: readonly DemandLatency[]): RankedLatency[] {
  const names = createNames(project);
  const getMargin = ({ marginMs = Number.MAX_VALUE }: RankedLatency): number => marginMs;
  return latencies
    .map((latency): RankedLatency => {
      const { from, to, class: trafficClass, maxLatencyMs } = project.demands[latency.demand];
      return {
        ...latency,
        from: names.node(from),
        to: names.node(to),
        class: trafficClass,
        maxLatencyMs,
        marginMs: maxLatencyMs && toSixDecimals(maxLatencyMs - latency.worstLatencyMs),
        cause: isNoFailure(latency.worstFailure) ? undefined : names.failure(latency.worstFailure),
      };
    })
    .sort((a, b) => getMargin(a) - getMargin(b) || b.worstLatencyMs - a.worstLatencyMs);
}

/** A routing on the design's links carries the same demands, so the report gives each the higher of its two latencies. */
export function getDesignLatencies({ designLatencies = [], routingSweep, isLayered }: ReportData): DemandLatency[] {
  const routedByDemand = new Map(isLayered ? routingSweep?.latencies.map((row) => [row.demand, row]) : []);
  return designLatencies.map((designed) => {
    const routed = routedByDemand.get(designed.demand) ?? designed;
    const slower = routed.worstLatencyMs > designed.worstLatencyMs + 1e-9 ? routed : designed;
    return { ...slower, latencyMs: Math.max(designed.latencyMs, routed.latencyMs) };
  });
}
