import { createSeededRandom, type Random } from "../../model/random";
import type { IpLink } from "../../model/schema";
import { computePlacementCost } from "../problem/placement";
import type { Problem } from "../problem/problem";
import type { Solution } from "../problem/solution";
import { repairOverloads } from "./repairOverloads";
import { FixedNetwork } from "./fixedNetwork";
import { buildFixedSolution } from "./fixedSolution";
import { relaxFixed } from "./relaxFixed";
import { anneal } from "./roundFixed";

/** Yielded after every round, with any new bound or solution. */
export interface FixedSearchProgress {
  bound?: number;
  solution?: Solution;
}

export interface FixedSearchInput {
  seed: number;
  deadlineMs: number;
  /** The fraction of the time for the bound. With 0, the relaxation runs only as long as rounding needs. */
  boundTimeFraction: number;
  /** Valid links of a previous design, as a warm start. */
  previousLinks: IpLink[];
}

const ROUNDS = { toProve: 1000, toRound: 50, toAnneal: 150, toAdapt: 40, growthPerTry: 1.3 };
/** As fractions of the remaining time. */
const TIME_FRACTIONS = { toRound: 0.2, toAdapt: 0.4, annealing: 0.55, repair: 0.4 };
const MAX_STALLED_RESTARTS = 4;
/** Skip a restart if the time to `deadlineMs` is below this fraction of the previous restart's duration. */
const MIN_RETRY_FRACTION = 0.25;

/**
 * Finds integer links and a bound for a network whose wavelengths never move. It ends when restarts stop improving the
 * cost.
 */
export function* searchFixedLinks(
  problem: Problem,
  { seed, deadlineMs, boundTimeFraction, previousLinks }: FixedSearchInput,
): Generator<FixedSearchProgress | undefined, void> {
  const { clock } = problem;
  const random = createSeededRandom(seed);
  if (previousLinks.length > 0) {
    const previous = new FixedNetwork(problem);
    previous.loadLinks(previousLinks);
    yield {
      solution: yield* findIntegerSolution(
        previous,
        random,
        ROUNDS.toAdapt,
        clock.interpolateDeadline(deadlineMs, TIME_FRACTIONS.toAdapt),
      ),
    };
    if (boundTimeFraction === 0) return yield* improveWithRestarts(previous, random, deadlineMs);
  }
  const network = new FixedNetwork(problem);
  network.coverExcess();
  yield { solution: buildFixedSolution(network) };

  const untilMs = clock.interpolateDeadline(deadlineMs, boundTimeFraction || TIME_FRACTIONS.toRound);
  for (const bound of relaxFixed(network, boundTimeFraction > 0 ? ROUNDS.toProve : ROUNDS.toRound, untilMs))
    yield { bound };
  network.inventory.applySlotUtilization();
  yield* improveWithRestarts(network, random, deadlineMs);
}

function* improveWithRestarts(
  network: FixedNetwork,
  random: Random,
  deadlineMs: number,
): Generator<FixedSearchProgress | undefined, void> {
  const { clock, backbone } = network.problem;
  let [rounds, minCost, lastStartMs] = [ROUNDS.toAnneal, Infinity, deadlineMs];
  for (
    let stallCount = 0;
    stallCount < MAX_STALLED_RESTARTS && clock.isBefore(lastStartMs);
    rounds *= ROUNDS.growthPerTry
  ) {
    const startMs = clock.now();
    const solution = yield* findIntegerSolution(network, random, rounds, deadlineMs);
    lastStartMs = deadlineMs - MIN_RETRY_FRACTION * (clock.now() - startMs);
    const cost = computePlacementCost(backbone, solution.placement);
    stallCount = cost < minCost ? 0 : stallCount + 1;
    minCost = Math.min(minCost, cost);
    if (stallCount === 0) yield { solution };
  }
}

function* findIntegerSolution(
  network: FixedNetwork,
  random: Random,
  rounds: number,
  deadlineMs: number,
): Generator<undefined, Solution> {
  yield* anneal(
    network,
    random,
    rounds,
    network.problem.clock.interpolateDeadline(deadlineMs, TIME_FRACTIONS.annealing),
  );
  yield* repairOverloads(network, network.problem.clock.interpolateDeadline(deadlineMs, TIME_FRACTIONS.repair));
  return buildFixedSolution(network);
}
