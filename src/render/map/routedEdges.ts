// Edge routing: IP links are drawn along their spans in parallel lanes, as in a metro map layout.
import { sumBy } from "../../model/collections";
import type { Points } from "./curves";
import type { Curve, FibreRoute, FibreHop, SceneEdge } from "./scene";

const GAP_PX = 1;
const MIN_WIDTH_PX = 1.25;

/** If the lanes on any span exceed this total width, all routed edges are narrowed by the same factor. */
const MAX_TOTAL_WIDTH_PX = 30;

type RoutedEdge = SceneEdge & { hops: FibreHop[] };

/** One routed edge on one span. `nodes` is its full path, oriented so that `nodes[index]` is the span's `a`. */
interface SpanTraversal {
  routedEdge: RoutedEdge;
  hop: FibreHop;
  nodes: string[];
  index: number;
  isReversed: boolean;
  order: number;
}

/** Returns the distinct routes of parallel `links`, largest first. */
export function groupFibreRoutes<Link extends { spans?: string[] }>(
  links: readonly Link[],
  getSize: (link: Link) => number,
): FibreRoute[] {
  const total = sumBy(links, getSize) || 1;
  const linksByRoute = Map.groupBy(links, ({ spans = [] }) => JSON.stringify(spans.toSorted()));
  return Array.from(linksByRoute.values(), (group): FibreRoute => ({
    spans: group[0].spans ?? [],
    fraction: sumBy(group, getSize) / total,
  })).sort((a, b) => b.fraction - a.fraction);
}

/** Replaces each edge that has `routes` by one routed edge per route. It stays an arc if a route is disconnected. */
export function routeAlongFibre(edges: SceneEdge[], fibre: readonly SceneEdge[], points: Points): SceneEdge[] {
  const spans = new Map(fibre.map((edge) => [edge.item.id, edge]));
  const expandedEdges = edges.flatMap((edge) => createRoutedEdges(edge, spans) ?? edge);
  const routedEdges = expandedEdges.filter((edge): edge is RoutedEdge => edge.hops !== undefined);
  const traversalGroups = [...groupTraversalsBySpan(routedEdges, spans).values()];
  const getPitch = ({ routedEdge }: SpanTraversal): number => routedEdge.width + GAP_PX;
  const widthFactor = Math.min(1, ...traversalGroups.map((group) => MAX_TOTAL_WIDTH_PX / sumBy(group, getPitch)));
  for (const group of traversalGroups) {
    let offsetPx = -sumBy(group, getPitch) / 2;
    for (const traversal of group.sort((one, other) => compareSides(one, other, points))) {
      traversal.hop.lanePx = widthFactor * (offsetPx + getPitch(traversal) / 2) * (traversal.isReversed ? -1 : 1);
      offsetPx += getPitch(traversal);
    }
  }
  for (const routedEdge of routedEdges) if (!routedEdge.isWorst) routedEdge.width *= widthFactor;
  return expandedEdges;
}

function createRoutedEdges(edge: SceneEdge, spans: ReadonlyMap<string, Curve>): RoutedEdge[] | undefined {
  const routedEdges = edge.routes?.map(({ spans: ids, fraction }, index) => {
    const hops = buildHops(edge, ids, spans) ?? buildHops(edge, ids.toReversed(), spans);
    const width = edge.isWorst ? edge.width : Math.max(MIN_WIDTH_PX, edge.width * Math.sqrt(fraction));
    // Only the largest route has the link's label and failure marker.
    return hops && { ...edge, hops, width, ...(index > 0 && { label: undefined, failed: false }) };
  });
  return routedEdges?.every((routedEdge) => routedEdge !== undefined) ? routedEdges : undefined;
}

function buildHops({ a, b }: Curve, ids: readonly string[], spans: ReadonlyMap<string, Curve>): FibreHop[] | undefined {
  const hops: FibreHop[] = [];
  let at = a;
  for (const id of ids) {
    const span = spans.get(id);
    if (!span || (span.a !== at && span.b !== at)) return undefined;
    const [next, bend] = span.a === at ? [span.b, span.bend] : [span.a, -span.bend];
    hops.push({ span: id, a: at, b: next, bend, lanePx: 0 });
    at = next;
  }
  return at === b && hops.length > 0 ? hops : undefined;
}

function groupTraversalsBySpan(
  routedEdges: RoutedEdge[],
  spans: ReadonlyMap<string, Curve>,
): Map<string, SpanTraversal[]> {
  const traversals = new Map<string, SpanTraversal[]>();
  for (const [order, routedEdge] of routedEdges.entries()) {
    const forwards = [routedEdge.a, ...routedEdge.hops.map(({ b }) => b)];
    const backwards = forwards.toReversed();
    for (const [index, hop] of routedEdge.hops.entries()) {
      const isReversed = hop.a !== spans.get(hop.span)!.a;
      const [nodes, at] = isReversed ? [backwards, routedEdge.hops.length - 1 - index] : [forwards, index];
      traversals.getOrInsertComputed(hop.span, () => []).push({ routedEdge, hop, nodes, index: at, isReversed, order });
    }
  }
  return traversals;
}

/**
 * Orders two traversals by the sides to which they diverge. The direction of the edge with the lower `order` selects
 * which divergence decides, so that the order is consistent on all shared spans.
 */
function compareSides(one: SpanTraversal, other: SpanTraversal, points: Points): number {
  const [ahead, behind] = [compareDivergence(one, other, 1, points), -compareDivergence(one, other, -1, points)];
  const { isReversed } = one.order < other.order ? one : other;
  return isReversed ? behind || ahead || other.order - one.order : ahead || behind || one.order - other.order;
}

/** The difference in turn angle where two paths diverge, in direction `step`. A path that ends has angle 0. */
function compareDivergence(one: SpanTraversal, other: SpanTraversal, step: 1 | -1, points: Points): number {
  const getNodeAt = ({ nodes, index: at }: SpanTraversal, offset: number): string | undefined => nodes[at + offset];
  let offset = step > 0 ? 2 : -1;
  while (getNodeAt(one, offset) !== undefined && getNodeAt(one, offset) === getNodeAt(other, offset)) offset += step;
  const [from, fork] = [2, 1].map((back) => points.get(getNodeAt(one, offset - back * step)!)!);
  const computeTurnAngle = (traversal: SpanTraversal): number => {
    const next = getNodeAt(traversal, offset);
    if (next === undefined) return 0;
    const to = points.get(next)!;
    const [inX, inY, outX, outY] = [fork.x - from.x, fork.y - from.y, to.x - fork.x, to.y - fork.y];
    return Math.atan2(inX * outY - inY * outX, inX * outX + inY * outY);
  };
  return computeTurnAngle(one) - computeTurnAngle(other);
}
