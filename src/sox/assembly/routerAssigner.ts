import { addTo, sumBy } from "../../model/collections";
import { getIpLinkKey, isInternal, isLinkSurviving } from "../../model/ipLinks";
import { getRestorationPolicy } from "../../model/restoration";
import type { IpLink } from "../../model/schema";
import { getRegenResource, type Backbone } from "../problem/backbone";
import type { Outage } from "../problem/outage";
import type { Placement } from "../problem/placement";
import type { Plan } from "../problem/plan";
import { isIntraNode, getRouteKm, type Route } from "../problem/route";
import { listLinkItems, toRoute } from "./ipLinks";
import { internRoute, countRoutes, type InternedRoute } from "./internedRoutes";
import { buildRouterMesh } from "./routerMesh";
import { withPlannedSlots, assignLinkSlots } from "./linkSlots";

/** By count. */
const truncatedLinkCache = new WeakMap<IpLink, IpLink[]>();

function truncateLink(link: IpLink, count: number): IpLink {
  if (count === link.count) return link;
  if (!truncatedLinkCache.has(link)) truncatedLinkCache.set(link, []);
  return (truncatedLinkCache.get(link)![count] ??= {
    ...link,
    count,
    ...(link.slots && { slots: link.slots.slice(0, count) }),
  });
}

/**
 * Which surviving wavelengths stay lit: those that the plan needs, also any whose equipment is available, or all.
 */
type RetentionPolicy = "needed" | "available" | "all";

interface ExistingLink {
  link: IpLink;
  interned: InternedRoute;
  /** Starts with the tails or ports at its two ends. */
  items: number[];
  /** The link's first `workingCount` wavelengths are working, and the rest are spares. */
  workingCount: number;
}

/** Equipment counts by item. `idleWorking` and `idle` are what survivors outside the plan hold, without and with spares. */
type Availability = Record<"free" | "idleWorking" | "idle", Int32Array>;

/** Ranks a router on which a new wavelength displaces a working one below any on which it displaces only spares. */
const WORKING_TEAR_DOWN_PENALTY = 1e9;

/**
 * On a large network, `size` wavelengths of a route go to one router pair together. A site's many bundles still balance
 * its routers, and the design has about a third fewer link rows.
 */
const BATCHING = { minTerminalCount: 64, size: 4 };

/** Assigns a plan's lightpaths to physical routers, retaining as many existing links as possible, working ones first. */
export class RouterAssigner {
  private readonly existing: ExistingLink[];
  private readonly mesh: IpLink[];
  /** Set only if some demand has a latency limit. */
  private readonly spanKm?: Map<string, number>;

  /** `spareLinks` is a subset of `existingLinks`, which must then have one row per key. */
  constructor(
    private readonly backbone: Backbone,
    private readonly placement: Placement,
    existingLinks: readonly IpLink[] = [],
    private readonly retention: RetentionPolicy = getRestorationPolicy(backbone.project) === "all"
      ? "available"
      : "all",
    spareLinks: readonly IpLink[] = [],
  ) {
    const { demands, spans } = backbone.project;
    if (demands.some(({ maxLatencyMs }) => maxLatencyMs)) this.spanKm = new Map(spans.map(({ id, km }) => [id, km]));
    this.mesh = buildRouterMesh(backbone, placement);
    const spareCounts = new Map(spareLinks.map((link) => [getIpLinkKey(link), link.count]));
    this.existing = existingLinks.flatMap((link) => {
      const route = toRoute(backbone, link);
      if (route.a === route.b) return [];
      const workingCount = link.count - (spareCounts.get(getIpLinkKey(link)) ?? 0);
      return [{ link, interned: internRoute(backbone, route), items: listLinkItems(backbone, link), workingCount }];
    });
  }

