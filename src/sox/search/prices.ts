import type { Backbone } from "../problem/backbone";
import { WAVELENGTH } from "../problem/modes";
import type { Outage } from "../problem/outage";
import type { ResourceCounts } from "../problem/placement";
import type { SolutionState, Wavelength } from "./solutionState";
import {
  LOAD_WEIGHT,
  RELAXED_PHASE,
  MIN_PRICE,
  PRICE_DECAY,
  PRICE_RISE,
  UNCONGESTED_PRICE_FACTOR,
  DUAL_PRICE_WEIGHT,
  PRICE_RISE_FACTORS,
} from "./tuning";

/** Most spans have spare capacity, so spectrum starts at the minimum price. */
export function createInitialPrices(
  { resourceItems, firstSpanResource }: Backbone,
  equipmentPrices?: Float64Array,
): Float64Array {
  return Float64Array.from(resourceItems, (_, resource) =>
    resource < firstSpanResource ? (equipmentPrices?.[resource] ?? 1) : MIN_PRICE,
  );
}

/** Initial prices from each resource's dual value in the scenario. Only the ratios of `dualValues` matter. */
export function createPricesFromDuals(backbone: Backbone, dualValues: Float64Array): Float64Array {
  const maxPrice = Math.max(...dualValues);
  return createInitialPrices(backbone).map((price, resource) =>
    maxPrice > 0 ? Math.max(MIN_PRICE, price + DUAL_PRICE_WEIGHT * (dualValues[resource] / maxPrice - price)) : price,
  );
}

/** Negotiated congestion pricing: the price of an overloaded resource rises, and that of an underused one decays. */
export class Prices {
  /** By arc: the link's price per fastest wavelength, constant between price updates. */
  readonly linkPrices: Float64Array;

  /** What lighting a wavelength costs when it is not a surviving one. */
  setUpCost = 0;
  /** Forbids overflow instead of pricing it. */
  isStrict = false;
  /** Incremented when prices change, or when values cached from them must expire. */
  round = 0;
  /**
   * Overflow is nearly free, and prices follow usage in both directions. A highly infeasible plan can then change its
   * topology, which is necessary with several modes.
   */
  isRelaxed = false;
  /** By resource: how fast its price rises while it is overloaded. */
  private readonly riseFactors: number[];

  constructor(
    private readonly solutionState: SolutionState,
    readonly capacity: ResourceCounts,
    /** By resource. A span's is for the slots of the widest mode. */
    readonly resourcePrices: Float64Array,
    { deadRouters }: Outage,
  ) {
    const { resourceItems, items, firstSpanResource } = solutionState.backbone;
    this.riseFactors = resourceItems.map((itemIndices, resource) =>
      resource >= firstSpanResource
        ? PRICE_RISE_FACTORS.span
        : itemIndices.some((item) => deadRouters.has(items[item].router))
          ? PRICE_RISE_FACTORS.withDeadRouter
          : 1,
    );
    this.linkPrices = new Float64Array(solutionState.residualCapacity.length);
  }

  private get uncongestedFactor(): number {
    return this.isRelaxed ? RELAXED_PHASE.uncongestedFactor : UNCONGESTED_PRICE_FACTOR;
  }

  private get congestedFactor(): number {
    return this.isRelaxed ? RELAXED_PHASE.congestedFactor : 1 + UNCONGESTED_PRICE_FACTOR;
  }

  /** The cost of one more wavelength on a resource. */
  getMarginalPrice(resource: number, amount = 1): number {
    if (this.solutionState.usage[resource] + amount <= this.capacity[resource])
      return this.resourcePrices[resource] * this.uncongestedFactor;
    return this.isStrict ? Infinity : this.resourcePrices[resource] * this.congestedFactor;
  }

  /** The cost saved by removing a lit wavelength. */
  getRemovalSaving(wavelength: Wavelength): number {
    const { resources, spans, slots, isSurviving } = wavelength;
    const { firstSpanResource, maxSlotWidth } = this.solutionState.backbone;
    let saved = isSurviving ? 0 : this.setUpCost;
    for (const resource of resources) saved += this.getLastUnitPrice(resource);
    for (const span of spans) saved += (this.getLastUnitPrice(firstSpanResource + span) * slots) / maxSlotWidth;
    return saved + LOAD_WEIGHT * this.getSurcharge(wavelength);
  }

  /** Flows pay a uniform price per IP link. Returns this lightpath's cost in excess of that price. */
  private getSurcharge(wavelength: Wavelength): number {
    const { a, b, capacity } = wavelength;
    return (
      this.getWavelengthPrice(wavelength) -
      (this.linkPrices[a * this.solutionState.terminalCount + b] * capacity) / WAVELENGTH
    );
  }

  priceLink(wavelength: Wavelength): void {
    const { a, b, capacity } = wavelength;
    const size = this.solutionState.terminalCount;
    this.linkPrices[a * size + b] = this.linkPrices[b * size + a] =
      (this.getWavelengthPrice(wavelength) * WAVELENGTH) / capacity;
  }

  /** One price round. A `stepScale` above 1 has the effect of several. */
  updatePrices(stepScale = 1): void {
    const { resourcePrices, capacity } = this;
    const { usage } = this.solutionState;
    const { firstSpanResource, maxSlotWidth } = this.solutionState.backbone;
    const decay = (1 - PRICE_DECAY) ** stepScale;
    let maxPrice = 0;
    for (let resource = 0; resource < resourcePrices.length; resource++) {
      const unit = resource >= firstSpanResource ? maxSlotWidth : 1;
      const excess = (usage[resource] - capacity[resource]) / unit;
      if (this.isRelaxed)
        resourcePrices[resource] *= Math.exp(
          RELAXED_PHASE.step * Math.max(-2, Math.min(2, excess / Math.sqrt(1 + capacity[resource] / unit / 4))),
        );
      else if (excess > 0)
        resourcePrices[resource] += stepScale * this.riseFactors[resource] * PRICE_RISE * Math.sqrt(Math.ceil(excess));
      else if (excess <= -1) resourcePrices[resource] *= decay;
      maxPrice = Math.max(maxPrice, resourcePrices[resource]);
    }
    // Only ratios matter, so prices are normalised to a maximum of 1, which is the scale of `TEMPERATURE`.
    for (let resource = 0; resource < resourcePrices.length; resource++)
      resourcePrices[resource] = Math.max(MIN_PRICE, resourcePrices[resource] / maxPrice);
    this.priceLinks();
  }

  /** Sets every resource to `MIN_PRICE`, so that the set-up cost dominates. */
  setUniformPrices(): void {
    this.resourcePrices.fill(MIN_PRICE);
    this.priceLinks();
  }

  private getWavelengthPrice({ resources, spans, slots }: Wavelength): number {
    const { firstSpanResource, maxSlotWidth } = this.solutionState.backbone;
    let price = 0;
    for (const resource of resources) price += this.resourcePrices[resource];
    for (const span of spans) price += (this.resourcePrices[firstSpanResource + span] * slots) / maxSlotWidth;
    return price;
  }

  private getLastUnitPrice(resource: number): number {
    return (
      this.resourcePrices[resource] *
      (this.solutionState.usage[resource] > this.capacity[resource] ? this.congestedFactor : this.uncongestedFactor)
    );
  }

  private priceLinks(): void {
    this.round++;
    const { neighbours: litTo, wavelengthsByArc: wavelengthsOn, terminalCount } = this.solutionState;
    for (let a = 0; a < terminalCount; a++) {
      for (const b of litTo[a]) if (a < b) this.priceLink(wavelengthsOn[a * terminalCount + b][0]);
    }
  }
}
