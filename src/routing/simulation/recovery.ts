import type { Forwarding } from "../network/forwarding";
import type { FailureState } from "./method";
import type { LocalRecovery, Recovery } from "../network/results";
import { listUnmetLatencies } from "./shortfalls";
import { describeStage } from "./stage";

/** The `instant` and `local` stages, which need no solver. An empty failure gives the normal state. */
export function describeLocalRecovery(
  failureState: FailureState,
  after: Forwarding = failureState.local,
): LocalRecovery {
  const { routed, failed, isDown, capacityFractions, recovery, hitGbps, strandedGbps } = failureState;
  const { links } = routed.network.project;
  const downLinks = links.filter((_, link) => isDown[2 * link]).map(({ id }) => id);
  const shrunkLinks = links
    .filter((_, link) => !isDown[2 * link] && capacityFractions[2 * link] < 1)
    .map(({ id }) => id);
  const local = describeStage(routed, failureState.local, downLinks.length + shrunkLinks.length > 0);
  return {
    failed,
    matrix: routed.matrix,
    downLinks,
    shrunkLinks,
    recovery,
    hitGbps,
    strandedGbps,
    instant: recovery === "none" ? local : describeStage(routed, failureState.instant, true),
    local,
    affected: failureState.listAffectedDemands(after),
  };
}

/** Describes every stage of recovery. */
export function describeRecovery(failureState: FailureState): Recovery {
  const { routed, failed } = failureState;
  const [recovered, relieved] = [failureState.recoverGlobally(), failureState.relieveOverload()];
  const described = describeLocalRecovery(failureState, recovered);
  const global = recovered === failureState.local ? described.local : describeStage(routed, recovered, true);
  return {
    ...described,
    global,
    relieved: relieved === recovered ? global : describeStage(routed, relieved, true),
    unmetLatency: listUnmetLatencies(routed.flows, failureState.getMinLatencyMs, failed),
  };
}
