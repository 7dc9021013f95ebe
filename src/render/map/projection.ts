import { geoConicConformal, geoMercator, type GeoProjection } from "d3-geo";
import { minBy } from "../../model/collections";
import { isGeographic, type LatLon } from "../../model/geo";
import type { NetworkNode } from "../../model/schema";

export interface Point {
  x: number;
  y: number;
}

/** The projection to map units. A schematic uses its coordinates directly; a geographic unit is about 1 km. */
export type MapFrame = { kind: "schematic" } | GeographicFrame;

export interface GeographicFrame {
  kind: "geographic";
  centreLon: number;
  /** The standard parallel of a conic projection. Without one, the map is Mercator. */
  parallel?: number;
}

const EARTH_RADIUS_KM = 6371;
const MAX_LAT = 85;
const WIDEST_OCEAN_DEGREES = 120;

/** Centres the projection on `nodes`, so that its seam falls in a wide longitude range with no nodes. */
export function chooseMapFrame(nodes: readonly NetworkNode[]): MapFrame {
  const placed = nodes.filter(isGeographic);
  const drawn = nodes.filter(({ x, y }) => x !== undefined && y !== undefined);
  if (placed.length === 0 || placed.length < drawn.length) return { kind: "schematic" };
  const { centreLon, widthDegrees } = computeLongitudeRange(placed.map(({ lon }) => wrapLon(lon)));
  const lats = placed.map(({ lat }) => lat).sort((a, b) => a - b);
  const [south, north] = [lats[0], lats.at(-1)!];
  // A conic projection suits a mid-latitude continent. A wider or equatorial extent needs a cylindrical one.
  const isConic = widthDegrees > 10 && widthDegrees < 100 && (south > 10 || north < -10);
  return {
    kind: "geographic",
    centreLon: Math.round(centreLon),
    ...(isConic && { parallel: Math.round((south + north) / 2) }),
  };
}

/** Whether the short way between two points leaves by one side of the map and returns by the other. */
export function isAcrossSeam(frame: MapFrame, from: Point, to: Point): boolean {
  return frame.kind === "geographic" && Math.abs(to.x - from.x) > Math.PI * EARTH_RADIUS_KM;
}

function computeLongitudeRange(lons: number[]): { centreLon: number; widthDegrees: number } {
  lons.sort((a, b) => a - b);
  const gaps = lons.map((west, index) => ({ west, degrees: west - (lons[index - 1] ?? lons.at(-1)! - 360) }));
  const widest = minBy(gaps, ({ degrees }) => -degrees)!;
  // For a global network, prefer the conventional seam at the antimeridian.
  const isSeamAtAntimeridian = widest.degrees < WIDEST_OCEAN_DEGREES && gaps[0].degrees >= widest.degrees / 2;
  const { west, degrees } = isSeamAtAntimeridian ? gaps[0] : widest;
  const widthDegrees = 360 - degrees;
  return { centreLon: wrapLon(west + widthDegrees / 2), widthDegrees };
}

export function wrapLon(lon: number): number {
  return ((((lon + 180) % 360) + 360) % 360) - 180;
}

export function createProjection({ centreLon, parallel }: GeographicFrame): GeoProjection {
  const projection = parallel === undefined ? geoMercator() : geoConicConformal().parallels([parallel, parallel]);
  return projection
    .rotate([-centreLon, 0])
    .center([0, parallel ?? 0])
    .scale(EARTH_RADIUS_KM)
    .translate([0, 0]);
}

/** Returns a projection function, which returns undefined for a node with no position in `frame`. */
export function createLocator(frame: MapFrame): (location: Partial<LatLon & Point>) => Point | undefined {
  if (frame.kind === "schematic") return ({ x, y }) => (x === undefined || y === undefined ? undefined : { x, y });
  const project = createProjection(frame);
  return (location) => {
    if (!isGeographic(location)) return undefined;
    const [x, y] = project([location.lon, clampLat(location.lat)])!;
    return { x, y };
  };
}

/** Converts a map point to a node's coordinate fields. */
export function convertToCoordinates(frame: MapFrame, { x, y }: Point): LatLon | Point {
  if (frame.kind === "schematic") return { x: Number(x.toFixed(1)), y: Number(y.toFixed(1)) };
  const [lon, lat] = createProjection(frame).invert!([x, y])!;
  return { lat: Number(clampLat(lat).toFixed(4)), lon: Number(wrapLon(lon).toFixed(4)) };
}

function clampLat(lat: number): number {
  return Math.min(MAX_LAT, Math.max(-MAX_LAT, lat));
}
