import { memoizeOnce } from "../../model/collections";
import type { AggregateFlow } from "../network/flows";
import type { Forwarding } from "../network/forwarding";
import type { Forwarder } from "../simulation/method";
import { applyFailure } from "../network/outage";
import type { AffectedDemand, RecoveryCase } from "../network/results";
import { computeArcFractions, computeLossFractions, computeMaxLatencies } from "./forward/pathAlgebra";
import { computeLoads } from "./forward/loads";
import { listLargestPaths } from "./forward/paths";
import { getIgpTraffic } from "./forward/igpTraffic";
import { recoverIgp, type IgpRecovery, type IgpState } from "./forward/state";
import { describeAffectedDemands, type AffectedFlow } from "../simulation/affectedDemands";

/** Shortest paths and waypoints. A failure's local stage is fast reroute, and its global stage is convergence. */
export const IGP_FORWARDER: Forwarder = {
  getNormalState(project, view) {
    const routed = getIgpTraffic(project, view);
    return { ...routed, normal: createForwarding(routed.state) };
  },
  simulateFailure(project, failed, view) {
    const { state, ...routed } = getIgpTraffic(project, view);
    const outage = applyFailure(routed.network, failed);
    const stages = recoverIgp(state, outage.capacityFractions);
    const affectedFlows = outage.capacityFractions.some((fraction) => fraction < 1)
      ? findAffectedFlows(state, stages, routed.flows)
      : [];
    let [hitGbps, strandedGbps] = [0, 0];
    for (const { flow, hitFraction, strandedFraction } of affectedFlows) {
      hitGbps += flow.gbps * hitFraction;
      strandedGbps += flow.gbps * strandedFraction;
    }
    const local = createForwarding(stages.rerouted);
    // A failure that no flow crosses can still change an area's exits or its summary costs.
    const global = affectedFlows.length > 0 || state.routes.areas ? createForwarding(stages.converged) : local;
    const getLatenciesMs = memoizeOnce(() => {
      const maxLatenciesMs = global.computeMaxLatencies(routed.offered);
      return new Map(
        routed.offered.map((flow, index) => [flow, maxLatenciesMs[index] >= 0 ? maxLatenciesMs[index] : Infinity]),
      );
    });
    return {
      ...outage,
      getMinLatencyMs: (flow) => getLatenciesMs().get(flow)!,
      routed: { ...routed, network: outage.network },
      recovery: strandedGbps > 0 ? "global" : affectedFlows.length > 0 ? "local" : "none",
      hitGbps,
      strandedGbps,
      instant: createForwarding(stages.instant),
      local,
      recoverGlobally: () => global,
      relieveOverload: () => global,
      listAffectedDemands: (after) => listAffectedDemands(state, outage.capacityFractions, affectedFlows, after),
    };
  },
};

function createForwarding(state: IgpState): Forwarding {
  return {
    passFractions: state.passFractions,
    computeLoads: (flows, passFractions = state.passFractions) => computeLoads({ ...state, passFractions }, flows),
    computeLossFractions: (flows, passFractions = state.passFractions) =>
      computeLossFractions({ ...state, passFractions }, flows),
    computeArcFractions: (arc, flows) => computeArcFractions(state, flows, arc),
    computeMaxLatencies: (flows) => computeMaxLatencies(state, flows),
    listLargestPaths: (flow) => listLargestPaths(state, flow),
  };
}

function findAffectedFlows(
  normal: IgpState,
  { instant, rerouted }: IgpRecovery,
  flows: readonly AggregateFlow[],
): AffectedFlow[] {
  // With areas, part of a flow can go to an exit that has no route even when nothing has failed.
  const normalLosses = normal.routes.areas ? computeLossFractions(normal, flows) : new Float64Array(flows.length);
  const instantLosses = computeLossFractions(instant, flows);
  const hitIndices = [...flows.keys()].filter((index) => instantLosses[index] > normalLosses[index]);
  const localLosses = computeLossFractions(
    rerouted,
    hitIndices.map((index) => flows[index]),
  );
  return hitIndices.map((index, hitIndex) => ({
    flow: flows[index],
    hitFraction: instantLosses[index] - normalLosses[index],
    strandedFraction: Math.max(0, localLosses[hitIndex] - normalLosses[index]),
  }));
}

/** The reacting routers are those that send the flow onto a failed link or a degraded bundle. */
function listAffectedDemands(
  normal: IgpState,
  capacityFractions: Float64Array,
  affectedFlows: AffectedFlow[],
  after: Forwarding,
): AffectedDemand[] {
  const { network } = normal.routes;
  const { graph, project } = network;
  const flows = affectedFlows.map(({ flow }) => flow);
  const connected = new Set(graph.from.filter((_, arc) => capacityFractions[arc] > 0));
  const degraded = [...capacityFractions.keys()]
    .filter((arc) => capacityFractions[arc] < 1)
    .map((arc) => ({ arc, at: graph.from[arc], fractions: computeArcFractions(normal, flows, arc) }));
  const states = { before: createForwarding(normal), after };
  return describeAffectedDemands(network, affectedFlows, states, ({ flow, strandedFraction }, index) => {
    const crossed = degraded.filter(({ fractions }) => fractions[index] > 0);
    const detected = crossed.filter(({ at }) => connected.has(at) || at === flow.source);
    const getRecoveryCase = (arc: number): RecoveryCase =>
      strandedFraction > 0 ? 3 : capacityFractions[arc] > 0 ? 1 : 2;
    const cases = new Map(detected.map(({ at, arc }) => [project.nodes[at].id, getRecoveryCase(arc)]));
    return Array.from(cases, ([at, recoveryCase]) => ({ at, case: recoveryCase }));
  });
}
