import type { LatLon } from "../../../model/geo";
import type { Draft, ReadContext } from "../../draft/draft";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { findColumn, matchColumns } from "../../records/columns";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import { createMapDraft, parsePoint, type NetworkMap } from "./features";
import { isFibreSpan, reportOtherMedia, translateStatus } from "../ofds/codes";

export function readGeojson(json: JsonObject, context: ReadContext): Draft {
  const map: NetworkMap = { format: "GeoJSON", name: toText(json.name), points: [], lines: [], fenway: json.fenway };
  const unsupportedLocations: string[] = [];
  const otherMedia: { where: string }[] = [];
  for (const [index, item] of (json.type === "Feature" ? [json] : toArray(json.features)).entries()) {
    const where = `feature ${index + 1}`;
    const { id, geometry, properties } = getObject(item);
    const attributes = new Map<string, unknown>(
      Object.entries({ ...(id !== undefined && { id }), ...getObject(properties) }),
    );
    const { shape, parts } = parseGeometry(geometry, where, context.diagnostics) ?? {};
    const { network, featureType } = getObject(properties);
    // The Open Fibre Data Standard's features embed their network.
    const isOfds = toText(getObject(network).id) !== undefined || /^(node|span)$/.test(toText(featureType) ?? "");
    if (isOfds && attributes.has("status")) attributes.set("status", translateStatus(attributes.get("status")));
    if (shape === "other") unsupportedLocations.push(where);
    else if (isOfds && !isFibreSpan(getObject(properties))) otherMedia.push({ where });
    else if (parts) {
      const isLine = shape ? shape === "line" : hasEndpointAttributes([...attributes.keys()]);
      (isLine ? map.lines : map.points).push({ where, attributes, parts });
    }
  }
  if (unsupportedLocations.length > 0) {
    context.diagnostics.warn(
      undefined,
      `Left out ${formatCount(unsupportedLocations.length, "feature")}, neither point nor line: ${formatTruncatedList(unsupportedLocations)}`,
    );
  }
  reportOtherMedia(otherMedia, context.diagnostics);
  return createMapDraft(map, context);
}

/** Returns the points of each part. `shape` is absent if `geometry` is missing. Undefined if a coordinate is invalid. */
export function parseGeometry(
  geometry: unknown,
  where: string,
  notes: DiagnosticsScope,
): { shape?: "point" | "line" | "other"; parts: LatLon[][] } | undefined {
  const { type, coordinates, geometries } = getObject(geometry);
  if (type === undefined) return { parts: [] };
  const lines = [geometry, ...toArray(geometries)].flatMap((member) => {
    const { type, coordinates } = getObject(member);
    return type === "LineString" ? [coordinates] : type === "MultiLineString" ? toArray(coordinates) : [];
  });
  const points = type === "Point" ? [coordinates] : type === "MultiPoint" ? toArray(coordinates) : [];
  if (lines.length === 0 && points.length !== 1) return { shape: "other", parts: [] };
  const parts = (lines.length > 0 ? lines : [points]).map((list) => toArray(list).map(parsePoint));
  if (parts.some((part) => part.length === 0 || part.includes(undefined)))
    return notes.rejectRow(
      where,
      "The coordinates are not longitude and latitude. Export the map in WGS 84 (EPSG:4326)",
    );
  return { shape: lines.length > 0 ? "line" : "point", parts: parts as LatLon[][] };
}

function hasEndpointAttributes(names: string[]): boolean {
  return findColumn(matchColumns(names, "edges"), "b") !== undefined;
}
