import { listTransceivers } from "../../model/catalogue";
import { sumBy, sumValues } from "../../model/collections";
import type { IpLink } from "../../model/schema";
import { isReversed, toRoute } from "../assembly/ipLinks";
import { WAVELENGTH } from "../problem/modes";
import { computePlacementCost } from "../problem/placement";
import type { Problem } from "../problem/problem";
import { Bundle } from "./bundle";
import { LinkFinder } from "./linkFinder";
import { FORBIDDEN_ARC_LIMIT, SiteFlow, TOLERANCE } from "./siteFlow";
import { listSitePairs } from "./sitePairs";
import { SiteTree } from "./siteTree";
import { PricedInventory } from "./pricedInventory";

/** In wavelengths. Gradient projection only approaches a limit, so its target is this far below. */
export const MARGIN = 0.02;
const WARM_START_PASSES = 10;

/** Links that never move, and a routing over those that survive each scenario. They are fitted to each other in rounds. */
export class FixedNetwork {
  readonly inventory: PricedInventory;
  readonly finder: LinkFinder;
  readonly bundles: Bundle[];
  /** By scenario. */
  readonly flows: SiteFlow[];
  /** The price of each wavelength of excess. */
  penalty: number;
  /** In wavelengths: the mean traffic between two sites, which sets the scale of every excess. */
  readonly meanLoad: number;
  /** About what one end of a fastest wavelength costs, which sets the scale of every price. */
  readonly endPrice: number;
  private readonly limits: Float64Array;

  constructor(readonly problem: Problem) {
    const { backbone, scenarios } = problem;
    const pairs = listSitePairs(problem);
    const tree = new SiteTree(problem);
    this.inventory = new PricedInventory(backbone);
    this.finder = new LinkFinder(problem, this.inventory);
    this.bundles = pairs.map((pair) => new Bundle(pair, scenarios.length, backbone, this.finder, this.inventory));
    this.flows = scenarios.map((scenario) => new SiteFlow(problem, scenario, tree));
    this.limits = new Float64Array(backbone.terminals.length ** 2);
    this.meanLoad = sumValues(scenarios[0].traffic.amounts) / WAVELENGTH / (2 * pairs.length) || 1;
    const transceivers = listTransceivers(backbone.project);
    const endPrices = backbone.modes.map(({ transceiver, capacityFraction }) => {
      const { tail, regen } = transceivers[transceiver];
      return (2 * tail + regen) / 3 / capacityFraction;
    });
    this.penalty = this.endPrice = Math.min(...endPrices) || backbone.costUnit;
  }

  /** With fibres in fractions. */
  get cost(): number {
    return computePlacementCost(this.problem.backbone, this.inventory.usage);
  }

  /** Adds a previous design's links, which must be valid, and adapts the routings to them. */
  loadLinks(links: readonly IpLink[]): void {
    const { backbone } = this.problem;
    for (const link of links) {
      const ends: [number, number] = [backbone.routerIndex.get(link.a)!, backbone.routerIndex.get(link.b)!];
      const spans = link.spans.map((span) => backbone.spanIndex.get(span)!);
      if (isReversed(backbone, link)) for (const steps of [ends, spans]) steps.reverse();
      const route = { ...toRoute(backbone, link), spans, routers: ends };
      const bundle = this.bundles.find(({ pair }) => pair.a === route.a && pair.b === route.b)!;
      bundle.addWavelengths(bundle.getOrAddLink(route), link.count);
    }
    for (const bundle of this.bundles) bundle.roundDown();
    this.inventory.applySlotUtilization();
    for (let pass = 0; pass < WARM_START_PASSES; pass++)
      this.flows.forEach((_, scenario) => this.runProjectionStep(scenario));
  }

  /** The prices stay as they are. */
  setPenalty(penalty: number): void {
    for (const { multipliers } of this.bundles) {
      for (let entry = 0; entry < multipliers.length; entry++) multipliers[entry] *= this.penalty / penalty;
    }
    this.penalty = penalty;
  }

  /**
   * One gradient projection step on a scenario's routing. The limits are the link capacities minus the multipliers and
   * `margin`.
   */
  runProjectionStep(scenario: number, margin = 0): void {
    const { limits, bundles } = this;
    const flow = this.flows[scenario];
    for (const {
      pair: { arcs },
      capacity,
      multipliers,
    } of bundles) {
      const isForbidden = !flow.isJoinable[arcs[0]];
      limits[arcs[0]] = isForbidden ? FORBIDDEN_ARC_LIMIT : capacity[scenario] - margin - multipliers[2 * scenario];
      limits[arcs[1]] = isForbidden ? FORBIDDEN_ARC_LIMIT : capacity[scenario] - margin - multipliers[2 * scenario + 1];
    }
    flow.runProjectionStep(limits);
    this.updateExcesses(scenario, margin);
  }

  /** Sets a scenario's excesses from its loads. */
  updateExcesses(scenario: number, margin = 0): void {
    const { loads, isJoinable } = this.flows[scenario];
    for (const {
      pair: { arcs },
      capacity,
      multipliers,
      excesses,
    } of this.bundles) {
      for (let direction = 0; direction < 2; direction++) {
        const usableCapacity = capacity[scenario] - (loads[arcs[direction]] > TOLERANCE ? margin : 0);
        excesses[2 * scenario + direction] = isJoinable[arcs[direction]]
          ? loads[arcs[direction]] + multipliers[2 * scenario + direction] - usableCapacity
          : -Infinity;
      }
    }
  }

  /** In wavelengths, over all arcs. */
  getOverload(scenario: number): number {
    const { loads } = this.flows[scenario];
    return sumBy(this.bundles, ({ pair: { arcs }, capacity }) => {
      const overload = Math.max(loads[arcs[0]], loads[arcs[1]]) - capacity[scenario];
      return overload > TOLERANCE ? overload : 0;
    });
  }

  /**
   * Ends a round: each multiplier moves the fraction `step` towards its excess. Routings lag, so a full step would
   * oscillate.
   */
  updateMultipliers(step: number): void {
    for (const { multipliers, excesses } of this.bundles) {
      for (let entry = 0; entry < excesses.length; entry++)
        multipliers[entry] += step * (Math.max(0, excesses[entry]) - multipliers[entry]);
    }
    this.inventory.updateMultipliers();
  }

  resetMultipliers(): void {
    for (const { multipliers } of this.bundles) multipliers.fill(0);
  }

  /** Adds integer wavelength counts until the current routings are feasible. */
  coverExcess(): void {
    this.resetMultipliers();
    this.flows.forEach((_, scenario) => this.updateExcesses(scenario));
    for (const bundle of this.bundles) bundle.coverExcess(TOLERANCE);
  }
}
