import { DELAY_SEGMENTS } from "../network/delayCost";

/** The breakpoints of equation 3.6, and the increase in slope at each. */
const BREAKPOINTS = DELAY_SEGMENTS.slice(1).map(({ from, slope }, index) => ({
  at: from,
  rise: slope - DELAY_SEGMENTS[index].slope,
}));

/** The width, in utilization, over which each breakpoint is smoothed. */
const RAMP_WIDTH = 1.5;
const MULTIPLIER_STEP_SIZE = 0.7;

/**
 * The slopes of equation 3.6 with each step smoothed into a linear ramp, for the method of multipliers. Multiplier
 * updates shift each ramp until the link's load converges to the breakpoint, where the price equals the LP's dual.
 */
export class SmoothedPrices {
  /** Indexed by arc: the price at the current load. */
  readonly prices: Float64Array;
  private readonly loadGbps: Float64Array;
  /** Indexed by arc and breakpoint: the fraction of the slope increase that applies at exactly the breakpoint. */
  private readonly multipliers: Float64Array;

  constructor(private readonly capacityGbps: Float64Array) {
    this.prices = capacityGbps.map(() => 1);
    this.loadGbps = new Float64Array(capacityGbps.length);
    this.multipliers = new Float64Array(capacityGbps.length * BREAKPOINTS.length);
  }

  addLoad(arc: number, gbps: number): void {
    this.loadGbps[arc] += gbps;
    let price = 1;
    for (let breakpoint = 0; breakpoint < BREAKPOINTS.length; breakpoint++)
      price += BREAKPOINTS[breakpoint].rise * this.getRampFraction(arc, breakpoint);
    this.prices[arc] = price;
  }

  updateMultipliers(): void {
    for (let arc = 0; arc < this.prices.length; arc++) {
      BREAKPOINTS.forEach((_, breakpoint) => {
        const slot = arc * BREAKPOINTS.length + breakpoint;
        this.multipliers[slot] +=
          MULTIPLIER_STEP_SIZE * (this.getRampFraction(arc, breakpoint) - this.multipliers[slot]);
      });
      this.addLoad(arc, 0);
    }
  }

  /** The prices given by the multipliers alone, independent of the current load. */
  getMultiplierPrices(): Float64Array {
    return this.prices.map((_, arc) =>
      BREAKPOINTS.reduce(
        (price, { rise }, breakpoint) => price + rise * this.multipliers[arc * BREAKPOINTS.length + breakpoint],
        1,
      ),
    );
  }

  private getRampFraction(arc: number, breakpoint: number): number {
    const excessUtilization = this.loadGbps[arc] / this.capacityGbps[arc] - BREAKPOINTS[breakpoint].at;
    return Math.min(
      1,
      Math.max(0, this.multipliers[arc * BREAKPOINTS.length + breakpoint] + excessUtilization / RAMP_WIDTH),
    );
  }
}
