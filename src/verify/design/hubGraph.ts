import { addTo } from "../../model/collections";
import { getRouterSite } from "../../model/equipment";
import type { IpLink } from "../../model/schema";
import type { TableRules } from "./tableCheck";

/** The capacity in one direction between two hubs, over routes of equal length. */
export interface HubArc {
  from: Hub;
  to: Hub;
  km: number;
  gbps: number;
}

/** A router, or all routers of a node if the links between them are non-blocking. */
export interface Hub {
  name: string;
  site: string;
  /** To each neighbour, shortest first. */
  arcs: Map<Hub, HubArc[]>;
}

export class HubGraph {
  readonly hubsBySite = new Map<string, Hub[]>();
  readonly hubByRouter = new Map<string, Hub>();

  constructor(links: readonly IpLink[], { getGbps, getKm }: Pick<TableRules, "getGbps" | "getKm">) {
    for (const [site, { routers, isNonBlocking }] of groupRoutersBySite(links, getGbps)) {
      const hubs = (isNonBlocking ? [`${site}#`] : routers).map((name): Hub => ({ name, site, arcs: new Map() }));
      this.hubsBySite.set(site, hubs);
      routers.forEach((router, index) => this.hubByRouter.set(router, hubs[isNonBlocking ? 0 : index]));
    }
    for (const link of links) {
      const [a, b] = [this.hubByRouter.get(link.a)!, this.hubByRouter.get(link.b)!];
      if (a === b) continue;
      const [km, gbps] = [Math.round(1e4 * getKm(link)) / 1e4, getGbps(link)];
      addCapacity({ from: a, to: b, km, gbps });
      addCapacity({ from: b, to: a, km, gbps });
    }
  }

  /** The hub at the node of `router`, if that node has exactly one. */
  findSoleHub(router: string): Hub | undefined {
    const hubs = this.hubsBySite.get(getRouterSite(router));
    return hubs?.length === 1 ? hubs[0] : undefined;
  }
}

function addCapacity(arc: HubArc): void {
  const parallel = arc.from.arcs.get(arc.to);
  const sameLength = parallel?.find(({ km }) => km === arc.km);
  if (sameLength) sameLength.gbps += arc.gbps;
  else arc.from.arcs.set(arc.to, parallel ? [...parallel, arc].sort((one, other) => one.km - other.km) : [arc]);
}

/** Whether the links between the routers of every node are non-blocking. */
export function isNonBlockingEverywhere(links: readonly IpLink[], getGbps: (link: IpLink) => number): boolean {
  return [...groupRoutersBySite(links, getGbps).values()].every(({ isNonBlocking }) => isNonBlocking);
}

/**
 * A pair of routers is non-blocking if the capacity between them is at least the smaller of their external capacities.
 */
function groupRoutersBySite(
  links: readonly IpLink[],
  getGbps: (link: IpLink) => number,
): Map<string, { routers: string[]; isNonBlocking: boolean }> {
  const routers = new Map<string, { site: string; outward: number; inward: Map<string, number> }>();
  const getRouterState = (router: string) =>
    routers.getOrInsertComputed(router, () => ({ site: getRouterSite(router), outward: 0, inward: new Map() }));
  for (const link of links) {
    const [{ a, b }, gbps] = [link, getGbps(link)];
    const [from, to] = [getRouterState(a), getRouterState(b)];
    if (from.site === to.site) {
      addTo(from.inward, b, gbps);
      addTo(to.inward, a, gbps);
    } else {
      from.outward += gbps;
      to.outward += gbps;
    }
  }
  const groups = new Map<string, { routers: string[]; isNonBlocking: boolean }>();
  for (const [router, { site, outward, inward }] of routers) {
    const group = groups.getOrInsertComputed(site, () => ({ routers: [], isNonBlocking: true }));
    group.isNonBlocking &&= group.routers.every(
      (peer) => (inward.get(peer) ?? 0) * (1 + 1e-8) >= Math.min(outward, getRouterState(peer).outward),
    );
    group.routers.push(router);
  }
  return groups;
}
