import type { Random } from "../../model/random";
import { MARGIN, type FixedNetwork } from "./fixedNetwork";

/** In end prices for an excess of one wavelength. While it is low, a wavelength that is only partly needed is left out. */
const PENALTY = { first: 0.05, reheated: 0.2, last: 1 };
const MULTIPLIER_STEP = 0.4;
/**
 * The fractions of the rounds by which all bundles and fibres are integral, and tables have shrunk from `spareEntries`
 * extra entries to their limits.
 */
const DONE_BY = { bundles: 0.6, fibres: 0.3, tables: 0.5, spareEntries: 4 };
/** Per round: the probability that an integral bundle is refitted, and that a fractional one searches for new links. */
const PROBABILITIES = { refit: 0.1, search: 0.2 };
const MIN_FLOW = 0.01;

/**
 * Rounds the bundles to integers, smallest first, while the penalty rises and the routings and the other bundles adapt.
 * An integral network is reheated, which finds a neighbouring solution. Yields after each round.
 */
export function* anneal(
  network: FixedNetwork,
  random: Random,
  rounds: number,
  deadlineMs: number,
): Generator<undefined, void> {
  const { bundles, flows, problem, endPrice } = network;
  const { clock } = problem;
  const isReheated = bundles.every(({ isIntegral }) => isIntegral);
  const size = new Map(bundles.map((bundle) => [bundle, bundle.capacity[0] * (1 + 0.3 * random())]));
  const smallestFirst = bundles.toSorted((a, b) => size.get(a)! - size.get(b)!);
  const [firstPenalty, startMs] = [isReheated ? PENALTY.reheated : PENALTY.first, clock.now()];
  for (let round = 1, progress = 0, hasFibres = false; progress < 1; round++) {
    progress = Math.min(1, Math.max(round / rounds, (clock.now() - startMs) / Math.max(1e-9, deadlineMs - startMs)));
    network.setPenalty(endPrice * firstPenalty * (PENALTY.last / firstPenalty) ** progress);
    flows.forEach((flow, scenario) => {
      flow.spareEntries = isReheated
        ? 0
        : Math.max(0, Math.floor(DONE_BY.spareEntries * (1 - progress / DONE_BY.tables)));
      flow.minFlow = Math.min((MIN_FLOW * endPrice) / network.penalty, 3 * MIN_FLOW * network.meanLoad);
      network.runProjectionStep(scenario, progress * MARGIN);
    });
    smallestFirst.forEach((bundle, rank) => {
      const becomesIntegral = !bundle.isIntegral && rank < (progress / DONE_BY.bundles) * bundles.length;
      if (becomesIntegral) bundle.roundDown();
      if (bundle.isIntegral) {
        if (becomesIntegral || random() < PROBABILITIES.refit) bundle.refitInteger(network.penalty);
        return;
      }
      if (random() < PROBABILITIES.search) bundle.findLinks(network.penalty);
      bundle.refitFractions(network.penalty);
    });
    network.updateMultipliers(MULTIPLIER_STEP);
    if (hasFibres) network.inventory.reviseFibres();
    else if (progress >= DONE_BY.fibres) network.inventory.chooseFibres();
    hasFibres = progress >= DONE_BY.fibres;
    yield;
  }
}
