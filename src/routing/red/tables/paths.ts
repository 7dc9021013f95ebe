import FlatQueue from "flatqueue";
import type { AggregateFlow } from "../../network/flows";
import { MAX_PATHS, type Path } from "../../network/forwarding";
import type { TableState } from "./forwarding";

const MAX_STEPS = 5000;

type PathPrefix = Path & { at: number };

/** A flow's largest paths, each to its destination or to the big node that has no next hop for it. */
export function listLargestPaths({ tables, overrides }: TableState, flow: AggregateFlow): Path[] {
  const override = overrides?.get(flow);
  if (override)
    return override.length > 0
      ? override.toSorted((a, b) => b.splitRatio - a.splitRatio).slice(0, MAX_PATHS)
      : [{ arcs: [], splitRatio: 1 }];
  const table = tables.byDestination.get(flow.target);
  const paths: Path[] = [];
  const queue = new FlatQueue<PathPrefix>();
  queue.push({ at: flow.source, arcs: [], splitRatio: 1 }, 0);
  for (let steps = 0; queue.length > 0 && paths.length < MAX_PATHS; steps++) {
    const { at, arcs, splitRatio } = queue.pop()!;
    const hops = table?.get(at) ?? [];
    if (hops.length === 0) paths.push({ arcs, splitRatio });
    for (const hop of hops) {
      for (const entry of tables.bundles[hop.bundle].tunnels) {
        if (hop.splitRatio === 0 || entry.splitRatio === 0) continue;
        const next: PathPrefix = {
          at: hop.via,
          arcs: arcs.concat(entry.tunnel.arcs),
          splitRatio: splitRatio * hop.splitRatio * entry.splitRatio,
        };
        // After `MAX_STEPS` expansions, switch from best-first to depth-first order to bound the run time.
        queue.push(next, -next.splitRatio - (steps < MAX_STEPS ? 0 : next.arcs.length));
      }
    }
  }
  return paths;
}
