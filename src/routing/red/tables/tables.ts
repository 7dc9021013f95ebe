import { sumBy } from "../../../model/collections";

/** A physical path from one big node to the next, through little nodes only. */
export interface TunnelPath {
  from: number;
  to: number;
  arcs: number[];
  latencyMs: number;
}

/** An overlay link: what a big node's second table holds for one next hop. */
export interface TunnelBundle {
  from: number;
  to: number;
  tunnels: { tunnel: TunnelPath; splitRatio: number }[];
}

/** An entry of a big node's first table. */
export interface TableHop {
  via: number;
  /** An index into the bundles. */
  bundle: number;
  splitRatio: number;
}

/** The next hops towards one destination, in topological order: each node follows its next hops. */
export type HopTable = Map<number, TableHop[]>;

export interface Tables {
  bundles: TunnelBundle[];
  byDestination: Map<number, HopTable>;
}

const MIN_TOTAL_RATIO = 1e-12;

/** Section 3.4.1: scales the split ratios to sum to 1, or makes them equal if all are 0. */
export function normalizeSplitRatios<Entry extends { splitRatio: number }>(entries: readonly Entry[]): Entry[] {
  const total = sumBy(entries, ({ splitRatio }) => splitRatio);
  return entries.map((entry) => ({
    ...entry,
    splitRatio: total > MIN_TOTAL_RATIO ? entry.splitRatio / total : 1 / entries.length,
  }));
}

/** `normalizeSplitRatios` for entries in the saved format, whose split ratio is called `share`. */
export function normalizeSavedEntries<Entry extends { share: number }>(entries: readonly Entry[]): Entry[] {
  const normalized = normalizeSplitRatios(entries.map(({ share }) => ({ splitRatio: share })));
  return entries.map((entry, index) => ({ ...entry, share: normalized[index].splitRatio }));
}

/** Sorts topologically, each node after its next hops. Omits nodes that are on a loop or lead into one. */
export function sortDownstreamFirst(hopsByNode: ReadonlyMap<number, TableHop[]>): HopTable {
  const ordered: HopTable = new Map();
  const seen = new Set<number>();
  const visitNode = (node: number): boolean => {
    const hops = hopsByNode.get(node);
    if (!hops || ordered.has(node)) return true;
    if (seen.has(node)) return false;
    seen.add(node);
    if (!hops.every(({ via }) => visitNode(via))) return false;
    ordered.set(node, hops);
    return true;
  };
  for (const node of hopsByNode.keys()) visitNode(node);
  return ordered;
}

/** Removes failed tunnels and next hops, and renormalizes the rest. Unchanged parts are shared with `tables`. */
export function applyLocalRecovery(tables: Tables, isDown: Uint8Array): Tables {
  const isLive = ({ tunnel }: { tunnel: TunnelPath }): boolean => !tunnel.arcs.some((arc) => isDown[arc]);
  const bundles = tables.bundles.map((bundle) =>
    bundle.tunnels.every(isLive) ? bundle : { ...bundle, tunnels: normalizeSplitRatios(bundle.tunnels.filter(isLive)) },
  );
  const hasTunnel = ({ bundle }: TableHop): boolean => bundles[bundle].tunnels.length > 0;
  const reactingNodes = new Set(bundles.filter(({ tunnels }) => tunnels.length === 0).map(({ from }) => from));
  const byDestination = new Map(tables.byDestination);
  for (const [destination, table] of tables.byDestination) {
    const changed = [...reactingNodes].filter((node) => table.get(node)?.every(hasTunnel) === false);
    if (changed.length === 0) continue;
    const repaired = new Map(table);
    for (const node of changed) repaired.set(node, normalizeSplitRatios(table.get(node)!.filter(hasTunnel)));
    byDestination.set(destination, repaired);
  }
  return { bundles, byDestination };
}
