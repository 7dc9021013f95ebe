import { sortKeysByValueDescending, sumBy, sumValues } from "../../../model/collections";
import { getFailureKey, type Failure } from "../../../model/failures";
import { mergeIpLinks, isLinkSurviving, subtractWavelengths } from "../../../model/ipLinks";
import type { IpLink, Restoration, ScenarioPlan } from "../../../model/schema";
import type { Backbone } from "../../problem/backbone";
import { Outage } from "../../problem/outage";
import { canCarry } from "../../problem/traffic";
import { getNoFailurePlan, type BuiltNetwork } from "../builtNetwork";
import { planRestoration } from "../planRestoration";
import { rerouteTraffic, type RoutingResult } from "../reroute";
import { listClassCommodities, removeLatencyLimits, type ClassCommodity } from "../classCommodities";
import { routeByTables } from "../tableRoutes";
import { solveRestorationMip } from "./restorationMip";
import { computeLossLowerBound } from "./lossLowerBound";
import { isUp, toLightpaths, toIpLink, listSurvivors, type CommodityFlow, type Lightpath } from "./lightpaths";
import { ResidualNetwork } from "./residualNetwork";
import { LightpathRestoration } from "./lightpathRestoration";
import { GreedyRouter, buildTiers, type TrafficTier } from "./greedyRouter";

/** The lightpaths and flows for one failure, with a lower bound on its loss. */
export interface RestorationPlan {
  failure: Failure;
  lightpaths: Lightpath[];
  flows: CommodityFlow[];
  /** By class commodity: the undelivered traffic, and whether its endpoints are disconnected. */
  lostGbps: Float64Array;
  isDisconnected: Uint8Array;
  /** A lower bound on lost traffic in this failure and in any superset of it. */
  lossLowerBoundGbps: number;
  /**
   * The last step applied. A "final" plan is the network's actual behaviour: a stored plan, or optimal routing on fixed
   * links.
   */
  effort: "quick" | "varied" | "bounded" | "searched" | "final";
}

/** A loss below this fraction of the offered traffic is treated as zero. */
const RELATIVE_EPSILON = 1e-7;
const MAX_STALL_ITERATIONS = { quick: 2, varied: 5 };
/** A lightpath on a failed router is much harder to restore than one on a cut fibre. */
const ROUTER_FAILURE_PENALTY = 10;

/**
 * Restores a design in thousands of overlapping failures, in a few milliseconds each; `simulateFailure` takes up to a
 * second. Ignores latency limits and `maxUtilization`.
 */
export class RestorationHeuristic {
  readonly classCommodities: ClassCommodity[];
  private readonly backbone: Backbone;
  private readonly tiers: TrafficTier[];
  private readonly plans: Map<string, ScenarioPlan>;
  private readonly normalLinks: IpLink[];
  private readonly pinned: Lightpath[];
  private readonly storedPlanCache = new Map<ScenarioPlan, RestorationPlan>();

  constructor(
    private readonly built: BuiltNetwork,
    private readonly policy: Restoration,
    private readonly matrix: string | undefined,
  ) {
    const { backbone, commodities, intact } = built.context;
    const { classes = [] } = backbone.project;
    this.backbone = backbone;
    this.classCommodities = listClassCommodities(new Outage(backbone, {}, intact), commodities, matrix).map(
      (classCommodity) => ({
        ...classCommodity,
        requiredGbps:
          classCommodity.offeredGbps * (classes.find(({ id }) => id === classCommodity.class)?.survivingShare ?? 1),
        limitKm: Infinity,
      }),
    );
    this.tiers = buildTiers(this.classCommodities);
    const scenarioPlans = built.design.scenarios.filter((scenarioPlan) => scenarioPlan.matrix === matrix);
    this.plans = new Map(scenarioPlans.map((scenarioPlan) => [getFailureKey(scenarioPlan.failed), scenarioPlan]));
    this.normalLinks = getNoFailurePlan(built, matrix).links;
    this.pinned = toLightpaths(backbone, this.normalLinks.filter(this.isPinned), true);
  }

