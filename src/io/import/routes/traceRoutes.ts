import { sumBy } from "../../../model/collections";
import { computeGreatCircleKm, isGeographic, type LatLon } from "../../../model/geo";
import { getNodeName } from "../../../model/project";
import type { NetworkNode } from "../../../model/schema";
import { omitUndefined, type Draft, type DraftEdge } from "../../draft/draft";
import type { ImportSettings } from "../../draft/options";
import { computeLengthKm } from "../../readers/maps/lines";
import { toSixDecimals } from "../../../model/units";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import { shouldSeparateAmbiguousPairs } from "../oppositeEdges";
import type { ResolvedEdge } from "../resolveEdges";
import type { NodeIndex } from "../nodeIndex";
import { PolylineSnapper, type Spur } from "./polylineSnapper";
import { splitPolylines, getSourceEdge, mergeSections, deduplicateSections, type RouteSection } from "./sections";
import { reportDuplicates, reportSnapping, reportByDraft } from "./report";
import {
  addCutPoint,
  subtractLongitudes,
  getPolylineKm,
  createPolyline,
  type RouteVertex,
  type Polyline,
} from "./polylines";

/**
 * Converts line geometry to edges between nodes. All drafts are traced together, since a line may end on another file's
 * line. Named endpoints must already be node ids. Edges without geometry are returned unchanged.
 */
export function traceRoutes(
  edges: Map<Draft, DraftEdge[]>,
  index: NodeIndex,
  options: ImportSettings,
): Map<Draft, ResolvedEdge[]> {
  const polylines = [...edges].flatMap(([draft, group]) =>
    group
      .filter((edge) => isRoute(edge, options))
      .flatMap((edge) =>
        edge.geometry!.map((part) => createPolyline(draft, edge, orientPoints(part, getNamedEndpoints(edge, index)))),
      ),
  );
  const { sections, spurs } =
    polylines.length > 0 ? traceSections(polylines, index, options) : { sections: [], spurs: [] };
  const traced = createEdges(sections, index);
  addSpurs(spurs, traced);
  const replaceEdge = (edge: DraftEdge): ResolvedEdge[] => {
    if (isRoute(edge, options)) return traced.get(edge) ?? [];
    const km = edge.fields.km ?? (edge.geometry && roundToMetres(computeLengthKm(edge.geometry)));
    return [(edge.geometry ? { ...edge, fields: { ...edge.fields, km } } : edge) as ResolvedEdge];
  };
  for (const [{ diagnostics }, group] of edges) {
    const measuredCount = group.filter(({ geometry, fields }) => geometry && fields.km === undefined).length;
    if (measuredCount > 0) diagnostics.assume(`Measured the length of ${formatCount(measuredCount, "line")} as drawn`);
  }
  return new Map([...edges].map(([draft, group]) => [draft, group.flatMap(replaceEdge)]));
}

/** A line with named endpoints is not split if it is an IP link, or if it has several parts, whose order is unknown. */
function isRoute({ geometry, fields: { a, b }, layer }: DraftEdge, { edges }: ImportSettings): boolean {
  if (!geometry || a === undefined || b === undefined) return geometry !== undefined;
  return geometry.length === 1 && layer !== "links" && edges !== "links";
}

function getNamedEndpoints({ fields: { a, b } }: DraftEdge, index: NodeIndex): (NetworkNode | undefined)[] {
  return [a, b].map((id) => index.byId.get(id ?? ""));
}

/** Orients `points` to match `ends`, since a line may be digitized in either direction. */
function orientPoints(points: LatLon[], ends: (NetworkNode | undefined)[]): LatLon[] {
  const sumEndpointGapsKm = (...endpoints: LatLon[]): number =>
    sumBy(ends.entries(), ([side, node]) =>
      node && isGeographic(node) ? computeGreatCircleKm(node, endpoints[side]) : 0,
    );
  const [first, last] = [points[0], points.at(-1)!];
  return sumEndpointGapsKm(last, first) < sumEndpointGapsKm(first, last) ? points.toReversed() : points;
}

function traceSections(
  polylines: Polyline[],
  index: NodeIndex,
  options: ImportSettings,
): { sections: RouteSection[]; spurs: Spur[] } {
  const sites = new Map<NetworkNode, RouteVertex>();
  for (const site of index.all.filter(isGeographic))
    if (!index.retired.has(site)) sites.set(site, { site, position: site, cutPoints: [] });
  const positioned = [...sites.values()];
  addEndpoints(polylines, index, sites);
  const snapper = new PolylineSnapper(polylines, positioned, options.snapKm);
  snapper.snapAll();
  reportSnapping(polylines, snapper.gaps);
  const spurs = snapper.findSpurs();

  const byLoop = Map.groupBy(splitPolylines(polylines), ({ a, b }) => a === b);
  reportByDraft(byLoop.get(true) ?? [], ({ diagnostics }, sourceLocations) =>
    diagnostics.assume(
      `Dropped ${formatCount(sourceLocations.length, "self-loop")}: ${formatTruncatedList(sourceLocations)}`,
    ),
  );
  // On a map without sites, the endpoints of long lines are the only evidence of site locations.
  const canMerge = (first: RouteSection, second: RouteSection): boolean =>
    positioned.length > 0 ||
    getSourceEdge(first) === getSourceEdge(second) ||
    Math.min(first.drawnKm, second.drawnKm) < options.snapKm;
  let sections = byLoop.get(false) ?? [];
  if (shouldSeparateAmbiguousPairs(options)) return { sections: mergeSections(sections, canMerge), spurs };
  const duplicates: [RouteSection, RouteSection][] = [];
  // Merging sections may reveal duplicates, and removing a duplicate may allow further merges.
  for (let round = 0; round < 2; round++) {
    const found = deduplicateSections(sections);
    sections = mergeSections(found.retained, canMerge);
    for (const duplicate of found.duplicates) duplicates.push(duplicate);
  }
  reportDuplicates(duplicates);
  return { sections, spurs };
}

