import { addTo } from "../../model/collections";
import type { Demand, NextHop } from "../../model/schema";
import {
  checkCongestion,
  formatLatencyViolation,
  listDemandsByMatrix,
  TOLERANCE_MS,
  type VerificationContext,
  type CapacityArc,
} from "./commonChecks";
import { addEntry, type CheckedTables, type CheckedTunnel } from "./tableCheck";

/** Forwards each matrix through `tables`, which must be well formed. */
export function checkTraffic(context: VerificationContext, tables: CheckedTables): void {
  const loadsByMatrix = listDemandsByMatrix(context).map((demands) => forwardDemands(context, tables, demands));
  if (context.violations.length === 0) checkCongestion(context, loadsByMatrix, "The tables");
}

function forwardDemands(
  context: VerificationContext,
  tables: CheckedTables,
  matrixDemands: readonly Demand[],
): Map<CapacityArc, number> {
  const { names, violations } = context;
  const demandsTo = new Map<string, Map<string, Demand[]>>();
  for (const demand of matrixDemands) addEntry(demandsTo, demand.to, demand.from, demand);
  const bundleGbps = new Map<CheckedTunnel[], number>();
  for (const destination of new Set([...tables.nextHops.keys(), ...demandsTo.keys()])) {
    const table = tables.nextHops.get(destination) ?? new Map<string, NextHop[]>();
    const order = sortUpstreamFirst(table);
    if (order.length < table.size) {
      violations.push(`The next hops for ${names.node(destination)} make a loop`);
      continue;
    }
    const demands = [...(demandsTo.get(destination)?.values() ?? [])].flat();
    const transitGbps = new Map<string, number>();
    for (const { from, gbps } of demands) addTo(transitGbps, from, gbps);
    for (const node of order) {
      for (const { via, share } of table.get(node)!) {
        const gbps = share * (transitGbps.get(node) ?? 0);
        addTo(transitGbps, via, gbps);
        addTo(bundleGbps, tables.tunnels.get(node)!.get(via)!, gbps);
      }
    }
    let fastest: Map<string, number> | undefined;
    const minLatencyMs = (node: string): number =>
      (fastest ??= computeMinLatencies(destination, tables.arcs)).get(node) ?? Infinity;
    for (const [node, gbps] of transitGbps) {
      // A disconnected demand is not required.
      if (gbps > 0 && node !== destination && !table.has(node) && minLatencyMs(node) < Infinity) {
        violations.push(`Traffic for ${names.node(destination)} has no next hop at ${names.node(node)}`);
      }
    }
    const limited = demands.filter(({ maxLatencyMs }) => maxLatencyMs !== undefined);
    const slowestMs = computeMaxLatencies(limited.length > 0 ? order : [], table, tables);
    for (const demand of limited) {
      const { from, maxLatencyMs } = demand;
      const ms = slowestMs.get(from) ?? 0;
      // An infeasible latency limit is raised to the minimum latency.
      if (ms <= maxLatencyMs! + TOLERANCE_MS || ms <= minLatencyMs(from) + TOLERANCE_MS) continue;
      violations.push(formatLatencyViolation(context, demand, ms));
    }
  }
  return computeArcLoads(bundleGbps);
}

function computeArcLoads(bundleGbps: ReadonlyMap<CheckedTunnel[], number>): Map<CapacityArc, number> {
  const loads = new Map<CapacityArc, number>();
  for (const [bundle, gbps] of bundleGbps)
    for (const { arcs, share } of bundle) for (const arc of arcs) addTo(loads, arc, gbps * share);
  return loads;
}

/** Kahn's algorithm. Omits the nodes on or downstream of a loop. */
function sortUpstreamFirst(table: ReadonlyMap<string, NextHop[]>): string[] {
  const inDegrees = new Map<string, number>();
  for (const hops of table.values()) for (const { via } of hops) addTo(inDegrees, via, 1);
  const order = [...table.keys()].filter((node) => !inDegrees.has(node));
  for (const node of order) {
    for (const { via } of table.get(node)!) {
      addTo(inDegrees, via, -1);
      if (inDegrees.get(via) === 0 && table.has(via)) order.push(via);
    }
  }
  return order;
}

function computeMaxLatencies(
  order: readonly string[],
  table: ReadonlyMap<string, NextHop[]>,
  { tunnels }: CheckedTables,
): Map<string, number> {
  const slowestMs = new Map<string, number>();
  for (const node of order.toReversed()) {
    const delays = table.get(node)!.flatMap(({ via, share }) => {
      const used = tunnels
        .get(node)!
        .get(via)!
        .filter((tunnel) => share > 0 && tunnel.share > 0);
      return used.map(({ arcs }) => arcs.reduce((ms, arc) => ms + arc.ms, slowestMs.get(via) ?? 0));
    });
    slowestMs.set(node, Math.max(...delays));
  }
  return slowestMs;
}

/** Bellman-Ford: the minimum latency from each node that can reach `destination`. */
function computeMinLatencies(destination: string, arcs: readonly CapacityArc[]): Map<string, number> {
  const minLatencyMs = new Map([[destination, 0]]);
  for (let changed = true; changed;) {
    changed = false;
    for (const { from, to, ms } of arcs) {
      const latencyVia = ms + (minLatencyMs.get(to) ?? Infinity);
      if (latencyVia >= (minLatencyMs.get(from) ?? Infinity)) continue;
      minLatencyMs.set(from, latencyVia);
      changed = true;
    }
  }
  return minLatencyMs;
}
