import { getRestorationPolicy } from "../../model/restoration";
import { WarmStart } from "../assembly/warmStart";
import type { Inequality } from "../bound/inequality";
import { BendersBoundSolver } from "../bound/bendersBoundSolver";
import { estimateTotalVariables } from "../exact/size";
import { solveJointMip } from "../exact/jointMip";
import { isWithinGap } from "../gap";
import type { Run } from "../run";
import { Descent } from "./descent";
import { submitInitialDesign } from "./initialDesign";
import { runLagrangianStage, suitsLagrangianMethod } from "./lagrangianStage";
import { repairFeasibility, buildFeasiblePortfolio, type FeasiblePortfolio } from "./repairFeasibility";

/** The maximum fraction of the total time for each step. Most finish far sooner, and the descent gets the rest. */
const TIME_FRACTIONS = {
  fractionalBound: 0.2,
  fibres: 0.06,
  integerBound: 0.05,
  proposal: 0.01,
  feasibilityRepair: 0.6,
  warmStart: 0.1,
  descentTurn: 0.25,
  exactTurn: 0.2,
};
const MASTER_MS = 1000;
/** Up to this size the exact program often closes an integrality gap in a second or two. */
const SMALL_PROGRAM_VARIABLES = 10_000;
/**
 * Integer equipment raises a bound by a few items, so that stage runs first only if the gap allows fewer items than
 * this.
 */
const NARROW_GAP_ITEMS = 8;
/**
 * A bound that seems converged may still rise by this fraction. If that would close the gap, more batches are cheaper
 * than descent.
 */
const MAX_BOUND_GAIN = 0.008;
/** Batches continue while each closes this fraction of the remaining gap. */
const MIN_GAP_REDUCTION = 0.25;
/** In descent steps without improvement. */
const MAX_STALL_WITH_WARM_START = 12;
/**
 * A previous design that exceeds its bound by more than this fraction plus `items` would soon be beaten by a cold
 * start.
 */
const MAX_WARM_START_GAP = { singleMode: 0.12, withModes: 0.6, items: 20 };
/**
 * The bound ignores pinned wavelengths, and may be unattainable. So the search restarts from other normal plans, each
 * with `stallLimit` descent steps, and ends after `maxStalledRestarts` restarts without improvement.
 */
const PINNED_RESTARTS = { stallLimit: 60, maxStalledRestarts: 4 };

const FITTING = "Fitting IP links to the bound's equipment";
const TRIMMING = "Trimming equipment";

/** Returns the deadline of a step that may take `fraction` of the total time. */
type DeadlineFactory = (fraction: number, maxMs?: number) => number;

/**
 * Finds an initial design, a lower bound and integer plans for the bound's placement, then removes one item at a time.
 * Returns the inequalities found.
 */
