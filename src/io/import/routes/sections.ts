import { addTo, sumBy } from "../../../model/collections";
import { computeGreatCircleKm, type LatLon } from "../../../model/geo";
import type { DraftEdge } from "../../draft/draft";
import { isLengthMismatch } from "../oppositeEdges";
import { addCutPoint, getPolylineKm, interpolatePolyline, type RouteVertex, type Polyline } from "./polylines";

/** A shorter loop is a digitizing error. */
const MIN_RING_KM = 0.1;
/** Two sections coincide if they stay within `km`, or within `fraction` of their length. */
const COINCIDENCE_TOLERANCE = { km: 0.05, fraction: 0.001 };
/** Limits comparisons per section, which would be quadratic for thousands of lines between two vertices. */
const MAX_COMPARISONS = 20;

interface PolylineRange {
  polyline: Polyline;
  /** The range is reversed if `toKm` is less than `fromKm`. */
  fromKm: number;
  toKm: number;
}

/** A path between adjacent vertices. Its attributes come from the edge of its first range. */
export interface RouteSection {
  a: RouteVertex;
  b: RouteVertex;
  ranges: PolylineRange[];
  drawnKm: number;
  /** Prorated from the stated lengths of its lines, or measured from the geometry where none is stated. */
  km: number;
  isStated: boolean;
  risks: string[];
  /** Another section has the same geometry, so only their attributes determine whether they are one edge. */
  hasDuplicate?: boolean;
}

export function getSourceEdge({ ranges }: RouteSection): DraftEdge {
  return ranges[0].polyline.edge;
}

export function splitPolylines(polylines: Polyline[]): RouteSection[] {
  const totals = new Map<DraftEdge, number>();
  for (const polyline of polylines) addTo(totals, polyline.edge, getPolylineKm(polyline));
  return polylines.flatMap((polyline) => {
    splitRings(polyline);
    const { edge, cutPoints } = polyline;
    return cutPoints.slice(1).map((to, index): RouteSection => {
      const [from, statedKm] = [cutPoints[index], edge.fields.km];
      const drawnKm = to.km - from.km;
      const km = statedKm === undefined ? drawnKm : statedKm * (totals.get(edge) ? drawnKm / totals.get(edge)! : 1);
      const ranges: PolylineRange[] = [{ polyline, fromKm: from.km, toKm: to.km }];
      return {
        a: from.vertex,
        b: to.vertex,
        ranges,
        drawnKm,
        km,
        isStated: statedKm !== undefined,
        risks: edge.risks ?? [],
      };
    });
  });
}

/** A span needs two distinct endpoints, so a ring with one cut point gets a second at its midpoint. */
function splitRings(polyline: Polyline): void {
  const cutPoints = [...polyline.cutPoints];
  for (const [index, to] of cutPoints.slice(1).entries()) {
    const from = cutPoints[index];
    const km = (from.km + to.km) / 2;
    if (from.vertex === to.vertex && to.km - from.km > MIN_RING_KM)
      addCutPoint(polyline, km, { position: interpolatePolyline(polyline, km), cutPoints: [] });
  }
}

function reverseSection(section: RouteSection): RouteSection {
  const ranges = section.ranges.map(({ polyline, fromKm, toKm }): PolylineRange => ({
    polyline,
    fromKm: toKm,
    toKm: fromKm,
  }));
  return { ...section, a: section.b, b: section.a, ranges: ranges.reverse() };
}

function hasEqualAttributes(first: RouteSection, second: RouteSection): boolean {
  const [one, other] = [getSourceEdge(first), getSourceEdge(second)];
  const isSame = (["gbps", "reverseGbps", "metric"] as const).every(
    (field) => one.fields[field] === other.fields[field],
  );
  return (
    isSame && one.layer === other.layer && (one.status?.stage === "planned") === (other.status?.stage === "planned")
  );
}