  /**
   * Returns the stored plan for `failure` if there is one. Otherwise repairs a plan for a subset of it, such as
   * `subsetPlan`.
   */
  restore(failure: Failure, subsetPlan?: RestorationPlan): RestorationPlan {
    const planned = this.plans.get(getFailureKey(failure));
    if (planned) return this.loadStoredPlan(planned);
    const outage = this.createOutage(failure);
    if (this.policy === "none") return { ...this.rerouteGreedily(outage, subsetPlan!), effort: "varied" };
    // A repaired plan for most of the cuts is the best start, unless this failure adds a router.
    const isClosest = subsetPlan!.effort !== "final" && subsetPlan!.failure.routers?.length === failure.routers?.length;
    const [start] = isClosest
      ? [subsetPlan!]
      : sortByDamage([subsetPlan!, ...this.listSingleFailurePlans(failure)], outage);
    return this.restoreLightpaths(outage, start, subsetPlan!.lossLowerBoundGbps, MAX_STALL_ITERATIONS.quick);
  }

  /** Applies the next, more expensive step to improve the plan or its lower bound. */
  improve(plan: RestorationPlan): RestorationPlan {
    const outage = this.createOutage(plan.failure);
    if (plan.effort === "quick") return this.repairFromEachStart(plan, outage);
    const { placement } = this.built;
    const pinnedNetwork = new ResidualNetwork(outage, placement, listSurvivors(this.pinned, outage));
    if (plan.effort === "varied") {
      const loadedNetwork = new ResidualNetwork(outage, placement, plan.lightpaths).addFlows(plan.flows);
      const boundGbps = computeLossLowerBound(
        pinnedNetwork,
        loadedNetwork,
        this.classCommodities,
        this.policy !== "none",
      );
      return { ...plan, lossLowerBoundGbps: Math.max(plan.lossLowerBoundGbps, boundGbps), effort: "bounded" };
    }
    if (this.policy === "none")
      return this.rerouteOptimally(outage, pinnedNetwork.lightpaths, plan.lossLowerBoundGbps, "final");
    const best = solveRestorationMip(pinnedNetwork, this.classCommodities);
    for (const candidate of best?.candidates ?? []) pinnedNetwork.addLightpath(candidate);
    const lightpaths = best ? pinnedNetwork.lightpaths : this.markPinnedLightpaths(outage, this.searchLinks(outage));
    const lossLowerBoundGbps = Math.max(plan.lossLowerBoundGbps, best?.lostGbps ?? 0);
    const searched = this.pickBetter(plan, this.rerouteOptimally(outage, lightpaths, lossLowerBoundGbps, "searched"));
    return { ...searched, lossLowerBoundGbps, effort: "searched" };
  }

  /** By class commodity: the loss during restoration, using only wavelengths that neither fail nor are torn down. */
  computeTransientLoss(failure: Failure): Float64Array {
    const surviving = this.normalLinks.filter((link) => isLinkSurviving(link, failure));
    const tornDown = subtractWavelengths(surviving, this.plans.get(getFailureKey(failure))?.links ?? surviving);
    return this.computeLoss(this.toFlows(this.routeOnLinks(subtractWavelengths(surviving, tornDown))));
  }

  private readonly isPinned = ({ spans }: IpLink): boolean =>
    this.policy === "none" || (this.policy === "broken" && spans.length > 0);

  private createOutage(failure: Failure): Outage {
    return new Outage(this.backbone, failure, this.built.context.intact);
  }

  private loadStoredPlan(planned: ScenarioPlan): RestorationPlan {
    return this.storedPlanCache.getOrInsertComputed(planned, () => {
      const { backbone, commodities } = this.built.context;
      const outage = this.createOutage(planned.failed);
      const classCommodities = removeLatencyLimits(listClassCommodities(outage, commodities, this.matrix));
      const flows = this.toFlows(
        routeByTables(backbone, planned, classCommodities) ?? this.routeOnLinks(planned.links),
      );
      const network = new ResidualNetwork(
        outage,
        this.built.placement,
        this.markPinnedLightpaths(outage, planned.links),
      );
      network.addFlows(flows).releaseIdle();
      return this.createPlan(outage, network.lightpaths, flows.sort(compareHopCounts), 0, "final");
    });
  }

