import type { IgpRouting, Project } from "../../model/schema";
import { hashRoutingInputs } from "../../model/inputsHash";
import { getWorstCongestion } from "../network/delayCost";
import { aggregateFlows, selectMatrices, type MatrixChoice } from "../network/flows";
import type { PlannerResult, PlanStep } from "../simulation/method";
import { buildNetwork } from "../network/network";
import { computeLoads } from "./forward/loads";
import { createIgpState, type IgpChanges } from "./forward/state";
import { createMetricTuning } from "./search/metricTuner";
import { createTuningProblem } from "./search/problem";
import { AnnealingSearch, type TuningResult, type TuningLimits } from "./search/search";
import { createSegmentTuning } from "./search/segmentTuner";

export interface IgpOptions extends TuningLimits, MatrixChoice {
  method: IgpRouting["method"];
  /** Lower the highest peak in any single failure. */
  forFailures?: boolean;
}

const SEARCHES = {
  metrics: { createTuning: createMetricTuning, activity: "Tuning metrics" },
  segments: { createTuning: createSegmentTuning, activity: "Choosing waypoints" },
};

/** Plans an IGP, metric or segment routing. Calls `onStep` with every incumbent, including the final one. */
export function planIgp(
  project: Project,
  options: IgpOptions,
  onStep?: (step: PlanStep) => void,
): PlannerResult<IgpRouting> {
  const { method, matrix, forFailures = false, maxChanges } = options;
  const network = buildNetwork(project);
  const flowsByMatrix = selectMatrices(project, matrix).map((name) => aggregateFlows(network, name));
  const inputsHash = hashRoutingInputs(project, method);
  const createRouting = (changes: IgpChanges): IgpRouting => {
    const state = createIgpState(network, changes);
    const loadsGbps = flowsByMatrix.map((flows) => computeLoads(state, flows).arrivingGbps);
    const congestion = getWorstCongestion(network, loadsGbps);
    return { method, ...(matrix !== undefined && { matrix }), ...congestion, ...changes, inputsHash };
  };
  if (method === "igp") {
    const routing = createRouting({});
    onStep?.({ activity: "Finding shortest paths", lowerBound: null, routing });
    return { routing, ending: "finished", lowerBound: null };
  }

  const { createTuning, activity } = SEARCHES[method];
  const report = ({ changes, tradeoff }: TuningResult): IgpRouting => {
    const requested = { ...(forFailures && { forFailures }), ...(maxChanges !== undefined && { maxChanges }) };
    const routing = { ...createRouting(changes), ...requested, tradeoff };
    onStep?.({ activity, lowerBound: null, routing });
    return routing;
  };
  const problem = createTuningProblem(network, flowsByMatrix, forFailures);
  const search = new AnnealingSearch(problem, createTuning(problem), options, report);
  const routing = report(search.run());
  return { routing, ending: search.timedOut ? "time-limit" : "finished", lowerBound: null };
}
