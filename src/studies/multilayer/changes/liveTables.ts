import type { Change } from "../../../model/changePlan";
import { toPairKey, sumBy } from "../../../model/collections";
import type { Link, NextHop, RedRouting, Tunnel } from "../../../model/schema";
import { normalizeSavedEntries } from "../../../routing/red/tables/tables";

export type SavedTables = Pick<RedRouting, "nextHops" | "tunnels">;

type Hops = Pick<NextHop, "via" | "share">[];
type Tunnels = Pick<Tunnel, "links" | "share">[];

/** Entries whose split ratios differ by less than this are equal. */
const SPLIT_RATIO_TOLERANCE = 1e-9;

/** The forwarding tables during reconfiguration. Every update is loop-free, and is appended to `steps`. */
export class LiveTables {
  /** By destination, then by node. */
  private readonly hops: Map<string, Map<string, Hops>>;
  private readonly tunnels: Map<string, Tunnel[]>;

  constructor(
    saved: SavedTables,
    private readonly bigNodes: ReadonlySet<string>,
    private readonly steps: Change[],
  ) {
    this.hops = groupHops(saved);
    this.tunnels = groupTunnels(saved);
  }

  /**
   * Restricts forwarding to `links`, with a switch's remaining entries or else a detour. Returns the (node,
   * destination) pairs that are left with no path.
   */
  restrictToLinks(links: readonly Link[]): Set<string> {
    const ids = new Set(links.map(({ id }) => id));
    const listLiveTunnels = (at: string, via: string): Tunnel[] =>
      (this.tunnels.get(toPairKey(at, via)) ?? []).filter((tunnel) => tunnel.links.every((id) => ids.has(id)));
    for (const [{ from, to }] of this.tunnels.values()) {
      const live = listLiveTunnels(from, to);
      if (live.length > 0) this.setTunnels(from, to, normalizeSavedEntries(live));
    }
    const detours = new Map<string, Tunnel[]>();
    const disconnected = new Set<string>();
    for (const [destination, table] of this.hops) {
      const connected = new Set([destination]);
      const seen = new Set<string>();
      const reconnectNode = (at: string): boolean => {
        if (connected.has(at) || seen.has(at)) return connected.has(at);
        seen.add(at);
        const retained = (table.get(at) ?? []).filter(
          ({ via }) => listLiveTunnels(at, via).length > 0 && reconnectNode(via),
        );
        if (retained.length === 0) return false;
        this.setHops(at, destination, normalizeSavedEntries(retained));
        connected.add(at);
        return true;
      };
      const stranded = [...table.keys()].filter((at) => !reconnectNode(at));
      for (const start of stranded) {
        const getTunnelsFrom = (at: string): Tunnel[] =>
          detours.getOrInsertComputed(at, () => findShortestTunnels(at, links, this.bigNodes));
        const detour = findDetour(start, connected, getTunnelsFrom);
        if (!detour) disconnected.add(toPairKey(start, destination));
        for (const { from, to, links: path } of detour?.toReversed() ?? []) {
          if (listLiveTunnels(from, to).length === 0) this.setTunnels(from, to, [{ links: path, share: 1 }]);
          this.setHops(from, destination, [{ via: to, share: 1 }]);
          connected.add(from);
        }
      }
    }
    return disconnected;
  }

  /** Updates the tables to `saved`, downstream nodes first. Obsolete entries are deleted last. */
  updateTo(saved: SavedTables): void {
    const [hops, tunnels] = [groupHops(saved), groupTunnels(saved)];
    for (const requested of tunnels.values()) this.setTunnels(requested[0].from, requested[0].to, requested);
    for (const [destination, table] of hops) {
      for (const at of sortDownstreamFirst(table)) this.setHops(at, destination, table.get(at)!);
    }
    for (const [destination, table] of this.hops) {
      for (const at of sortDownstreamFirst(table).reverse())
        if (!hops.get(destination)?.has(at)) this.setHops(at, destination, []);
    }
    for (const [key, [{ from, to }]] of this.tunnels) if (!tunnels.has(key)) this.setTunnels(from, to, []);
  }