/** Contracts junctions of degree two, merging the adjacent sections if `canMerge` allows. */
export function mergeSections(
  sections: RouteSection[],
  canMerge: (first: RouteSection, second: RouteSection) => boolean,
): RouteSection[] {
  const sectionsByVertex = new Map<RouteVertex, RouteSection[]>();
  for (const section of sections)
    for (const vertex of [section.a, section.b]) sectionsByVertex.getOrInsertComputed(vertex, () => []).push(section);
  const remaining = new Set(sections);
  /** Returns the chain of sections from `vertex`, stopping before `farEnd` so that a ring retains two vertices. */
  const followChain = (start: RouteSection, vertex: RouteVertex, farEnd: RouteVertex): RouteSection[] => {
    const chain: RouteSection[] = [];
    for (let last = start; ;) {
      const incident = sectionsByVertex.get(vertex)!;
      const next =
        !vertex.site && incident.length === 2 ? incident.find((section) => remaining.has(section)) : undefined;
      const oriented = next && (next.a === vertex ? next : reverseSection(next));
      if (!oriented || oriented.b === farEnd || !hasEqualAttributes(last, next) || !canMerge(last, next)) return chain;
      remaining.delete(next);
      chain.push(oriented);
      [last, vertex] = [next, oriented.b];
    }
  };
  const joined: RouteSection[] = [];
  for (const section of remaining) {
    remaining.delete(section);
    const after = followChain(section, section.b, section.a);
    const before = followChain(section, section.a, (after.at(-1) ?? section).b);
    const chain = [...before.map(reverseSection).reverse(), section, ...after];
    joined.push({
      ...section,
      a: chain[0].a,
      b: chain.at(-1)!.b,
      ranges: chain.flatMap(({ ranges }) => ranges),
      drawnKm: sumBy(chain, ({ drawnKm }) => drawnKm),
      km: sumBy(chain, ({ km }) => km),
      isStated: chain.some(({ isStated }) => isStated),
      risks: chain.flatMap(({ risks }) => risks),
    });
  }
  return joined;
}

/** Removes duplicate geometry, which would otherwise count as a diverse route. Returns both sets of sections. */
export function deduplicateSections(sections: RouteSection[]): {
  retained: RouteSection[];
  duplicates: [double: RouteSection, original: RouteSection][];
} {
  const sectionsByEnds = new Map<RouteVertex, Map<RouteVertex, RouteSection[]>>();
  const duplicates: [RouteSection, RouteSection][] = [];
  const retained = sections.filter((section) => {
    const parallels =
      sectionsByEnds.get(section.b)?.get(section.a) ??
      sectionsByEnds.getOrInsertComputed(section.a, () => new Map()).getOrInsertComputed(section.b, () => []);
    const coincident = parallels.slice(-MAX_COMPARISONS).filter((parallel) => hasSameGeometry(section, parallel));
    const original = coincident.find((parallel) => isSameFibre(section, parallel));
    if (!original) {
      for (const parallel of coincident) parallel.hasDuplicate = section.hasDuplicate = true;
      return parallels.push(section);
    }
    if (section.isStated && (!original.isStated || section.km > original.km))
      Object.assign(original, { km: section.km, isStated: true });
    original.risks = [...new Set([...original.risks, ...section.risks])];
    duplicates.push([section, original]);
    return false;
  });
  return { retained, duplicates };
}

/** Coincident lines may be parallel IP links if they have capacities, or separate routes if their lengths differ. */
function isSameFibre(first: RouteSection, second: RouteSection): boolean {
  const hasDifferentLength = first.isStated && second.isStated && isLengthMismatch(first.km, second.km);
  return hasEqualAttributes(first, second) && getSourceEdge(first).fields.gbps === undefined && !hasDifferentLength;
}

function hasSameGeometry(first: RouteSection, other: RouteSection): boolean {
  const second = other.a === first.a ? other : reverseSection(other);
  const withinKm = Math.max(COINCIDENCE_TOLERANCE.km, COINCIDENCE_TOLERANCE.fraction * first.drawnKm);
  return [0.2, 0.4, 0.6, 0.8].every(
    (fraction) =>
      computeGreatCircleKm(interpolateSection(first, fraction), interpolateSection(second, fraction)) <= withinKm,
  );
}

function interpolateSection({ ranges, drawnKm }: RouteSection, fraction: number): LatLon {
  let km = fraction * drawnKm;
  for (const { polyline, fromKm, toKm } of ranges) {
    if (km <= Math.abs(toKm - fromKm)) return interpolatePolyline(polyline, fromKm + Math.sign(toKm - fromKm) * km);
    km -= Math.abs(toKm - fromKm);
  }
  return interpolatePolyline(ranges.at(-1)!.polyline, ranges.at(-1)!.toKm);
}
