import FlatQueue from "flatqueue";
import { MAX_PATHS, type Path } from "../../network/forwarding";
import { isSamePath } from "../../network/network";
import { getRepairState, listSegmentRoutes, type FlowEndpoints, type IgpState } from "./state";

const MAX_STEPS = 5000;

interface PathPrefix extends Path {
  at: number;
  /** The remaining segment endpoints. */
  endpoints: number[];
  /** Set from a failed arc to the end of the segment. */
  repair?: IgpState;
}

/** A flow's largest paths, each to its destination or to the router that has no next hop for it. */
export function listLargestPaths(state: IgpState, flow: FlowEndpoints): Path[] {
  const paths: Path[] = [];
  const queue = new FlatQueue<PathPrefix>();
  for (const { endpoints, splitRatio } of listSegmentRoutes(state, flow) ?? [
    { endpoints: [flow.target], splitRatio: 1 },
  ]) {
    queue.push({ at: flow.source, endpoints, arcs: [], splitRatio }, -splitRatio);
  }
  for (let steps = 0; queue.length > 0 && paths.length < MAX_PATHS; steps++) {
    const prefix = queue.pop()!;
    const extensions = extendPrefix(state, prefix);
    if (extensions.length === 0) addPath(paths, prefix);
    // After `MAX_STEPS` expansions, switch from best-first to depth-first order to bound the run time.
    for (const next of extensions) queue.push(next, -next.splitRatio - (steps < MAX_STEPS ? 0 : next.arcs.length));
  }
  return paths;
}

/** The repairs of two failed links may take the same path. */
function addPath(paths: Path[], { arcs, splitRatio }: Path): void {
  const duplicate = paths.find((path) => isSamePath(path.arcs, arcs));
  if (duplicate) duplicate.splitRatio += splitRatio;
  else paths.push({ arcs, splitRatio });
}

function extendPrefix(state: IgpState, prefix: PathPrefix): PathPrefix[] {
  const { at, endpoints, arcs, repair } = prefix;
  if (endpoints.length === 0) return [];
  if (at === endpoints[0]) return [{ ...prefix, endpoints: endpoints.slice(1), repair: undefined }];
  const current = repair ?? state;
  const { from, to } = state.routes.network.graph;
  const hops = [...current.routes.getNextHops(endpoints[0]).arcs.filter((arc) => from[arc] === at)];
  const splitRatio = prefix.splitRatio / hops.length;
  return hops.map((arc): PathPrefix => {
    if (!state.isDown?.[arc]) return { ...prefix, splitRatio, at: to[arc], arcs: [...arcs, arc] };
    const nextRepair = getRepairState(current, arc);
    return nextRepair ? { ...prefix, splitRatio, repair: nextRepair } : { ...prefix, splitRatio, endpoints: [] };
  });
}
