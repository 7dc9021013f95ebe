import { addTo } from "./collections";
import { markAssumed } from "./assumedValues";
import type { Demand, NetworkNode, Project, Settings } from "./schema";
import { FORMAT_VERSION } from "./version";

export const DEFAULT_SETTINGS: Settings = {
  reachKm: 1609.344,
  wavelengthGbps: 100,
  costs: { tail: 1, regen: 1, port: 0 },
};

/** Lengths are rounded in files, so a route may exceed the reach by this much. */
export const REACH_TOLERANCE_KM = 1e-3;

export function createEmptyProject(name = "Untitled"): Project {
  return {
    format: "fenway",
    version: FORMAT_VERSION,
    name,
    settings: markAssumed(DEFAULT_SETTINGS, "reachKm", "wavelengthGbps", "costs"),
    nodes: [],
    spans: [],
    links: [],
    demands: [],
  };
}

export function withoutResults({ design, routing, ...inputs }: Project): Project {
  return inputs;
}

export function indexById<T extends { id: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}

export function getNodeName(node: NetworkNode): string {
  return node.name || node.id;
}

/** The sorted names of the traffic matrices, or `[undefined]` if no demand names one. */
export function listMatrices({ demands }: Project): (string | undefined)[] {
  const names = new Set<string>();
  for (const { matrix } of demands) if (matrix !== undefined) names.add(matrix);
  return names.size > 0 ? [...names].sort() : [undefined];
}

/** A demand that names no matrix belongs to every one. */
export function isInMatrix(demand: { matrix?: string }, matrix: string | undefined): boolean {
  return demand.matrix === undefined || demand.matrix === matrix;
}

/** The total rate of `demands` in the matrix where it is highest. Matrices are alternatives, so they are never added. */
export function getPeakTotalGbps(demands: readonly Demand[]): number {
  const totals = new Map<string | undefined, number>();
  for (const { matrix, gbps } of demands) addTo(totals, matrix, gbps);
  const sharedGbps = totals.get(undefined) ?? 0;
  totals.delete(undefined);
  return sharedGbps + Math.max(0, ...totals.values());
}

/** The index of a class in priority order. No class, or an unknown one, is -1: the highest priority. */
export function getClassRank({ classes = [] }: Project, trafficClass: string | undefined): number {
  return classes.findIndex(({ id }) => id === trafficClass);
}

/** Returns a predicate for the highest-priority class that has traffic. */
export function createTopClassPredicate(project: Project): (trafficClass: string | undefined) => boolean {
  const inUse = new Set(project.demands.filter(({ gbps }) => gbps > 0).map((demand) => demand.class));
  const topRank = Math.min(...[...inUse].map((trafficClass) => getClassRank(project, trafficClass)));
  return (trafficClass) => getClassRank(project, trafficClass) === topRank;
}
