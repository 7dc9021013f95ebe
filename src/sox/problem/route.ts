import { sumBy } from "../../model/collections";
import { getRegenResource, type Backbone } from "./backbone";
import type { ReachGraph } from "./reachGraph";

/** One lightpath between terminals a < b. Within one node it is a pair of ports. */
export interface Route {
  readonly a: number;
  readonly b: number;
  readonly mode: number;
  /** Nodes, in order from a to b. */
  readonly regens: readonly number[];
  /** In order from a to b. Empty without a spectrum limit: each hop then uses its shortest live segment. */
  readonly spans: readonly number[];
  /** Set only if the route is pinned: the first slot of each segment, or an empty array without a spectrum limit. */
  readonly pinnedSlots?: readonly number[];
}

const NONE: readonly number[] = [];

export function createRoute(from: number, to: number, mode = 0, regens = NONE, spans = NONE): Route {
  return from < to
    ? { a: from, b: to, mode, regens, spans }
    : { a: to, b: from, mode, regens: regens.toReversed(), spans: spans.toReversed() };
}

export function getRouteKey({ a, b, mode, regens, spans }: Route): string {
  return `${a} ${b} ${mode} ${regens.join()} ${spans.join()}`;
}

export function isIntraNode({ terminals }: Backbone, { a, b }: Pick<Route, "a" | "b">): boolean {
  return terminals[a].node === terminals[b].node;
}

export function getRouteCapacity(backbone: Backbone, route: Route): number {
  return isIntraNode(backbone, route) ? backbone.portCapacity : backbone.modes[route.mode].capacity;
}

export function isSameSequence(one: readonly number[], other: readonly number[]): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

export function isSameRoute(one: Route, other: Route): boolean {
  return (
    one.a === other.a &&
    one.b === other.b &&
    one.mode === other.mode &&
    isSameSequence(one.regens, other.regens) &&
    isSameSequence(one.spans, other.spans)
  );
}

/** The equipment resources of which a route consumes one unit each. */
export function listRouteResources(backbone: Backbone, { a, b, mode, regens }: Omit<Route, "spans">): number[] {
  const [from, to] = [backbone.terminals[a], backbone.terminals[b]];
  if (from.node === to.node) return [from.portResource, to.portResource];
  const { transceiver } = backbone.modes[mode];
  const resources = [from.tailResources[transceiver], to.tailResources[transceiver]];
  for (const node of regens) resources.push(getRegenResource(backbone, transceiver, node));
  return resources;
}

/** The nodes where a route starts, is regenerated and ends. */
export function listRouteNodes({ terminals }: Backbone, { a, b, regens }: Pick<Route, "a" | "b" | "regens">): number[] {
  return terminals[a].node === terminals[b].node ? [] : [terminals[a].node, ...regens, terminals[b].node];
}

/** Whether a route that was feasible under other cuts is feasible in `reach`. */
export function isWithinReach(backbone: Backbone, reach: ReachGraph, route: Route): boolean {
  if (route.spans.length > 0) return reach.areSpansLive(route.spans);
  return listRouteNodes(backbone, route).every(
    (stop, hop, stops) => hop === 0 || reach.hasHop(route.mode, stops[hop - 1], stop),
  );
}

/** `route` must be feasible in `reach`. */
export function listRouteSpans(backbone: Backbone, reach: ReachGraph, route: Route): readonly number[] {
  if (route.spans.length > 0) return route.spans;
  return listRouteNodes(backbone, route).flatMap((stop, hop, stops) =>
    hop === 0 ? [] : reach.getHopSpans(route.mode, stops[hop - 1], stop),
  );
}

export function getRouteKm(backbone: Backbone, reach: ReachGraph, route: Route): number {
  if (route.spans.length > 0) return sumBy(route.spans, (span) => backbone.spanKm[span]);
  const stops = listRouteNodes(backbone, route);
  let km = 0;
  for (let hop = 1; hop < stops.length; hop++) km += reach.getHopKm(route.mode, stops[hop - 1], stops[hop]);
  return km;
}
