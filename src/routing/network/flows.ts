import { computeShortestPaths } from "../../graph/shortestPaths";
import { addWithin } from "../../model/collections";
import { InputError } from "../../model/errors";
import { getClassRank, isInMatrix, listMatrices } from "../../model/project";
import type { Project } from "../../model/schema";
import { LATENCY_TOLERANCE_MS, getPairKey, type Network } from "./network";

/** A commodity: the sum of the demands with equal source, target, class and latency limit. */
export interface AggregateFlow {
  source: number;
  target: number;
  gbps: number;
  /** Priority, highest first: 0 for no class, then 1 + the index in `project.classes`. */
  rank: number;
  /** Infinity when there is no limit. */
  maxLatencyMs: number;
  demands: number[];
}

/**
 * Selects the traffic. A named matrix contains its demands and those with no `matrix`. If `matrix` is undefined, each
 * matrix is evaluated separately and the worst is reported, unless the routing was planned for one matrix.
 */
export interface MatrixChoice {
  matrix?: string;
}

export function requireMatrix(project: Project, matrix: string | undefined): void {
  if (matrix === undefined) return;
  const matrixNames = listMatrices(project).filter((name) => name !== undefined);
  if (matrixNames.includes(matrix)) return;
  const choices =
    matrixNames.length > 0
      ? `the project has ${matrixNames.map((name) => `"${name}"`).join(", ")}`
      : "no demand names one";
  throw new InputError(`There is no traffic matrix "${matrix}": ${choices}`);
}

/** The matrices to evaluate, one at a time: `matrix` if it is given, otherwise all of the project's. */
export function selectMatrices(project: Project, matrix: string | undefined): (string | undefined)[] {
  return matrix === undefined ? listMatrices(project) : [matrix];
}

/** The matrices to evaluate a saved routing for: `view.matrix`, else `routing.matrix`, else all. */
export function selectRoutedMatrices(project: Project, view: MatrixChoice = {}): (string | undefined)[] {
  return selectMatrices(project, view.matrix ?? project.routing?.matrix);
}

/** The `matrix` option of a study that is started while `displayedMatrix` is on screen. */
export function getStudyMatrix({ routing }: Project, displayedMatrix: string | undefined): string | undefined {
  return routing?.matrix === undefined ? undefined : displayedMatrix;
}

/**
 * Aggregates the demands of `matrix`. If it is undefined, each flow has its maximum rate over the matrices, and lists
 * its demands from all of them. Sorted by target.
 */
export function aggregateFlows(network: Network, matrix?: string): AggregateFlow[] {
  const { project, nodeIndex } = network;
  const flows = new Map<number | string, AggregateFlow>();
  const gbpsByMatrix = new Map<AggregateFlow, Map<string, number>>();
  project.demands.forEach((demand, index) => {
    if (demand.from === demand.to || demand.gbps === 0) return;
    if (matrix !== undefined && !isInMatrix(demand, matrix)) return;
    const [source, target] = [nodeIndex.get(demand.from)!, nodeIndex.get(demand.to)!];
    const rank = 1 + getClassRank(project, demand.class);
    const { maxLatencyMs = Infinity } = demand;
    const pair = getPairKey(network, source, target);
    // Most demands have no class or latency limit, and numeric keys are faster than strings.
    const key = rank === 0 && maxLatencyMs === Infinity ? pair : `${pair} ${rank} ${maxLatencyMs}`;
    const flow = flows.getOrInsertComputed(key, () => ({ source, target, gbps: 0, rank, maxLatencyMs, demands: [] }));
    if (demand.matrix === undefined || matrix !== undefined) flow.gbps += demand.gbps;
    else addWithin(gbpsByMatrix, flow, demand.matrix, demand.gbps);
    flow.demands.push(index);
  });
  for (const [flow, rates] of gbpsByMatrix) flow.gbps += Math.max(...rates.values());
  return [...flows.values()].sort((a, b) => a.target - b.target);
}

/**
 * The flows of `matrix`, plus a zero-rate flow for each pair that only other matrices use, so that it gets table
 * entries.
 */
export function listFlowsToRoute(network: Network, matrix?: string): AggregateFlow[] {
  const flows = aggregateFlows(network, matrix);
  if (matrix === undefined) return flows;
  const toPairEntry = (flow: AggregateFlow): [number, AggregateFlow] => [
    getPairKey(network, flow.source, flow.target),
    flow,
  ];
  const otherFlows = new Map(aggregateFlows(network).map(toPairEntry));
  for (const [pair] of flows.map(toPairEntry)) otherFlows.delete(pair);
  const zeroRateFlows = [...otherFlows.values()].map((flow) => ({
    ...flow,
    gbps: 0,
    maxLatencyMs: Infinity,
    demands: [],
  }));
  return [...flows, ...zeroRateFlows].sort((a, b) => a.target - b.target);
}

/** Returns a lookup of each flow's minimum latency over the arcs that are up, or Infinity if it is disconnected. */
export function createMinLatencyLookup(
  { reverseGraph, latencyMs }: Network,
  isDown?: Uint8Array,
): (flow: AggregateFlow) => number {
  const weights = isDown ? latencyMs.map((ms, arc) => (isDown[arc] ? Infinity : ms)) : latencyMs;
  const byTarget = new Map<number, Float64Array>();
  return ({ source, target }) =>
    byTarget.getOrInsertComputed(target, () => computeShortestPaths(reverseGraph, weights, target).distance)[source];
}

/** Drops disconnected flows, and raises each infeasible `maxLatencyMs` to the flow's minimum latency. */
export function selectRoutableFlows(
  flows: readonly AggregateFlow[],
  getMinLatencyMs: (flow: AggregateFlow) => number,
): AggregateFlow[] {
  return flows
    .filter((flow) => getMinLatencyMs(flow) < Infinity)
    .map((flow) => ({ ...flow, maxLatencyMs: Math.max(flow.maxLatencyMs, getMinLatencyMs(flow)) }));
}

export function isOverLatencyLimit({ maxLatencyMs }: AggregateFlow, latencyMs: number): boolean {
  return latencyMs > maxLatencyMs + LATENCY_TOLERANCE_MS;
}

export function listRanks(flows: readonly AggregateFlow[]): number[] {
  return [...new Set(flows.map(({ rank }) => rank))].sort((a, b) => a - b);
}
