import { sumValues } from "../../model/collections";
import type { WarmStart } from "../assembly/warmStart";
import type { BendersBoundSolver } from "../bound/bendersBoundSolver";
import { createSingletonGroup } from "../problem/scenarioGroups";
import type { Placement } from "../problem/placement";
import { WAVELENGTH } from "../problem/modes";
import type { Problem } from "../problem/problem";
import type { Run } from "../run";
import { createPricesFromDuals } from "../search/prices";
import { buyEquipment, tryBuyFibre, buyForWorstPlans, addHeadroom } from "./capacityExpansion";
import { listNoFailureScenarios, type NormalPlans } from "./normalPlans";
import { computeEntryCapacity, computeGroupOverflowCosts, Portfolio, type PortfolioEntry } from "./portfolio";

/** Move budgets for the no-failure plan, and for every plan in each round. Several modes need many more. */
const NORMAL_MOVES = { perWavelength: 10, min: 5000 };
const ROUND_MOVES = { perWavelength: 2, min: 500, withModes: 1500 };
/**
 * With several rates, integer plans need about `fraction` more equipment than fractional ones at `atMoves` moves per
 * plan, and more with fewer moves. Unused equipment is removed afterwards.
 */
const HEADROOM_WITH_MODES = { fraction: 0.08, atMoves: 2500, max: 0.25 };
/**
 * While the moving average of repair failures exceeds `failureRate`, `fraction` of each plan's overflow is bought
 * immediately, for later plans to use.
 */
const EARLY_PURCHASE = { smoothing: 0.7, failureRate: 0.6, fraction: 0.4 };
/**
 * A plan that is still `minOverflow` items over capacity is retried while each attempt leaves at most
 * `maxOverflowRatio` of the overflow, for up to `timeSlices` of its time slices.
 */
const RETRY = { minOverflow: 6, maxOverflowRatio: 0.88, timeSlices: 2 };
/** Each wavelength is bidirectional, and some traffic crosses several. */
const WAVELENGTHS_PER_TRAFFIC = 0.7;
/** The fraction of the time for the normal plans. */
const NORMAL_TIME_FRACTION = 0.1;
/**
 * A round may take this fraction of the remaining time, and one plan `TIME_SLICE_FACTOR` times its equal part of that.
 */
const ROUND_TIME_FRACTION = 0.7;
const TIME_SLICE_FACTOR = 2.5;
/**
 * Repair has stalled once a round leaves more than this fraction of the overflow. With several modes, descent uses the
 * time better.
 */
const STALL_RATIO = { singleMode: 0.65, withModes: 0.2 };

export interface FeasiblePortfolio {
  portfolio: Portfolio;
  /** Covers the usage of every plan. */
  placement: Placement;
}

/**
 * Builds plans for the bound's `proposal`. Each failure starts from its previous plan, or else from an optimised
 * no-failure plan.
 */
export async function buildFeasiblePortfolio(
  run: Run,
  boundSolver: BendersBoundSolver,
  proposal: Placement,
  deadlineMs: number,
  previous?: WarmStart,
): Promise<FeasiblePortfolio> {
  const { problem, clock, workerGroup } = run;
  const normalPlans: NormalPlans = new Map();
  const [startMs, untilMs] = [clock.now(), clock.interpolateDeadline(deadlineMs, NORMAL_TIME_FRACTION)];
  let [remainingCount, movesMade] = [listNoFailureScenarios(problem).length, 0];
  await workerGroup.forEach(listNoFailureScenarios(problem), async (worker, normal) => {
    const group = createSingletonGroup(normal);
    const repaired = await worker.repairPlan(run.getScenarioIndex(normal), {
      plan: previous?.getInitialPlan(normal),
      capacity: computeEntryCapacity({ group, overflowCosts: computeGroupOverflowCosts(group) }, proposal),
      moves: computeMoveBudget(problem, NORMAL_MOVES),
      seed: run.nextSeed(),
      deadlineMs: clock.interpolateDeadline(untilMs, Math.min(1, workerGroup.size / remainingCount--)),
    });
    normalPlans.set(normal, repaired.plan);
    movesMade += repaired.movesMade;
  });
  const portfolio = new Portfolio(run, normalPlans, proposal, previous);
  for (const entry of portfolio.entries)
    entry.prices = createPricesFromDuals(problem.backbone, boundSolver.getDualValues(entry.group.dominant));
  if (previous || problem.backbone.modes.length === 1)
    return repairFeasibility(run, boundSolver, portfolio, proposal, deadlineMs);
  const movesPerMs = movesMade > 0 ? movesMade / (clock.now() - startMs) : Infinity;
  const movesEach =
    (movesPerMs * ROUND_TIME_FRACTION * (deadlineMs - startMs) * workerGroup.size) / portfolio.entries.length;
  const { fraction, atMoves, max } = HEADROOM_WITH_MODES;
  const headroom = Math.min(max, fraction * Math.sqrt(Math.max(1, atMoves / movesEach || 1)));
  return repairFeasibility(run, boundSolver, portfolio, addHeadroom(problem.backbone, proposal, headroom), deadlineMs);
}