  /** Converts `links`, which must satisfy the policy, to lightpaths and marks the pinned ones. */
  private markPinnedLightpaths(outage: Outage, links: IpLink[]): Lightpath[] {
    const pinnedLinks = this.normalLinks.filter((link) => this.isPinned(link) && isLinkSurviving(link, outage.failure));
    const added = toLightpaths(
      this.backbone,
      pinnedLinks.length > 0 ? subtractWavelengths(links, pinnedLinks) : links,
      false,
    );
    return [...listSurvivors(this.pinned, outage), ...added];
  }

  private searchLinks(outage: Outage): IpLink[] {
    const classCommodities = listClassCommodities(outage, this.built.context.commodities, this.matrix);
    return planRestoration(this.built, outage, classCommodities, getNoFailurePlan(this.built, this.matrix)).links;
  }

  private rerouteOptimally(
    outage: Outage,
    lightpaths: Lightpath[],
    lossLowerBoundGbps: number,
    effort: RestorationPlan["effort"],
  ): RestorationPlan {
    const links = mergeIpLinks(lightpaths.map((lightpath) => toIpLink(this.backbone, lightpath)));
    return this.createPlan(outage, lightpaths, this.toFlows(this.routeOnLinks(links)), lossLowerBoundGbps, effort);
  }

  /** The stored plans for each single span and router of the failure. */
  private listSingleFailurePlans({ spans = [], routers = [] }: Failure): RestorationPlan[] {
    const singles = [...spans.map((id) => ({ spans: [id] })), ...routers.map((id) => ({ routers: [id] }))];
    return singles
      .flatMap((single) => this.plans.get(getFailureKey(single)) ?? [])
      .map((plan) => this.loadStoredPlan(plan));
  }

  /** Multi-start repair: the starting plan matters more than the iteration count. */
  private repairFromEachStart(plan: RestorationPlan, outage: Outage): RestorationPlan {
    let best = this.pickBetter(plan, this.rerouteGreedily(outage, plan));
    for (const start of sortByDamage(this.listSingleFailurePlans(plan.failure), outage).reverse()) {
      if (sumValues(best.lostGbps) <= best.lossLowerBoundGbps) break;
      const restored = this.restoreLightpaths(outage, start, plan.lossLowerBoundGbps, MAX_STALL_ITERATIONS.varied);
      best = this.pickBetter(best, this.rerouteGreedily(outage, restored));
    }
    return { ...best, effort: "varied" };
  }

  /** Restores failed lightpaths, and keeps flows on their paths up to the restored capacity. */
  private restoreLightpaths(
    outage: Outage,
    start: RestorationPlan,
    lossLowerBoundGbps: number,
    maxStallIterations: number,
  ): RestorationPlan {
    const [working, broken]: Lightpath[][] = [[], []];
    for (const lightpath of start.lightpaths) (isUp(lightpath, outage) ? working : broken).push(lightpath);
    const network = new ResidualNetwork(outage, this.built.placement, working);
    new LightpathRestoration(network).restore(
      broken.filter(({ spans }) => spans.length > 0),
      maxStallIterations,
    );
    const { lightpaths } = network;
    if (lightpaths.length === start.lightpaths.length && sumValues(start.lostGbps) === 0)
      return { ...start, failure: outage.failure, lightpaths, lossLowerBoundGbps, effort: "quick" };
    const flows = new GreedyRouter(network, this.classCommodities, "nothing").routeTiers(this.tiers, start.flows);
    return this.createPlan(outage, lightpaths, flows, lossLowerBoundGbps, "quick");
  }

