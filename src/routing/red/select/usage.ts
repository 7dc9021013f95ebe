import { addWithin, sumBy, sumValues } from "../../../model/collections";
import type { AggregateFlow } from "../../network/flows";
import type { Path } from "../../network/forwarding";
import { listRuleNodes, type Overlay } from "../network/overlay";
import { cancelLoops, type HopVolumes } from "../../../graph/loops";
import {
  sortDownstreamFirst,
  normalizeSplitRatios,
  type TableHop,
  type Tables,
  type TunnelPath,
} from "../tables/tables";

/** Table entries with their traffic volumes, before normalization to split ratios. A backup has volume 0. */
export interface Usage {
  /** Keyed by destination. */
  hops: Map<number, HopVolumes>;
  /** Gbps by overlay link, then by tunnel. */
  tunnels: Map<number, Map<TunnelPath, number>>;
}

/**
 * The volume of a zero-rate flow, as a fraction of all traffic: it gets entries, but does not affect other split
 * ratios.
 */
const ZERO_RATE_FRACTION = 1e-13;

/** The volume factor for classes below `leadingRank`, which follow the split ratios of higher classes. */
const LOWER_CLASS_WEIGHT = 1e-9;

/**
 * Merges the flows' paths by destination, as the switches' tables do. No link load increases. With `leadingRank`,
 * classes of that priority or higher keep their loads instead, and lower ones follow their split ratios at shared
 * nodes.
 */
export function mergePaths(overlay: Overlay, paths: ReadonlyMap<AggregateFlow, Path[]>, leadingRank = Infinity): Usage {
  const usage: Usage = { hops: new Map(), tunnels: new Map() };
  const epsilonGbps = ZERO_RATE_FRACTION * sumBy(paths.keys(), ({ gbps }) => gbps) || 1;
  for (const [flow, split] of paths) {
    for (const { arcs, splitRatio } of split) {
      const gbps = splitRatio * (flow.gbps * (flow.rank > leadingRank ? LOWER_CLASS_WEIGHT : 1) || epsilonGbps);
      for (const tunnel of overlay.splitIntoTunnels(arcs)) addEntries(overlay, usage, flow.target, tunnel, gbps);
    }
  }
  for (const volumes of usage.hops.values()) cancelLoops(volumes);
  dropUnusedTunnels(overlay, usage);
  return usage;
}

function addEntries(overlay: Overlay, usage: Usage, destination: number, tunnel: TunnelPath, gbps: number): void {
  const volumes = usage.hops.getOrInsertComputed(destination, () => new Map());
  addWithin(volumes, tunnel.from, tunnel.to, gbps);
  addWithin(usage.tunnels, overlay.getLink(tunnel.from, tunnel.to), tunnel, gbps);
}

export function dropUnusedTunnels(overlay: Overlay, { hops, tunnels }: Usage): void {
  const unused = new Set(tunnels.keys());
  for (const volumes of hops.values()) {
    for (const [at, next] of volumes) for (const via of next.keys()) unused.delete(overlay.getLink(at, via));
  }
  for (const link of unused) tunnels.delete(link);
}

/** Indexed by node: the number of forwarding rules. */
export function countRules({ network }: Overlay, { hops, tunnels }: Usage): Int32Array {
  const rules = new Int32Array(network.graph.nodeCount);
  for (const volumes of hops.values()) for (const [at, next] of volumes) rules[at] += next.size;
  for (const bundle of tunnels.values()) {
    for (const tunnel of bundle.keys()) for (const node of listRuleNodes(network, tunnel)) rules[node]++;
  }
  return rules;
}

/** Section 3.3.4: normalizes volumes to split ratios. */
export function buildTables(overlay: Overlay, { hops, tunnels }: Usage): Tables {
  const bundleIndices = new Map([...tunnels.keys()].map((link, index) => [link, index]));
  const bundles = Array.from(tunnels, ([link, volumes]) => ({
    from: overlay.graph.from[link],
    to: overlay.graph.to[link],
    tunnels: toSplitRatios(volumes).map(({ key, splitRatio }) => ({ tunnel: key, splitRatio })),
  }));
  const buildHopTable = (volumes: HopVolumes): Map<number, TableHop[]> =>
    new Map(
      Array.from(volumes, ([at, next]) => [
        at,
        toSplitRatios(next).map(({ key, splitRatio }) => ({
          via: key,
          bundle: bundleIndices.get(overlay.getLink(at, key))!,
          splitRatio,
        })),
      ]),
    );
  return {
    bundles,
    byDestination: new Map(Array.from(hops, ([node, volumes]) => [node, sortDownstreamFirst(buildHopTable(volumes))])),
  };
}

function toSplitRatios<Key>(volumes: ReadonlyMap<Key, number>): { key: Key; splitRatio: number }[] {
  const total = sumValues(volumes.values()) || 1;
  return normalizeSplitRatios(Array.from(volumes, ([key, gbps]) => ({ key, splitRatio: gbps / total })));
}
