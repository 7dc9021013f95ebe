import { sumValues } from "../../model/collections";
import type { Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import { computeDemandDelivery } from "../../routing/simulation/stage";
import { getSavedMethod } from "../routing/methods";
import type { Outcome, AvailabilityModel } from "./model";

/** Models the saved routing after all recovery. The excess on an overloaded link is lost. */
export function createRoutingAvailabilityModel(project: Project, matrix: string | undefined): AvailabilityModel {
  const method = getSavedMethod(project);
  const { offered } = method.getNormalState(project, { matrix });
  const offeredGbps = offered.map(({ gbps }) => gbps);
  const evaluateState = (failure: Failure): Outcome => {
    const failureState = method.simulateFailure(project, failure, { matrix });
    const { served } = computeDemandDelivery(failureState.routed, failureState.recoverGlobally());
    const lostGbps = Float64Array.from(offered, ({ gbps, demands }) => gbps * (1 - served[demands[0]]));
    const isDisconnected = Uint8Array.from(offered, (flow, commodity) =>
      Number(lostGbps[commodity] >= flow.gbps && failureState.getMinLatencyMs(flow) === Infinity),
    );
    const disconnectedGbps = sumValues(offeredGbps.filter((_, commodity) => isDisconnected[commodity]));
    return {
      lostGbps,
      isDisconnected,
      lowerBoundGbps: Infinity,
      evaluateSuccessor: evaluateState,
      // A further failure may raise or lower the loss. Only disconnected traffic is certain to stay lost.
      boundSuccessors: () => ({ lostGbps: offeredGbps, isDisconnected, lowerBoundGbps: disconnectedGbps }),
    };
  };
  return {
    commodities: offered.map(({ gbps, rank, demands }) => ({ gbps, demands, class: project.classes?.[rank - 1]?.id })),
    normal: evaluateState({}),
  };
}
