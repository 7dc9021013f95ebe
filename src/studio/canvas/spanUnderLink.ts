import type { Point } from "../../render/map/projection";
import { getItemKey, type NetworkItem, type Scene } from "../../render/map/scene";
import { indexById } from "../../model/project";
import { minBy } from "../../model/collections";

/** The span of `link`'s route that is nearest to `point`. Undefined unless the link is drawn along its fibre. */
export function findSpanUnderLink({ nodes, edges }: Scene, link: NetworkItem, point: Point): NetworkItem | undefined {
  const hops = edges.flatMap(({ item, hops = [] }) => (getItemKey(item) === getItemKey(link) ? hops : []));
  const routeSpanIds = new Set(hops.map(({ span }) => span));
  const points = indexById(nodes);
  const spans = edges.filter(({ item }) => item.kind === "span" && routeSpanIds.has(item.id));
  return minBy(spans, ({ a, b }) => computeSegmentDistance(point, points.get(a)!, points.get(b)!))?.item;
}

function computeSegmentDistance({ x, y }: Point, from: Point, to: Point): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const projection = ((x - from.x) * dx + (y - from.y) * dy) / (dx ** 2 + dy ** 2 || 1);
  const fraction = Math.min(1, Math.max(0, projection));
  return Math.hypot(from.x + fraction * dx - x, from.y + fraction * dy - y);
}
