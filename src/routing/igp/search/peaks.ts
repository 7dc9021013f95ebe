import { computeLoads } from "../forward/loads";
import { listSegmentRoutes, type IgpState } from "../forward/state";
import { IncrementalFlatRoutes } from "./incrementalFlatRoutes";
import type { PairTraffic, TuningScenario, TuningProblem } from "./problem";

/** The traffic of every segment, indexed by end node × nodeCount + start node. */
export function computeSegmentTraffic(state: IgpState, pairs: readonly PairTraffic[]): Float64Array {
  const { nodeCount } = state.routes.network.graph;
  const trafficGbps = new Float64Array(nodeCount * nodeCount);
  for (const pair of pairs) {
    for (const { endpoints, splitRatio } of listSegmentRoutes(state, pair) ?? [
      { endpoints: [pair.target], splitRatio: 1 },
    ]) {
      endpoints.forEach(
        (endpoint, segment) =>
          (trafficGbps[endpoint * nodeCount + (segment > 0 ? endpoints[segment - 1] : pair.source)] +=
            pair.gbps * splitRatio),
      );
    }
  }
  return trafficGbps;
}

export function computeConvergedLoad(state: IgpState, { failedArcs, pairs }: TuningScenario): Float64Array {
  return computeLoads({ ...state, routes: state.routes.withoutArcs(failedArcs) }, pairs).arrivingGbps;
}

/** Indexed by scenario: the highest utilization after convergence. */
export function computeScenarioPeaks({ scenarios }: TuningProblem, state: IgpState): number[] {
  if (state.routes.areas) return scenarios.map((scenario) => getPeak(computeConvergedLoad(state, scenario), scenario));
  let routes: IncrementalFlatRoutes;
  return scenarios.map((scenario, index) => {
    const { pairs } = scenario;
    if (pairs !== scenarios[index - 1]?.pairs)
      routes = new IncrementalFlatRoutes(state.routes, computeSegmentTraffic(state, pairs));
    for (const arc of scenario.failedArcs) routes.setMetric(arc, Infinity);
    // A disconnection can invalidate a segment list, which changes the traffic per segment.
    const loadGbps =
      routes.isDisconnected && state.segments.size > 0 ? computeConvergedLoad(state, scenario) : routes.loadGbps;
    const peak = getPeak(loadGbps, scenario);
    routes.rollback();
    return peak;
  });
}

function getPeak(loadGbps: Float64Array, { capacityGbps }: TuningScenario): number {
  return loadGbps.reduce((max, gbps, arc) => Math.max(max, gbps / capacityGbps[arc]), 0);
}
