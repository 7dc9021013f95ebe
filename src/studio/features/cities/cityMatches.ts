import {
  resolveRegionCodes,
  isWithin,
  lookupRegionCodes,
  getNodeRegion,
  splitLocationLabel,
} from "../../../io/text/regions";
import { normalizeName, stripAccents } from "../../../io/text/spelling";
import { minBy, sumBy } from "../../../model/collections";
import { DEFAULT_DETOUR_FACTOR, computeGreatCircleKm, isGeographic, type LatLon } from "../../../model/geo";
import { getNodeName } from "../../../model/project";
import type { NetworkNode, Project } from "../../../model/schema";
import { listCityAliases } from "./cityAliases";

export interface City extends LatLon {
  name: string;
  /** The country code, preceded by the state code in the United States, Canada and Australia. */
  region: string;
}

export function parseCities(
  rows: [name: string, region: string, lat: number, lon: number, thousands?: number][],
): City[] {
  return rows.map(([name, region, lat, lon]) => ({ name, region, lat, lon }));
}

/** Letters with diacritics that Unicode does not decompose. */
const BASE_LETTERS: Record<string, string> = { đ: "d", ł: "l", ø: "o", ı: "i" };

const ITERATION_COUNT = 4;

/** Multiplies the distance error of every candidate but the largest city of that name. */
const SMALLER_CITY_PENALTY = 2;

/** Added to every distance error, so that small errors are insignificant: fibre routes are seldom straight. */
const BASE_ERROR_KM = 100;

/**
 * Matches nodes without coordinates to cities by name, such as "Lyon" or "Portland, OR". `cities` must be sorted by
 * descending population. Among the candidates in its state and country, a node gets the one with the smallest distance
 * error.
 */
export function matchCities(project: Project, cities: readonly City[]): Map<string, City> {
  const byName = new Map<string, City[]>();
  for (const city of cities)
    for (const name of listNormalizedNames(city)) byName.getOrInsertComputed(name, () => []).push(city);
  const candidates = new Map<string, City[]>();
  const locations = new Map<string, LatLon>();
  for (const node of project.nodes) {
    const cityCandidates = isGeographic(node) ? [] : findCandidateCities(node, byName);
    if (cityCandidates.length > 0) candidates.set(node.id, cityCandidates);
    const location = isGeographic(node) ? node : cityCandidates[0];
    if (location) locations.set(node.id, location);
  }
  const computeErrorKm = createErrorFunction(project, locations);
  const matches = new Map<string, City>();
  for (let iteration = 0; iteration < ITERATION_COUNT; iteration++) {
    // Nodes with the largest error are reassigned first, or their wrong positions would mislead their neighbours.
    const order = [...candidates.keys()].map((id) => ({ id, km: computeErrorKm(id, locations.get(id)!) }));
    for (const { id } of order.sort((a, b) => b.km - a.km)) {
      const cityCandidates = candidates.get(id)!;
      const best = minBy(
        cityCandidates,
        (city) => computeErrorKm(id, city) * (city === cityCandidates[0] ? 1 : SMALLER_CITY_PENALTY),
      )!;
      locations.set(id, best);
      matches.set(id, best);
    }
  }
  return matches;
}

/** Includes short forms: New York for "New York City", and Frankfurt for "Frankfurt am Main". */
function listNormalizedNames({ name }: City): Set<string> {
  const short = name.replace(/( City| \(.*| (am|an der|im|upon|on|de) .*|, .*)$/, "");
  return new Set([name, short, ...listCityAliases(name)].map(normalizeCityName));
}

/** Also removes spaces, so that "Hà Nội" matches Hanoi and "Hongkong" matches Hong Kong. */
function normalizeCityName(name: string): string {
  return stripAccents(normalizeName(name.replace(/[.+-]/g, " ")))
    .replace(/^saint /, "st ")
    .replace(/[đłøı]/g, (letter) => BASE_LETTERS[letter])
    .replaceAll(" ", "");
}

/** The cities with the node's name. Cities outside its state or country are excluded, even if none remains. */
function findCandidateCities(node: NetworkNode, byName: ReadonlyMap<string, City[]>): City[] {
  const label = getNodeName(node);
  const { name, qualifiers } = splitLocationLabel(label);
  const cityCandidates = byName.get(normalizeCityName(label)) ?? byName.get(normalizeCityName(name)) ?? [];
  // In a name, "CA" may be California or Canada. In a column of states it is not a country.
  const stated = (node.state ?? node.country) === undefined ? [] : [resolveRegionCodes(getNodeRegion(node))];
  const regionConstraints = [...stated, ...qualifiers.map(lookupRegionCodes)].filter((codes) => codes.length > 0);
  return cityCandidates.filter(({ region }) => {
    const code = region.split(", ").reverse().join("-");
    return regionConstraints.every((codes) => codes.some((outer) => isWithin(code, outer) || isWithin(outer, code)));
  });
}

/**
 * Returns a function that sums, over a node's edges, the difference between the length implied by `location` and the
 * stated length (0 if unknown).
 */
function createErrorFunction(
  { spans, links, settings }: Project,
  locations: ReadonlyMap<string, LatLon>,
): (id: string, location: LatLon) => number {
  const detour = settings.detourFactor ?? DEFAULT_DETOUR_FACTOR;
  const neighbours = new Map<string, { other: string; km: number }[]>();
  const edges = spans.length > 0 ? spans.map((span) => (span.estimated ? { ...span, km: 0 } : span)) : links;
  for (const { a, b, km = 0 } of edges) {
    if (!locations.has(a) || !locations.has(b)) continue;
    neighbours.getOrInsertComputed(a, () => []).push({ other: b, km });
    neighbours.getOrInsertComputed(b, () => []).push({ other: a, km });
  }
  return (id, location) =>
    BASE_ERROR_KM +
    sumBy(neighbours.get(id) ?? [], ({ other, km }) =>
      Math.abs(detour * computeGreatCircleKm(location, locations.get(other)!) - km),
    );
}
