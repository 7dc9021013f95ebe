import { getOutArcs } from "../../../graph/digraph";
import { computeShortestPaths } from "../../../graph/shortestPaths";
import { computeCapacityWeights, getPairKey } from "../../network/network";
import { createCandidateSet, type CandidateSet } from "./candidateSet";
import type { RoutingProblem } from "./problem";
import { TunnelSearch } from "./tunnelSearch";

/** Lengths that differ by less than this are ties. */
const LENGTH_TOLERANCE = 1e-9;

/** Section 3.3.3: the k1 next hops of least stretch, and k2 short, diverse paths to each. */
export function selectStretchCandidates({ network, overlay, flows, limits, dpm }: RoutingProblem): CandidateSet {
  const candidates = createCandidateSet();
  const weights = computeCapacityWeights(network);
  const lengths = overlay.computeLinkLengths(weights);
  const search = new TunnelSearch(network, network.isBig);
  const { to } = overlay.graph;
  for (const destination of new Set(flows.map(({ target }) => target))) {
    const { distance } = computeShortestPaths(network.reverseGraph, weights, destination);
    const getLengthVia = (link: number): number => lengths[link] + distance[to[link]];
    // Ties go to the next hop nearest the destination.
    const compareByStretch = (a: number, b: number): number =>
      Math.abs(getLengthVia(a) - getLengthVia(b)) > LENGTH_TOLERANCE
        ? getLengthVia(a) - getLengthVia(b)
        : distance[to[a]] - distance[to[b]];
    for (const at of network.bigNodes) {
      const hasChoice = at !== destination && distance[at] < Infinity;
      const links = hasChoice ? [...getOutArcs(overlay.graph, at)].sort(compareByStretch).slice(0, limits.k1[at]) : [];
      candidates.nextHops.set(
        getPairKey(network, destination, at),
        links.map((link) => to[link]),
      );
      for (const link of links) {
        candidates.tunnels.getOrInsertComputed(link, () =>
          search.findDiversePaths(at, to[link], limits.k2[at], dpm).map((arcs) => overlay.internTunnel(arcs)),
        );
      }
    }
  }
  return candidates;
}
