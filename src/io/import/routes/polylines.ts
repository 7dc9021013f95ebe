import FlatQueue from "flatqueue";
import { computeGreatCircleKm, type LatLon } from "../../../model/geo";
import type { NetworkNode } from "../../../model/schema";
import type { Draft, DraftEdge } from "../../draft/draft";

/** One continuous part of a line's geometry. */
export interface Polyline {
  draft: Draft;
  edge: DraftEdge;
  points: LatLon[];
  /** Cumulative distance from the start to each point. */
  cumulativeKm: Float64Array;
  /** Sorted by `km`, including both endpoints. */
  cutPoints: CutPoint[];
}

/** A point at which a polyline is split. */
export interface CutPoint {
  polyline: Polyline;
  km: number;
  vertex: RouteVertex;
}

/** A site or junction at which polylines meet or end. */
export interface RouteVertex {
  position: LatLon;
  site?: NetworkNode;
  cutPoints: CutPoint[];
}

export function createPolyline(draft: Draft, edge: DraftEdge, inputPoints: LatLon[]): Polyline {
  const points = inputPoints.length > 1 ? inputPoints : [inputPoints[0], inputPoints[0]];
  const cumulativeKm = new Float64Array(points.length);
  for (let index = 1; index < points.length; index++)
    cumulativeKm[index] = cumulativeKm[index - 1] + computeGreatCircleKm(points[index - 1], points[index]);
  return { draft, edge, points, cumulativeKm, cutPoints: [] };
}

export function getPolylineKm({ cumulativeKm }: Polyline): number {
  return cumulativeKm[cumulativeKm.length - 1];
}

export function hasNamedEnds({ edge: { fields } }: Polyline): boolean {
  return fields.a !== undefined && fields.b !== undefined;
}

/** The signed shortest difference between two longitudes, which may cross the antimeridian. */
export function subtractLongitudes(from: number, to: number): number {
  return to - from - 360 * Math.round((to - from) / 360);
}

/** Interpolates linearly in degrees, as maps draw a segment, not along the great circle. */
export function interpolatePolyline({ points, cumulativeKm }: Polyline, km: number): LatLon {
  const index = Math.max(
    1,
    Math.min(
      points.length - 1,
      findUpperBound(points.length, (position) => cumulativeKm[position], km),
    ),
  );
  const [from, to] = [points[index - 1], points[index]];
  const fraction = (km - cumulativeKm[index - 1]) / (cumulativeKm[index] - cumulativeKm[index - 1] || 1);
  return {
    lat: from.lat + fraction * (to.lat - from.lat),
    lon: from.lon + fraction * subtractLongitudes(from.lon, to.lon),
  };
}

/** Binary search for the first index whose `getKm` exceeds `km`. */
function findUpperBound(count: number, getKm: (index: number) => number, km: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (getKm(middle) <= km) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns the last cut point at or before `km`, and the first one after it. */
export function findAdjacentCutPoints({ cutPoints }: Polyline, km: number): CutPoint[] {
  const next = findUpperBound(cutPoints.length, (index) => cutPoints[index].km, km);
  return cutPoints.slice(Math.max(0, next - 1), next + 1);
}

export function addCutPoint(polyline: Polyline, km: number, vertex: RouteVertex): void {
  const cutPoint: CutPoint = { polyline, km, vertex };
  polyline.cutPoints.splice(
    findUpperBound(polyline.cutPoints.length, (index) => polyline.cutPoints[index].km, km),
    0,
    cutPoint,
  );
  vertex.cutPoints.push(cutPoint);
}

/** Merges two vertices, of which at most one is a site. */
export function mergeVertices(first: RouteVertex, second: RouteVertex): void {
  if (first === second) return;
  const isFirstRetained = first.site ?? (!second.site && first.cutPoints.length > second.cutPoints.length);
  const [retained, removed] = isFirstRetained ? [first, second] : [second, first];
  for (const cutPoint of removed.cutPoints.splice(0)) {
    cutPoint.vertex = retained;
    retained.cutPoints.push(cutPoint);
  }
}

/** Whether the vertex is an unconnected polyline endpoint. */
export function isDangling({ site, cutPoints }: RouteVertex): boolean {
  return !site && cutPoints.length === 1;
}

/** Dijkstra's algorithm: the distance along the lines from `start` to each vertex within `limitKm`. */
export function computeDistancesFrom(start: RouteVertex, limitKm: number): Map<RouteVertex, number> {
  const distances = new Map<RouteVertex, number>();
  const queue = new FlatQueue<RouteVertex>();
  queue.push(start, 0);
  while (queue.length > 0) {
    const [km, vertex] = [queue.peekValue()!, queue.pop()!];
    if (distances.has(vertex)) continue;
    distances.set(vertex, km);
    for (const cutPoint of vertex.cutPoints) {
      const { cutPoints } = cutPoint.polyline;
      const index = cutPoints.lastIndexOf(
        cutPoint,
        findUpperBound(cutPoints.length, (position) => cutPoints[position].km, cutPoint.km),
      );
      for (const next of [cutPoints[index - 1], cutPoints[index + 1]]) {
        const nextKm = next ? km + Math.abs(next.km - cutPoint.km) : Infinity;
        if (nextKm <= limitKm) queue.push(next.vertex, nextKm);
      }
    }
  }
  return distances;
}
