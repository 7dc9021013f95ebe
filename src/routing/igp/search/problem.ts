import { listRoutingFailures } from "../../../model/failures";
import { selectRoutableFlows, createMinLatencyLookup, type AggregateFlow } from "../../network/flows";
import { getPairKey, type Network } from "../../network/network";
import { applyFailure } from "../../network/outage";
import { createIgpState, type FlowEndpoints } from "../forward/state";
import type { EcmpRoutes } from "../forward/routes";

/** The total traffic from one node to another. Routers do not distinguish its demands. */
export interface PairTraffic extends FlowEndpoints {
  gbps: number;
}

/** One matrix on the network, with nothing failed or in one failure. */
export interface TuningScenario {
  failedArcs: number[];
  capacityGbps: Float64Array;
  /** The problem's pairs in the same order, with this matrix's rates. Scenarios of one matrix share the array. */
  pairs: readonly PairTraffic[];
}

export interface TuningProblem {
  network: Network;
  /** Under the project's configured metrics. */
  routes: EcmpRoutes;
  /** Those that have a route, each with its maximum rate over the matrices, largest first. */
  pairs: PairTraffic[];
  /** The flows that have a latency limit. An infeasible limit is raised to the flow's minimum latency. */
  latencyLimitedFlows: AggregateFlow[];
  /** The first has nothing failed. */
  scenarios: TuningScenario[];
}

export function createTuningProblem(
  network: Network,
  flowsByMatrix: readonly AggregateFlow[][],
  forFailures: boolean,
): TuningProblem {
  const { routes } = createIgpState(network);
  const routedByMatrix = flowsByMatrix.map((flows) =>
    flows.filter(({ source, target, gbps }) => gbps > 0 && routes.isReachable(source, target)),
  );
  const { pairs, pairsByMatrix } = aggregatePairs(network, routedByMatrix);
  const limited = routedByMatrix.flat().filter(({ maxLatencyMs }) => maxLatencyMs < Infinity);
  const outages = listDistinctOutages(network, forFailures);
  return {
    network,
    routes,
    pairs,
    latencyLimitedFlows: selectRoutableFlows(limited, createMinLatencyLookup(network)),
    scenarios: pairsByMatrix.flatMap((pairs) => outages.map((outage) => ({ ...outage, pairs }))),
  };
}

function aggregatePairs(
  network: Network,
  flowsByMatrix: AggregateFlow[][],
): { pairs: PairTraffic[]; pairsByMatrix: PairTraffic[][] } {
  const entries = new Map<number, PairTraffic & { gbpsByMatrix: number[] }>();
  flowsByMatrix.forEach((flows, matrix) => {
    for (const { source, target, gbps } of flows) {
      const entry = entries.getOrInsertComputed(getPairKey(network, source, target), () => {
        return { source, target, gbps: 0, gbpsByMatrix: flowsByMatrix.map(() => 0) };
      });
      entry.gbps = Math.max(entry.gbps, (entry.gbpsByMatrix[matrix] += gbps));
    }
  });
  const pairs = [...entries.values()].sort((a, b) => b.gbps - a.gbps);
  const pairsByMatrix = flowsByMatrix.map((_, matrix) =>
    pairs.map(({ source, target, gbpsByMatrix }) => ({ source, target, gbps: gbpsByMatrix[matrix] })),
  );
  return { pairs, pairsByMatrix };
}

/** The empty failure comes first. Failures with equal effect, such as a link and its only span, are deduplicated. */
function listDistinctOutages(network: Network, forFailures: boolean): Omit<TuningScenario, "pairs">[] {
  const outages = new Map<string, Omit<TuningScenario, "pairs">>();
  for (const failed of [{}, ...(forFailures ? listRoutingFailures(network.project) : [])]) {
    const outage = applyFailure(network, failed);
    const degradedArcs = [...outage.capacityFractions.keys()].filter((arc) => outage.capacityFractions[arc] < 1);
    outages.set(degradedArcs.map((arc) => `${arc}:${outage.capacityFractions[arc]}`).join(), {
      failedArcs: degradedArcs.filter((arc) => outage.isDown[arc]),
      capacityGbps: outage.network.capacityGbps,
    });
  }
  return [...outages.values()];
}
