import { minBy } from "../../../model/collections";
import type { Adjacency } from "./database";
import type { Area } from "./speakers";

/** Two adjacencies that pass the two-way check. `reverse` is missing if `b` is a LAN whose advertisement is absent. */
export interface Circuit {
  a: string;
  b: string;
  isToLan: boolean;
  forward: Adjacency;
  reverse?: Adjacency;
}

export interface UnidirectionalAdjacency {
  from: string;
  to: string;
  adjacency: Adjacency;
  /** The database has no advertisement from `to`. */
  isNeighbourMissing: boolean;
}

/** Applies the two-way connectivity check. With `trustsLans`, an adjacency to a LAN needs no network LSA. */
export function confirmCircuits(
  area: Area,
  trustsLans: boolean,
): { circuits: Circuit[]; unidirectional: UnidirectionalAdjacency[] } {
  const neighbours = new Map(area.speakers.map((speaker) => [speaker, area.groupByNeighbour(speaker)]));
  const circuits: Circuit[] = [];
  const unidirectional: UnidirectionalAdjacency[] = [];
  const confirmed = new Set<Adjacency>();
  const speakers = area.speakers.toSorted((a, b) => Number(a.isLan) - Number(b.isLan));
  for (const speaker of speakers) {
    for (const [neighbour, adjacencies] of neighbours.get(speaker)!) {
      const isNeighbourMissing = typeof neighbour === "string";
      const [a, b] = [speaker.id, isNeighbourMissing ? neighbour : neighbour.id];
      const isUnconfirmed = (adjacency: Adjacency): boolean => !confirmed.has(adjacency);
      const reverseAdjacencies =
        isNeighbourMissing || neighbour === speaker ? [] : (neighbours.get(neighbour)!.get(speaker) ?? []);
      const pairs: [Adjacency, Adjacency?][] =
        isNeighbourMissing && trustsLans && adjacencies[0].to.lan
          ? adjacencies.map((forward) => [forward])
          : pairAdjacencies(adjacencies.filter(isUnconfirmed), reverseAdjacencies.filter(isUnconfirmed));
      for (const [forward, reverse] of pairs) {
        circuits.push({ a, b, isToLan: forward.to.lan !== undefined, forward, reverse });
        confirmed.add(forward).add(reverse ?? forward);
      }
      for (const adjacency of adjacencies.filter(isUnconfirmed))
        unidirectional.push({ from: a, to: b, adjacency, isNeighbourMissing });
    }
  }
  return { circuits, unidirectional };
}

/** Case-insensitive equality. Undefined if either value is unknown. */
function compareIds(one: string | undefined, other: string | undefined): boolean | undefined {
  return one === undefined || other === undefined ? undefined : one.toLowerCase() === other.toLowerCase();
}

/** Whether `forward` and `reverse` belong to one circuit. Undefined if they have no comparable address or index. */
function isSameCircuit(forward: Adjacency, reverse: Adjacency): boolean | undefined {
  return (
    compareIds(forward.remoteAddress, reverse.localAddress) ??
    compareIds(forward.localAddress, reverse.remoteAddress) ??
    compareIds(forward.remoteIndex, reverse.localIndex)
  );
}

/** Pairs parallel adjacencies by remote address or index, then by subnet proximity, then by equal metrics. */
function pairAdjacencies(forwardAdjacencies: Adjacency[], reverseAdjacencies: Adjacency[]): [Adjacency, Adjacency][] {
  if (forwardAdjacencies.length === 1 && reverseAdjacencies.length === 1)
    return [[forwardAdjacencies[0], reverseAdjacencies[0]]];
  const computeAddressDistance = (forward: Adjacency, reverse: Adjacency): number =>
    Math.abs(toAddressPosition(forward.localAddress) - toAddressPosition(reverse.localAddress)) || 0;
  const candidates = forwardAdjacencies.flatMap((forward) =>
    reverseAdjacencies.flatMap((reverse) => {
      const isOpposite = isSameCircuit(forward, reverse);
      const cost = isOpposite
        ? -1
        : 2 * computeAddressDistance(forward, reverse) + Number(forward.metric !== reverse.metric);
      return isOpposite === false ? [] : [{ pair: [forward, reverse], cost }];
    }),
  );
  const reverseByForward = new Map<Adjacency, Adjacency>();
  const paired = new Set<Adjacency>();
  for (const {
    pair: [forward, reverse],
  } of candidates.sort((a, b) => a.cost - b.cost)) {
    if (reverseByForward.has(forward) || paired.has(reverse)) continue;
    reverseByForward.set(forward, reverse);
    paired.add(reverse);
  }
  return forwardAdjacencies.flatMap((forward): [Adjacency, Adjacency][] =>
    reverseByForward.has(forward) ? [[forward, reverseByForward.get(forward)!]] : [],
  );
}

/** Maps an IPv4 address to a number such that the two addresses of a /31 are nearer to each other than to any other. */
function toAddressPosition(address = ""): number {
  const number = address.split(".").reduce((sum, part) => 256 * sum + Number(part), 0);
  return 2 * number - (number % 2);
}

/**
 * Groups the copies of each circuit across levels, areas and instances, oriented like the first. Without addresses or
 * interface indices, circuits between the same routers are merged unless `areDistinct` is true for their areas. Each
 * result maps an area's index to the copy in that area.
 */
export function mergeCircuits(
  byArea: Circuit[][],
  areDistinct: (one: number, other: number) => boolean,
): Map<number, Circuit>[] {
  const merged: Map<number, Circuit>[] = [];
  const byEnds = new Map<string, Map<number, Circuit>[]>();
  byArea.forEach((circuits, area) => {
    for (const circuit of circuits) {
      const parallel = byEnds.getOrInsertComputed(JSON.stringify([circuit.a, circuit.b].sort()), () => []);
      const matchesCopies = (copies: Map<number, Circuit>): boolean | undefined => {
        if (copies.has(area)) return false;
        const [[firstArea, firstCopy]] = copies;
        const [current, other] = [circuit.forward, firstCopy.a === circuit.a ? firstCopy.forward : firstCopy.reverse!];
        const isSame =
          compareIds(current.localIndex, other.localIndex) ?? compareIds(current.localAddress, other.localAddress);
        return isSame ?? (!circuit.isToLan && areDistinct(firstArea, area) ? false : undefined);
      };
      const match = minBy(
        parallel.filter((copies) => matchesCopies(copies) !== false),
        (copies) => (matchesCopies(copies) ? 0 : 1),
      );
      if (match) {
        const [{ a, b }] = match.values();
        match.set(
          area,
          a === circuit.a ? circuit : { ...circuit, a, b, forward: circuit.reverse!, reverse: circuit.forward },
        );
      } else {
        parallel.push(new Map([[area, circuit]]));
        merged.push(parallel.at(-1)!);
      }
    }
  });
  return merged;
}
