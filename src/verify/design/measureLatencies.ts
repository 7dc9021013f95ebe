import { isNoFailure, type Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import { LATENCY_MS_PER_KM } from "../../model/units";
import type { DemandLatency } from "../../routing/network/results";
import { LinkChecker } from "./linkChecker";
import { TrafficRequirements } from "./trafficRequirements";
import { listRequiredFailures, listRequiredMatrices, getScenarioKey } from "./requiredScenarios";
import { checkTables, type TableRules } from "./tableCheck";

/**
 * Each demand's latency on a verified design, with no failure and in its worst planned failure. With forwarding tables,
 * it is that of their longest path, over the longest wavelength of each bundle. Without tables, only demands with a
 * limit are listed, at the latency of the shortest fibre path: the design violates exactly the limits that this path
 * violates.
 */
export function measureLatencies(project: Project, matrix?: string): DemandLatency[] {
  const design = project.design!;
  const linkChecker = new LinkChecker(project, design);
  // Classes are removed because a class with no protected share keeps its latency limit wherever it is carried.
  const requirements = new TrafficRequirements({ ...project, classes: [] });
  const rules: TableRules = {
    getHopLimit: () => Infinity,
    getGbps: (link) => linkChecker.getGbps(link),
    getKm: (link) => linkChecker.getKm(link),
    getNodeName: (node) => node,
    toleranceGbps: 0,
  };
  const matrices = matrix === undefined ? listRequiredMatrices(project) : [matrix];
  const scenariosByKey = new Map(design.scenarios.map((each) => [getScenarioKey(each.failed, each.matrix), each]));
  const scenarios = listRequiredFailures(project).flatMap((failure) =>
    matrices.flatMap((name) => scenariosByKey.get(getScenarioKey(failure, name)) ?? []),
  );
  const normalMs = new Map<number, number>();
  const worstCases = new Map<number, { worstLatencyMs: number; worstFailure: Failure }>();
  for (const { failed, matrix: scenarioMatrix, links, nextHops } of scenarios) {
    // Path lengths do not depend on load, and with zero load `checkTables` finds no traffic violation.
    const pairs = requirements.listRequired(failed, scenarioMatrix).map((pair) => ({ ...pair, gbps: 0 }));
    const tables = design.k1 !== undefined && nextHops ? checkTables(nextHops, links, pairs, rules) : undefined;
    for (const pair of pairs) {
      if (!tables && pair.minKm === undefined) continue;
      const latencyMs = LATENCY_MS_PER_KM * Math.max(pair.minKm ?? 0, tables?.longestKm.get(pair) ?? 0);
      for (const demand of pair.demandIndices) {
        if (isNoFailure(failed)) normalMs.set(demand, Math.max(latencyMs, normalMs.get(demand) ?? 0));
        if (latencyMs > (worstCases.get(demand)?.worstLatencyMs ?? -1) + 1e-9)
          worstCases.set(demand, { worstLatencyMs: latencyMs, worstFailure: failed });
      }
    }
  }
  return Array.from(normalMs, ([demand, latencyMs]) => ({ demand, latencyMs, ...worstCases.get(demand)! })).sort(
    (one, other) => one.demand - other.demand,
  );
}
