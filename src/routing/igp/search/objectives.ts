import type { Random } from "../../../model/random";

/** The minimum gain for a change below the peak: about that of taking one link from the peak to 2.5% below it. */
const PRICE_BELOW_PEAK = 0.1;

/** The annealing objective: the sum of a convex cost of each utilization, plus a price per change. */
export abstract class AnnealingObjective {
  /** Indexed by slot. */
  costs = new Float64Array(0);
  total = 0;
  peak = 0;
  protected changeCount = 0;

  constructor(
    readonly maxChanges: number,
    protected readonly random: Random,
  ) {}

  abstract computeCost(utilization: number): number;
  /** A utilization at which one link alone would exceed `threshold`. */
  abstract getMaxUtilization(threshold: number): number;
  /** `sample` is exponentially distributed with mean 1. */
  protected abstract computeThreshold(sample: number, addedChanges: number): number;

  /** Recomputes `costs`, `total` and `peak`. Call it after the loads or the parameters change. */
  update(utilization: Float64Array, changeCount: number): void {
    if (this.costs.length !== utilization.length) this.costs = new Float64Array(utilization.length);
    this.changeCount = changeCount;
    let [peak, total] = [0, 0];
    for (let slot = 0; slot < utilization.length; slot++) if (utilization[slot] > peak) peak = utilization[slot];
    this.peak = peak;
    for (let slot = 0; slot < utilization.length; slot++)
      total += this.costs[slot] = this.computeCost(utilization[slot]);
    this.total = total;
  }

  /** The Metropolis criterion: a move is accepted if its cost delta is below the returned threshold. */
  sampleThreshold(addedChanges: number): number {
    if (addedChanges > 0 && this.changeCount + addedChanges > this.maxChanges) return -Infinity;
    return this.computeThreshold(-Math.log(1 - this.random()), addedChanges) - 1e-12 * this.total;
  }

  /** Samples a slot with probability proportional to its cost. */
  sampleCongestedSlot(): number {
    const { costs } = this;
    let remaining = this.random() * this.total;
    let slot = 0;
    while (slot < costs.length - 1 && (remaining -= costs[slot]) > 0) slot++;
    return slot;
  }
}

/** A p-norm of the utilizations, which converges to the peak as the power rises. */
export class PeakObjective extends AnnealingObjective {
  private squarings = 0;
  private price = 0;
  private temperature = 0;

  /** `price` and `temperature` are fractions of the norm. `power` is rounded to a power of 2. */
  setParameters(power: number, price: number, temperature: number): void {
    this.squarings = Math.round(Math.log2(power));
    this.price = price;
    this.temperature = temperature;
  }

  computeCost(utilization: number): number {
    let cost = utilization / this.peak;
    for (let remaining = this.squarings; remaining > 0; remaining--) {
      // Avoids slow subnormal arithmetic.
      if (cost < 1e-20) return 0;
      cost *= cost;
    }
    return cost;
  }

  getMaxUtilization(threshold: number): number {
    return this.peak * (this.total + threshold) ** (2 ** -this.squarings);
  }

  protected computeThreshold(sample: number, addedChanges: number): number {
    return this.total * Math.expm1(2 ** this.squarings * (sample * this.temperature - addedChanges * this.price));
  }
}

/** Minimizes the loads and the number of changes, subject to a peak of at most `maxPeak`. */
export class LoadObjective extends AnnealingObjective {
  /** As a fraction of the price per change. */
  temperature = 0;

  constructor(
    readonly maxPeak: number,
    private readonly scenarioCount: number,
    maxChanges: number,
    random: Random,
  ) {
    super(maxChanges, random);
  }

  /** Quartic up to saturation and linear above it, so that one overloaded link does not dominate the sum. */
  computeCost(utilization: number): number {
    if (utilization > this.maxPeak) return Infinity;
    const relativeLoad = utilization / Math.min(this.maxPeak, 1);
    return relativeLoad > 1 ? 4 * relativeLoad - 3 : relativeLoad * relativeLoad * relativeLoad * relativeLoad;
  }

  getMaxUtilization(): number {
    return this.maxPeak;
  }

  /** Lower is better. */
  getScore(): number {
    return this.total + this.changeCount * this.getChangePrice();
  }

  protected computeThreshold(sample: number, addedChanges: number): number {
    return (sample * this.temperature - addedChanges) * this.getChangePrice();
  }

  private getChangePrice(): number {
    return PRICE_BELOW_PEAK * this.scenarioCount;
  }
}
