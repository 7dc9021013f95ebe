import { getRouterSite } from "../../model/equipment";
import type { IpLink, NextHopSplitRatios } from "../../model/schema";
import { formatGbps } from "../../model/units";
import type { RequiredPairTraffic } from "./trafficRequirements";

/** All wavelengths from one site to another. They split load by capacity, so the longest determines the latency. */
interface Bundle {
  gbps: number;
  km: number;
  loadGbps: number;
}

/** Traversal state is stored on the site to save lookups: a design has tens of thousands of table entries. */
interface Site {
  id: string;
  /** Keyed by the remote site's id. */
  bundles: Map<string, Bundle>;
  /** The destination that `longestKm` and `transitGbps` refer to. */
  visitedFor?: string;
  /** Undefined until all of its next hops have been visited. */
  longestKm?: number;
  transitGbps: number;
}

export interface TableRules {
  getHopLimit(node: string): number;
  getGbps(link: IpLink): number;
  getKm(link: IpLink): number;
  getNodeName(node: string): string;
  toleranceGbps: number;
}

interface TableCheckResult {
  violation?: string;
  /** The length of each pair's longest path through the tables. Empty if there is a violation. */
  longestKm: Map<RequiredPairTraffic, number>;
}

class TableViolation extends Error {}

/** Forwards a scenario's required traffic through `nextHops`, and reports the first violation. */
export function checkTables(
  nextHops: NextHopSplitRatios,
  links: readonly IpLink[],
  requiredTraffic: readonly RequiredPairTraffic[],
  rules: TableRules,
): TableCheckResult {
  const sites = new Map<string, Site>();
  const getSite = (id: string): Site =>
    sites.get(id) ??
    sites.getOrInsertComputed(id, () => ({
      id,
      bundles: new Map(),
      visitedFor: undefined,
      longestKm: undefined,
      transitGbps: 0,
    }));
  addBundles(links, getSite, rules);
  const tables = new Map(Object.entries(nextHops));
  const requiredByDestination = Map.groupBy(requiredTraffic, ({ to }) => to);
  try {
    const longestKm = new Map<RequiredPairTraffic, number>();
    for (const destination of new Set([...requiredByDestination.keys(), ...tables.keys()])) {
      const pairs = requiredByDestination.get(destination) ?? [];
      forwardToDestination(destination, tables.get(destination) ?? {}, pairs, getSite, rules);
      for (const pair of pairs) longestKm.set(pair, getSite(pair.from).longestKm!);
    }
    for (const [from, { bundles }] of sites) {
      for (const [to, { gbps, loadGbps }] of bundles) {
        if (loadGbps <= gbps + rules.toleranceGbps) continue;
        const ends = `${rules.getNodeName(from)} to ${rules.getNodeName(to)}`;
        throw new TableViolation(`the tables put ${formatGbps(loadGbps)} on the ${formatGbps(gbps)} from ${ends}`);
      }
    }
    return { longestKm };
  } catch (error) {
    if (error instanceof TableViolation) return { violation: error.message, longestKm: new Map() };
    throw error;
  }
}

function addBundles(links: readonly IpLink[], getSite: (id: string) => Site, { getGbps, getKm }: TableRules): void {
  const sitesByRouter = new Map<string, Site>();
  const getSiteOfRouter = (router: string): Site =>
    sitesByRouter.get(router) ?? sitesByRouter.getOrInsertComputed(router, () => getSite(getRouterSite(router)));
  const addCapacity = (from: Site, to: Site, gbps: number, km: number): void => {
    const bundle = from.bundles.getOrInsertComputed(to.id, () => ({ gbps: 0, km: 0, loadGbps: 0 }));
    bundle.gbps += gbps;
    bundle.km = Math.max(bundle.km, km);
  };
  for (const link of links) {
    const [a, b] = [getSiteOfRouter(link.a), getSiteOfRouter(link.b)];
    if (a === b || link.count === 0) continue;
    const [gbps, km] = [getGbps(link), getKm(link)];
    addCapacity(a, b, gbps, km);
    addCapacity(b, a, gbps, km);
  }
}

const NO_HOPS: Record<string, number> = {};

/** Adds the traffic for `destination` to the bundles' loads, and sets each site's `longestKm`. */
function forwardToDestination(
  destination: string,
  table: NextHopSplitRatios[string],
  requiredTraffic: readonly RequiredPairTraffic[],
  getSite: (id: string) => Site,
  { getHopLimit, getNodeName }: TableRules,
): void {
  const createViolation = (node: string, cause: string): TableViolation =>
    new TableViolation(`the table for ${getNodeName(destination)} at ${getNodeName(node)} ${cause}`);
  const getNextHops = (node: string): Record<string, number> => (Object.hasOwn(table, node) ? table[node] : NO_HOPS);

  // Post-order: each site follows its next hops.
  const postOrder: Site[] = [];
  const visitSite = (node: string): Site => {
    const site = getSite(node);
    if (site.visitedFor === destination) {
      if (site.longestKm === undefined) throw createViolation(node, "is part of a loop");
      return site;
    }
    [site.visitedFor, site.longestKm, site.transitGbps] = [destination, undefined, 0];
    const hops = getNextHops(node);
    let [km, count] = [0, 0];
    for (const via in hops) {
      const remainingKm = visitSite(via).longestKm!;
      if (hops[via] > 0 && node !== destination) km = Math.max(km, (site.bundles.get(via)?.km ?? 0) + remainingKm);
      count++;
    }
    if (count > getHopLimit(node))
      throw createViolation(node, `has ${count} next hops, and room for ${getHopLimit(node)}`);
    site.longestKm = km;
    postOrder.push(site);
    return site;
  };
  for (const node in table) visitSite(node);
  for (const { from, gbps } of requiredTraffic) visitSite(from).transitGbps += gbps;

  for (const { id, bundles, transitGbps } of postOrder.reverse()) {
    if (!transitGbps || id === destination) continue;
    const hops = getNextHops(id);
    let total = 0;
    for (const via in hops) {
      const share = hops[via];
      if (share === 0) continue;
      const bundle = bundles.get(via);
      if (share < 0) throw createViolation(id, "has a share below 0");
      if (!bundle) throw createViolation(id, `sends traffic to ${getNodeName(via)}, but no IP link goes there`);
      bundle.loadGbps += transitGbps * share;
      getSite(via).transitGbps += transitGbps * share;
      total += share;
    }
    if (Math.abs(total - 1) > 1e-5)
      throw createViolation(id, total === 0 ? "is empty" : "has shares that do not add up to 1");
  }
}
