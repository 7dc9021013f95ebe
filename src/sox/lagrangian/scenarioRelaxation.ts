import type { SupplyFunction } from "./layout";
import { MAX_COLUMNS, type LightpathCounts } from "./lightpathCounts";
import { LAGRANGIAN_PARAMETERS } from "./parameters";

/** The weight of the newest value in `dualScale`. */
const DUAL_SCALE_STEP = 0.05;
/** Penalties are unscaled at the first `dualScale`, and never fall below the second factor to the scale exponent. */
const PENALTY_SCALING = { referenceDual: 0.15, min: 0.5 };
/** The integer search divides the multipliers by `dualScale`, or by this if it is more. */
const MIN_DUAL_DIVISOR = 0.2;
/** Per iteration, for the rounding dual of an unused column. */
const IDLE_DUAL_DECAY = 0.9;

export interface IterationSettings {
  penalty: number;
  /** 0 in the plain relaxation. */
  roundingPenalty: number;
  scaleExponent: number;
}

/** The method of multipliers on one scenario's fractional counts, with an optional ADMM term that makes them integer. */
export class ScenarioRelaxation {
  /** A moving average of the largest multiplier over its unit cost: how much of the design's cost this scenario causes. */
  dualScale = 0.1;
  /** By bundle: a factor on the rounding penalty. */
  private readonly roundingScales: Float64Array;
  /** By resource, in the last iteration. */
  private readonly supply: Float64Array;
  /** While the counts are integer: the relaxation's duals and reserves, which the integer search overwrites. */
  private saved?: [array: Float64Array, values: Float64Array][];

  /** `iteration` starts at a different value in each scenario, which spreads the searches for columns over iterations. */
  constructor(
    readonly state: LightpathCounts,
    private readonly supplyFunction: SupplyFunction,
    private iteration: number,
  ) {
    this.supply = supplyFunction.installed.slice();
    this.roundingScales = new Float64Array(state.columnCounts.length).fill(1);
  }

  /** The integer search's multipliers are the relaxation's divided by this. */
  get dualDivisor(): number {
    return Math.max(MIN_DUAL_DIVISOR, this.dualScale);
  }

  iterate({ penalty, roundingPenalty, scaleExponent }: IterationSettings, purchases: Float64Array): void {
    const { state, supply } = this;
    const { unitCosts, penaltyScales, backbone } = state.context.layout;
    const { installed, shares } = this.supplyFunction;
    for (const [array, values] of this.saved ?? []) array.set(values);
    this.saved = undefined;
    for (let resource = 0; resource < supply.length; resource++) {
      const amount = installed[resource] + shares[resource] * purchases[resource];
      state.gradients[resource] -= state.penalty * penaltyScales[resource] * (amount - supply[resource]);
      supply[resource] = amount;
    }
    const { resourcePenaltyRatio, capacityMargin, columnInterval, pathInterval } = LAGRANGIAN_PARAMETERS;
    let largest = 0;
    for (let resource = 0; resource < backbone.firstSpanResource; resource++)
      largest = Math.max(largest, state.multipliers[resource] / unitCosts[resource]);
    this.dualScale += DUAL_SCALE_STEP * (largest - this.dualScale);
    const scale = Math.max(PENALTY_SCALING.min, this.dualScale / PENALTY_SCALING.referenceDual) ** scaleExponent;
    state.flows.updateMultipliers(1, penalty * scale, roundingPenalty > 0 ? capacityMargin : 0);
    state.updateMultipliers(1, resourcePenaltyRatio * penalty * scale, supply);
    if (this.iteration % columnInterval === 0) state.generateColumns();
    if (this.iteration++ % pathInterval === 0) state.flows.generatePaths(false);
    state.flows.shiftFlows();
    this.updateCounts(roundingPenalty * scale);
  }

  /** Sets every count to its integer target, and rescales the multipliers so that one set of penalties suits all scenarios. */
  roundCounts(): void {
    const { state } = this;
    const { counts, integerTargets } = state;
    if (this.saved) return;
    const duals = [state, state.flows].flatMap(({ multipliers, gradients }) => [multipliers, gradients]);
    this.saved = [...duals, state.reserves].map((array) => [array, array.slice()]);
    for (let position = 0; position < counts.length; position++) {
      if (counts[position] !== integerTargets[position])
        state.addLightpaths(position, integerTargets[position] - counts[position]);
      counts[position] = integerTargets[position];
    }
    integerTargets.fill(0);
    state.roundingDuals.fill(0);
    this.roundingScales.fill(1);
    for (const { multipliers, gradients } of [state, state.flows])
      for (let index = 0; index < multipliers.length; index++)
        gradients[index] = multipliers[index] /= this.dualDivisor;
  }

  /** One Newton step on each count. With `roundingPenalty` > 0, it is the ADMM step for count = integer target. */
  private updateCounts(roundingPenalty: number): void {
    const { state, roundingScales } = this;
    const { columns, counts, columnCounts, integerTargets, roundingDuals, flows } = state;
    const { rates, curvatures } = state.context.pool;
    const { roundingDualStep, flipGrowth } = LAGRANGIAN_PARAMETERS;
    for (let bundle = 0; bundle < columnCounts.length; bundle++) {
      for (let position = bundle * MAX_COLUMNS, end = position + columnCounts[bundle]; position < end; position++) {
        const column = columns[position];
        const rate = rates[column];
        const weight = roundingPenalty * roundingScales[bundle];
        const gradient =
          state.baseCosts[position] +
          state.computeResourceCost(column) -
          rate * state.computeBundleValue(bundle) +
          weight * (counts[position] - integerTargets[position] + roundingDuals[position]);
        const curvature = state.penalty * curvatures[column] + 2 * flows.penalty * rate * rate + weight;
        const step = Math.max(-counts[position], -gradient / curvature);
        if (step !== 0) state.addLightpaths(position, step);
        const target = Math.max(0, Math.floor(counts[position] + roundingDuals[position] + 0.5));
        if (weight > 0) {
          if (target !== integerTargets[position]) roundingScales[bundle] *= flipGrowth;
          roundingDuals[position] += roundingDualStep * (counts[position] - target);
          if (counts[position] <= 1e-12 && target === 0) roundingDuals[position] *= IDLE_DUAL_DECAY;
        }
        integerTargets[position] = target;
      }
    }
  }
}
