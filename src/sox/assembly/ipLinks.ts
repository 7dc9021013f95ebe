import type { Failure } from "../../model/failures";
import { isInternal, isLinkSurviving } from "../../model/ipLinks";
import { getRestorationPolicy } from "../../model/restoration";
import type { IpLink } from "../../model/schema";
import { getRegenResource, type Backbone } from "../problem/backbone";
import type { Outage } from "../problem/outage";
import { getInstalledPlacement, type Placement } from "../problem/placement";
import { createRoute, listRouteSpans, type Route } from "../problem/route";

function getModeIndex({ modes }: Backbone, link: IpLink): number {
  return Math.max(
    0,
    modes.findIndex(({ ids }) => ids.transceiver === link.transceiver && ids.mode === link.mode),
  );
}

export function toRoute(backbone: Backbone, link: IpLink): Route {
  const { routers, routerIndex, nodeIndex, spanIndex, maxSlotWidth } = backbone;
  const [from, to] = [link.a, link.b].map((router) => routers[routerIndex.get(router)!].terminal);
  const regens = link.regens.map((node) => nodeIndex.get(node)!);
  return createRoute(
    from,
    to,
    getModeIndex(backbone, link),
    regens,
    maxSlotWidth > 0 ? link.spans.map((span) => spanIndex.get(span)!) : [],
  );
}

/** The span, regen and mode ids of `route`. */
export function describeRoute({ backbone, reach }: Outage, route: Route): Omit<IpLink, "a" | "b" | "count"> {
  const { spans, nodes } = backbone.project;
  const crossed = listRouteSpans(backbone, reach, route);
  return {
    spans: crossed.map((span) => spans[span].id),
    regens: route.regens.map((node) => nodes[node].id),
    ...(crossed.length > 0 && backbone.modes[route.mode].ids),
  };
}

/** The items that each wavelength of `link` uses. */
export function listLinkItems(backbone: Backbone, link: IpLink): number[] {
  const { routers, routerIndex, nodeIndex, modes, resourceItems } = backbone;
  const [from, to] = [routers[routerIndex.get(link.a)!], routers[routerIndex.get(link.b)!]];
  if (from.node === to.node) return [from.portItem, to.portItem];
  const { transceiver } = modes[getModeIndex(backbone, link)];
  const regens = link.regens.flatMap(
    (node) => resourceItems[getRegenResource(backbone, transceiver, nodeIndex.get(node)!)],
  );
  return [from.tailItems[transceiver], to.tailItems[transceiver], ...regens];
}

/** The element-wise maximum of `owned` and the equipment needed to light all `links` simultaneously. */
export function computeRequiredPlacement(
  backbone: Backbone,
  links: readonly IpLink[],
  owned = getInstalledPlacement(backbone),
): Placement {
  const taken = new Int32Array(backbone.items.length);
  for (const link of links) for (const item of listLinkItems(backbone, link)) taken[item] += link.count;
  return owned.map((count, item) => Math.max(count, taken[item]));
}

/** One route per wavelength. Links within one terminal are omitted. */
export function expandToRoutes(backbone: Backbone, links: readonly IpLink[]): Route[] {
  return links.flatMap((link) => Array<Route>(link.count).fill(toRoute(backbone, link))).filter(({ a, b }) => a !== b);
}

/** The routes that survive `failure`. They are pinned unless the restoration policy is "all". */
export function listSurvivingRoutes(backbone: Backbone, links: readonly IpLink[], failure: Failure): Route[] {
  const surviving = links.filter((link) => isLinkSurviving(link, failure));
  if (getRestorationPolicy(backbone.project) === "all") return expandToRoutes(backbone, surviving);
  return expandToPinnedRoutes(
    backbone,
    surviving.filter((link) => !isInternal(link)),
  );
}

/** `expandToRoutes`, with each route pinned to its slots. */
export function expandToPinnedRoutes(backbone: Backbone, links: readonly IpLink[]): Route[] {
  return links.flatMap((link) => {
    const route = toRoute(backbone, link);
    if (route.a === route.b) return [];
    return link.slots
      ? link.slots.map((firstSlots) => ({
          ...route,
          pinnedSlots: isReversed(backbone, link) ? firstSlots.toReversed() : firstSlots,
        }))
      : Array<Route>(link.count).fill({ ...route, pinnedSlots: [] });
  });
}

/** Whether `link.a` is the higher terminal, as may occur in another program's design. */
export function isReversed({ routers, routerIndex }: Backbone, { a, b }: IpLink): boolean {
  return routers[routerIndex.get(a)!].terminal > routers[routerIndex.get(b)!].terminal;
}

/** Removes the links between collapsed routers, which are in no plan and are added during assembly. */
export function removeMeshLinks({ collapsed }: Backbone, links: readonly IpLink[]): IpLink[] {
  return links.filter((link) => !collapsed || !isInternal(link));
}
