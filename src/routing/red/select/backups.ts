import { getOutArcs } from "../../../graph/digraph";
import { computeShortestPaths } from "../../../graph/shortestPaths";
import { addTo } from "../../../model/collections";
import { computeCapacityWeights } from "../../network/network";
import type { TunnelPath } from "../tables/tables";
import type { CandidateSet } from "./candidateSet";
import type { RoutingProblem } from "./problem";
import { BackupEntryBuilder } from "./backupEntryBuilder";
import { orderForBackups } from "./backupOrder";
import { TunnelSearch } from "./tunnelSearch";
import { dropUnusedTunnels, type Usage } from "./usage";

/**
 * The weight factor for a link that all existing tunnels share, so that a backup avoids that single point of failure.
 */
const SHARED_LINK_PENALTY = 1e4;

/** Section 3.4.2 as written: unused next hops are pruned, and unused tunnels to the others stay. */
export function withUnusedTunnels(problem: RoutingProblem, usage: Usage, candidates: CandidateSet): Usage {
  const backups = new BackupEntryBuilder(problem, usage);
  for (const link of usage.tunnels.keys())
    for (const tunnel of candidates.tunnels.get(link) ?? []) backups.addTunnel(tunnel);
  return backups.usage;
}

/** Fills spare table capacity with loop-free backup entries, whose split ratio is 0. */
export function withBackups(problem: RoutingProblem, usage: Usage): Usage {
  const { network, overlay } = problem;
  const backups = new BackupEntryBuilder(problem, usage);
  const search = new TunnelSearch(network, network.isBig);
  const addTunnels = (link: number): boolean => addBackupTunnels(problem, backups, search, link);
  for (const link of usage.tunnels.keys()) addTunnels(link);

  const weights = computeCapacityWeights(network);
  const lengths = overlay.computeLinkLengths(weights);
  for (const [destination, volumes] of backups.usage.hops) {
    const { distance } = computeShortestPaths(network.reverseGraph, weights, destination);
    const order = orderForBackups(overlay, destination, volumes, distance);
    const orderIndex = new Int32Array(network.graph.nodeCount).fill(order.length);
    order.forEach((node, index) => (orderIndex[node] = index));
    const { to } = overlay.graph;
    const filled = new Set([destination]);
    // A node without traffic gets a table only if it is another node's backup next hop.
    const fillTable = (at: number): boolean => {
      if (!filled.has(at) && backups.canAddHop(destination, at)) {
        filled.add(at);
        const links = [...getOutArcs(overlay.graph, at)]
          .filter((link) => orderIndex[to[link]] < orderIndex[at] && !volumes.get(at)?.has(to[link]))
          .sort((a, b) => lengths[a] + distance[to[a]] - lengths[b] - distance[to[b]]);
        for (const link of links) {
          if (!backups.canAddHop(destination, at)) break;
          if (fillTable(to[link]) && (backups.usage.tunnels.has(link) || addTunnels(link)))
            backups.addHop(destination, at, to[link]);
        }
      }
      return at === destination || volumes.has(at);
    };
    for (const node of order) if (volumes.has(node)) fillTable(node);
  }
  dropUnusedTunnels(overlay, backups.usage);
  return backups.usage;
}

/**
 * Adds tunnels while each avoids a link common to all existing ones, or is link-disjoint from them. Returns whether
 * `link` has any.
 */
function addBackupTunnels(
  { overlay, limits, dpm }: RoutingProblem,
  backups: BackupEntryBuilder,
  search: TunnelSearch,
  link: number,
): boolean {
  const [from, to] = [overlay.graph.from[link], overlay.graph.to[link]];
  for (;;) {
    const tunnels: TunnelPath[] = [...(backups.usage.tunnels.get(link)?.keys() ?? [])];
    if (tunnels.length >= limits.k2[from]) return true;
    const tunnelCounts = new Map<number, number>();
    for (const { arcs } of tunnels) for (const arc of arcs) addTo(tunnelCounts, arc, 1);
    const isSharedByAll = (arc: number): boolean => tunnelCounts.get(arc) === tunnels.length;
    const factors = new Map(
      Array.from(tunnelCounts.keys(), (arc) => [arc, isSharedByAll(arc) ? SHARED_LINK_PENALTY * dpm : dpm]),
    );
    const arcs = search.findShortestPath(from, to, factors)!;
    const addsProtection =
      [...tunnelCounts.keys()].some((arc) => isSharedByAll(arc) && !arcs.includes(arc)) ||
      !arcs.some((arc) => tunnelCounts.has(arc));
    if (!addsProtection || !backups.addTunnel(overlay.internTunnel(arcs))) return tunnels.length > 0;
  }
}
