import {
  formatVertexLabel,
  LISTINGS,
  SYSTEM_ID,
  type Adjacency,
  type Advertisement,
  type SrlgTlv,
  type Vertex,
} from "./database";

/** A router or a LAN in one level or area, with the content of all its fragments. */
export interface Speaker {
  /** The same in every level, area and instance. */
  id: string;
  isLan: boolean;
  /** The source location of each fragment. */
  locations: string[];
  overloadBit: boolean;
  adjacencies: Adjacency[];
  srlgTlvs: SrlgTlv[];
}

interface IdentifiedAdvertisement {
  id: string;
  advertisement: Advertisement;
}

/** One level or area of one instance. */
export class Area {
  readonly speakers: Speaker[] = [];
  /** The routers and LANs whose LSP or LSA is withdrawn, by id. */
  readonly purgedIds = new Set<string>();
  /** The ids that have other fragments but no fragment 0, live or purged. */
  readonly missingFragmentZeroIds = new Set<string>();
  private readonly byLabel = new Map<string, Set<Speaker>>();
  private readonly byAddress = new Map<string, Speaker>();

  constructor(
    advertisements: readonly Advertisement[],
    private readonly hostnames: ReadonlyMap<string, string>,
  ) {
    for (const [id, entries] of Map.groupBy(this.withFullNames(advertisements), ({ id }) => id)) {
      const newestCopies = [...Map.groupBy(entries, ({ advertisement }) => advertisement.fragment ?? 0).values()].map(
        (copies) => selectNewestCopy(copies.map(({ advertisement }) => advertisement)),
      );
      // Routers ignore every fragment of a system whose fragment 0 is not live (ISO 10589, 7.2.5).
      const fragmentZero = newestCopies.find(({ fragment }) => !fragment);
      if (!fragmentZero || fragmentZero.isExpired) {
        (fragmentZero ? this.purgedIds : this.missingFragmentZeroIds).add(id);
        continue;
      }
      const fragments = newestCopies.filter(({ isExpired }) => !isExpired);
      const isLan = fragments[0].lan !== undefined;
      const speaker = {
        ...{ id, isLan, locations: fragments.map(({ where }) => where) },
        overloadBit: !isLan && fragmentZero.overloadBit === true,
        adjacencies: fragments.flatMap(({ adjacencies }) => adjacencies),
        srlgTlvs: fragments.flatMap(({ srlgTlvs = [] }) => srlgTlvs),
      };
      this.speakers.push(speaker);
      for (const label of [id, ...entries.map(({ advertisement }) => formatVertexLabel(advertisement))])
        this.byLabel.getOrInsertComputed(label, () => new Set()).add(speaker);
      for (const { localAddress } of speaker.adjacencies) if (localAddress) this.byAddress.set(localAddress, speaker);
    }
  }

  /**
   * Groups the adjacencies of `speaker` by neighbour, or by label if it is unknown, keeping the first form in
   * `LISTINGS`.
   */
  groupByNeighbour(speaker: Speaker): Map<Speaker | string, Adjacency[]> {
    const byNeighbour = Map.groupBy(
      speaker.adjacencies,
      (adjacency) => this.findNeighbour(speaker, adjacency) ?? formatVertexLabel(adjacency.to),
    );
    for (const [neighbour, adjacencies] of byNeighbour) {
      const best = LISTINGS.find((kind) => adjacencies.some(({ listing }) => listing === kind));
      byNeighbour.set(
        neighbour,
        adjacencies.filter(({ listing }) => listing === best),
      );
    }
    return byNeighbour;
  }

  /**
   * Resolves an adjacency's neighbour. A truncated name is disambiguated by remote address, then by a reverse
   * adjacency.
   */
  findNeighbour(from: Speaker, { to, remoteAddress = "" }: Adjacency | SrlgTlv): Speaker | undefined {
    const named = this.findByName(to);
    const addressed = to.lan === undefined ? this.byAddress.get(remoteAddress) : undefined;
    if (named.length === 0) return SYSTEM_ID.test(to.name) ? addressed : undefined;
    if (named.length === 1) return named[0];
    if (addressed && named.includes(addressed)) return addressed;
    const reciprocal = named.filter(
      (other) => other !== from && other.adjacencies.some((reverse) => this.findByName(reverse.to).includes(from)),
    );
    return reciprocal.length === 1 ? reciprocal[0] : undefined;
  }

  private findByName({ name, lan }: Vertex): Speaker[] {
    const known = this.hostnames.get(name.toLowerCase()) ?? name;
    return [
      ...(this.byLabel.get(formatVertexLabel({ name, lan })) ??
        this.byLabel.get(formatVertexLabel({ name: known, lan })) ??
        []),
    ];
  }

  /** Only a router's first fragment gives its hostname. Its other fragments and its pseudonodes are printed after it. */
  private withFullNames(advertisements: readonly Advertisement[]): IdentifiedAdvertisement[] {
    const named = advertisements.filter(({ hostname }) => hostname !== undefined);
    const latest = new Map(named.toReversed().map(({ name, hostname }) => [name, hostname!]));
    const systemsByHostname = Map.groupBy(
      named.filter(({ name }) => SYSTEM_ID.test(name)),
      ({ hostname }) => hostname,
    );
    return advertisements.map((advertisement): IdentifiedAdvertisement => {
      const { name, lan, hostname } = advertisement;
      if (hostname !== undefined) latest.set(name, hostname);
      const fullName = latest.get(name) ?? this.hostnames.get(name.toLowerCase()) ?? name;
      const isShared = new Set(systemsByHostname.get(fullName)?.map((other) => other.name)).size > 1;
      return { id: formatVertexLabel({ name: isShared ? `${fullName} (${name})` : fullName, lan }), advertisement };
    });
  }
}

/**
 * Selects the copy with the highest sequence number, then a purge, then the most adjacencies. The overload bit is
 * combined across copies, since Junos's brief output shows it without neighbours.
 */
function selectNewestCopy(copies: Advertisement[]): Advertisement {
  const [best] = copies.toSorted(
    (a, b) =>
      (b.sequence ?? 0) - (a.sequence ?? 0) ||
      Number(b.isExpired ?? false) - Number(a.isExpired ?? false) ||
      b.adjacencies.length - a.adjacencies.length,
  );
  return {
    ...best,
    overloadBit: copies.some(({ sequence, overloadBit }) => overloadBit && Object.is(sequence, best.sequence)),
  };
}
