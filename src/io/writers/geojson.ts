import type { Geometry } from "geojson";
import { isGeographic, type LatLon } from "../../model/geo";
import { indexById } from "../../model/project";
import type { Project } from "../../model/schema";
import { flattenRow, getNonTabularFields } from "./networkTables";

/** Features without coordinates have a null geometry. Demands and settings are stored in the "fenway" member. */
export function writeGeojson(project: Project): string {
  const nodes = indexById(project.nodes);
  const serializeFeature = (geometry: Geometry | null, properties: object): string =>
    JSON.stringify({ type: "Feature", geometry, properties });
  const points = project.nodes.map((node) => {
    if (!isGeographic(node)) return serializeFeature(null, flattenRow(node, "nodes"));
    const { lat, lon, ...fields } = node;
    return serializeFeature({ type: "Point", coordinates: [lon, lat] }, flattenRow(fields, "nodes"));
  });
  const lines = (["spans", "links"] as const).flatMap((layer) =>
    project[layer].map((edge) => {
      const [a, b] = [nodes.get(edge.a)!, nodes.get(edge.b)!];
      return serializeFeature(isGeographic(a) && isGeographic(b) ? createLineGeometry(a, b) : null, {
        layer,
        ...flattenRow(edge, layer),
      });
    }),
  );
  return `{
"type": "FeatureCollection",
"name": ${JSON.stringify(project.name)},
"features": [
${[...points, ...lines].join(",\n")}
],
"fenway": ${JSON.stringify({ ...getNonTabularFields(project), demands: project.demands })}
}\n`;
}

/** Splits a line at the antimeridian, or viewers would draw it across the whole map. */
function createLineGeometry(a: LatLon, b: LatLon): Geometry {
  const [start, end] = [a, b].map(({ lat, lon }) => [lon, lat]);
  const isCrossing = Math.abs(a.lon - b.lon) > 180 && Math.max(Math.abs(a.lon), Math.abs(b.lon)) < 180;
  if (!isCrossing) return { type: "LineString", coordinates: [start, end] };
  const edge = 180 * Math.sign(a.lon);
  const lat = a.lat + ((b.lat - a.lat) * (edge - a.lon)) / (b.lon + 2 * edge - a.lon);
  return {
    type: "MultiLineString",
    coordinates: [
      [start, [edge, lat]],
      [[-edge, lat], end],
    ],
  };
}
