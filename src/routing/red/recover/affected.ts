import type { AggregateFlow } from "../../network/flows";
import type { Forwarding } from "../../network/forwarding";
import type { AffectedDemand, RecoveryCase } from "../../network/results";
import type { TableHop } from "../tables/tables";
import type { RedFailureState } from "./failureState";
import { createForwarding } from "../tables/forwardingAdapter";
import { describeAffectedDemands } from "../../simulation/affectedDemands";

/** Each affected demand, with the nodes that reacted and its paths before the failure and in the state `after`. */
export function listAffectedDemands(failureState: RedFailureState, after: Forwarding): AffectedDemand[] {
  const { network, tables } = failureState.routed;
  const states = { before: createForwarding(network, { tables }), after };
  return describeAffectedDemands(network, failureState.affectedFlows, states, ({ flow }) =>
    listReactions(failureState, flow).map(([node, recoveryCase]) => ({
      at: network.project.nodes[node].id,
      case: recoveryCase,
    })),
  );
}

/**
 * The big nodes that the flow still reaches and that lost an entry that it used, in breadth-first order from the
 * source.
 */
function listReactions(
  { routed: { tables }, local, capacityFractions }: RedFailureState,
  { source, target }: AggregateFlow,
): [number, RecoveryCase][] {
  const [before, after] = [tables, local.tables].map(({ byDestination }) => byDestination.get(target)!);
  const hasFailedTunnel = ({ bundle }: TableHop): boolean =>
    tables.bundles[bundle].tunnels.some(
      ({ tunnel, splitRatio }) => splitRatio > 0 && tunnel.arcs.some((arc) => capacityFractions[arc] < 1),
    );
  const reactions: [number, RecoveryCase][] = [];
  const reached = new Set([source]);
  for (const node of reached) {
    if (node === target) continue;
    const live = after.get(node) ?? [];
    const used = (before.get(node) ?? []).filter(({ splitRatio }) => splitRatio > 0);
    if (live.length === 0) reactions.push([node, 3]);
    else if (used.some(({ via }) => !live.some((hop) => hop.via === via))) reactions.push([node, 2]);
    else if (used.some(hasFailedTunnel)) reactions.push([node, 1]);
    for (const { via, splitRatio } of live) if (splitRatio > 0) reached.add(via);
  }
  return reactions;
}
