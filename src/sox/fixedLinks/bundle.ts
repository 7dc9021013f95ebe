import { minBy, sumBy, sumValues } from "../../model/collections";
import type { Backbone } from "../problem/backbone";
import { isSameRoute } from "../problem/route";
import type { FixedRoute, LinkFinder } from "./linkFinder";
import type { SitePair } from "./sitePairs";
import type { PricedInventory } from "./pricedInventory";

/** Some number of wavelengths on one route. */
export interface FixedLink {
  route: FixedRoute;
  count: number;
  /** As a fraction of a fastest wavelength. */
  capacityFraction: number;
  usage: [item: number, amount: number][];
  /** By scenario. */
  isUp: Uint8Array;
  /** For how many searches it has had no wavelengths. */
  idleSearches: number;
}

export interface LinkCandidate {
  link: FixedLink;
  /** The cost of one wavelength on `link`. */
  cost: number;
  /** Its gain divided by `cost`. */
  value: number;
}

/** Links that lose their wavelengths may be needed again, but each one slows a round. */
const MAX_IDLE_SEARCHES = 3;
const EPSILON = 1e-9;

/**
 * The fixed links between two sites. They are sized to minimise their cost, plus half the penalty times the sum of
 * squared excesses over all scenarios and both directions.
 */
export class Bundle {
  links: FixedLink[] = [];
  isIntegral = false;
  /** By scenario: what survives, in fastest wavelengths. */
  readonly capacity: Float64Array;
  /** By scenario and direction: load plus multiplier less capacity. */
  readonly excesses: Float64Array;
  /** In the same order, in wavelengths: times the penalty, they are prices. */
  readonly multipliers: Float64Array;
  private readonly dualWeights: Float64Array;

  constructor(
    readonly pair: SitePair,
    scenarioCount: number,
    private readonly backbone: Backbone,
    private readonly finder: LinkFinder,
    private readonly inventory: PricedInventory,
  ) {
    this.capacity = new Float64Array(scenarioCount);
    this.excesses = new Float64Array(2 * scenarioCount);
    this.multipliers = this.excesses.slice();
    this.dualWeights = this.capacity.slice();
  }

  getOrAddLink(route: FixedRoute): FixedLink {
    const existing = this.links.find(
      (link) =>
        isSameRoute(link.route, route) && link.route.routers.every((router, end) => router === route.routers[end]),
    );
    if (existing) return existing;
    const { capacityFraction } = this.backbone.modes[route.mode];
    this.links.push({
      route,
      count: 0,
      capacityFraction,
      usage: this.finder.listItemUsage(route),
      isUp: this.finder.computeSurvival(route),
      idleSearches: 0,
    });
    return this.links.at(-1)!;
  }

  addWavelengths(link: FixedLink, wavelengths: number): void {
    if (wavelengths === 0) return;
    const { capacity, excesses } = this;
    const { isUp } = link;
    const gain = wavelengths * link.capacityFraction;
    link.count += wavelengths;
    for (const [item, amount] of link.usage) this.inventory.addUsage(item, wavelengths * amount);
    for (let scenario = 0; scenario < isUp.length; scenario++) {
      if (!isUp[scenario]) continue;
      capacity[scenario] += gain;
      excesses[2 * scenario] -= gain;
      excesses[2 * scenario + 1] -= gain;
    }
  }

  /** Column generation: adds a link in each mode whose wavelengths have negative reduced cost. */
  findLinks(penalty: number): void {
    const { dualWeights } = this;
    this.pruneIdleLinks();
    this.backbone.modes.forEach(({ capacityFraction }, mode) => {
      for (let scenario = 0; scenario < dualWeights.length; scenario++)
        dualWeights[scenario] = penalty * capacityFraction * this.getExcess(scenario);
      const found = this.finder.findRoute(this.pair, mode, dualWeights, this.inventory, sumValues(dualWeights));
      if (found) this.getOrAddLink(found.route);
    });
  }

  /** Sets each link in turn to the fraction at which the prices of its scenarios add up to its cost. */
  refitFractions(penalty: number): void {
    for (const link of this.links) {
      const level = this.computeWaterFillingLevel(link, this.getLinkCost(link) / link.capacityFraction / penalty);
      this.addWavelengths(link, Math.max(-link.count, level / link.capacityFraction));
    }
  }

  roundDown(): void {
    this.isIntegral = true;
    for (const link of this.links) this.addWavelengths(link, Math.floor(link.count + EPSILON) - link.count);
    for (const link of this.links) link.count = Math.round(link.count);
  }

  /** In wavelengths, summed over both directions. */
  getExcess(scenario: number): number {
    return Math.max(0, this.excesses[2 * scenario]) + Math.max(0, this.excesses[2 * scenario + 1]);
  }

  /** Removes one wavelength from each link in turn, and adds the most profitable one instead. */
  refitInteger(penalty: number): void {
    this.pruneIdleLinks();
    while (this.addBestWavelength(penalty));
    for (const link of this.links.filter(({ count }) => count > 0)) {
      this.addWavelengths(link, -1);
      this.addBestWavelength(penalty);
    }
  }

