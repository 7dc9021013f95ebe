import { geoPath, type GeoProjection } from "d3-geo";
import type { FeatureCollection, LineString, MultiPolygon, Polygon } from "geojson";
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { createProjection, wrapLon, type GeographicFrame } from "./projection";
import { computeBoundingBox, hasOverlap, getVisibleBox, type Box, type Viewport } from "./viewport";

export interface Shape {
  /** SVG path data, in map units. Projection is expensive, so it is computed lazily. */
  path(): string;
  /** Contains the path's bounding box. */
  box: Box;
}

/** `land` is filled and outlined. `borders` are the internal boundaries of a country. */
export interface Basemap {
  land: Shape[];
  borders: Shape[];
}

type Outline = Polygon | LineString;

/** A conic projection is unbounded in the opposite hemisphere, so it is clipped to this extent. */
const CONE_EXTENT_KM = 14_000;
/** A bounding box is sampled at this interval along its parallels, then padded for their curvature. */
const GRID_DEGREES = 10;
const CURVATURE_PADDING = 0.02;
const ANTARCTICA = "010";
const UNITED_STATES = "840";

/** Countries from Natural Earth, and states from the US Census Bureau: both are in the public domain. */
export async function loadBasemap(frame: GeographicFrame): Promise<Basemap> {
  const [world, states] = await Promise.all([
    import("world-atlas/countries-50m.json?raw").then(parseTopology),
    import("us-atlas/states-10m.json?raw").then(parseTopology),
  ]);
  const countries = world.objects.countries as GeometryCollection;
  // The census outline replaces Natural Earth's, since it matches the state borders and shows the Great Lakes.
  const otherCountries = countries.geometries.filter(({ id }) => id !== ANTARCTICA && id !== UNITED_STATES);
  const land = [
    ...extractPolygons(world, { ...countries, geometries: otherCountries }),
    ...extractPolygons(states, states.objects.nation as GeometryCollection),
  ];
  const borders = mesh(states, states.objects.states as GeometryCollection, (a, b) => a !== b);
  const projection = createProjection(frame).precision(0);
  if (frame.parallel !== undefined) {
    projection.clipExtent([
      [-CONE_EXTENT_KM, -CONE_EXTENT_KM],
      [CONE_EXTENT_KM, CONE_EXTENT_KM],
    ]);
  }
  const createShape = (geometry: Outline): Shape => {
    let path: string | undefined;
    return {
      path: () => (path ??= geoPath(projection).digits(1)(geometry) ?? ""),
      box: computeShapeBox(geometry, frame, projection),
    };
  };
  return {
    land: land.map(createShape),
    borders: borders.coordinates.map((coordinates) => createShape({ type: "LineString", coordinates })),
  };
}

/** Returns the shapes that intersect `viewport` and whose width plus height exceeds 5 pixels. */
export function filterVisibleShapes<Kind extends Shape>(shapes: readonly Kind[], viewport: Viewport): Kind[] {
  const view = getVisibleBox(viewport);
  const getSizePx = ({ left, top, right, bottom }: Box): number => (right - left + bottom - top) * viewport.zoom;
  return shapes.filter(({ box }) => hasOverlap(box, view) && getSizePx(box) > 5);
}

function parseTopology(module: { default: string }): Topology {
  return JSON.parse(module.default) as Topology;
}

function extractPolygons(topology: Topology, collection: GeometryCollection): Polygon[] {
  const { features } = feature(topology, collection) as FeatureCollection<Polygon | MultiPolygon>;
  return features.flatMap(({ geometry }) =>
    geometry.type === "Polygon"
      ? geometry
      : geometry.coordinates.map((coordinates) => ({ type: "Polygon" as const, coordinates })),
  );
}

function computeShapeBox(geometry: Outline, { centreLon }: GeographicFrame, projection: GeoProjection): Box {
  let [west, east, south, north] = [180, -180, 90, -90];
  for (const point of geometry.type === "Polygon" ? geometry.coordinates[0] : geometry.coordinates) {
    west = Math.min(west, point[0]);
    east = Math.max(east, point[0]);
    south = Math.min(south, point[1]);
    north = Math.max(north, point[1]);
  }
  const steps = Math.ceil((east - west) / GRID_DEGREES) || 1;
  const lons = Array.from({ length: steps + 1 }, (_, step) => west + ((east - west) * step) / steps);
  // A shape that the map's seam cuts shows on both sides.
  const seam = wrapLon(centreLon + 180);
  if (west <= seam && seam <= east) lons.push(seam - 1e-6, seam + 1e-6);
  const grid = lons.flatMap((lon) => [south, north].map((lat) => projection([lon, lat])!));
  const { left, top, right, bottom } = computeBoundingBox(grid.map(([x, y]) => ({ x, y })));
  const padding = CURVATURE_PADDING * Math.max(right - left, bottom - top);
  return { left: left - padding, top: top - padding, right: right + padding, bottom: bottom + padding };
}
