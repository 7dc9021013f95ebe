import { countUsableSlots } from "../bound/resources";
import type { Backbone } from "../problem/backbone";
import { FIRST_FIT_UTILIZATION, countReservedSlots } from "../problem/assignSlots";

/** In cost units: the change in an item's price per wavelength of usage above or below the owned count. */
const PRICE_STEP = 0.01;
/**
 * Up to the fraction `down` of a fibre is rounded down and compensated with other routes, at up to `priceFactor` times
 * its price.
 */
const FIBRE_ROUNDING = { down: 0.6, priceFactor: 2 };
/** The fraction of a fibre that channels of several widths can fill, given that a blocked one may add a regen. */
const MIXED_WIDTH_UTILIZATION = 0.93;

/**
 * The item usage of fixed links, and each item's marginal price. Installed equipment is free only while some is unused,
 * so its price is a multiplier between 0 and the list price.
 */
export class PricedInventory {
  /** By item. Fibres count in fractions. */
  readonly usage: Float64Array;
  readonly prices: Float64Array;
  /** By item: the slots in one of it, or 1. */
  readonly units: number[];
  private readonly fibreItems: number[];
  private readonly multipliers: Float64Array;
  /** By item: the count that is paid for, the maximum available, and the price above that maximum. */
  private readonly priceTiers: { owned: number; maxCount: number; priceAboveMax: number }[];

  constructor(private readonly backbone: Backbone) {
    const { items, fibrePenalty } = backbone;
    this.fibreItems = [...items.keys()].filter((item) => items[item].kind === "fibres");
    this.usage = new Float64Array(items.length);
    this.prices = Float64Array.from(items, ({ price, installed }) => (installed > 0 ? 0 : price));
    this.multipliers = this.prices.slice();
    this.units = items.map(({ kind, units }) =>
      kind === "fibres" ? Math.max(1e-9, countUsableSlots(backbone, units)) : 1,
    );
    this.priceTiers = items.map(({ installed, maxCount, price }) => ({
      owned: installed,
      maxCount,
      priceAboveMax: price + fibrePenalty,
    }));
  }

  addUsage(item: number, amount: number): void {
    this.usage[item] += amount;
    this.reprice(item);
  }

  /** Ends a round. */
  updateMultipliers(): void {
    this.multipliers.set(this.prices);
    for (let item = 0; item < this.usage.length; item++) this.reprice(item);
  }

  /**
   * Reduces each fibre to the fraction that slot assignment can fill. That is invalid for a bound, so compute the bound
   * first.
   */
  applySlotUtilization(): void {
    for (const item of this.fibreItems) {
      this.priceTiers[item].owned *= this.getUsableFraction(item);
      this.priceTiers[item].maxCount *= this.getUsableFraction(item);
    }
  }

  /** Rounds the fibre counts to integers. */
  chooseFibres(): void {
    for (const item of this.fibreItems)
      this.setFibreCount(item, Math.ceil(this.usage[item] / this.getUsableFraction(item) - FIBRE_ROUNDING.down));
  }

  /** Adds one fibre wherever usage exceeds the owned count even at the maximum price. */
  reviseFibres(): void {
    for (const item of this.fibreItems) {
      const { owned, priceAboveMax } = this.priceTiers[item];
      if (this.prices[item] >= priceAboveMax && this.usage[item] > owned)
        this.setFibreCount(item, Math.round(owned / this.getUsableFraction(item)) + 1);
    }
  }

  /** Prices that a bound may use, and the credit for what is installed: equipment costs at least its value at them, less that. */
  getBoundPrices(): { prices: Float64Array; credit: number } {
    const { items, fibrePenalty } = this.backbone;
    let credit = 0;
    const prices = this.prices.map((requested, item) => {
      const { price, installed, maxCount } = items[item];
      const value = Math.min(requested, maxCount < Infinity ? price + fibrePenalty : price);
      credit += value * installed + (value > price ? (value - price) * (maxCount - installed) : 0);
      return value;
    });
    return { prices, credit };
  }

  private setFibreCount(item: number, requested: number): void {
    const { installed, maxCount, price } = this.backbone.items[item];
    const count = Math.min(maxCount, Math.max(installed, requested));
    const priceAboveMax = count < maxCount ? FIBRE_ROUNDING.priceFactor * price : price + this.backbone.fibrePenalty;
    this.priceTiers[item] = {
      owned: this.getUsableFraction(item) * count,
      maxCount: this.getUsableFraction(item) * count,
      priceAboveMax,
    };
  }

  /** The fraction of a fibre's slots that is usable despite fragmentation. */
  private getUsableFraction(item: number): number {
    const { backbone } = this;
    if (countReservedSlots(backbone, backbone.items[item].units) === 0) return 1;
    return backbone.modes.every(({ slots }) => slots === backbone.maxSlotWidth)
      ? (1 + FIRST_FIT_UTILIZATION) / 2
      : MIXED_WIDTH_UTILIZATION;
  }

  private reprice(item: number): void {
    const { items, costUnit, maxSlotWidth } = this.backbone;
    const { price, kind } = items[item];
    const { owned, maxCount, priceAboveMax } = this.priceTiers[item];
    if (owned === 0 && maxCount === Infinity) return;
    const step = PRICE_STEP * costUnit * (kind === "fibres" ? (this.units[item] / maxSlotWidth) ** 2 : 1);
    const getPriceAt = (count: number): number => this.multipliers[item] + step * (this.usage[item] - count);
    this.prices[item] = Math.max(
      0,
      Math.min(price, getPriceAt(owned)),
      maxCount < Infinity ? Math.min(priceAboveMax, getPriceAt(maxCount)) : 0,
    );
  }
}
