import { getEndpointsKey } from "../../model/linkBundles";
import { type NetworkItem, type SceneEdge } from "./scene";

const PARALLEL_BEND = 0.2;

/** Arcs separate IP links visually from their spans. */
export const ARC = { bend: 0.17, isArc: true };

/** The maximum number of legible arcs. More IP links than this are drawn along their fibre. */
export const MAX_ARCS = 24;

export function createEdge(
  item: NetworkItem,
  { a, b }: { a: string; b: string },
  colour: string,
  style: Partial<SceneEdge> = {},
): SceneEdge {
  return { item, a, b, width: 1.5, colours: [colour, colour], bend: 0, dashed: false, opacity: 1, ...style };
}

/** Maps an amount to a width on a square-root scale, so that both small and large amounts are legible. */
export function createWidthScale(
  amounts: Iterable<number>,
  minWidth: number,
  maxWidth: number,
): (amount: number) => number {
  let max = 0;
  for (const amount of amounts) max = Math.max(max, amount);
  return (amount) => Math.round(4 * (minWidth + (maxWidth - minWidth) * Math.sqrt(amount / (max || 1)))) / 4;
}

/** Bends parallel edges apart, so that each is visible and clickable. */
export function distributeParallelEdges(edges: SceneEdge[]): SceneEdge[] {
  return [...Map.groupBy(edges, getEndpointsKey).values()].flatMap((group) =>
    group.map((edge, index) => {
      const offset = edge.isArc
        ? ARC.bend * (1 + index / group.length)
        : (index - (group.length - 1) / 2) * Math.min(PARALLEL_BEND, 1 / group.length);
      return offset === 0 ? edge : { ...edge, bend: edge.a < edge.b ? offset : -offset };
    }),
  );
}

/** Markers shrink as `nodeCount` grows. */
export function getMarkerScale(nodeCount: number): number {
  return nodeCount > 300 ? 0.6 : nodeCount > 80 ? 0.8 : 1;
}
