import { computeGreatCircleKm, isGeographic, type LatLon } from "../../../model/geo";
import type { NetworkNode } from "../../../model/schema";
import type { City } from "./cityMatches";

/** Distances below this are ties, which keep population order. */
const NEAR_KM = 500;
/** The maximum number of nodes sampled to locate the network. */
const MAX_SAMPLED_NODES = 200;

/** Preserves the order of `cities`, except that those with the same name are sorted by distance to `nodes`. */
export function sortCitiesByProximity(cities: readonly City[], nodes: readonly NetworkNode[]): City[] {
  const placed = nodes.filter(isGeographic);
  const step = Math.ceil(placed.length / MAX_SAMPLED_NODES);
  const sampledNodes = placed.filter((_, index) => index % step === 0);
  const computeDistanceKm = (city: LatLon): number =>
    Math.max(NEAR_KM, Math.min(...sampledNodes.map((node) => computeGreatCircleKm(node, city))));
  const queues = Map.groupBy(cities, ({ name }) => name);
  for (const sameNameCities of sampledNodes.length > 0 ? queues.values() : []) {
    if (sameNameCities.length > 1)
      sameNameCities.sort((first, second) => computeDistanceKm(first) - computeDistanceKm(second));
  }
  return cities.map(({ name }) => queues.get(name)!.shift()!);
}