  /** Adds wavelengths until no excess is left. A link must be possible wherever there is one. */
  coverExcess(tolerance: number): void {
    const { dualWeights, excesses, backbone } = this;
    const getDeficit = (scenario: number): number => Math.max(0, excesses[2 * scenario], excesses[2 * scenario + 1]);
    for (;;) {
      const deficits = dualWeights.map((_, scenario) => (getDeficit(scenario) > tolerance ? getDeficit(scenario) : 0));
      const max = deficits.reduce((highest, deficit) => Math.max(highest, deficit), 0);
      if (max === 0) return;
      // A scenario that is left with a deficit needs another wavelength, costing about two tails.
      const { link: best } = this.findBestCandidate(
        (capacityFraction) => deficits.map((deficit) => Math.min(deficit, capacityFraction)),
        (capacityFraction) => (2 * backbone.costUnit) / Math.min(max, capacityFraction),
        deficits.indexOf(max),
      )!;
      this.addWavelengths(best, Math.max(1, Math.floor(max / best.capacityFraction / 2)));
    }
  }

  /**
   * The wavelength with the highest gain per unit cost. Both callbacks take a mode's capacity fraction: `getGains`
   * returns its gain by scenario, and `getGainWeight` the value of a unit of gain relative to route cost. It must
   * survive `requiredScenario`.
   */
  findBestCandidate(
    getGains: (capacityFraction: number) => Float64Array,
    getGainWeight: (capacityFraction: number, totalGain: number) => number,
    requiredScenario?: number,
  ): LinkCandidate | undefined {
    const { backbone, finder, inventory } = this;
    const candidates = backbone.modes.flatMap(({ capacityFraction }, mode) => {
      const gains = getGains(capacityFraction);
      const gainWeight = getGainWeight(capacityFraction, sumValues(gains));
      const found = finder.findRoute(
        this.pair,
        mode,
        gains.map((gain) => gainWeight * gain),
        { prices: inventory.prices, requiredScenario },
      );
      if (!found) return [];
      const link = this.getOrAddLink(found.route);
      const cost = found.cost + EPSILON * backbone.costUnit;
      return { link, cost, value: sumValues(gains.map((gain, scenario) => link.isUp[scenario] * gain)) / cost };
    });
    return minBy(candidates, ({ value }) => -value);
  }

  /** Adds the wavelength that gains most over its cost, if any does. */
  private addBestWavelength(penalty: number): boolean {
    const { dualWeights, excesses, backbone } = this;
    let [best, bestProfit] = [undefined as FixedLink | undefined, EPSILON * backbone.costUnit];
    for (const [mode, { capacityFraction }] of backbone.modes.entries()) {
      let total = 0;
      for (let scenario = 0; scenario < dualWeights.length; scenario++) {
        dualWeights[scenario] =
          penalty *
          (computePenaltyReduction(excesses[2 * scenario], capacityFraction) +
            computePenaltyReduction(excesses[2 * scenario + 1], capacityFraction));
        total += dualWeights[scenario];
      }
      const found = this.finder.findRoute(this.pair, mode, dualWeights, this.inventory, total - bestProfit);
      if (found) this.getOrAddLink(found.route);
      for (const link of total > bestProfit ? this.links : []) {
        if (link.route.mode !== mode) continue;
        let profit = -this.getLinkCost(link);
        for (let scenario = 0; scenario < dualWeights.length; scenario++)
          profit += link.isUp[scenario] * dualWeights[scenario];
        if (profit > bestProfit) [best, bestProfit] = [link, profit];
      }
    }
    if (best) this.addWavelengths(best, 1);
    return best !== undefined;
  }

  /** Free equipment still costs an epsilon, so that no unnecessary wavelengths are added. */
  private getLinkCost({ usage }: FixedLink): number {
    return sumBy(usage, ([item, amount]) => amount * this.inventory.prices[item]) + 1e-4 * this.backbone.costUnit;
  }

  private pruneIdleLinks(): void {
    for (const link of this.links) link.idleSearches = link.count > 0 ? 0 : link.idleSearches + 1;
    this.links = this.links.filter(({ idleSearches }) => idleSearches <= MAX_IDLE_SEARCHES);
  }

  /** The level above which the excesses of the scenarios that a link survives add up to `volume`, by Newton's method. */
  private computeWaterFillingLevel({ isUp, count: wavelengths, capacityFraction }: FixedLink, volume: number): number {
    const { excesses } = this;
    for (let level = 0, countBefore = -1; ;) {
      let total = 0;
      let count = 0;
      for (let entry = 0; entry < excesses.length; entry++) {
        if (excesses[entry] <= level || !isUp[entry >> 1]) continue;
        total += excesses[entry];
        count++;
      }
      const lowest = -wavelengths * capacityFraction;
      const next = count > 0 ? Math.max(lowest, (total - volume) / count) : lowest;
      if (next === level || count === countBefore || (countBefore >= 0 && next < level)) return level;
      [level, countBefore] = [next, count];
    }
  }
}

/** Half the decrease in the squared excess when `capacityFraction` is added. */
function computePenaltyReduction(excess: number, capacityFraction: number): number {
  return excess <= 0
    ? 0
    : excess <= capacityFraction
      ? (excess * excess) / 2
      : capacityFraction * (excess - capacityFraction / 2);
}
