import { minBy, sumBy } from "../../model/collections";
import { listRoutingFailures, type Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import { computeCongestion, isOverloaded, snapUtilization } from "../network/delayCost";
import { isOverLatencyLimit, selectRoutedMatrices, type MatrixChoice } from "../network/flows";
import type { Forwarding } from "../network/forwarding";
import { getControllerFraction, isWorse, mergeMatrixSweeps } from "./mergeSweeps";
import type { Forwarder, FailureState } from "./method";
import { getLinkIndex } from "../network/network";
import { listUnmetLatencies } from "./shortfalls";
import type { RoutingSweep, RoutingSweepEntry, StepProgress, WorstLoad } from "../network/results";
import { groupByClass, computeClassDelivery, snapToTotal } from "./stage";

export interface SweepRequest extends MatrixChoice {
  /** By default, every single failure that takes down a link. */
  failures?: Failure[];
  /** Also simulate overload relief, which takes several times as long. */
  relieve?: boolean;
}

/** Tracks the element-wise maximum of a vector over failures, and the failure that attains each. */
class WorstCaseTracker {
  readonly values: Float64Array;
  readonly failures: Failure[];

  constructor(readonly normal: Float64Array) {
    this.values = normal.slice();
    this.failures = Array.from(normal, () => ({}));
  }

  record(values: Float64Array, failed: Failure, onWorse?: (index: number) => void): void {
    values.forEach((value, index) => {
      if (!isWorse(value, this.values[index])) return;
      this.values[index] = value;
      this.failures[index] = failed;
      onWorse?.(index);
    });
  }
}

/** Simulates local and global recovery from each failure. Calls `onStep` once per failure and matrix. */
export function sweepRouting(
  method: Forwarder,
  project: Project,
  request: SweepRequest = {},
  onStep?: (step: StepProgress) => void,
): RoutingSweep {
  const { failures = listRoutingFailures(project) } = request;
  const matrices = selectRoutedMatrices(project, request);
  if (matrices.length === 1) return sweepMatrix(method, project, { ...request, failures }, onStep);
  const sweeps = matrices.map((matrix, index) =>
    sweepMatrix(method, project, { ...request, failures, matrix }, ({ done, total }) =>
      onStep?.({ done: index * total + done, total: matrices.length * total }),
    ),
  );
  return mergeMatrixSweeps(sweeps);
}

function sweepMatrix(
  method: Forwarder,
  project: Project,
  request: SweepRequest & { failures: Failure[] },
  onStep?: (step: StepProgress) => void,
): RoutingSweep {
  const { failures } = request;
  const { network, normal, flows, matrix } = method.getNormalState(project, request);
  const latencyFlows = network.latencyMs.some((ms) => ms > 0) ? flows : [];
  const normalGbps = normal.computeLoads(flows).arrivingGbps;
  // Tracks utilization, not load: a bundle that loses members can peak with less traffic.
  const worstUtilizations = new WorstCaseTracker(normalGbps.map((gbps, arc) => gbps / network.capacityGbps[arc]));
  const worstGbps = normalGbps.slice();
  const worstLatencies = new WorstCaseTracker(normal.computeMaxLatencies(latencyFlows));
  const getNormalLatencyMs = method.simulateFailure(project, {}, request).getMinLatencyMs;
  const unmetLatency = listUnmetLatencies(flows, getNormalLatencyMs, {});
  const feasibleFlows = flows.filter(
    (flow) => flow.maxLatencyMs < Infinity && !isOverLatencyLimit(flow, getNormalLatencyMs(flow)),
  );

  const scenarios = failures.map((failed, done) => {
    onStep?.({ done, total: failures.length });
    const failureState = method.simulateFailure(project, failed, request);
    const recovered = failureState.recoverGlobally();
    const { entry, loadGbps } = evaluateScenario(failureState, recovered);
    const { capacityGbps } = failureState.routed.network;
    worstUtilizations.record(
      loadGbps.map((gbps, arc) => gbps / capacityGbps[arc]),
      failed,
      (arc) => (worstGbps[arc] = loadGbps[arc]),
    );
    worstLatencies.record(recovered.computeMaxLatencies(latencyFlows), failed);
    for (const unmet of listUnmetLatencies(feasibleFlows, failureState.getMinLatencyMs, failed))
      unmetLatency.push(unmet);
    if (!request.relieve) return entry;
    const relieved = failureState.relieveOverload();
    const { maxUtilization, servedShare } =
      relieved === recovered ? entry : evaluateScenario(failureState, relieved).entry;
    return { ...entry, relieved: { maxUtilization, servedShare } };
  });

  const getWorstLoad = (arc: number): WorstLoad => ({
    gbps: worstGbps[arc],
    utilization: snapUtilization(worstUtilizations.values[arc]),
    failed: worstUtilizations.failures[arc],
  });
  const latencies = latencyFlows.flatMap(({ demands }, index) =>
    demands.map((demand) => ({
      demand,
      latencyMs: worstLatencies.normal[index],
      worstLatencyMs: worstLatencies.values[index],
      worstFailure: worstLatencies.failures[index],
    })),
  );
  return {
    matrix,
    scenarios,
    worstCase: project.links.map(({ id }, link) => ({
      id,
      forward: getWorstLoad(2 * link),
      reverse: getWorstLoad(2 * link + 1),
    })),
    controllerShare: getControllerFraction(scenarios),
    latencies: latencies.sort((a, b) => a.demand - b.demand),
    unmetLatency,
  };
}

function evaluateScenario(
  failureState: FailureState,
  recovered: Forwarding,
): { entry: RoutingSweepEntry; loadGbps: Float64Array } {
  const { network, flows } = failureState.routed;
  const { routed, failed, recovery, strandedGbps, hitGbps } = failureState;
  const local = failureState.local.computeLoads(flows);
  const { arrivingGbps: loadGbps, deliveredGbps } =
    recovered === failureState.local ? local : recovered.computeLoads(flows);
  const offeredGbps = sumBy(groupByClass(routed), (each) => each.offeredGbps);
  const busiest = minBy(loadGbps.keys(), (arc) => -loadGbps[arc] / network.capacityGbps[arc]);
  const hasClasses = groupByClass(routed).some(({ rank }) => rank > 0);
  const overloaded = isOverloaded(network, loadGbps);
  const classes = hasClasses || overloaded ? computeClassDelivery(routed, recovered, true, overloaded) : [];
  const toFraction = (gbps: number): number => (offeredGbps > 0 ? snapToTotal(offeredGbps, gbps) / offeredGbps : 1);
  const entry = {
    failed,
    recovery,
    strandedGbps,
    maxUtilization: computeCongestion(network, loadGbps).maxUtilization,
    deliveredShare: toFraction(deliveredGbps),
    servedShare: toFraction(overloaded ? sumBy(classes, ({ servedGbps }) => servedGbps) : deliveredGbps),
    disconnectedGbps: offeredGbps - snapToTotal(offeredGbps, deliveredGbps),
    hitGbps,
    localMaxUtilization: computeCongestion(network, local.arrivingGbps).maxUtilization,
    ...(busiest !== undefined &&
      loadGbps[busiest] > 0 && { busiestLink: network.project.links[getLinkIndex(busiest)].id }),
    ...(hasClasses && { classes }),
  };
  return { entry, loadGbps };
}

/** `entry` with the values after overload relief, if it has them. */
export function withRelief(entry: RoutingSweepEntry): RoutingSweepEntry {
  return { ...entry, ...entry.relieved };
}
