import { sortKeysByValueDescending } from "../../../model/collections";
import { getPairKey } from "../../network/network";
import { createCandidateSet, type CandidateSet } from "./candidateSet";
import type { RoutingProblem } from "./problem";
import type { Usage } from "./usage";

/**
 * Constraints 3.8 and 3.9: each table over its limit loses its least-used entries. Returns undefined if none is over.
 */
export function applyTableSizeLimits(
  { network, overlay, limits }: RoutingProblem,
  candidates: CandidateSet,
  usage: Usage,
): CandidateSet | undefined {
  const restricted = createCandidateSet(candidates);
  let changed = false;
  for (const [destination, volumes] of usage.hops) {
    for (const [at, next] of volumes) {
      if (next.size <= limits.k1[at]) continue;
      restricted.nextHops.set(getPairKey(network, destination, at), pruneEntries(next, limits.k1[at]));
      changed = true;
    }
  }
  for (const [link, volumes] of usage.tunnels) {
    const k2 = limits.k2[overlay.graph.from[link]];
    if (volumes.size <= k2) continue;
    restricted.tunnels.set(link, pruneEntries(volumes, k2));
    changed = true;
  }
  return changed ? restricted : undefined;
}

/** Drops half of the entries above `limit`, so that the LP can rebalance before more are dropped. */
function pruneEntries<Entry>(volumes: ReadonlyMap<Entry, number>, limit: number): Entry[] {
  return sortKeysByValueDescending(volumes).slice(0, Math.floor((volumes.size + limit) / 2));
}