export async function solveAuto(run: Run, deadlineMs: number): Promise<readonly Inequality[]> {
  const { clock } = run;
  const budgetMs = deadlineMs - clock.now();
  const getDeadline: DeadlineFactory = (fraction, maxMs = Infinity) =>
    Math.min(deadlineMs, clock.now() + Math.min(fraction * budgetMs, maxMs));
  const previous = getPreviousPlans(run);
  if (!previous) {
    run.reportActivity("Finding a first design");
    submitInitialDesign(run);
  }

  run.reportActivity("Proving a lower bound");
  using boundSolver = new BendersBoundSolver(run);
  const isLagrangian =
    suitsLagrangianMethod(run.problem) && estimateTotalVariables(run.problem) > SMALL_PROGRAM_VARIABLES;
  const isPinned = getRestorationPolicy(run.problem.backbone.project) !== "all";
  const improve = isPinned ? descendWithRestarts : alternateDescentAndBound;
  await boundSolver.loadSavedWeights();
  if (isLagrangian && run.shouldContinue(deadlineMs)) {
    // The previous plans give a first design soon, but rip-up cannot pack them as tightly as they were.
    if (previous && run.incumbentCost === Infinity)
      await buildFeasiblePortfolio(
        run,
        boundSolver,
        previous.placement,
        getDeadline(TIME_FRACTIONS.warmStart),
        previous,
      );
    if (run.shouldContinue(deadlineMs))
      await improve(run, boundSolver, await runLagrangianStage(run, boundSolver, deadlineMs), getDeadline);
    return boundSolver.inequalities;
  }
  await boundSolver.tightenFractional(getDeadline(TIME_FRACTIONS.fractionalBound));
  if (!previous) await boundSolver.chooseFibres(getDeadline(TIME_FRACTIONS.fibres));
  if (run.options.gap * run.lowerBound! < NARROW_GAP_ITEMS * run.problem.backbone.costUnit)
    await boundSolver.tightenInteger(getDeadline(TIME_FRACTIONS.integerBound, MASTER_MS));
  if (run.incumbentCost < Infinity && !run.shouldContinue(deadlineMs)) {
    if (previous && needsTearDownReduction(run))
      await buildFeasiblePortfolio(run, boundSolver, previous.placement, deadlineMs, previous);
    return boundSolver.inequalities;
  }

  run.reportActivity(FITTING);
  const proposeByMs = getDeadline(TIME_FRACTIONS.proposal, MASTER_MS);
  const proposal = previous
    ? boundSolver.revisePlacement(previous.placement, proposeByMs)
    : boundSolver.proposePlacement(proposeByMs);
  const feasible = await buildFeasiblePortfolio(
    run,
    boundSolver,
    proposal,
    getDeadline(TIME_FRACTIONS.feasibilityRepair),
    previous,
  );
  await improve(
    run,
    boundSolver,
    previous && !isPinned ? await descendOrRestart(run, boundSolver, feasible, getDeadline) : feasible,
    getDeadline,
  );
  return boundSolver.inequalities;
}

/**
 * Plans that are far from their bound, belong to another policy or have no stored routing are worse than a cold start.
 */
function getPreviousPlans({ previousDesign: previous, planCache, problem }: Run): WarmStart | undefined {
  const { project, modes, costUnit } = problem.backbone;
  if (!previous?.scenarios[0]?.routing || (previous.restoration ?? "all") !== getRestorationPolicy(project))
    return undefined;
  const { singleMode, withModes, items } = MAX_WARM_START_GAP;
  const maxCost = (1 + (modes.length > 1 ? withModes : singleMode)) * (previous.lowerBound ?? 0) + items * costUnit;
  return previous.cost > maxCost ? undefined : new WarmStart(problem, previous, planCache);
}

/** A previous design within the gap may come from a quick run. Reducing its tear-down then requires its plans. */
function needsTearDownReduction({ previousDesign: previous, isQuick, isWithinGap: withinGap, problem }: Run): boolean {
  return (
    withinGap && !isQuick && !previous?.tearDownLessened && getRestorationPolicy(problem.backbone.project) === "all"
  );
}

/**
 * A previous design's plans may be in a local optimum that new ones would avoid, so this restarts once their descent
 * stalls.
 */
async function descendOrRestart(
  run: Run,
  boundSolver: BendersBoundSolver,
  feasible: FeasiblePortfolio,
  getDeadline: DeadlineFactory,
): Promise<FeasiblePortfolio> {
  await closeSmallGap(run, boundSolver, getDeadline);
  if (!run.shouldContinue(getDeadline(1))) return feasible;
  run.reportActivity(TRIMMING);
  await new Descent(run, feasible.portfolio, boundSolver, feasible.placement.slice()).improve(
    getDeadline(1),
    MAX_STALL_WITH_WARM_START,
  );
  if (!run.shouldContinue(getDeadline(1))) return feasible;
  run.reportActivity(FITTING);
  return buildFeasiblePortfolio(
    run,
    boundSolver,
    boundSolver.proposePlacement(getDeadline(TIME_FRACTIONS.proposal, MASTER_MS)),
    getDeadline(TIME_FRACTIONS.feasibilityRepair),
  );
}

