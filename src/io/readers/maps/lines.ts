import { sumBy } from "../../../model/collections";
import { computeGreatCircleKm, type LatLon } from "../../../model/geo";

/** Endpoints that are equal to this many decimals, about 10 cm, coincide. */
const DECIMALS = 6;

export function computeLengthKm(parts: LatLon[][]): number {
  return sumBy(parts, (part) => {
    let km = 0;
    for (let index = 1; index < part.length; index++) km += computeGreatCircleKm(part[index - 1], part[index]);
    return km;
  });
}

/** Concatenates `parts` at shared endpoints, in any order and direction. A chain ends at a gap or a branch. */
export function joinLineParts(parts: LatLon[][]): LatLon[][] {
  if (parts.length < 2) return parts;
  // Longitudes 180 and -180 share a key, for lines that are split at the antimeridian.
  const toPointKey = ({ lat, lon }: LatLon): string =>
    `${lat.toFixed(DECIMALS)} ${((lon + 720) % 360).toFixed(DECIMALS)}`;
  const partsByEndpoint = new Map<string, LatLon[][]>();
  for (const part of parts)
    for (const endpoint of [part[0], part.at(-1)!])
      partsByEndpoint.getOrInsertComputed(toPointKey(endpoint), () => []).push(part);
  const remaining = new Set(parts);
  const extendChain = (chain: LatLon[]): LatLon[] => {
    for (;;) {
      const key = toPointKey(chain.at(-1)!);
      const incidentParts = partsByEndpoint.get(key)!;
      const next = incidentParts.length === 2 ? incidentParts.find((part) => remaining.has(part)) : undefined;
      if (!next) return chain;
      remaining.delete(next);
      for (const point of toPointKey(next[0]) === key ? next : next.toReversed()) chain.push(point);
    }
  };
  const chains: LatLon[][] = [];
  for (const part of remaining) {
    remaining.delete(part);
    chains.push(extendChain(extendChain(part.toReversed()).reverse()));
  }
  return chains;
}
