import type { NextHop, NextHopSplitRatios } from "./schema";

/** The split ratios towards one destination, by node and then by next hop. */
type HopSplitRatios = NextHopSplitRatios[string];

interface TablePath {
  /** From the source to the destination. */
  nodes: string[];
  share: number;
}

/** The path count grows exponentially with the splits, so enumeration stops at this limit. */
const MAX_PATHS = 2000;

export function listNextHopEntries(nextHops: NextHopSplitRatios): NextHop[] {
  return Object.entries(nextHops).flatMap(([destination, table]) =>
    Object.entries(table).flatMap(([at, hops]) =>
      Object.entries(hops).map(([via, share]) => ({ at, destination, via, share })),
    ),
  );
}

export function getDestinationTable(nextHops: NextHopSplitRatios, destination: string): HopSplitRatios {
  return Object.hasOwn(nextHops, destination) ? nextHops[destination] : {};
}

/**
 * Enumerates the paths that `table` forwards on between `from` and `to`. `defaultHop` serves nodes with no entry.
 * Undefined on a loop, a dead end or more than `MAX_PATHS` paths.
 */
export function enumerateTablePaths(
  table: HopSplitRatios,
  from: string,
  to: string,
  defaultHop?: (node: string) => string | undefined,
): TablePath[] | undefined {
  const paths: TablePath[] = [];
  const extendPath = (nodes: string[], share: number): boolean => {
    const at = nodes.at(-1)!;
    if (at === to) return paths.push({ nodes, share }) <= MAX_PATHS;
    const entries = Object.entries(Object.hasOwn(table, at) ? table[at] : {}).filter(([, ratio]) => ratio > 0);
    const hops: [string | undefined, number][] = entries.length > 0 ? entries : [[defaultHop?.(at), 1]];
    const total = hops.reduce((sum, [, ratio]) => sum + ratio, 0);
    return hops.every(
      ([via, ratio]) =>
        via !== undefined && !nodes.includes(via) && extendPath([...nodes, via], (share * ratio) / total),
    );
  };
  return extendPath([from], 1) ? paths : undefined;
}