/** Repairs every plan against `proposal`, and buys more equipment only where repair stalls. */
export async function repairFeasibility(
  run: Run,
  boundSolver: BendersBoundSolver,
  portfolio: Portfolio,
  proposal: Placement,
  deadlineMs: number,
): Promise<FeasiblePortfolio> {
  const { clock } = run;
  const { backbone } = run.problem;
  const hasModes = backbone.modes.length > 1;
  const roundMoves = Math.max(computeMoveBudget(run.problem, ROUND_MOVES), hasModes ? ROUND_MOVES.withModes : 0);
  const budgetMs = deadlineMs - clock.now();
  const placement = portfolio.clampToMinimum(proposal);
  let overflowBefore = Infinity;
  for (
    let infeasibleEntries = portfolio.listInfeasibleEntries(placement);
    infeasibleEntries.length > 0;
    infeasibleEntries = portfolio.listInfeasibleEntries(placement)
  ) {
    const hardestFirst = infeasibleEntries.toSorted(
      (a, b) => boundSolver.getScenarioWeight(b.group.dominant) - boundSolver.getScenarioWeight(a.group.dominant),
    );
    await runRepairRound(
      run,
      portfolio,
      hardestFirst,
      placement,
      roundMoves,
      clock.interpolateDeadline(deadlineMs, ROUND_TIME_FRACTION),
    );
    portfolio.submitDesign(placement);
    const timeLeft = (deadlineMs - run.clock.now()) / budgetMs;
    if (run.isWithinGap || !(timeLeft > 0.03)) break;
    const overflow = sumValues(infeasibleEntries.flatMap((entry) => portfolio.computeOverflow(entry, placement)));
    if (overflow > (hasModes ? STALL_RATIO.withModes : STALL_RATIO.singleMode) * overflowBefore || timeLeft < 0.15)
      buyForWorstPlans(backbone, portfolio, placement);
    overflowBefore = sumValues(infeasibleEntries.flatMap((entry) => portfolio.computeOverflow(entry, placement)));
  }
  return { portfolio, placement: portfolio.submitDesign(placement) };
}

function computeMoveBudget({ scenarios }: Problem, { perWavelength, min }: typeof NORMAL_MOVES): number {
  const wavelengths = (WAVELENGTHS_PER_TRAFFIC * sumValues(scenarios[0].traffic.amounts)) / WAVELENGTH;
  return Math.max(min, perWavelength * wavelengths);
}

/** Repairs each plan once. The hardest come first, since equipment bought for them serves the rest. */
async function runRepairRound(
  run: Run,
  portfolio: Portfolio,
  infeasibleEntries: PortfolioEntry[],
  placement: Placement,
  moves: number,
  deadlineMs: number,
): Promise<void> {
  const { backbone } = run.problem;
  const allowsRetries = backbone.modes.length === 1;
  const isFalling = (before: number, after: number): boolean =>
    after > RETRY.minOverflow * backbone.costUnit && after <= RETRY.maxOverflowRatio * before;
  let [remainingCount, failureRate] = [infeasibleEntries.length, 0];
  await run.workerGroup.forEach(infeasibleEntries, async (worker, entry) => {
    // Many plans become feasible immediately, so each may have more than an equal part of the time.
    const sliceMs =
      (deadlineMs - run.clock.now()) * Math.min(1, (TIME_SLICE_FACTOR * run.workerGroup.size) / remainingCount--);
    const resolveCongestion = async (
      fraction: number,
      untilMs = run.clock.now() + fraction * sliceMs,
    ): Promise<number> => (await portfolio.repair(worker, entry, placement, fraction * moves, untilMs)).overflowCost;
    let overflowCost = await resolveCongestion(1);
    if (tryBuyFibre(backbone, entry, placement, overflowCost)) overflowCost = await resolveCongestion(0.5);
    // Buying for a plan that merely converges slowly would take the descent far longer to undo.
    const retryDeadlineMs = Math.min(deadlineMs, run.clock.now() + RETRY.timeSlices * sliceMs);
    for (
      let before = Infinity;
      allowsRetries && isFalling(before, overflowCost) && run.clock.isBefore(retryDeadlineMs);
    )
      [before, overflowCost] = [overflowCost, await resolveCongestion(0.5, retryDeadlineMs)];
    failureRate = EARLY_PURCHASE.smoothing * failureRate + (overflowCost > 0 ? 1 - EARLY_PURCHASE.smoothing : 0);
    if (failureRate > EARLY_PURCHASE.failureRate)
      buyEquipment(backbone, portfolio, entry, placement, EARLY_PURCHASE.fraction);
  });
}
