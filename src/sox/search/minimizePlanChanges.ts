import { pickRandom, createSeededRandom } from "../../model/random";
import { isWithinCapacity, type ResourceCounts } from "../problem/placement";
import type { Plan } from "../problem/plan";
import { isIntraNode, isSameRoute, type Route } from "../problem/route";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { Moves } from "./moves";
import { createSearchState } from "./createSearchState";
import { resolveCongestion, type SearchBudget } from "./repair";
import { MOVES_PER_PRICE_ROUND, SET_UP_COST } from "./tuning";
import type { LocalSearchState } from "./localSearchState";

export interface ChangeRequest extends SearchBudget {
  capacity: ResourceCounts;
  /** The wavelengths that survive the failure. */
  survivingRoutes: readonly Route[];
  /** The plan in force before the failure, if repairing it should be attempted. */
  previousPlan?: Plan;
  /** A plan that is known to be within `capacity`. */
  feasiblePlan: Plan;
}

/**
 * The fraction of the move budget for repairing `previousPlan`. A plan that needs more has little spare capacity, and
 * the result would differ greatly from it.
 */
const REPAIR_MOVE_FRACTION = 0.4;
/**
 * Each oscillation removes set-ups even if that causes overflow, and then repairs the plan with a near-zero set-up
 * cost. `undoMoves` and `repairMoves` are per set-up.
 */
const OSCILLATION = { undoMoves: 0.4, repairMoves: 2.5, minMoves: 20, repairSetUpCost: 0.06, maxStallCount: 10 };

/**
 * Returns a feasible plan with few set-ups: `previousPlan` repaired, or else `feasiblePlan` moved towards the surviving
 * routes.
 */
export function minimizePlanChanges(context: ProblemContext, scenario: Scenario, request: ChangeRequest): Plan {
  const { capacity, survivingRoutes, previousPlan, feasiblePlan, moves } = request;
  const repairedState =
    previousPlan && createSearchState(context, scenario, { plan: previousPlan, capacity, survivingRoutes });
  const isRepaired =
    repairedState &&
    resolveCongestion(repairedState, { ...request, moves: REPAIR_MOVE_FRACTION * moves }).overflowCost === 0;
  const bestPlan = isRepaired
    ? reduceSetUps(repairedState, { ...request, moves: repairedState.solutionState.setUpCount })
    : runStrategicOscillation(
        createSearchState(context, scenario, { plan: feasiblePlan, capacity, survivingRoutes }),
        request,
      );
  return bestPlan && isWithinCapacity(bestPlan.usage, capacity) ? bestPlan : feasiblePlan;
}

/**
 * Alternates between infeasible and feasible plans, because no single move is feasible when nearly all equipment is in
 * use.
 */
function runStrategicOscillation(searchState: LocalSearchState, budget: SearchBudget): Plan | undefined {
  const { solutionState, prices, context } = searchState;
  const random = createSeededRandom(budget.seed);
  const moves = new Moves(searchState, random);
  const countMoves = (perSetUp: number): number => Math.max(OSCILLATION.minMoves, perSetUp * solutionState.setUpCount);
  let best: { plan?: Plan; setUpCount: number } = { setUpCount: solutionState.setUpCount };
  let [movesMade, stallCount] = [0, 0];
  // The first oscillations also calibrate the prices, so the move budget applies only once there is a plan and progress
  // has stalled.
  const shouldContinue = (): boolean =>
    (movesMade < budget.moves || !best.plan || stallCount === 0) && stallCount++ < OSCILLATION.maxStallCount;
  while (shouldContinue() && context.clock.isBefore(budget.deadlineMs)) {
    prices.setUpCost = SET_UP_COST;
    const setUps = solutionState.listWavelengths().filter(({ isSurviving }) => !isSurviving);
    const undoMoveCount = setUps.length > 0 ? countMoves(OSCILLATION.undoMoves) : 0;
    for (let move = 0; move < undoMoveCount; move++) {
      if (move % MOVES_PER_PRICE_ROUND === 0) prices.updatePrices();
      const wavelength = pickRandom(setUps, random)!;
      if (solutionState.isLit(wavelength))
        moves.tryOnWavelength(wavelength, !isIntraNode(context.backbone, wavelength));
    }
    prices.setUpCost = OSCILLATION.repairSetUpCost;
    const repairResult = resolveCongestion(searchState, {
      ...budget,
      moves: countMoves(OSCILLATION.repairMoves),
      seed: budget.seed + movesMade,
    });
    movesMade += undoMoveCount + repairResult.movesMade;
    if (repairResult.overflowCost === 0 && solutionState.setUpCount < best.setUpCount)
      [best, stallCount] = [{ plan: repairResult.plan, setUpCount: solutionState.setUpCount }, 0];
  }
  return best.plan;
}

/** Replaces up to `count` of `routes` with surviving wavelengths, trying them in order. The plan stays feasible. */
export function replaceRoutes(
  searchState: LocalSearchState,
  routes: readonly Route[],
  count: number,
  seed: number,
): Plan {
  const { solutionState } = searchState;
  const moves = createStrictMoves(searchState, seed);
  const targetSetUps = solutionState.setUpCount - count;
  for (const route of routes) {
    const lit = solutionState.wavelengthsByArc[route.a * solutionState.terminalCount + route.b];
    const wavelength = lit.find((each) => !each.isSurviving && isSameRoute(each, route));
    if (wavelength && solutionState.setUpCount > targetSetUps)
      moves.tryOnWavelength(wavelength, !isIntraNode(solutionState.backbone, wavelength));
  }
  return searchState.toPlan();
}

/** Rips up new wavelengths, to reroute their traffic over surviving ones. The plan stays feasible. */
export function reduceSetUps(searchState: LocalSearchState, budget: SearchBudget): Plan {
  const { solutionState } = searchState;
  const moves = createStrictMoves(searchState, budget.seed);
  for (
    let movesMade = 0, stallCount = 0;
    movesMade < budget.moves && stallCount < 3 && searchState.context.clock.isBefore(budget.deadlineMs);
  ) {
    const setUpsBefore = solutionState.setUpCount;
    for (const wavelength of solutionState.listWavelengths()) {
      if (wavelength.isSurviving || !solutionState.isLit(wavelength)) continue;
      moves.tryOnWavelength(wavelength, false);
      movesMade++;
    }
    stallCount = solutionState.setUpCount < setUpsBefore ? 0 : stallCount + 1;
  }
  return searchState.toPlan();
}

/** Returns moves that forbid overflow and minimise only the number of set-ups. */
function createStrictMoves(searchState: LocalSearchState, seed: number): Moves {
  searchState.prices.isStrict = true;
  searchState.prices.setUniformPrices();
  return new Moves(searchState, createSeededRandom(seed));
}
