import { sumValues } from "../../model/collections";
import type { Run } from "../run";
import type { ScenarioCheck } from "./scenarioCheck";
import type { Inequality } from "./inequality";
import type { RelaxationEstimate } from "./savedWeights";
import { computeTransitLimits } from "./transit";

/**
 * Rounds run in batches, each longer than the last and with a higher penalty. A low penalty makes fast progress, and a
 * high one converges.
 */
const BATCHES = { firstRounds: 8, growth: 1.5, penaltyGrowth: 1.3, maxCount: 11, afterFixing: 2 };
const FIRST_PENALTY = 0.1;
/**
 * A saved estimate has no routings. They are recomputed in `passes` passes, and it resumes at the penalty of `batch`.
 */
const RESUMING = { passes: 8, batch: 1 };
const PRICE_FACTOR_ABOVE_FIXED = 8;

/**
 * Designs with fractional wavelengths, by the method of multipliers (equations 4 to 6 of docs/bound.md). Each round
 * takes a gradient projection step on every scenario's routing, refits the equipment, and raises each multiplier by its
 * remaining excess. The multipliers converge to the dual solution, so they give a few very deep inequalities where
 * Benders decomposition needs thousands.
 */
export class Relaxation implements RelaxationEstimate {
  readonly counts: Float64Array;
  /** The last batch's multipliers as prices, averaged with most weight on its last rounds. */
  weights: Float64Array[];
  /** By check and resource, in wavelengths: times `penalty`, they are prices. */
  private multipliers: Float64Array[];
  /** The price of each wavelength of excess. */
  private penalty = 0;
  private batches = 0;
  /** By item: a count that is already paid for, and is exceeded only at a far higher price. */
  private fixedCounts: (number | undefined)[] = [];

  constructor(
    private readonly run: Run,
    private readonly checks: readonly ScenarioCheck[],
    start: Float64Array,
    /** By item: what is installed, or local traffic needs anyway. */
    private readonly minCounts: Float64Array,
  ) {
    this.counts = start.slice();
    this.multipliers = checks.map(({ transit }) => new Float64Array(transit.resources.count));
    this.weights = this.multipliers.map((each) => each.slice());
  }

  get isNew(): boolean {
    return this.penalty === 0;
  }

  /** Whether it has reached the batch limit, beyond which more rounds would gain nothing. */
  get isExhausted(): boolean {
    return this.batches >= BATCHES.maxCount;
  }

  /** Starts from where a previous run ended. */
  async resume({ counts, weights }: RelaxationEstimate, deadlineMs: number): Promise<void> {
    this.counts.set(counts.map((count, item) => Math.max(count, this.minCounts[item])));
    this.weights = weights;
    await this.projectRoutings();
    this.penalty = this.computeInitialPenalty() * BATCHES.penaltyGrowth ** RESUMING.batch;
    this.multipliers = weights.map((each) => each.map((weight) => weight / this.penalty));
    for (let pass = 0; pass < RESUMING.passes && this.run.clock.isBefore(deadlineMs); pass++)
      await this.projectRoutings();
  }

  /** Restarts from the current state, with some items' counts fixed. */
  fixCounts(counts: (number | undefined)[]): void {
    this.scalePenalty(BATCHES.penaltyGrowth ** (BATCHES.afterFixing - this.batches));
    this.fixedCounts = counts;
    this.batches = BATCHES.afterFixing;
  }

  /** One batch. Returns the largest excess of its last round, in wavelengths. */
  async iterate(deadlineMs: number): Promise<number> {
    const rounds = BATCHES.firstRounds * BATCHES.growth ** this.batches++;
    this.scalePenalty(BATCHES.penaltyGrowth);
    const { checks, multipliers } = this;
    const sums = multipliers.map((each) => new Float64Array(each.length));
    let [excessWavelengths, round] = [Infinity, 0];
    while (round < rounds && this.run.clock.isBefore(deadlineMs)) {
      const excesses = await this.projectRoutings();
      excesses.forEach((byResource, check) => {
        const { loads } = checks[check];
        for (let resource = 0; resource < byResource.length; resource++)
          byResource[resource] = loads![resource] - byResource[resource];
      });
      this.penalty ||= this.computeInitialPenalty();
      this.refitEquipment(excesses);
      [excessWavelengths, round] = [0, round + 1];
      excesses.forEach((byResource, check) => {
        for (let resource = 0; resource < byResource.length; resource++) {
          excessWavelengths = Math.max(excessWavelengths, byResource[resource] - multipliers[check][resource]);
          multipliers[check][resource] = Math.max(0, byResource[resource]);
          sums[check][resource] += round * multipliers[check][resource];
        }
      });
    }
    if (round > 0)
      this.weights = sums.map((each) => each.map((sum) => (2 * this.penalty * sum) / (round * (round + 1))));
    return excessWavelengths;
  }

