import { minBy } from "../../model/collections";
import type { Point } from "./projection";
import type { Curve, FibreHop, SceneEdge } from "./scene";

export type Points = ReadonlyMap<string, Point>;

/** A routed edge leaves its lane this far before a node, to turn into the next lane. */
const CORNER_PX = 9;
const CURVE_STEPS = 6;

export function getEdgeMidpoint(edge: SceneEdge, points: Points): Point {
  return interpolateEdge(edge, points, 0.5);
}

/** Returns the point at `fraction` along an edge's curve, or along the longest hop of a routed edge. */
export function interpolateEdge(edge: SceneEdge, points: Points, fraction: number): Point {
  const longest = minBy(edge.hops ?? [], (hop) => -getChordLength(hop, points));
  return longest ? interpolateLane(longest, points, fraction) : interpolateCurve(edge, points, fraction);
}

/** Returns the interior vertices of a routed edge. `points` are in screen pixels. */
export function computeLanePoints(hops: readonly FibreHop[], points: Points): Point[] {
  return hops.flatMap((hop) => {
    const inset = Math.min(0.4, (CORNER_PX + Math.abs(hop.lanePx) / 2) / getChordLength(hop, points));
    const steps = hop.bend === 0 ? 1 : CURVE_STEPS;
    return Array.from({ length: steps + 1 }, (_, step) =>
      interpolateLane(hop, points, inset + ((1 - 2 * inset) * step) / steps),
    );
  });
}

function getChordLength({ a, b }: Curve, points: Points): number {
  const [from, to] = [points.get(a)!, points.get(b)!];
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function interpolateCurve({ a, b, bend }: Curve, points: Points, fraction: number, lateralOffset = 0): Point {
  const [from, to] = [points.get(a)!, points.get(b)!];
  const [dx, dy, normalOffset] = [to.x - from.x, to.y - from.y, 2 * fraction * (1 - fraction) * bend + lateralOffset];
  return { x: from.x + fraction * dx - normalOffset * dy, y: from.y + fraction * dy + normalOffset * dx };
}

function interpolateLane(hop: FibreHop, points: Points, fraction: number): Point {
  return interpolateCurve(hop, points, fraction, hop.lanePx / (getChordLength(hop, points) || 1));
}
