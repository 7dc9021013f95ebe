import { tracePath, computeShortestPaths, type PathTree } from "../../../graph/shortestPaths";
import { minBy } from "../../../model/collections";
import { isOverLatencyLimit } from "../../network/flows";
import { LATENCY_TOLERANCE_MS, getPairKey } from "../../network/network";
import { computeMaxLatencies } from "../tables/forwarding";
import type { TunnelPath } from "../tables/tables";
import { createCandidateSet, type CandidateSet } from "./candidateSet";
import type { RoutingProblem } from "./problem";
import { buildTables, type Usage } from "./usage";

/**
 * Tables merge the flows to a destination, so a latency limit applies to every path from a flow's source. For each
 * violating flow, this bans one entry of its slowest path and adds the fastest continuation to the candidates. Entries
 * on a fastest route are never banned, so repeated calls end with every limit satisfied. Returns undefined if they all
 * are.
 */
export function applyLatencyLimits(
  problem: RoutingProblem,
  candidates: CandidateSet,
  usage: Usage,
): CandidateSet | undefined {
  const { network, overlay } = problem;
  const limited = problem.flows.filter(({ maxLatencyMs }) => maxLatencyMs < Infinity);
  if (limited.length === 0) return undefined;
  const maxLatenciesMs = computeMaxLatencies(network, { tables: buildTables(overlay, usage) }, limited);
  const violating = limited.filter((flow, index) => isOverLatencyLimit(flow, maxLatenciesMs[index]));
  if (violating.length === 0) return undefined;

  const restricted = createCandidateSet(candidates);
  let hasChanged = false;
  const fastestTunnelMs = overlay.computeLinkLengths(network.latencyMs);
  for (const [target, flows] of Map.groupBy(violating, (flow) => flow.target)) {
    const fastest = computeShortestPaths(network.reverseGraph, network.latencyMs, target);
    const getSlowestPath = createSlowestPathLookup(problem, usage, target);
    for (const { source } of flows) {
      const entries = getSlowestPath(source).tunnels.flatMap((tunnel) => {
        const { from, to, latencyMs } = tunnel;
        const link = overlay.getLink(from, to);
        return [
          {
            lostMs: latencyMs - fastestTunnelMs[link],
            gbps: usage.tunnels.get(link)!.get(tunnel)!,
            ban: () => banTunnel(problem, restricted, link, tunnel),
          },
          {
            lostMs: fastestTunnelMs[link] + fastest.distance[to] - fastest.distance[from],
            gbps: usage.hops.get(target)!.get(from)!.get(to)!,
            ban: () => banHop(problem, restricted, target, tunnel, fastest),
          },
        ];
      });
      const slow = entries.filter(({ lostMs }) => lostMs > LATENCY_TOLERANCE_MS);
      // With no such entry, the violation is only the sum of the entries' tolerances.
      minBy(slow, ({ gbps, lostMs }) => gbps / lostMs)?.ban();
      hasChanged ||= slow.length > 0;
    }
  }
  return hasChanged ? restricted : undefined;
}

interface LatencyPath {
  tunnels: TunnelPath[];
  ms: number;
}

function createSlowestPathLookup(
  { overlay }: RoutingProblem,
  usage: Usage,
  target: number,
): (node: number) => LatencyPath {
  const cached = new Map<number, LatencyPath>([[target, { tunnels: [], ms: 0 }]]);
  const getSlowestPath = (node: number): LatencyPath => {
    if (!cached.has(node)) {
      const paths = [...usage.hops.get(target)!.get(node)!.keys()].flatMap((via) => {
        const { tunnels, ms } = getSlowestPath(via);
        const firstTunnels = [...usage.tunnels.get(overlay.getLink(node, via))!.keys()];
        return firstTunnels.map((first) => ({ tunnels: [first, ...tunnels], ms: first.latencyMs + ms }));
      });
      cached.set(
        node,
        minBy(paths, ({ ms }) => -ms)!,
      );
    }
    return cached.get(node)!;
  };
  return getSlowestPath;
}

function banTunnel(
  { network, overlay }: RoutingProblem,
  candidates: CandidateSet,
  link: number,
  { latencyMs }: TunnelPath,
): void {
  candidates.bannedLatencyMs.set(link, Math.min(latencyMs, candidates.bannedLatencyMs.get(link) ?? Infinity));
  addCandidate(candidates.tunnels, link, overlay.findShortestTunnel(link, network.latencyMs));
}

function banHop(
  { network, overlay }: RoutingProblem,
  candidates: CandidateSet,
  target: number,
  { from, to }: TunnelPath,
  fastest: PathTree,
): void {
  const key = getPairKey(network, target, from);
  candidates.bannedHops.set(key, [...(candidates.bannedHops.get(key) ?? []), to]);
  for (const tunnel of overlay.splitIntoTunnels(tracePath(network.reverseGraph, fastest, from).reverse())) {
    addCandidate(candidates.nextHops, getPairKey(network, target, tunnel.from), tunnel.to);
  }
}

function addCandidate<Entry>(choices: Map<number, readonly Entry[]>, key: number, entry: Entry): void {
  const listed = choices.get(key);
  if (listed && !listed.includes(entry)) choices.set(key, [...listed, entry]);
}
