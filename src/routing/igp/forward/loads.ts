import type { AggregateFlow } from "../../network/flows";
import type { ForwardedLoad } from "../../network/forwarding";
import { getPairKey } from "../../network/network";
import { createSegmentLossLookup } from "./pathAlgebra";
import { getRepairState, listSegmentRoutes, type FlowEndpoints, type IgpState } from "./state";

type Traffic = FlowEndpoints & Pick<AggregateFlow, "gbps">;

/** Flows without waypoints summed into a matrix, and the steered flows as a list. */
interface FlowMatrix {
  segments: IgpState["segments"];
  /** Indexed by target × nodeCount + source. */
  unsteeredGbps: Float64Array;
  /** Indexed by node: whether any flow ends there. */
  isTarget: Uint8Array;
  steered: Traffic[];
}

// A sweep forwards the same flows thousands of times.
const flowMatrixCache = new WeakMap<readonly Traffic[], FlowMatrix>();

function getFlowMatrix({ routes: { network }, segments }: IgpState, flows: readonly Traffic[]): FlowMatrix {
  const cached = flowMatrixCache.get(flows);
  if (cached?.segments === segments) return cached;
  const { nodeCount } = network.graph;
  const unsteeredGbps = new Float64Array(nodeCount * nodeCount);
  const matrix: FlowMatrix = { segments, unsteeredGbps, isTarget: new Uint8Array(nodeCount), steered: [] };
  for (const flow of flows) {
    matrix.isTarget[flow.target] = 1;
    if (segments.has(getPairKey(network, flow.source, flow.target))) matrix.steered.push(flow);
    else unsteeredGbps[flow.target * nodeCount + flow.source] += flow.gbps;
  }
  flowMatrixCache.set(flows, matrix);
  return matrix;
}

/** Computes the loads of `flows` under ECMP, and the delivered total. */
export function computeLoads(state: IgpState, flows: readonly Traffic[]): ForwardedLoad {
  const { nodeCount, from } = state.routes.network.graph;
  const matrix = getFlowMatrix(state, flows);
  const [enteringGbps, isTarget] = [matrix.unsteeredGbps.slice(), matrix.isTarget.slice()];
  const getSegmentLoss = createSegmentLossLookup(state);
  let deliveredGbps = 0;
  for (const flow of matrix.steered) {
    for (const { endpoints, splitRatio } of listSegmentRoutes(state, flow)!) {
      let [at, gbps] = [flow.source, flow.gbps * splitRatio];
      for (const endpoint of endpoints.slice(0, -1)) {
        enteringGbps[endpoint * nodeCount + at] += gbps;
        isTarget[endpoint] = 1;
        [at, gbps] = [endpoint, gbps * (1 - getSegmentLoss(at, endpoint))];
        // `forwardToTarget` counts traffic that reaches a waypoint as delivered, so cancel that here.
        deliveredGbps -= gbps;
      }
      enteringGbps[flow.target * nodeCount + at] += gbps;
    }
  }
  const arrivingGbps = new Float64Array(from.length);
  for (let target = 0; target < nodeCount; target++) {
    if (!isTarget[target]) continue;
    deliveredGbps += forwardToTarget(
      state,
      target,
      enteringGbps.subarray(target * nodeCount, (target + 1) * nodeCount),
      arrivingGbps,
    );
  }
  return { arrivingGbps, deliveredGbps: Math.max(0, deliveredGbps) };
}

/** Propagates `nodeGbps` towards `target`, adding the loads to `arrivingGbps`. Returns the Gbps delivered. */
function forwardToTarget(state: IgpState, target: number, nodeGbps: Float64Array, arrivingGbps: Float64Array): number {
  const { routes, passFractions, isDown } = state;
  const { from, to } = routes.network.graph;
  const { arcs, nextHopCounts } = routes.getNextHops(target);
  let repairedGbps = 0;
  for (let step = arcs.length - 1; step >= 0; step--) {
    const arc = arcs[step];
    const gbps = nodeGbps[from[arc]] / nextHopCounts[from[arc]];
    if (isDown?.[arc]) {
      const repair = gbps > 0 && getRepairState(state, arc);
      if (repair)
        repairedGbps += forwardToTarget(
          repair,
          target,
          new Float64Array(nodeGbps.length).with(from[arc], gbps),
          arrivingGbps,
        );
    } else {
      arrivingGbps[arc] += gbps;
      nodeGbps[to[arc]] += passFractions ? gbps * passFractions[arc] : gbps;
    }
  }
  return nodeGbps[target] + repairedGbps;
}
