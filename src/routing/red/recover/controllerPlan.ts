import type { Change, ChangePlan } from "../../../model/changePlan";
import type { Failure } from "../../../model/failures";
import type { Project } from "../../../model/schema";
import type { AggregateFlow, MatrixChoice } from "../../network/flows";
import type { Path } from "../../network/forwarding";
import { toPathIds, splitAtBigNodes, type Network } from "../../network/network";
import { getRoutedNetwork } from "../tables/routedNetwork";
import { normalizeSplitRatios } from "../tables/tables";
import { applyGlobalRecovery } from "./controller";
import { simulateLocalRecovery } from "./failureState";
import { applyOverloadRelief } from "./overloadRelief";

/** The entries that the controller installs after `failed`, including overload relief. Local recovery needs none. */
export function planControllerChanges(project: Project, failed: Failure, view?: MatrixChoice): ChangePlan {
  const failureState = simulateLocalRecovery(getRoutedNetwork(project, view), failed);
  const { network, matrix } = failureState.routed;
  const { overrides = [] } = applyOverloadRelief(failureState, applyGlobalRecovery(failureState));
  return { failed, matrix, steps: [...overrides].flatMap(([flow, paths]) => listFlowEntries(network, flow, paths)) };
}

/** Lists entries downstream first, so that traffic that matches a new entry matches only new ones from there on. */
function listFlowEntries(
  network: Network,
  { source, target, demands }: AggregateFlow,
  paths: readonly Path[],
): Change[] {
  const { from, to } = network.graph;
  const getNodeId = (node: number): string => network.project.nodes[node].id;
  const tunnels = new Map<string, Path>();
  for (const { arcs: path, splitRatio } of paths) {
    for (const arcs of splitAtBigNodes(network, path))
      tunnels.getOrInsertComputed(arcs.join(), (): Path => ({ arcs, splitRatio: 0 })).splitRatio += splitRatio;
  }
  const pending = Map.groupBy(tunnels.values(), ({ arcs }) => from[arcs[0]]);
  const listEntriesFrom = (at: number): Change[] => {
    const leaving = pending.get(at);
    if (!leaving) return [];
    pending.delete(at);
    const entry = normalizeSplitRatios(leaving).map(({ arcs, splitRatio }) => ({
      via: getNodeId(to[arcs.at(-1)!]),
      links: toPathIds(network, at, arcs).links,
      share: splitRatio,
    }));
    return [
      ...leaving.flatMap(({ arcs }) => listEntriesFrom(to[arcs.at(-1)!])),
      {
        action: "steer",
        at: getNodeId(at),
        source: getNodeId(source),
        destination: getNodeId(target),
        demands,
        tunnels: entry,
      },
    ];
  };
  return listEntriesFrom(source);
}
