import { sumBy } from "../../../model/collections";
import type { Failure } from "../../../model/failures";
import { isOverLatencyLimit } from "../../network/flows";
import { LATENCY_TOLERANCE_MS } from "../../network/network";
import type { RecoveryKind } from "../../network/results";
import { computeLossFractions, computeMaxLatencies, type TableState } from "../tables/forwarding";
import type { RoutedNetwork } from "../tables/routedNetwork";
import { applyLocalRecovery } from "../tables/tables";
import { applyFailure, type NetworkOutage } from "../../network/outage";
import type { AffectedFlow } from "../../simulation/affectedDemands";

/** A failure, and the tables before and after local recovery (section 3.4.1). */
export interface RedFailureState extends NetworkOutage {
  /** Its `network` is the residual network. */
  routed: RoutedNetwork;
  instant: TableState;
  local: TableState;
  affectedFlows: AffectedFlow[];
  hitGbps: number;
  strandedGbps: number;
  recovery: RecoveryKind;
}

export function simulateLocalRecovery(intact: RoutedNetwork, failed: Failure): RedFailureState {
  const { tables, flows } = intact;
  const outage = applyFailure(intact.network, failed);
  const { network, capacityFractions, isDown, getMinLatencyMs } = outage;
  const instant: TableState = { tables, passFractions: capacityFractions };
  const local = { tables: applyLocalRecovery(tables, isDown) };

  const allHitFractions = computeLossFractions(network, instant, flows);
  const affected = flows.filter((_, index) => allHitFractions[index] > 0);
  const hitFractions = allHitFractions.filter((fraction) => fraction > 0);
  const strandedFractions = computeLossFractions(network, local, affected);
  const maxLatenciesMs = affected.some(({ maxLatencyMs }) => maxLatencyMs < Infinity)
    ? computeMaxLatencies(network, local, affected)
    : [];
  const affectedFlows = affected.map((flow, index): AffectedFlow => {
    const violatesLatency =
      isOverLatencyLimit(flow, maxLatenciesMs[index] ?? 0) &&
      maxLatenciesMs[index] > getMinLatencyMs(flow) + LATENCY_TOLERANCE_MS;
    return {
      flow,
      hitFraction: hitFractions[index],
      strandedFraction: strandedFractions[index],
      needsController: strandedFractions[index] > 0 || violatesLatency,
    };
  });

  const isGlobal = affectedFlows.some(({ needsController }) => needsController);
  return {
    ...outage,
    routed: { ...intact, network },
    instant,
    local,
    affectedFlows,
    hitGbps: sumBy(affectedFlows, ({ flow, hitFraction }) => flow.gbps * hitFraction),
    strandedGbps: sumBy(affectedFlows, ({ flow, strandedFraction }) => flow.gbps * strandedFraction),
    recovery: isGlobal ? "global" : affectedFlows.length > 0 ? "local" : "none",
  };
}
