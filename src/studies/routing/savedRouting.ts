// Queries on a project's saved routing, for any method.
import type { Failure } from "../../model/failures";
import { isRed, requireRouting } from "../../model/routing";
import type { Project, Routing } from "../../model/schema";
import { hashInputs } from "../../model/inputsHash";
import { markPerMatrix } from "../../model/summedRouting";
import { getWorstCongestion } from "../../routing/network/delayCost";
import { buildNetwork } from "../../routing/network/network";
import { listDemandsOnLink, describeDemandRoute, type RecoveredView } from "../../routing/simulation/drillDown";
import { selectRoutedMatrices, type MatrixChoice } from "../../routing/network/flows";
import type { Forwarding } from "../../routing/network/forwarding";
import type { RoutedTraffic } from "../../routing/simulation/method";
import { describeLocalRecovery, describeRecovery } from "../../routing/simulation/recovery";
import type {
  DemandOnLink,
  DemandRoute,
  LocalRecovery,
  Recovery,
  RoutingSweep,
  StepProgress,
} from "../../routing/network/results";
import { collectShortfalls, type Shortfalls } from "../../routing/simulation/shortfalls";
import { computeDemandDelivery, describeStage, type DemandDelivery } from "../../routing/simulation/stage";
import { sweepRouting, type SweepRequest } from "../../routing/simulation/sweep";
import { getSavedMethod } from "./methods";

/** The instant and local recovery stages, which need no solver. An empty `failed` gives the normal state. */
export function recoverLocally(project: Project, failed: Failure, view?: MatrixChoice): LocalRecovery {
  return describeLocalRecovery(getSavedMethod(project).simulateFailure(project, failed, view));
}

/** Of several matrices, it describes the one that delivers the lowest fraction, or else peaks highest. */
export function recoverFully(project: Project, failed: Failure, view?: MatrixChoice): Recovery {
  const method = getSavedMethod(project);
  const matrices = selectRoutedMatrices(project, view);
  if (matrices.length === 1) return describeRecovery(method.simulateFailure(project, failed, view));
  const outcomes = matrices.map((matrix) => {
    const failureState = method.simulateFailure(project, failed, { matrix });
    const { servedGbps, offeredGbps, maxUtilization } = describeStage(
      failureState.routed,
      failureState.recoverGlobally(),
      true,
    );
    return {
      incident: failureState,
      servedShare: offeredGbps > 0 ? Math.fround(servedGbps / offeredGbps) : 1,
      maxUtilization,
    };
  });
  const [worst] = outcomes.sort((a, b) => a.servedShare - b.servedShare || b.maxUtilization - a.maxUtilization);
  return describeRecovery(worst.incident);
}

export function sweepFailures(
  project: Project,
  request?: SweepRequest,
  onStep?: (step: StepProgress) => void,
): RoutingSweep {
  return sweepRouting(getSavedMethod(project), project, request, onStep);
}

/** The demands that are disconnected or miss their latency bound, with no failure. */
export function findRoutingShortfalls(project: Project, view?: MatrixChoice): Shortfalls {
  const { routed, getMinLatencyMs: bestLatencyMs } = getSavedMethod(project).simulateFailure(project, {}, view);
  return collectShortfalls(project, routed.offered, bestLatencyMs);
}

/** Indexed by arc: the load in Gbps under the saved routing, with no failure. */
export function computeRoutedLoads(project: Project, matrix: string | undefined): Float64Array {
  const { normal, flows } = getSavedMethod(project).getNormalState(project, { matrix });
  return normal.computeLoads(flows).arrivingGbps;
}

/** Recomputes the saved routing's figures and inputs hash after the project's links have changed. */
export function refreshRouting(project: Project): Routing {
  const loadsGbps = selectRoutedMatrices(project).map((matrix) => computeRoutedLoads(project, matrix));
  const figures = getWorstCongestion(buildNetwork(project), loadsGbps);
  const routing = { ...requireRouting(project), ...figures, inputsHash: hashInputs(project, "routing") };
  // `tradeoff` was measured on the previous links.
  if (!isRed(routing)) delete routing.tradeoff;
  return markPerMatrix(project, routing);
}

export function listRoutingViolations(project: Project): string[] {
  return getSavedMethod(project).verify(project);
}

/** This and the next two functions describe the state after all recovery. With no failure they need no solver. */
export function findDemandsOnLink(
  project: Project,
  link: string,
  failed: Failure = {},
  view?: RecoveredView,
): DemandOnLink[] {
  return listDemandsOnLink(...getRecoveredState(project, failed, view), link);
}

export function findDemandRoute(
  project: Project,
  demand: number,
  failed: Failure = {},
  view?: RecoveredView,
): DemandRoute {
  return describeDemandRoute(...getRecoveredState(project, failed, view), demand);
}

export function findDemandDelivery(project: Project, failed: Failure, view?: RecoveredView): DemandDelivery {
  return computeDemandDelivery(...getRecoveredState(project, failed, view));
}

function getRecoveredState(project: Project, failed: Failure, view?: RecoveredView): [RoutedTraffic, Forwarding] {
  const failureState = getSavedMethod(project).simulateFailure(project, failed, view);
  return [failureState.routed, view?.relieved ? failureState.relieveOverload() : failureState.recoverGlobally()];
}
