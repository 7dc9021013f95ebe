import { minBy, sumBy } from "../../../model/collections";
import { computeDistanceKm, computeGreatCircleKm, isGeographic } from "../../../model/geo";
import type { NetworkNode, Project } from "../../../model/schema";

/** Population in thousands, by node id. */
export type Populations = ReadonlyMap<string, number>;

const CATCHMENT_RADIUS_KM = 80;
const KM_PER_DEGREE = 111;
/** The population of a node with no city within `CATCHMENT_RADIUS_KM`. */
const DEFAULT_POPULATION_THOUSANDS = 10;

/**
 * Assigns each city's population to the nearest node, if that is within `CATCHMENT_RADIUS_KM` and in the same country.
 */
export function computePopulations(
  nodes: readonly NetworkNode[],
  cities: readonly [name: string, region: string, lat: number, lon: number, thousands: number][],
): Populations {
  const placed = nodes.filter(isGeographic);
  const assignments = cities.flatMap(([, region, lat, lon, thousands]) => {
    const inLatitudeBand = placed.filter((node) => Math.abs(node.lat - lat) * KM_PER_DEGREE <= CATCHMENT_RADIUS_KM);
    const nearest = minBy(inLatitudeBand, (node) => computeGreatCircleKm(node, { lat, lon }));
    const km = nearest ? computeGreatCircleKm(nearest, { lat, lon }) : Infinity;
    return km <= CATCHMENT_RADIUS_KM ? { id: nearest!.id, km, country: region.split(", ").at(-1), thousands } : [];
  });
  const populations = new Map<string, number>();
  for (const [id, nearbyCities] of Map.groupBy(assignments, (city) => city.id)) {
    const nodeCountry = minBy(nearbyCities, ({ km }) => km)!.country;
    populations.set(
      id,
      sumBy(nearbyCities, ({ country, thousands }) => (country === nodeCountry ? thousands : 0)),
    );
  }
  return populations;
}

/** Sets each node's `weight` to its population, unless any node already has a weight. */
export function withPopulationWeights(nodes: NetworkNode[], populations?: Populations): NetworkNode[] {
  if (!populations?.size || nodes.some(({ weight }) => weight !== undefined)) return nodes;
  return nodes.map((node) => ({ ...node, weight: populations.get(node.id) ?? DEFAULT_POPULATION_THOUSANDS }));
}

/**
 * Greedily selects `count` sites by size × degree × distance to the nearest selected site. A node's size is its weight
 * if any node has one, or else its population, or else its degree.
 */
export function suggestSites({ nodes, spans, links }: Project, count: number, populations?: Populations): Set<string> {
  const neighbours = new Map(nodes.map(({ id }) => [id, new Set<string>()]));
  for (const { a, b } of spans.length > 0 ? spans : links) {
    neighbours.get(a)!.add(b);
    neighbours.get(b)!.add(a);
  }
  const getDegree = ({ id }: NetworkNode): number => neighbours.get(id)!.size;
  const eligible = nodes.filter((node) => getDegree(node) > 0 && !node.lan);
  const isWeighted = eligible.some(({ weight }) => weight);
  const getSize = (node: NetworkNode): number => {
    if (isWeighted) return node.weight ?? 0;
    return populations?.size ? (populations.get(node.id) ?? DEFAULT_POPULATION_THOUSANDS) : getDegree(node);
  };
  const hasPositions = eligible.every((node) => computeDistanceKm(node, eligible[0]) !== undefined);
  const remaining = new Set(
    eligible.map((node) => ({ node, score: getSize(node) * getDegree(node), nearestSiteKm: Infinity })),
  );
  const sites = new Set<string>();
  while (sites.size < count && remaining.size > 0) {
    const usesDistance = hasPositions && sites.size > 0;
    const best = minBy([...remaining], ({ score, nearestSiteKm }) => -score * (usesDistance ? nearestSiteKm : 1))!;
    remaining.delete(best);
    sites.add(best.node.id);
    if (hasPositions)
      for (const other of remaining)
        other.nearestSiteKm = Math.min(other.nearestSiteKm, computeDistanceKm(other.node, best.node)!);
  }
  return sites;
}
