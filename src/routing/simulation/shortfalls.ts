import type { Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import type { RoutingOutcome, UnmetLatency } from "../network/results";
import { createMinLatencyLookup, aggregateFlows, isOverLatencyLimit, type AggregateFlow } from "../network/flows";
import { buildNetwork } from "../network/network";

export type Shortfalls = Pick<RoutingOutcome, "unroutable" | "unmetLatency">;

/** The demands that no routing can serve with no failure: disconnected, or with an infeasible latency limit. */
export function findShortfalls(project: Project, matrix?: string): Shortfalls {
  const network = buildNetwork(project);
  return collectShortfalls(project, aggregateFlows(network, matrix), createMinLatencyLookup(network));
}

export function collectShortfalls(
  project: Project,
  flows: readonly AggregateFlow[],
  getMinLatencyMs: (flow: AggregateFlow) => number,
): Shortfalls {
  const unroutable = flows
    .flatMap((flow) => (getMinLatencyMs(flow) < Infinity ? [] : flow.demands))
    .sort((a, b) => a - b)
    .map((demand) => {
      const { from, to, gbps } = project.demands[demand];
      return { demand, from, to, gbps };
    });
  return { unroutable, unmetLatency: listUnmetLatencies(flows, getMinLatencyMs, {}) };
}

/** The connected demands whose minimum latency exceeds their limit. */
export function listUnmetLatencies(
  flows: readonly AggregateFlow[],
  getMinLatencyMs: (flow: AggregateFlow) => number,
  failed: Failure,
): UnmetLatency[] {
  return flows.flatMap((flow) => {
    const { maxLatencyMs } = flow;
    if (maxLatencyMs === Infinity) return [];
    const bestLatencyMs = getMinLatencyMs(flow);
    if (bestLatencyMs === Infinity || !isOverLatencyLimit(flow, bestLatencyMs)) return [];
    return flow.demands.map((demand) => ({ demand, failed, maxLatencyMs, bestLatencyMs }));
  });
}