  private rerouteGreedily(outage: Outage, before: RestorationPlan): RestorationPlan {
    const network = new ResidualNetwork(outage, this.built.placement, listSurvivors(before.lightpaths, outage));
    const greedyRouter = new GreedyRouter(
      network,
      this.classCommodities,
      this.policy === "none" ? "paths" : "wavelengths",
    );
    const flows = greedyRouter.routeTiers(this.tiers, before.flows);
    return this.createPlan(outage, network.lightpaths, flows, before.lossLowerBoundGbps, "quick");
  }

  private createPlan(
    outage: Outage,
    lightpaths: Lightpath[],
    flows: CommodityFlow[],
    lossLowerBoundGbps: number,
    effort: RestorationPlan["effort"],
  ): RestorationPlan {
    const { classCommodities } = this;
    const lostGbps = this.computeLoss(flows);
    const isDisconnected = new Uint8Array(classCommodities.length);
    let disconnectedGbps = 0;
    classCommodities.forEach(({ commodity, offeredGbps }, classCommodity) => {
      if (lostGbps[classCommodity] < offeredGbps || canCarry(outage, commodity)) return;
      isDisconnected[classCommodity] = 1;
      disconnectedGbps += offeredGbps;
    });
    const { failure } = outage;
    return {
      failure,
      lightpaths,
      flows,
      lostGbps,
      isDisconnected,
      lossLowerBoundGbps: Math.max(lossLowerBoundGbps, disconnectedGbps),
      effort,
    };
  }

  private computeLoss(flows: readonly CommodityFlow[]): Float64Array {
    const { classCommodities } = this;
    const lostGbps = new Float64Array(classCommodities.length);
    for (const { classCommodity, gbps } of flows) lostGbps[classCommodity] -= gbps;
    classCommodities.forEach(({ offeredGbps }, classCommodity) => {
      const gbps = offeredGbps + lostGbps[classCommodity];
      lostGbps[classCommodity] = gbps < offeredGbps && gbps < 1e-5 + RELATIVE_EPSILON * offeredGbps ? 0 : gbps;
    });
    return lostGbps;
  }

  /** Compares lexicographically by tier, then by total loss. */
  private pickBetter(one: RestorationPlan, other: RestorationPlan): RestorationPlan {
    const computeShortfall = ({ lostGbps }: RestorationPlan, tier: TrafficTier): number =>
      sumBy(tier, ({ classCommodity, gbps }) =>
        Math.max(0, gbps - this.classCommodities[classCommodity].offeredGbps + lostGbps[classCommodity]),
      );
    const gain = this.tiers
      .map((tier) => computeShortfall(one, tier) - computeShortfall(other, tier))
      .find((by) => Math.abs(by) > 1e-4);
    return (gain ?? sumValues(one.lostGbps) - sumValues(other.lostGbps)) > 0 ? other : one;
  }

  private routeOnLinks(links: readonly IpLink[]): RoutingResult {
    return rerouteTraffic(this.backbone, links, this.classCommodities, false);
  }

  private toFlows({ layer: { graph }, paths }: RoutingResult): CommodityFlow[] {
    const size = this.backbone.terminals.length;
    return paths.map(({ classCommodity, gbps, trunks }) => ({
      classCommodity,
      gbps,
      arcs: trunks.map((trunk) => graph.from[trunk] * size + graph.to[trunk]),
    }));
  }
}

/** When an arc loses capacity, flows with fewer hops have priority. */
function compareHopCounts(one: CommodityFlow, other: CommodityFlow): number {
  return one.arcs.length - other.arcs.length;
}

function sortByDamage(plans: readonly RestorationPlan[], outage: Outage): RestorationPlan[] {
  const damageByPlan = new Map<RestorationPlan, number>();
  for (const plan of new Set(plans)) {
    let damage = 0;
    for (const lightpath of plan.lightpaths)
      if (!isUp(lightpath, outage)) damage += outage.reach.areSpansLive(lightpath.spans) ? ROUTER_FAILURE_PENALTY : 1;
    damageByPlan.set(plan, damage);
  }
  return sortKeysByValueDescending(damageByPlan).reverse();
}
