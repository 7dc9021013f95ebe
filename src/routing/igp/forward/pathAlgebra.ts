import { getRepairState, listSegmentRoutes, type FlowEndpoints, type IgpState } from "./state";

/** A path algebra: aggregates a value over all paths from a node to a destination, whose value is 0. */
interface PathAlgebra {
  /** The value of a node with no next hop. */
  deadEndValue: number;
  /** `addBranch` folds in an alternative that takes `splitRatio` of the traffic, starting from `identity`. */
  identity: number;
  addBranch(accumulated: number, value: number, splitRatio: number): number;
  /** The value of two subpaths in series. */
  concat(first: number, rest: number): number;
  getArcValue(arc: number): number;
}

const weightedSum: Pick<PathAlgebra, "identity" | "addBranch"> = {
  identity: 0,
  addBranch: (accumulated, value, splitRatio) => accumulated + splitRatio * value,
};
const sum = (first: number, rest: number): number => first + rest;

function createLossAlgebra({ passFractions }: IgpState): PathAlgebra {
  return {
    ...weightedSum,
    deadEndValue: 1,
    concat: (first, rest) => first + (1 - first) * rest,
    getArcValue: (arc) => (passFractions ? 1 - passFractions[arc] : 0),
  };
}

/** Indexed by flow: the undelivered fraction, exactly 0 if there is no loss. */
export function computeLossFractions(state: IgpState, flows: readonly FlowEndpoints[]): Float64Array {
  return measureFlows(state, flows, createLossAlgebra(state));
}

/** Returns a lookup of the undelivered fraction of a segment. */
export function createSegmentLossLookup(state: IgpState): (from: number, to: number) => number {
  return measureSegments(state, createLossAlgebra(state));
}

/** Indexed by flow: the maximum latency over its delivering paths, or -Infinity if there is none. */
export function computeMaxLatencies(state: IgpState, flows: readonly FlowEndpoints[]): Float64Array {
  return measureFlows(state, flows, createLatencyAlgebra(state));
}

/** Returns a lookup of the maximum latency of a segment. */
export function createSegmentLatencyLookup(state: IgpState): (from: number, to: number) => number {
  return measureSegments(state, createLatencyAlgebra(state));
}

function createLatencyAlgebra({ routes, passFractions }: IgpState): PathAlgebra {
  const { latencyMs } = routes.network;
  return {
    deadEndValue: -Infinity,
    identity: -Infinity,
    addBranch: (accumulated, value) => Math.max(accumulated, value),
    concat: sum,
    getArcValue: (arc) => (passFractions?.[arc] === 0 ? -Infinity : latencyMs[arc]),
  };
}

/** Indexed by flow: the fraction that crosses `arc`, ignoring loss. With waypoints it can exceed 1. */
export function computeArcFractions(state: IgpState, flows: readonly FlowEndpoints[], arc: number): Float64Array {
  const getArcValue = (each: number): number => Number(each === arc);
  return measureFlows(state, flows, { ...weightedSum, deadEndValue: 0, concat: sum, getArcValue });
}

function measureFlows(state: IgpState, flows: readonly FlowEndpoints[], algebra: PathAlgebra): Float64Array {
  const getValuesTo = measureTargets(state, algebra);
  const measureRoute = (source: number, endpoints: number[]): number =>
    endpoints.reduce(
      (accumulated, endpoint, segment) =>
        algebra.concat(accumulated, getValuesTo(endpoint)[segment > 0 ? endpoints[segment - 1] : source]),
      0,
    );
  let [target, valueAt]: [number, Float64Array?] = [-1];
  const values = new Float64Array(flows.length);
  for (let index = 0; index < flows.length; index++) {
    const flow = flows[index];
    if (flow.target !== target) valueAt = getValuesTo((target = flow.target));
    values[index] = valueAt![flow.source];
  }
  for (let index = 0; state.segments.size > 0 && index < flows.length; index++) {
    const { source } = flows[index];
    const segmentRoutes = listSegmentRoutes(state, flows[index]);
    if (!segmentRoutes) continue;
    values[index] = segmentRoutes.reduce(
      (accumulated, { endpoints, splitRatio }) =>
        algebra.addBranch(accumulated, measureRoute(source, endpoints), splitRatio),
      algebra.identity,
    );
  }
  return values;
}

function measureSegments(state: IgpState, algebra: PathAlgebra): (from: number, to: number) => number {
  const getValuesTo = measureTargets(state, algebra);
  return (from, to) => getValuesTo(to)[from];
}

/** Returns a memoized lookup of a target's values, indexed by node. */
function measureTargets(state: IgpState, algebra: PathAlgebra): (target: number) => Float64Array {
  const byTarget = new Array<Float64Array | undefined>(state.routes.network.graph.nodeCount);
  return (target) => (byTarget[target] ??= measureNodes(state, target, algebra));
}

/** Indexed by node. A failed arc has the value of the repair path from its source node. */
function measureNodes(state: IgpState, target: number, algebra: PathAlgebra): Float64Array {
  const { routes, isDown } = state;
  const measureRepair = (arc: number): number => {
    const repair = getRepairState(state, arc);
    return repair ? measureNodes(repair, target, algebra)[from[arc]] : algebra.deadEndValue;
  };
  const { nodeCount, from, to } = routes.network.graph;
  const { arcs, nextHopCounts } = routes.getNextHops(target);
  const valueAt = new Float64Array(nodeCount);
  for (let node = 0; node < nodeCount; node++)
    valueAt[node] = nextHopCounts[node] > 0 ? algebra.identity : algebra.deadEndValue;
  valueAt[target] = 0;
  for (const arc of arcs) {
    const node = from[arc];
    const value = isDown?.[arc] ? measureRepair(arc) : algebra.concat(algebra.getArcValue(arc), valueAt[to[arc]]);
    valueAt[node] = algebra.addBranch(valueAt[node], value, 1 / nextHopCounts[node]);
  }
  return valueAt;
}
