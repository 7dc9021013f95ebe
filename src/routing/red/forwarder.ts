import { memoizeOnce } from "../../model/collections";
import type { Forwarder } from "../simulation/method";
import { listAffectedDemands } from "./recover/affected";
import { applyGlobalRecovery } from "./recover/controller";
import { simulateLocalRecovery } from "./recover/failureState";
import { applyOverloadRelief } from "./recover/overloadRelief";
import { createForwarding } from "./tables/forwardingAdapter";
import { getRoutedNetwork } from "./tables/routedNetwork";

/** Simulates Red's tables through the three stages of section 3.4, then overload relief. */
export const RED_FORWARDER: Forwarder = {
  getNormalState(project, view) {
    const routed = getRoutedNetwork(project, view);
    return { ...routed, normal: createForwarding(routed.network, { tables: routed.tables }) };
  },
  simulateFailure(project, failed, view) {
    const failureState = simulateLocalRecovery(getRoutedNetwork(project, view), failed);
    const { network } = failureState;
    const local = createForwarding(network, failureState.local);
    const getRecoveredState = memoizeOnce(() => applyGlobalRecovery(failureState));
    const recoverGlobally = memoizeOnce(() =>
      failureState.recovery === "global" ? createForwarding(network, getRecoveredState()) : local,
    );
    const relieveOverload = memoizeOnce(() => {
      const state = applyOverloadRelief(failureState, getRecoveredState());
      return state === getRecoveredState() ? recoverGlobally() : createForwarding(network, state);
    });
    return {
      ...failureState,
      instant: createForwarding(network, failureState.instant),
      local,
      recoverGlobally,
      relieveOverload,
      listAffectedDemands: (after) => listAffectedDemands(failureState, after),
    };
  },
};