  /** Returns the retained links in their original order, then the new links, then the router mesh. */
  assignLinks(outage: Outage, plan: Plan): IpLink[] {
    const free = this.placement.slice();
    const planned = countRoutes(this.backbone, plan);
    const unassigned = new Map(planned);

    const survivors = this.existing
      .filter(({ link }) => isLinkSurviving(link, outage.failure))
      .map(({ link, interned, items, workingCount }) => ({
        link,
        interned,
        items,
        workingCount,
        retainedCount: 0,
        requiredCount: 0,
      }));
    type Survivor = (typeof survivors)[number];
    const retain = (survivor: Survivor, maxCount: number): number => {
      let count = Math.min(maxCount, survivor.link.count - survivor.retainedCount);
      for (const item of survivor.items) count = Math.min(count, free[item]);
      if (count <= 0) return 0;
      for (const item of survivor.items) free[item] -= count;
      survivor.retainedCount += count;
      return count;
    };
    const retainForPlan = (survivor: Survivor, maxCount: number): void => {
      const { link, interned } = survivor;
      const count = unassigned.get(interned) ?? 0;
      const isPinned = this.retention === "all" && !isInternal(link);
      if (isPinned || (count > 0 && this.canSubstitute(outage, link, interned.route))) {
        const retainedCount = retain(survivor, isPinned ? Infinity : Math.min(count, maxCount));
        unassigned.set(interned, Math.max(0, count - retainedCount));
      }
      survivor.requiredCount = survivor.retainedCount;
    };
    const optional = this.retention === "needed" ? [] : survivors;
    const countIdle = (getCount: (survivor: Survivor) => number): Int32Array => {
      const counts = new Int32Array(free.length);
      for (const survivor of optional) {
        const count = getCount(survivor) - survivor.retainedCount;
        if (count > 0) for (const item of survivor.items) counts[item] += count;
      }
      return counts;
    };

    for (const survivor of survivors) retainForPlan(survivor, survivor.workingCount);
    const idleWorking = countIdle(({ workingCount }) => workingCount);
    // A spare serves the plan only if its routers then still have tails for their working wavelengths.
    for (const survivor of survivors) {
      const [a, b] = survivor.items;
      if (survivor.workingCount < survivor.link.count)
        retainForPlan(survivor, Math.min(free[a] - idleWorking[a], free[b] - idleWorking[b]));
    }
    const availability = { free, idleWorking, idle: countIdle(({ link }) => link.count) };
    const newLinks: IpLink[] = [];
    for (const [interned, count] of unassigned)
      if (count > 0) newLinks.push(...this.assignRouters(outage, interned, count, availability));
    const increasesLagLatency = this.createLagLatencyCheck(outage, planned.keys());
    const retainable = optional.filter(({ link }) => !increasesLagLatency(link));
    for (const survivor of retainable) retain(survivor, survivor.workingCount - survivor.retainedCount);
    for (const survivor of retainable) retain(survivor, Infinity);

    const existing = survivors.flatMap(({ link, retainedCount, requiredCount }) =>
      retainedCount > 0 ? [{ link: truncateLink(link, retainedCount), requiredCount }] : [],
    );
    const lit =
      this.retention === "all"
        ? withPlannedSlots(
            this.backbone,
            existing.map(({ link }) => link),
            newLinks,
            plan,
          )
        : assignLinkSlots(
            this.backbone,
            this.placement,
            [...existing, ...newLinks.map((link) => ({ link, requiredCount: link.count }))],
            plan,
          );
    return [...lit, ...this.mesh.filter((link) => isLinkSurviving(link, outage.failure))];
  }

  /** An existing link that is longer than the planned route could violate a latency limit. */
  private canSubstitute({ reach }: Outage, { spans }: IpLink, route: Route): boolean {
    const { spanKm } = this;
    return !spanKm || sumBy(spans, (span) => spanKm.get(span)!) <= getRouteKm(this.backbone, reach, route) + 1e-6;
  }

  /** A LAG spreads load over all members, so a spare wavelength must be no longer than the longest planned one. */
  private createLagLatencyCheck(
    { reach, isIntact }: Outage,
    routes: Iterable<InternedRoute>,
  ): (link: IpLink) => boolean {
    const { spanKm, backbone } = this;
    if (!spanKm || isIntact) return () => false;
    const getSitePairKey = ({ a, b }: Route): string => `${backbone.terminals[a].node} ${backbone.terminals[b].node}`;
    const bundles = Map.groupBy(
      Array.from(routes, ({ route }) => route),
      getSitePairKey,
    );
    return (link) => {
      const km = sumBy(link.spans, (span) => spanKm.get(span)!);
      return (
        bundles
          .get(getSitePairKey(toRoute(backbone, link)))
          ?.every((route) => getRouteKm(backbone, reach, route) + 1e-6 < km) ?? false
      );
    };
  }

  /** Assigns each wavelength to the routers with the most unused tails, which balances a node's routers. */
  private assignRouters(
    outage: Outage,
    interned: InternedRoute,
    count: number,
    { free, idleWorking, idle }: Availability,
  ): IpLink[] {
    const { route } = interned;
    const { routers, terminals, modes, resourceItems } = this.backbone;
    const { transceiver } = modes[route.mode];
    const onPorts = isIntraNode(this.backbone, route);
    const getItem = (router: number): number =>
      onPorts ? routers[router].portItem : routers[router].tailItems[transceiver];
    const scoreItem = (item: number): number => {
      if (free[item] <= 0) return -Infinity;
      const margin = free[item] - idleWorking[item];
      return margin > 0 ? free[item] - idle[item] : margin - WORKING_TEAR_DOWN_PENALTY;
    };
    const selectRouter = (terminal: number): number => {
      let [best, maxScore] = [-1, -Infinity];
      for (const router of terminals[terminal].routers) {
        const score = scoreItem(getItem(router));
        if (!outage.deadRouters.has(router) && (best < 0 || score > maxScore)) [best, maxScore] = [router, score];
      }
      return best;
    };
    for (const node of route.regens)
      for (const item of resourceItems[getRegenResource(this.backbone, transceiver, node)]) free[item] -= count;
    const maxBatchSize = terminals.length >= BATCHING.minTerminalCount ? BATCHING.size : 1;
    const counts = new Map<number, number>();
    for (let remaining = count; remaining > 0;) {
      const [a, b] = [selectRouter(route.a), selectRouter(route.b)];
      const [itemA, itemB] = [getItem(a), getItem(b)];
      const margin = Math.min(free[itemA] - idleWorking[itemA], free[itemB] - idleWorking[itemB]);
      const batchSize = Math.max(1, Math.min(remaining, maxBatchSize, margin));
      free[itemA] -= batchSize;
      free[itemB] -= batchSize;
      addTo(counts, a * routers.length + b, batchSize);
      remaining -= batchSize;
    }
    return Array.from(counts, ([ends, lit]) =>
      interned.getLink(outage, Math.floor(ends / routers.length), ends % routers.length, lit),
    );
  }
}
