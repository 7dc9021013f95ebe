import { addTo } from "../../model/collections";
import type { IpLink } from "../../model/schema";
import type { Backbone } from "../problem/backbone";
import type { Outage } from "../problem/outage";
import { unpackRoutes, type Plan } from "../problem/plan";
import { isSameRoute, isSameSequence, listRouteSpans, type Route } from "../problem/route";
import { describeRoute } from "./ipLinks";

/**
 * An interned route. Scenarios share most routes and many links, and interning them makes a design several times faster
 * to assemble, verify and send to another thread.
 */
export class InternedRoute {
  /** Interned links by span sequence, then by routers and count. */
  private readonly variants: {
    spans: readonly number[];
    fibre: Omit<IpLink, "a" | "b" | "count">;
    links: Map<number, IpLink>;
  }[] = [];

  constructor(readonly route: Route) {}

  getLink(outage: Outage, a: number, b: number, count: number): IpLink {
    const { backbone, reach } = outage;
    const { routers } = backbone;
    const spans = listRouteSpans(backbone, reach, this.route);
    let variant = this.variants.find((each) => isSameSequence(each.spans, spans));
    if (!variant) this.variants.push((variant = { spans, fibre: describeRoute(outage, this.route), links: new Map() }));
    const { fibre, links } = variant;
    return links.getOrInsertComputed((count * routers.length + a) * routers.length + b, () => ({
      a: routers[a].id,
      b: routers[b].id,
      count,
      ...fibre,
    }));
  }
}

/** Keyed by terminal pair. */
const interned = new WeakMap<Backbone, Map<number, InternedRoute[]>>();
const routeCountCache = new WeakMap<Plan, ReadonlyMap<InternedRoute, number>>();

export function internRoute(backbone: Backbone, route: Route): InternedRoute {
  if (!interned.has(backbone)) interned.set(backbone, new Map());
  const between = interned.get(backbone)!.getOrInsertComputed(route.a * backbone.terminals.length + route.b, () => []);
  for (const each of between) if (isSameRoute(each.route, route)) return each;
  between.push(new InternedRoute(route));
  return between.at(-1)!;
}

/** The wavelength count of each route in `plan`. */
export function countRoutes(backbone: Backbone, plan: Plan): ReadonlyMap<InternedRoute, number> {
  if (!routeCountCache.has(plan)) {
    const counts = new Map<InternedRoute, number>();
    for (const route of unpackRoutes(plan)) addTo(counts, internRoute(backbone, route), 1);
    routeCountCache.set(plan, counts);
  }
  return routeCountCache.get(plan)!;
}
