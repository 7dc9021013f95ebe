import { minBy, sumBy, sumValues } from "../../model/collections";
import type { Bundle } from "./bundle";
import { MARGIN, type FixedNetwork } from "./fixedNetwork";

/** Wavelengths are added once `rounds` rounds leave more than `maxOverloadRatio` of the overload. */
const STALL = { rounds: 3, maxOverloadRatio: 0.8 };
/** Wavelengths added per stall: one at first, this many at the deadline, and up to four times as many after it. */
const ADDED_AT_DEADLINE = 3;
/** The minimum time budget. A small network is repaired within it, so needs no larger steps even past its deadline. */
const MIN_MS = 200;
const MAX_ROUNDS = 3000;
/** The margin is halved after so many rounds. */
const MARGIN_ROUNDS = 30;
/** How many bundles are searched for each wavelength. */
const BUNDLES_TRIED = 8;
/**
 * In end prices per fastest wavelength: the maximum extra cost of a route that survives all the scenarios where it has
 * a gain.
 */
const SURVIVAL_VALUE = 4;

/**
 * Adds wavelengths until every scenario is feasible, and yields after each round. It never removes any, so a feasible
 * scenario stays feasible. Near the deadline it takes larger steps instead of stopping: gradient projection spreads a
 * deficit over every bundle across a cut, and covering each of those can double the cost. Multipliers are reset, since
 * they would only keep routings off residual capacity.
 */
export function* repairOverloads(network: FixedNetwork, deadlineMs: number): Generator<undefined, void> {
  const { flows, problem } = network;
  const startMs = problem.clock.now();
  /** By scenario, for those that do not fit yet. */
  const overloads = new Map(flows.map((_, scenario) => [scenario, Infinity]));
  const unitCosts = new Map<Bundle, number>();
  network.resetMultipliers();
  for (const flow of flows) flow.minFlow = 0;
  for (let round = 1, totalBefore = Infinity; round <= MAX_ROUNDS && overloads.size > 0; round++) {
    for (const scenario of overloads.keys()) {
      network.runProjectionStep(scenario, MARGIN / (1 + round / MARGIN_ROUNDS));
      overloads.set(scenario, network.getOverload(scenario));
      if (overloads.get(scenario) === 0) overloads.delete(scenario);
    }
    if (round % STALL.rounds === 0) {
      const total = sumValues(overloads.values());
      const spentFraction = Math.min(2, (problem.clock.now() - startMs) / Math.max(MIN_MS, deadlineMs - startMs));
      const count =
        total > STALL.maxOverloadRatio * totalBefore ? Math.max(1, ADDED_AT_DEADLINE * spentFraction ** 2) : 0;
      for (let added = 0; added < count; added++) addBestValue(network, overloads, unitCosts);
      totalBefore = total;
    }
    yield;
  }
  network.coverExcess();
}

/**
 * A bundle's excess is the price of its capacity, and a scenario's gain is capped by its total overload. Excesses are
 * similar across a cut, so bundles are ranked by the last cost of their capacity, which `unitCosts` caches.
 */
function addBestValue(
  { bundles, flows, endPrice }: FixedNetwork,
  overloads: ReadonlyMap<number, number>,
  unitCosts: Map<Bundle, number>,
): void {
  const getGain = (bundle: Bundle, scenario: number, capacityFraction: number): number =>
    bundle.getExcess(scenario) * Math.min(capacityFraction, overloads.get(scenario) ?? 0);
  const candidates = bundles
    .map((bundle) => {
      const gain = sumBy(overloads.keys(), (scenario) => getGain(bundle, scenario, 1));
      return { bundle, score: gain / (unitCosts.get(bundle) ?? 2 * endPrice) };
    })
    .filter(({ score }) => score > 0)
    .sort((one, other) => other.score - one.score)
    .slice(0, BUNDLES_TRIED)
    .flatMap(({ bundle }) => {
      const candidate = bundle.findBestCandidate(
        (capacityFraction) => Float64Array.from(flows, (_, scenario) => getGain(bundle, scenario, capacityFraction)),
        (capacityFraction, totalGain) => (SURVIVAL_VALUE * endPrice * capacityFraction) / totalGain,
      );
      unitCosts.set(bundle, candidate ? candidate.cost / candidate.link.capacityFraction : Infinity);
      return candidate ? { bundle, ...candidate } : [];
    });
  const best = minBy(candidates, ({ value }) => -value);
  best?.bundle.addWavelengths(best.link, 1);
}
