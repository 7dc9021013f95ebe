import { minBy } from "../../model/collections";
import type { AggregateFlow } from "../network/flows";
import { describePaths, type Forwarding } from "../network/forwarding";
import type { Network } from "../network/network";
import type { AffectedDemand } from "../network/results";

/** A flow that crossed a failed element. */
export interface AffectedFlow {
  flow: AggregateFlow;
  /** The fractions of the flow that are dropped before and after local recovery. */
  hitFraction: number;
  strandedFraction: number;
  /** Local recovery strands part of the flow, or violates its latency limit although a faster route exists. */
  needsController?: boolean;
}

/** One row per demand of `affectedFlows`, in demand order. `listReactions` must return at least one for each flow. */
export function describeAffectedDemands(
  network: Network,
  affectedFlows: readonly AffectedFlow[],
  states: Record<"before" | "after", Forwarding>,
  listReactions: (affected: AffectedFlow, index: number) => AffectedDemand["reactions"],
): AffectedDemand[] {
  const rows = affectedFlows.flatMap((affected, index) => {
    const { flow, hitFraction, strandedFraction, needsController } = affected;
    const reactions = listReactions(affected, index);
    const worstReaction = minBy(reactions, (reaction) => -reaction.case)!;
    return flow.demands.map((demand): AffectedDemand => {
      const { gbps } = network.project.demands[demand];
      return {
        demand,
        case: needsController ? 3 : worstReaction.case,
        reactedAt: worstReaction.at,
        reactions,
        hitGbps: gbps * hitFraction,
        strandedGbps: gbps * strandedFraction,
        // Lazy: path enumeration dominates the run time, and the studio displays one demand at a time.
        get before() {
          return describePaths(network, flow, states.before.listLargestPaths(flow), gbps);
        },
        get after() {
          return describePaths(network, flow, states.after.listLargestPaths(flow), gbps);
        },
      };
    });
  });
  return rows.sort((a, b) => a.demand - b.demand);
}
