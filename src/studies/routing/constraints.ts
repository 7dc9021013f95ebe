// Constraints that a valid result can still miss. Every front end states them in these words.
import type { Demand, Project } from "../../model/schema";
import { formatNumber, formatPercent } from "../../model/units";
import { isOverCapacity } from "../../routing/network/delayCost";
import type { DemandLatency, RoutingSweep } from "../../routing/network/results";
import { formatCount } from "../../text/phrases";

const LATENCY_TOLERANCE_MS = 1e-6;
const NOTHING_DOWN = "with nothing down";

export function hasLatencyBounds({ demands }: Project): boolean {
  return demands.some(({ maxLatencyMs }) => maxLatencyMs !== undefined);
}

export function isLatencyBoundMissed({ maxLatencyMs = Infinity }: Demand, latencyMs: number): boolean {
  return latencyMs > maxLatencyMs + LATENCY_TOLERANCE_MS;
}

/** Such as "4 of 6 latency bounds are missed with nothing down", then the count over all failures if that is higher. */
export function describeMissedBounds(
  { demands }: Project,
  latencies: readonly Omit<DemandLatency, "worstFailure">[] = [],
): string[] {
  const boundCount = demands.filter(({ maxLatencyMs }) => maxLatencyMs !== undefined).length;
  const [normalCount, worstCount] = (["latencyMs", "worstLatencyMs"] as const).map(
    (field) => latencies.filter((latency) => isLatencyBoundMissed(demands[latency.demand], latency[field])).length,
  );
  const describeCount = (count: number, condition: string): string =>
    `${formatNumber(count)} of ${formatCount(boundCount, "latency bound")} ${count === 1 ? "is" : "are"} missed ${condition}`;
  return [
    ...(normalCount > 0 ? [describeCount(normalCount, NOTHING_DOWN)] : []),
    ...(worstCount > normalCount ? [describeCount(worstCount, "in some failure")] : []),
  ];
}

/** Empty unless the project has a utilization ceiling and `peak` exceeds it. `condition` says when that happens. */
export function describeMissedCeiling({ settings }: Project, peak: number, condition = NOTHING_DOWN): string[] {
  const { maxUtilization: ceiling = 1 } = settings;
  if (ceiling === 1 || !isOverCapacity(peak / ceiling)) return [];
  // A small excess must not round to the ceiling.
  const peakText = formatPercent(Math.max(peak, ceiling + 1e-3));
  return [`Utilization of ${peakText} exceeds the ${formatPercent(ceiling)} ceiling ${condition}`];
}

/**
 * The latency bounds and the ceiling that a routing misses. On a design's links (`isLayered`) the sweep ends before
 * optical restoration, and the ceiling applies only after it.
 */
export function describeMissedConstraints(project: Project, sweep: RoutingSweep, isLayered: boolean): string[] {
  const normalPeak = project.routing!.maxUtilization;
  const worstPeak = sweep.scenarios.reduce((peak, { maxUtilization }) => Math.max(peak, maxUtilization), 0);
  const normalMisses = describeMissedCeiling(project, normalPeak);
  return [
    ...describeMissedBounds(project, sweep.latencies),
    ...normalMisses,
    ...(isLayered || normalMisses.length > 0 ? [] : describeMissedCeiling(project, worstPeak, "in the worst failure")),
  ];
}

/** Whether the project has any constraint that `describeMissedConstraints` checks. If not, the sweep can be skipped. */
export function hasRoutingConstraints(project: Project): boolean {
  return hasLatencyBounds(project) || (project.settings.maxUtilization ?? 1) < 1;
}