  private setHops(at: string, destination: string, requested: Hops): void {
    const table = this.hops.getOrInsertComputed(destination, () => new Map());
    const hops = requested.map(({ via, share }) => ({ via, share }));
    if (isSameEntry(table.get(at) ?? [], hops, ({ via }) => via)) return;
    if (hops.length > 0) table.set(at, hops);
    else table.delete(at);
    this.steps.push({ action: "set next hops", at, destination, hops });
  }

  private setTunnels(from: string, to: string, requested: Tunnels): void {
    const key = toPairKey(from, to);
    const tunnels = requested.map(({ links, share }) => ({ links, share }));
    if (isSameEntry(this.tunnels.get(key) ?? [], tunnels, ({ links }) => JSON.stringify(links))) return;
    if (tunnels.length > 0)
      this.tunnels.set(
        key,
        tunnels.map((tunnel) => ({ from, to, ...tunnel })),
      );
    else this.tunnels.delete(key);
    this.steps.push({ action: "set tunnels", at: from, via: to, tunnels });
  }
}

function groupHops({ nextHops }: SavedTables): Map<string, Map<string, Hops>> {
  const byDestination = Map.groupBy(nextHops, ({ destination }) => destination);
  return new Map(Array.from(byDestination, ([destination, hops]) => [destination, Map.groupBy(hops, ({ at }) => at)]));
}

function groupTunnels({ tunnels }: SavedTables): Map<string, Tunnel[]> {
  return Map.groupBy(tunnels, ({ from, to }) => toPairKey(from, to));
}

function isSameEntry<Entry extends { share: number }>(
  one: Entry[],
  other: Entry[],
  getKey: (entry: Entry) => string,
): boolean {
  const ratios = new Map(one.map((entry) => [getKey(entry), entry.share]));
  return (
    one.length === other.length &&
    sumBy(other, (entry) => Math.abs(entry.share - (ratios.get(getKey(entry)) ?? 2))) < SPLIT_RATIO_TOLERANCE
  );
}

function sortDownstreamFirst(table: ReadonlyMap<string, Hops>): string[] {
  const ordered = new Set<string>();
  const visitNode = (at: string): void => {
    if (ordered.has(at) || !table.has(at)) return;
    for (const { via } of table.get(at)!) visitNode(via);
    ordered.add(at);
  };
  for (const at of table.keys()) visitNode(at);
  return [...ordered];
}

/** The minimum-hop tunnel to each adjacent big node. Higher-capacity links break ties. */
function findShortestTunnels(from: string, links: readonly Link[], bigNodes: ReadonlySet<string>): Tunnel[] {
  const widestFirst = links.toSorted((one, other) => other.gbps - one.gbps);
  const paths = new Map<string, string[]>([[from, []]]);
  for (const [at, path] of paths) {
    if (at !== from && bigNodes.has(at)) continue;
    for (const { id, a, b } of widestFirst) {
      const next = a === at ? b : b === at ? a : undefined;
      if (next !== undefined && !paths.has(next)) paths.set(next, [...path, id]);
    }
  }
  return [...paths].flatMap(([to, path]) =>
    to !== from && bigNodes.has(to) ? { from, to, links: path, share: 1 } : [],
  );
}

/** The shortest sequence of tunnels from `start` to a node in `connected`. */
function findDetour(
  start: string,
  connected: ReadonlySet<string>,
  getTunnelsFrom: (at: string) => Tunnel[],
): Tunnel[] | undefined {
  const detours = new Map<string, Tunnel[]>([[start, []]]);
  for (const [at, detour] of detours) {
    if (connected.has(at)) return detour;
    for (const tunnel of getTunnelsFrom(at)) if (!detours.has(tunnel.to)) detours.set(tunnel.to, [...detour, tunnel]);
  }
  return undefined;
}
