import { computeGreatCircleKm, type LatLon } from "../../../model/geo";
import { omitUndefined, createDraft, type Draft, type EndpointHint, type ReadContext } from "../../draft/draft";
import { enforceSize } from "../../../model/limits";
import { matchAttributeColumns, readAttributes, type Attributes } from "../../records/attributes";
import { findColumn, normalizeHeading, type SourceColumn } from "../../records/columns";
import { addFenwayData, parseLayer } from "../../records/graph";
import { addEdge, addNode } from "../../records/records";
import { toArray, getObject, toText } from "../../text/json";
import { toFiniteNumber } from "../../../text/numbers";
import { inferLengthUnit, type UnitlessLength } from "./lengthUnits";
import { joinLineParts, computeLengthKm } from "./lines";

export interface MapFeature {
  where: string;
  attributes: Attributes;
  /** One list of points for each part of the geometry. Empty when the feature has none. */
  parts: LatLon[][];
  aliases?: string[];
  isArc?: boolean;
}

/** The common form of GeoJSON, KML and the Open Fibre Data Standard. */
export interface NetworkMap {
  format: string;
  name?: string;
  points: MapFeature[];
  lines: MapFeature[];
  fenway?: unknown;
}

export function createMapDraft({ format, name, points, lines, fenway }: NetworkMap, context: ReadContext): Draft {
  enforceSize({ nodes: points, spans: lines }, context.source);
  const draft: Draft = { ...createDraft(context, format), name, isMap: true };
  addFenwayData(draft, fenway);
  for (const [index, values = {}] of readAttributes(points, "nodes", context).entries()) {
    const { where, parts, aliases } = points[index];
    // A point need not have a name.
    const name = values.name ?? (values.id === undefined ? `Point ${index + 1}` : undefined);
    addNode(draft, where, omitUndefined({ ...values, name, ...parts[0]?.[0] }), { aliases });
  }
  addLines(draft, lines);
  return draft;
}

function addLines(draft: Draft, lines: MapFeature[]): void {
  const names = [...new Set(lines.flatMap(({ attributes }) => [...attributes.keys()]))];
  const columns = matchAttributeColumns(omitSourceTag(names, draft), "edges", draft);
  const endNames = findEndpointHeadings(columns);
  const lengthColumn = findColumn(columns, "km");
  const isUnitUnknown = draft.options.lengthUnit === "auto" && !lengthColumn?.unit && !draft.isExact;
  const nodesById = new Map(draft.nodes.map(({ fields }) => [fields.id, fields]));
  const unitlessLengths: UnitlessLength[] = [];
  for (const [index, values] of readAttributes(lines, "edges", draft, [...endNames, "layer"]).entries()) {
    if (!values) continue;
    const { where, attributes, parts, isArc } = lines[index];
    const course = joinLineParts(parts);
    const endpoints = [course[0]?.[0], course.at(-1)?.at(-1)];
    const [{ id: a, ...start }, { id: b, ...end }] = endpoints.map((endpoint, side) =>
      parseEndpoint(attributes.get(endNames[side]), endpoint),
    );
    const drawnKm = computeLengthKm(course);
    // A length of 0 on a map means unmeasured.
    if (values.km === 0 && drawnKm > 0 && !draft.isExact) delete values.km;
    const layer = parseLayer(attributes.get("layer"));
    const count = draft.edges.length;
    addEdge(
      draft,
      where,
      { ...values, a, b },
      { layer, isArc, geometry: course.length > 0 && !draft.isExact ? course : undefined },
    );
    const edge = draft.edges[count];
    if (!edge) continue;
    edge.ends = [
      { ...edge.ends?.[0], ...start },
      { ...edge.ends?.[1], ...end },
    ];
    if (
      isUnitUnknown &&
      edge.fields.km &&
      !/[a-z]\.?$/i.test(`${toText(attributes.get(lengthColumn?.heading ?? ""))}`)
    ) {
      const [from, to] = [a, b].map((id) => nodesById.get(id ?? ""));
      const straightKm =
        from?.lat !== undefined && to?.lat !== undefined ? computeGreatCircleKm(from as LatLon, to as LatLon) : 0;
      unitlessLengths.push({
        where,
        fields: edge.fields as UnitlessLength["fields"],
        drawnKm: drawnKm || straightKm || 0,
      });
    }
  }
  inferLengthUnit(unitlessLengths, draft);
}

/**
 * A "source" attribute usually gives provenance. It is kept only with a target attribute, or if `options.columns` maps
 * it.
 */
function omitSourceTag(names: string[], { options }: Draft): string[] {
  const hasTarget = names.some((name) => /^(target|destination|dest|dst|sink)$/.test(normalizeHeading(name)));
  const isChosen = (name: string): boolean => options.columns.some(({ heading }) => heading === name);
  return names.filter(
    (name) => hasTarget || isChosen(name) || !/^(source|src|origin)(name|id|ref|code)?$/.test(normalizeHeading(name)),
  );
}

/** Returns the headings of both endpoints, or none: a single match is an unrelated attribute. */
function findEndpointHeadings(columns: SourceColumn[]): string[] {
  const headings = ["a", "b"].flatMap((field) => findColumn(columns, field)?.heading ?? []);
  return headings.length === 2 ? headings : [];
}

/** `stated` is a node object in the Open Fibre Data Standard, and a name or undefined in other maps. */
function parseEndpoint(stated: unknown, endpoint: LatLon | undefined): EndpointHint & { id?: string } {
  const { id, name, location, alias } = getObject(stated);
  return omitUndefined({
    id: toText(stated) ?? toText(id) ?? toText(name),
    name: toText(id) && toText(name),
    position: parsePoint(getObject(location).coordinates) ?? endpoint,
    alias: toText(alias),
  });
}

/** Parses [longitude, latitude]. Undefined if either is out of range. */
export function parsePoint(coordinates: unknown): LatLon | undefined {
  const [lon, lat] = toArray(coordinates).map(toFiniteNumber);
  const areDegrees = typeof lon === "number" && typeof lat === "number" && Math.abs(lat) <= 90 && Math.abs(lon) <= 360;
  return areDegrees ? { lat, lon } : undefined;
}
