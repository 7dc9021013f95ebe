import { computeFixedBound } from "./fixedBound";
import type { FixedNetwork } from "./fixedNetwork";

/** In end prices for an excess of the mean load. */
const PENALTY = 0.05;
/** The multipliers' step starts at 1, is halved after `halvedAfter` rounds, and is at least `min`. */
const STEP = { halvedAfter: 20, min: 0.1 };
/** As a fraction of the mean load. It also decreases with the rounds. */
const MIN_FLOW = { first: 0.05, halvedAfter: 100 };
const BATCHES = { firstRounds: 20, growth: 1.3, maxRounds: 100 };
const ROUNDS_PER_LINK_SEARCH = 4;

/**
 * Fixed links with fractional wavelengths, by the method of multipliers. It yields after each round, with a bound
 * after each batch, from prices that are averaged with most weight on its last rounds.
 */
export function* relaxFixed(
  network: FixedNetwork,
  rounds: number,
  deadlineMs: number,
): Generator<number | undefined, void> {
  const { bundles, flows, problem, meanLoad } = network;
  const shouldContinue = (round: number): boolean => round < rounds && problem.clock.isBefore(deadlineMs);
  network.setPenalty((PENALTY * network.endPrice) / meanLoad);
  for (let round = 0, batch = 0; shouldContinue(round); batch++) {
    const weights = bundles.map(({ excesses }) => new Float64Array(excesses.length));
    const length = Math.min(BATCHES.maxRounds, BATCHES.firstRounds * BATCHES.growth ** batch);
    for (const flow of flows) flow.minFlow = (MIN_FLOW.first * meanLoad) / (1 + round / MIN_FLOW.halvedAfter);
    for (let done = 0; done < length && shouldContinue(round); done++, round++) {
      flows.forEach((_, scenario) => network.runProjectionStep(scenario));
      bundles.forEach((bundle, index) => {
        if ((index + round) % ROUNDS_PER_LINK_SEARCH === 0) bundle.findLinks(network.penalty);
        bundle.refitFractions(network.penalty);
        const [mean, { excesses }] = [weights[index], bundle];
        for (let entry = 0; entry < mean.length; entry++)
          mean[entry] += (2 * (network.penalty * Math.max(0, excesses[entry]) - mean[entry])) / (done + 2);
      });
      network.updateMultipliers(Math.max(STEP.min, 1 / (1 + round / STEP.halvedAfter)));
      yield undefined;
    }
    yield computeFixedBound(network, weights);
  }
}
