import { getOutArcs } from "../../../graph/digraph";
import { tracePath, type PathTree } from "../../../graph/shortestPaths";
import { minBy } from "../../../model/collections";
import { createGraphSearch, type RouteFinder, type RouteSearch } from "../../multicommodity/routeFinder";
import { LATENCY_TOLERANCE_MS, getPairKey, sumOver } from "../../network/network";
import { listRuleNodes, type Overlay } from "../network/overlay";
import type { TunnelPath } from "../tables/tables";
import type { Usage } from "./usage";

/**
 * The entries that tables may contain. A missing key means no restriction. Values are immutable, so shallow copies
 * suffice.
 */
export interface CandidateSet {
  /** Keyed by getPairKey(destination, node): nhbn(node, destination). */
  nextHops: Map<number, readonly number[]>;
  /** Keyed by overlay link: its set P. */
  tunnels: Map<number, readonly TunnelPath[]>;
  /** Keyed by node: the only tunnels that it may have rules for. */
  tunnelsByNode: Map<number, ReadonlySet<TunnelPath>>;
  /** Keyed by getPairKey(destination, node): next hops banned for violating a latency limit. */
  bannedHops: Map<number, readonly number[]>;
  /** Keyed by overlay link: tunnels with at least this latency are banned. */
  bannedLatencyMs: Map<number, number>;
}

/** A shallow copy of `from`, or an unrestricted candidate set. */
export function createCandidateSet(from?: Partial<CandidateSet>): CandidateSet {
  return {
    nextHops: new Map(from?.nextHops),
    tunnels: new Map(from?.tunnels),
    tunnelsByNode: new Map(from?.tunnelsByNode),
    bannedHops: new Map(from?.bannedHops),
    bannedLatencyMs: new Map(from?.bannedLatencyMs),
  };
}

/** Allows exactly the entries of a `Usage`, so that only their split ratios can change. */
export function toCandidateSet({ network }: Overlay, { hops, tunnels }: Usage): CandidateSet {
  const candidates = createCandidateSet();
  for (const [destination, volumes] of hops) {
    for (const at of network.bigNodes)
      candidates.nextHops.set(getPairKey(network, destination, at), [...(volumes.get(at)?.keys() ?? [])]);
  }
  for (const [link, volumes] of tunnels) candidates.tunnels.set(link, [...volumes.keys()]);
  return candidates;
}

/** A pricing oracle over the routes that `candidates` allows. */
export function createCandidateFinder(overlay: Overlay, candidates: CandidateSet): RouteFinder {
  return {
    allowsPath: ({ target }, arcs) =>
      overlay
        .splitIntoTunnels(arcs)
        .every(
          (tunnel) =>
            isHopAllowed(overlay, candidates, target, tunnel.from, tunnel.to) &&
            isTunnelAllowed(overlay, candidates, tunnel),
        ),
    createSearch: (prices) => searchOverlay(overlay, candidates, prices),
  };
}

function isHopAllowed(
  { network }: Overlay,
  candidates: CandidateSet,
  destination: number,
  at: number,
  via: number,
): boolean {
  const key = getPairKey(network, destination, at);
  return candidates.nextHops.get(key)?.includes(via) !== false && !candidates.bannedHops.get(key)?.includes(via);
}

function isTunnelAllowed(overlay: Overlay, candidates: CandidateSet, tunnel: TunnelPath): boolean {
  const link = overlay.getLink(tunnel.from, tunnel.to);
  if (candidates.tunnels.get(link)?.includes(tunnel) === false) return false;
  if (tunnel.latencyMs > (candidates.bannedLatencyMs.get(link) ?? Infinity) - LATENCY_TOLERANCE_MS) return false;
  if (candidates.tunnelsByNode.size === 0) return true;
  return listRuleNodes(overlay.network, tunnel).every(
    (node) => candidates.tunnelsByNode.get(node)?.has(tunnel) !== false,
  );
}

function searchOverlay(overlay: Overlay, candidates: CandidateSet, prices: Float64Array): RouteSearch {
  const { graph, reverseGraph, network } = overlay;
  const getCheapestTunnel = createCheapestTunnelLookup(overlay, candidates, prices);
  const latencyMs = new Float64Array(graph.from.length);
  const linkPrices = new Float64Array(graph.from.length).fill(NaN);
  const getLinkPrice = (link: number): number => {
    if (Number.isNaN(linkPrices[link])) {
      const arcs = getCheapestTunnel(link);
      linkPrices[link] = arcs ? sumOver(arcs, prices) : Infinity;
      latencyMs[link] = arcs ? sumOver(arcs, network.latencyMs) : 0;
    }
    return linkPrices[link];
  };
  let last: { target: number; prices: Float64Array } | undefined;
  const getPrices = (target: number): Float64Array => {
    if (last?.target === target) return last.prices;
    last = { target, prices: new Float64Array(graph.from.length).fill(Infinity) };
    for (const at of network.bigNodes) {
      const key = getPairKey(network, target, at);
      const links = candidates.nextHops.get(key)?.map((via) => overlay.getLink(at, via)) ?? getOutArcs(graph, at);
      for (const link of links) last.prices[link] = getLinkPrice(link);
      for (const via of candidates.bannedHops.get(key) ?? []) last.prices[overlay.getLink(at, via)] = Infinity;
    }
    return last.prices;
  };
  const search = createGraphSearch({ graph, reverseGraph, latencyMs }, getPrices);
  return (flow) => {
    const found = search(flow);
    return found && { ...found, listArcs: () => found.listArcs().flatMap((link) => getCheapestTunnel(link)!) };
  };
}

/** Returns a memoized lookup of the arcs of each overlay link's cheapest allowed tunnel. */
function createCheapestTunnelLookup(
  overlay: Overlay,
  candidates: CandidateSet,
  prices: Float64Array,
): (link: number) => number[] | undefined {
  const { graph, network } = overlay;
  const noTransit = network.isBig.slice();
  for (const node of candidates.tunnelsByNode.keys()) noTransit[node] = 1;
  const trees = new Map<number, PathTree>();
  const generateTunnel = (link: number): number[] => {
    const from = graph.from[link];
    if (candidates.tunnels.has(link) || candidates.tunnelsByNode.has(from)) return [];
    return tracePath(
      network.graph,
      trees.getOrInsertComputed(from, () => overlay.searchFrom(from, prices, noTransit)),
      graph.to[link],
    );
  };
  const findTunnel = (link: number): { arcs: number[] } | null => {
    const arcs = generateTunnel(link);
    if (arcs.length > 0 && candidates.tunnelsByNode.size === 0 && !candidates.bannedLatencyMs.has(link))
      return { arcs };
    const choices = [
      ...(candidates.tunnels.get(link) ?? overlay.listKnownTunnels(link)),
      ...(arcs.length > 0 ? [overlay.internTunnel(arcs)] : []),
    ];
    const allowed = choices.filter((tunnel) => isTunnelAllowed(overlay, candidates, tunnel));
    return minBy(allowed, (tunnel) => sumOver(tunnel.arcs, prices)) ?? null;
  };
  const found = new Map<number, { arcs: number[] } | null>();
  return (link) => found.getOrInsertComputed(link, () => findTunnel(link))?.arcs;
}