async function closeSmallGap(run: Run, boundSolver: BendersBoundSolver, getDeadline: DeadlineFactory): Promise<void> {
  const { gap } = run.options;
  const deadlineMs = getDeadline(TIME_FRACTIONS.fractionalBound);
  while (
    gap > 0 &&
    isWithinGap(run.incumbentCost, run.lowerBound, gap + MAX_BOUND_GAIN) &&
    run.shouldContinue(deadlineMs)
  ) {
    const previousBound = run.lowerBound!;
    await boundSolver.tightenFurther(deadlineMs);
    if (run.lowerBound! - previousBound < MIN_GAP_REDUCTION * (run.incumbentCost / (1 + gap) - previousBound)) return;
  }
}

/** Alternates between descent and tightening the bound until the gap closes. */
async function alternateDescentAndBound(
  run: Run,
  boundSolver: BendersBoundSolver,
  { portfolio, placement }: FeasiblePortfolio,
  getDeadline: DeadlineFactory,
): Promise<void> {
  const variables = estimateTotalVariables(run.problem);
  let isExactDue = run.options.algorithm === "auto" && variables <= SMALL_PROGRAM_VARIABLES;
  let triedUnrefuted = boundSolver.unrefuted !== undefined;
  let descent = new Descent(run, portfolio, boundSolver, placement);
  await closeSmallGap(run, boundSolver, getDeadline);
  while (run.shouldContinue(getDeadline(1))) {
    if (boundSolver.unrefuted && !triedUnrefuted) {
      // A placement that the bound could not refute is the best starting point, so restart from it.
      run.reportActivity(FITTING);
      triedUnrefuted = true;
      const feasible = await repairFeasibility(
        run,
        boundSolver,
        portfolio,
        boundSolver.unrefuted,
        getDeadline(TIME_FRACTIONS.feasibilityRepair),
      );
      descent = new Descent(run, portfolio, boundSolver, feasible.placement);
    } else {
      run.reportActivity(TRIMMING);
      const shortTurnMs = 200 + Math.min(variables, SMALL_PROGRAM_VARIABLES) / 4;
      await descent.improve(
        getDeadline(TIME_FRACTIONS.descentTurn, isExactDue || run.isSpectrumInfeasible ? shortTurnMs : Infinity),
      );
      if (isExactDue && run.incumbent && run.shouldContinue(getDeadline(1)))
        solveJointMip(
          run,
          { best: run.incumbent, inequalities: boundSolver.inequalities },
          getDeadline(TIME_FRACTIONS.exactTurn),
        );
      isExactDue = false;
      if (run.isSpectrumInfeasible) return;
    }
    await boundSolver.tightenFractional(getDeadline(TIME_FRACTIONS.integerBound));
    await boundSolver.tightenInteger(getDeadline(TIME_FRACTIONS.integerBound));
  }
}

async function descendWithRestarts(
  run: Run,
  boundSolver: BendersBoundSolver,
  first: FeasiblePortfolio,
  getDeadline: DeadlineFactory,
): Promise<void> {
  let [{ portfolio, placement }, costBefore] = [first, Infinity];
  for (let stallCount = 0; ; costBefore = run.incumbentCost) {
    run.reportActivity(TRIMMING);
    await new Descent(run, portfolio, boundSolver, placement).improve(getDeadline(1), PINNED_RESTARTS.stallLimit);
    stallCount = run.incumbentCost < costBefore ? 0 : stallCount + 1;
    if (
      stallCount === PINNED_RESTARTS.maxStalledRestarts ||
      run.isSpectrumInfeasible ||
      !run.shouldContinue(getDeadline(1))
    )
      return;
    run.reportActivity(FITTING);
    const proposal =
      stallCount % 2 === 0 && run.incumbent
        ? run.incumbent.placement
        : boundSolver.proposePlacement(getDeadline(TIME_FRACTIONS.proposal, MASTER_MS));
    ({ portfolio, placement } = await buildFeasiblePortfolio(
      run,
      boundSolver,
      proposal,
      getDeadline(TIME_FRACTIONS.feasibilityRepair),
    ));
  }
}