/** Adds a straight span for each spur to the edges traced from its line. */
function addSpurs(spurs: Spur[], traced: Map<DraftEdge, ResolvedEdge[]>): void {
  for (const { site, neighbour, polyline, km } of spurs) {
    const { where, layer, status } = polyline.edge;
    const fields = { a: site.site!.id, b: neighbour.site!.id, km: roundToMetres(km) };
    traced
      .getOrInsertComputed(polyline.edge, () => [])
      .push({ where, layer, status, fields, isTwoWay: true, isTraced: true });
  }
  for (const [{ diagnostics }, added] of Map.groupBy(spurs, ({ polyline }) => polyline.draft)) {
    const pairs = added.map(({ site, neighbour }) => `${getNodeName(site.site!)} to ${getNodeName(neighbour.site!)}`);
    const subject = `Added ${formatCount(added.length, "span")} from a site with no line to its neighbour on one`;
    diagnostics.assume(`${subject}: ${formatTruncatedList(pairs)}`, "snapKm");
  }
}

/** A named endpoint uses its node's vertex. Other endpoints share a vertex if their positions are equal. */
function addEndpoints(polylines: Polyline[], index: NodeIndex, sites: Map<NetworkNode, RouteVertex>): void {
  const endpoints = new Map<string, RouteVertex>();
  for (const polyline of polylines) {
    const { points, edge } = polyline;
    const named = getNamedEndpoints(edge, index);
    for (const [side, position] of [points[0], points.at(-1)!].entries()) {
      const site = edge.geometry!.length === 1 ? named[side] : undefined;
      const vertex = site
        ? sites.getOrInsertComputed(site, () => ({ site, position, cutPoints: [] }))
        : endpoints.getOrInsertComputed(`${position.lat} ${position.lon}`, () => ({ position, cutPoints: [] }));
      addCutPoint(polyline, side * getPolylineKm(polyline), vertex);
    }
  }
}

function createEdges(sections: RouteSection[], index: NodeIndex): Map<DraftEdge, ResolvedEdge[]> {
  const junctions = new Map<RouteVertex, NetworkNode>();
  const junctionSections: RouteSection[] = [];
  const getOrCreateNode = (vertex: RouteVertex, section: RouteSection): NetworkNode =>
    vertex.site ??
    junctions.getOrInsertComputed(vertex, () => {
      junctionSections.push(section);
      return index.addJunction(roundPosition(vertex.position), section.ranges[0].polyline.draft.source);
    });
  const edges = new Map<DraftEdge, ResolvedEdge[]>();
  for (const [edge, group] of Map.groupBy(sections, getSourceEdge)) {
    const joined = group.map((section, number) => {
      const { id } = edge.fields;
      const fields = omitUndefined({
        ...edge.fields,
        id: id !== undefined && group.length > 1 ? `${id}-${number + 1}` : id,
        a: getOrCreateNode(section.a, section).id,
        b: getOrCreateNode(section.b, section).id,
        km: section.km === edge.fields.km ? section.km : roundToMetres(section.km),
        drawnKm: section.isStated ? roundToMetres(section.drawnKm) : undefined,
      });
      return { ...edge, fields, risks: section.risks, isTwoWay: !edge.isArc && !section.hasDuplicate, isTraced: true };
    });
    edges.set(edge, joined);
  }
  reportByDraft(junctionSections, ({ diagnostics }, sourceLocations) =>
    diagnostics.assume(
      `Made ${formatCount(sourceLocations.length, "junction")} where lines meet or end away from any node: ${formatTruncatedList(sourceLocations)}`,
      "snapKm",
    ),
  );
  const mergedSections = sections.filter(({ ranges }) =>
    ranges.some(({ polyline }) => polyline.edge !== ranges[0].polyline.edge),
  );
  reportByDraft(mergedSections, ({ diagnostics }, sourceLocations) =>
    diagnostics.assume(
      `Joined lines end to end into ${formatCount(sourceLocations.length, "span")}, from ${formatTruncatedList(sourceLocations)}`,
    ),
  );
  return edges;
}

function roundToMetres(km: number): number {
  return Math.round(1000 * km) / 1000;
}

function roundPosition({ lat, lon }: LatLon): LatLon {
  return { lat: toSixDecimals(lat), lon: toSixDecimals(subtractLongitudes(0, lon)) };
}
