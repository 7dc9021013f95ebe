import type { ClassCommodity } from "../classCommodities";
import { EPSILON_GBPS, type CommodityFlow } from "./lightpaths";
import type { ResidualNetwork } from "./residualNetwork";
import { createZeroWeights, MultilayerPathSearch, type MultilayerWeights } from "./multilayerPathSearch";

/** Class commodities of equal priority, each with a cumulative target in Gbps. */
export type TrafficTier = { classCommodity: number; gbps: number }[];

/** Relative to a weight of 1 per hop on an existing lightpath. Equipment weight grows with scarcity. */
const WEIGHT = { equipment: 1, lastOfPool: 6 };

/** Returns each class's required traffic in rank order, then each class's remaining traffic in rank order. */
export function buildTiers(classCommodities: readonly ClassCommodity[]): TrafficTier[] {
  const ranks = [
    ...Map.groupBy(classCommodities.keys(), (classCommodity) => classCommodities[classCommodity].rank),
  ].sort(([one], [other]) => one - other);
  const required = ranks.map(([, subset]) =>
    subset.map((classCommodity) => ({ classCommodity, gbps: classCommodities[classCommodity].requiredGbps })),
  );
  const rest = ranks.map(([, subset]) =>
    subset.flatMap((classCommodity) => {
      const { requiredGbps, offeredGbps } = classCommodities[classCommodity];
      return requiredGbps < offeredGbps ? [{ classCommodity, gbps: offeredGbps }] : [];
    }),
  );
  return [...required, ...rest].filter((tier) => tier.length > 0);
}

/** Routes traffic tier by tier: on its previous paths up to their residual capacity, then on new shortest paths. */
export class GreedyRouter {
  private readonly flows: CommodityFlow[] = [];
  /** By class commodity. */
  private readonly carriedGbps: Float64Array;
  private readonly weights: MultilayerWeights;
  private readonly pathSearch: MultilayerPathSearch;
  /** By source and target. Routing more traffic creates no new path, so a failed search need not be repeated. */
  private unreachable: boolean[][] = [];

  constructor(
    private readonly network: ResidualNetwork,
    private readonly classCommodities: readonly ClassCommodity[],
    /** What may be added for traffic that no longer fits on its previous paths. */
    private readonly adds: "nothing" | "paths" | "wavelengths",
  ) {
    this.carriedGbps = new Float64Array(classCommodities.length);
    this.weights = createZeroWeights(network.outage.backbone);
    this.pathSearch = new MultilayerPathSearch(network, this.weights);
    this.weights.arcs.fill(1);
  }

  routeTiers(tiers: readonly TrafficTier[], before: readonly CommodityFlow[]): CommodityFlow[] {
    const { carriedGbps } = this;
    const requestedGbps = new Float64Array(carriedGbps.length);
    let oldFlows = before;
    for (const tier of tiers) {
      for (const { classCommodity, gbps } of tier) requestedGbps[classCommodity] = gbps;
      oldFlows = this.retainFlows(oldFlows, requestedGbps);
      if (this.adds === "nothing") continue;
      const short = tier.filter(({ classCommodity, gbps }) => gbps - carriedGbps[classCommodity] > EPSILON_GBPS);
      if (short.length === 0) continue;
      if (this.adds === "wavelengths") this.network.releaseIdle();
      this.unreachable = [];
      this.updateEquipmentWeights();
      for (const { classCommodity, gbps } of short) this.routeShortfall(classCommodity, gbps);
    }
    return this.flows;
  }

  /** Returns the parts of `flows` that remain for later tiers. */
  private retainFlows(flows: readonly CommodityFlow[], requestedGbps: Float64Array): CommodityFlow[] {
    const remaining: CommodityFlow[] = [];
    for (const flow of flows) {
      const requested = requestedGbps[flow.classCommodity] - this.carriedGbps[flow.classCommodity];
      this.addFlow(flow, Math.min(flow.gbps, requested));
      if (requested < flow.gbps - EPSILON_GBPS) remaining.push({ ...flow, gbps: flow.gbps - requested });
    }
    return remaining;
  }

  private routeShortfall(classCommodity: number, requestedGbps: number): void {
    const { pathSearch, network } = this;
    const { from, to } = this.classCommodities[classCommodity].commodity;
    while (requestedGbps - this.carriedGbps[classCommodity] > EPSILON_GBPS && !this.unreachable[from]?.[to]) {
      pathSearch.search(from, to);
      if (pathSearch.getDistance(to) === Infinity) {
        this.unreachable[from] = pathSearch.listUnreachable();
        return;
      }
      const hops = pathSearch.traceHops(to);
      const before = this.stateVersion;
      // A path may use a resource's last tail twice. The lightpaths added before that change the next search.
      for (const { candidate } of hops) {
        if (candidate && !network.addLightpath(candidate)) break;
        if (candidate) this.updateEquipmentWeights();
      }
      const gbps = requestedGbps - this.carriedGbps[classCommodity];
      this.addFlow({ classCommodity, gbps, arcs: hops.map(({ arc }) => arc) }, gbps);
      if (this.stateVersion === before) return;
    }
  }

  /** Increases whenever the state changes in a way that affects the next search. */
  private get stateVersion(): number {
    return this.flows.length + this.network.lightpaths.length + this.network.fullHops.size;
  }

  /** Routes up to `maxGbps`, limited by the path's residual capacity. */
  private addFlow(flow: CommodityFlow, maxGbps: number): void {
    const { residual } = this.network;
    let gbps = maxGbps;
    for (const arc of flow.arcs) if (residual[arc] < gbps) gbps = residual[arc];
    if (gbps <= EPSILON_GBPS) return;
    for (const arc of flow.arcs) residual[arc] -= gbps;
    this.carriedGbps[flow.classCommodity] += gbps;
    this.flows.push(gbps > flow.gbps - EPSILON_GBPS ? flow : { ...flow, gbps });
  }

  private updateEquipmentWeights(): void {
    const { leaving, arriving } = this.weights;
    this.network.spare.forEach((spare, resource) => {
      leaving[resource] = arriving[resource] =
        this.adds === "wavelengths" ? WEIGHT.equipment + WEIGHT.lastOfPool / spare : Infinity;
    });
  }
}