  /** One for each check that has weights. */
  async deriveInequalities(): Promise<Inequality[]> {
    const requests = this.checks.map(({ scenarioIndex }, check) => ({ scenarioIndex, weights: this.weights[check] }));
    const found: Inequality[] = [];
    await this.run.workerGroup.partition(requests, async (worker, partition) => {
      found.push(...(await worker.deriveInequalities(partition.filter(({ weights }) => weights.some(Boolean)))));
    });
    return found.filter(({ coefficients, rightHandSide }) => rightHandSide > 0 && coefficients.some(Boolean));
  }

  /** The prices stay as they are. */
  private scalePenalty(factor: number): void {
    this.penalty *= factor;
    this.multipliers = this.multipliers.map((each) => each.map((multiplier) => multiplier / factor));
  }

  private computeTarget(check: number): Float64Array {
    const target = computeTransitLimits(this.checks[check].transit, this.counts);
    for (let resource = 0; resource < target.length; resource++) target[resource] -= this.multipliers[check][resource];
    return target;
  }

  /** Returns each check's target. A check always goes to the same worker, which stores its routing. */
  private async projectRoutings(): Promise<Float64Array[]> {
    const targets = this.checks.map((_, check) => this.computeTarget(check));
    const targetByCheck = new Map(this.checks.map((check, index) => [check, targets[index]]));
    await this.run.workerGroup.partition(
      this.checks.filter((check) => check === check.symmetricChecks[0]),
      async (worker, partition) => {
        const overloaded = partition
          .map((check) => ({
            check,
            limits: computeMean(check.symmetricChecks.map((each) => targetByCheck.get(each)!)),
          }))
          .filter(({ check, limits }) => !check.loads || exceedsLimits(check.loads, limits));
        const loads = await worker.runProjectionSteps(
          overloaded.map(({ check: { scenarioIndex }, limits }) => ({ scenarioIndex, limits })),
        );
        overloaded.forEach(({ check }, index) => check.symmetricChecks.forEach((each) => (each.loads = loads[index])));
      },
    );
    return targets;
  }

  /** In proportion to prices and inversely to loads, so that the method behaves alike at any scale. */
  private computeInitialPenalty(): number {
    const { nodeCount, items } = this.run.problem.backbone;
    const { ends, supplies } = this.checks[0].transit.resources;
    const transitPrice = items.reduce(
      (min, { kind, price }, item) =>
        kind === "fibres" ? min : Math.min(min, price / supplies[item].amount || Infinity),
      Infinity,
    );
    const passing = sumValues(this.checks[0].loads!.subarray(0, ends));
    return (FIRST_PENALTY * (transitPrice < Infinity ? transitPrice : 1)) / Math.max(1, passing / nodeCount);
  }

  /** Sets each item to the count at which the multipliers on it add up to its price. It keeps `excesses` up to date. */
  private refitEquipment(excesses: Float64Array[]): void {
    const { items, fibrePenalty, costUnit } = this.run.problem.backbone;
    this.checks[0].transit.resources.supplies.forEach(({ resources, amount }, item) => {
      if (amount === 0) return;
      const { router, price, maxCount } = items[item];
      const served =
        router < 0
          ? excesses
          : excesses.filter((_, check) => !this.checks[check].transit.outage.deadRouters.has(router));
      const computeCount = (price: number): number =>
        this.counts[item] + computeWaterFillingLevel(served, resources, price / amount / this.penalty) / amount;
      const fixedCount = this.fixedCounts[item];
      let count = fixedCount ?? Math.min(maxCount, Math.max(this.minCounts[item], computeCount(price)));
      if (count >= maxCount) count = Math.max(count, computeCount(price + fibrePenalty));
      else if (fixedCount !== undefined)
        count = Math.max(count, computeCount(PRICE_FACTOR_ABOVE_FIXED * Math.max(price, costUnit)));
      const change = count - this.counts[item];
      this.counts[item] = count;
      for (const byResource of served) for (const resource of resources) byResource[resource] -= change * amount;
    });
  }
}

/** The level above which the excesses of some resources add up to `volume`. */
function computeWaterFillingLevel(
  excesses: readonly Float64Array[],
  resources: readonly number[],
  volume: number,
): number {
  for (let level = -Infinity; ;) {
    let [total, count] = [0, 0];
    for (const resource of resources) {
      for (const byResource of excesses) {
        if (byResource[resource] <= level) continue;
        total += byResource[resource];
        count++;
      }
    }
    if (count === 0 || (total - volume) / count <= level) return level;
    level = (total - volume) / count;
  }
}

function computeMean([first, ...others]: Float64Array[]): Float64Array {
  if (others.length === 0) return first;
  return first.map(
    (value, index) => others.reduce((total, other) => total + other[index], value) / (1 + others.length),
  );
}

function exceedsLimits(loads: Float64Array, limits: Float64Array): boolean {
  for (let resource = 0; resource < loads.length; resource++)
    if (loads[resource] > limits[resource] + 1e-9) return true;
  return false;
}
