import { sumBy } from "../../model/collections";
import type { ProblemContext } from "../problem/problem";
import { getRouteCapacity, type Route } from "../problem/route";
import type { Traffic } from "../problem/traffic";

// Traffic fits a network only if, for any arc lengths, demand times distance is at most capacity times length.

const ITERATION_COUNT = 150;
/** An arc's length grows by the step size times its relative overload, which is capped at `maxOverload`. */
const STEP = { initialSize: 0.3, halvingIteration: 10, maxOverload: 10 };

/**
 * Floyd-Warshall, in place on the `size` by `size` matrix `lengths`. Returns the first hop of each shortest path, in
 * the same layout.
 */
export function computeMetricClosure(lengths: Float64Array, size: number): Int32Array {
  const firstHops = new Int32Array(size * size);
  for (let pair = 0; pair < firstHops.length; pair++) firstHops[pair] = pair % size;
  for (let via = 0; via < size; via++) {
    for (let from = 0; from < size; from++) {
      const prefixLength = lengths[from * size + via];
      if (prefixLength === Infinity) continue;
      for (let to = 0; to < size; to++) {
        const length = prefixLength + lengths[via * size + to];
        if (length >= lengths[from * size + to]) continue;
        lengths[from * size + to] = length;
        firstHops[from * size + to] = firstHops[from * size + via];
      }
    }
  }
  return firstHops;
}

/**
 * Searches by multiplicative weights for a metric inequality that proves that `routes` cannot carry `traffic`. It is
 * much faster than the LP, but a result of false proves nothing.
 */
export function violatesMetricInequality(
  { backbone, commodities }: ProblemContext,
  traffic: Traffic,
  routes: readonly Route[],
): boolean {
  const { terminals, terminalsAt } = backbone;
  const size = terminals.length;
  // By site pair, each site being its first terminal: capacity less direct demand. Negative entries need transit.
  const residual = new Float64Array(size * size);
  for (const route of routes) {
    const [a, b] = [route.a, route.b].map((terminal) => terminalsAt[terminals[terminal].node][0]);
    if (a !== b) for (const arc of [a * size + b, b * size + a]) residual[arc] += getRouteCapacity(backbone, route);
  }
  commodities.forEach(({ from, to }, commodity) => {
    if (traffic.amounts[commodity] > 0)
      residual[terminalsAt[from][0] * size + terminalsAt[to][0]] -= traffic.amounts[commodity];
  });

  const arcs = [...residual.keys()].filter((pair) => residual[pair] > 0);
  const transitPairs = [...residual.keys()].filter((pair) => residual[pair] < 0);
  const lengths = residual.map((capacity) => (capacity > 0 ? 1 : Infinity));
  const [distances, loads] = [lengths.slice(), lengths.slice()];
  for (let iteration = 0; iteration < ITERATION_COUNT && transitPairs.length > 0; iteration++) {
    distances.set(lengths);
    const firstHops = computeMetricClosure(distances, size);
    const weightedCapacity = sumBy(arcs, (arc) => residual[arc] * distances[arc]);
    const weightedDemand = sumBy(transitPairs, (pair) => -residual[pair] * distances[pair]);
    if (weightedDemand > weightedCapacity * (1 + 1e-9)) return true;
    loads.fill(0);
    for (const pair of transitPairs) {
      const to = pair % size;
      for (let at = (pair - to) / size; at !== to; at = firstHops[at * size + to])
        loads[at * size + firstHops[at * size + to]] -= residual[pair];
    }
    const stepSize = STEP.initialSize / (1 + iteration / STEP.halvingIteration);
    for (const arc of arcs) lengths[arc] *= 1 + stepSize * Math.min(STEP.maxOverload, loads[arc] / residual[arc] - 1);
  }
  return false;
}
