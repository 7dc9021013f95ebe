import type { Random } from "../../../model/random";
import { isOverCapacity } from "../../network/delayCost";
import { getPairKey } from "../../network/network";
import { computeLoads } from "../tables/forwarding";
import { createCandidateSet, type CandidateSet } from "./candidateSet";
import type { RoutingProblem } from "./problem";
import { buildTables, type Usage } from "./usage";

/**
 * Removes the restrictions on a random fraction of the tables, and on all that send traffic onto an overloaded link.
 */
export function relaxCandidates(
  { network, overlay, flows }: RoutingProblem,
  candidates: CandidateSet,
  usage: Usage,
  random: Random,
): CandidateSet {
  const relaxed = createCandidateSet(candidates);
  const fraction = 0.1 + 0.4 * random();
  for (const tables of [relaxed.nextHops, relaxed.tunnels]) {
    for (const key of tables.keys()) if (random() < fraction) tables.delete(key);
  }
  const { arrivingGbps } = computeLoads(network, { tables: buildTables(overlay, usage) }, flows);
  const isArcOverloaded = (arc: number): boolean => isOverCapacity(arrivingGbps[arc] / network.capacityGbps[arc]);
  const overloadedLinks = new Set<number>();
  for (const [link, tunnels] of usage.tunnels) {
    if ([...tunnels].some(([{ arcs }, gbps]) => gbps > 0 && arcs.some(isArcOverloaded))) overloadedLinks.add(link);
  }
  for (const link of overloadedLinks) relaxed.tunnels.delete(link);
  for (const [destination, volumes] of usage.hops) {
    for (const [at, next] of volumes) {
      const usesOverloadedLink = [...next].some(
        ([via, gbps]) => gbps > 0 && overloadedLinks.has(overlay.getLink(at, via)),
      );
      if (usesOverloadedLink) relaxed.nextHops.delete(getPairKey(network, destination, at));
    }
  }
  return relaxed;
}
