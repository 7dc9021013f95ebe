/** A measured sum of some of the unknown rates. */
export interface Counter {
  gbps: number;
  /** The indices of the rates that it counts, and the fraction of each, at most 1. */
  pairs: Int32Array;
  fractions: Float32Array;
}

const MAX_SWEEPS = 1000;
/** The limit on entries visited over all sweeps, which takes a few seconds. */
const MAX_WORK = 4e8;
const CONVERGENCE_TOLERANCE = 1e-5;

/**
 * Iterative proportional fitting, made soft. It minimizes the relative entropy of the rates to their prior, plus that of
 * each counter's sum to its reading, over `softness`. The rates are then prior × exp(Σ share × multiplier), and one step
 * of coordinate ascent on a multiplier solves sum = reading × exp(−softness × multiplier). `rates` holds the prior first.
 */
export function fitRates(
  rates: Float64Array,
  counters: readonly Counter[],
  getSoftness: (counter: Counter) => number,
): void {
  for (const { gbps, pairs } of counters) if (gbps === 0) for (const pair of pairs) rates[pair] = 0;
  const nonZeroCounters = counters.filter(({ gbps }) => gbps > 0);
  const multipliers = new Float64Array(nonZeroCounters.length);
  const entries = nonZeroCounters.reduce((count, { pairs }) => count + pairs.length, 0);
  for (
    let sweep = 0, largestStep = Infinity;
    sweep < Math.min(MAX_SWEEPS, MAX_WORK / entries) && largestStep > CONVERGENCE_TOLERANCE;
    sweep++
  ) {
    largestStep = 0;
    nonZeroCounters.forEach((counter, row) => {
      const { gbps, pairs, fractions } = counter;
      let sumGbps = 0;
      for (let entry = 0; entry < pairs.length; entry++) sumGbps += fractions[entry] * rates[pairs[entry]];
      if (sumGbps === 0) return;
      const softness = getSoftness(counter);
      const step = (Math.log(gbps / sumGbps) - softness * multipliers[row]) / (1 + softness);
      const unitFactor = Math.exp(step);
      for (let entry = 0; entry < pairs.length; entry++) {
        rates[pairs[entry]] *= fractions[entry] === 1 ? unitFactor : Math.exp(step * fractions[entry]);
      }
      multipliers[row] += step;
      largestStep = Math.max(largestStep, Math.abs(step));
    });
  }
}
