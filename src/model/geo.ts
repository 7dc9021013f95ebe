import type { NetworkNode, Settings } from "./schema";

const EARTH_RADIUS_KM = 6371.0088;
export const DEFAULT_DETOUR_FACTOR = 1.3;

export interface LatLon {
  lat: number;
  lon: number;
}

export function isGeographic<T extends Partial<LatLon>>(point: T): point is T & LatLon {
  return point.lat !== undefined && point.lon !== undefined;
}

export function computeGreatCircleKm(a: LatLon, b: LatLon): number {
  const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
  const haversine =
    Math.sin(toRadians(b.lat - a.lat) / 2) ** 2 +
    Math.cos(toRadians(a.lat)) * Math.cos(toRadians(b.lat)) * Math.sin(toRadians(b.lon - a.lon) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** The straight-line distance. A schematic's units count as km. Undefined when a position is missing. */
export function computeDistanceKm(a: NetworkNode, b: NetworkNode): number | undefined {
  if (isGeographic(a) && isGeographic(b)) return computeGreatCircleKm(a, b);
  if (a.x === undefined || a.y === undefined || b.x === undefined || b.y === undefined) return undefined;
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The estimated fibre length between two nodes, rounded to 100 m. */
export function estimateFibreKm(a: NetworkNode, b: NetworkNode, settings: Settings): number | undefined {
  const km = computeDistanceKm(a, b);
  return km === undefined ? undefined : Math.round(10 * km * (settings.detourFactor ?? DEFAULT_DETOUR_FACTOR)) / 10;
}
