import type { RedRouting } from "../../../model/schema";
import { toPathIds, getPairKey, sumOver, type Network } from "../../network/network";
import {
  sortDownstreamFirst,
  normalizeSplitRatios,
  type TunnelBundle,
  type TableHop,
  type Tables,
  type TunnelPath,
} from "./tables";

type SavedTables = Pick<RedRouting, "nextHops" | "tunnels">;

export function saveTables(network: Network, { bundles, byDestination }: Tables): SavedTables {
  const getNodeId = (node: number): string => network.project.nodes[node].id;
  return {
    nextHops: [...byDestination].flatMap(([destination, table]) =>
      [...table].flatMap(([at, hops]) =>
        hops.map(({ via, splitRatio }) => ({
          at: getNodeId(at),
          destination: getNodeId(destination),
          via: getNodeId(via),
          share: splitRatio,
        })),
      ),
    ),
    tunnels: bundles.flatMap(({ from, to, tunnels }) =>
      tunnels.map(({ tunnel, splitRatio }) => ({
        from: getNodeId(from),
        to: getNodeId(to),
        links: toPathIds(network, from, tunnel.arcs).links,
        share: splitRatio,
      })),
    ),
  };
}

/** Accepts a stale routing: entries that do not match `network` are skipped. */
export function loadTables(network: Network, saved: SavedTables): Tables {
  const bundles = loadBundles(network, saved);
  const bundleIndices = new Map(bundles.map(({ from, to }, index) => [getPairKey(network, from, to), index]));
  const unordered = new Map<number, Map<number, TableHop[]>>();
  for (const entry of saved.nextHops) {
    const [at, destination, via] = [entry.at, entry.destination, entry.via].map((nodeId) =>
      network.nodeIndex.get(nodeId),
    );
    if (at === undefined || destination === undefined || via === undefined || at === destination) continue;
    const bundle = bundleIndices.get(getPairKey(network, at, via));
    if (bundle === undefined) continue;
    const table = unordered.getOrInsertComputed(destination, () => new Map());
    table.getOrInsertComputed(at, () => []).push({ via, bundle, splitRatio: Math.max(0, entry.share) });
  }
  for (const table of unordered.values()) for (const [at, hops] of table) table.set(at, normalizeSplitRatios(hops));
  return { bundles, byDestination: new Map([...unordered].map(([node, table]) => [node, sortDownstreamFirst(table)])) };
}

function loadBundles(network: Network, { tunnels }: SavedTables): TunnelBundle[] {
  const linkIndex = new Map(network.project.links.map(({ id }, index) => [id, index]));
  const bundles = new Map<number, TunnelBundle>();
  for (const saved of tunnels) {
    const tunnel = traceTunnel(network, linkIndex, saved);
    if (!tunnel) continue;
    const { from, to } = tunnel;
    const bundle = bundles.getOrInsertComputed(getPairKey(network, from, to), () => ({ from, to, tunnels: [] }));
    bundle.tunnels.push({ tunnel, splitRatio: Math.max(0, saved.share) });
  }
  return [...bundles.values()].map((bundle) => ({ ...bundle, tunnels: normalizeSplitRatios(bundle.tunnels) }));
}

function traceTunnel(
  { graph, nodeIndex, latencyMs }: Network,
  linkIndex: ReadonlyMap<string, number>,
  saved: RedRouting["tunnels"][number],
): TunnelPath | undefined {
  const from = nodeIndex.get(saved.from);
  if (from === undefined) return undefined;
  const arcs: number[] = [];
  let to = from;
  for (const id of saved.links) {
    const link = linkIndex.get(id);
    if (link === undefined) return undefined;
    const arc = graph.from[2 * link] === to ? 2 * link : 2 * link + 1;
    if (graph.from[arc] !== to) return undefined;
    arcs.push(arc);
    to = graph.to[arc];
  }
  return to === nodeIndex.get(saved.to) && to !== from
    ? { from, to, arcs, latencyMs: sumOver(arcs, latencyMs) }
    : undefined;
}
