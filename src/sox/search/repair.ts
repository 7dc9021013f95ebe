import { sumBy } from "../../model/collections";
import { pickRandom, createSeededRandom } from "../../model/random";
import { computeOverflowCost, countExcessWavelengths } from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { Moves } from "./moves";
import { createSearchState, type SearchStart } from "./createSearchState";
import {
  STEP_DAMPING,
  RELAXED_PHASE,
  MOVES_PER_PRICE_ROUND,
  OVERLOADED_RESOURCE_PROBABILITY,
  STEP_SCALE,
} from "./tuning";
import type { LocalSearchState } from "./localSearchState";

export interface SearchBudget {
  moves: number;
  seed: number;
  /** On the clock of the problem context. */
  deadlineMs: number;
}

export interface RepairRequest extends SearchStart, SearchBudget {
  /** By resource: what each wavelength beyond capacity costs. */
  overflowCosts?: Float64Array;
}

export interface RepairResult {
  /** Carries all traffic, with the cheapest overflow found. */
  plan: Plan;
  overflowCost: number;
  prices: Float64Array;
  movesMade: number;
}

export function repairPlan(context: ProblemContext, scenario: Scenario, request: RepairRequest): RepairResult {
  return resolveCongestion(createSearchState(context, scenario, request), request, request.overflowCosts);
}

/**
 * Negotiated rip-up and reroute, until the plan is within capacity or `budget` is exhausted. If a span's slot count
 * suffices but slot assignment fails, it continues with a reduced capacity for that span.
 */
export function resolveCongestion(
  searchState: LocalSearchState,
  budget: SearchBudget,
  overflowCosts?: Float64Array,
): RepairResult {
  const { solutionState, prices, context } = searchState;
  const capacity = prices.capacity.slice();
  searchState.reserveSpans();
  let best: Pick<RepairResult, "plan" | "overflowCost"> | undefined;
  for (let movesMade = 0; ;) {
    movesMade += ripUpUntilFeasible(
      searchState,
      { ...budget, moves: budget.moves - movesMade, seed: budget.seed + movesMade },
      overflowCosts,
    );
    const plan = searchState.toPlan(capacity);
    const overflowCost = computeOverflowCost(context.backbone, plan.usage, capacity, overflowCosts);
    if (!best || overflowCost < best.overflowCost) best = { plan, overflowCost };
    if (
      overflowCost === 0 ||
      !solutionState.isWithinCapacity(prices.capacity) ||
      !context.clock.isBefore(budget.deadlineMs) ||
      movesMade >= budget.moves
    ) {
      prices.capacity.set(capacity);
      return { ...best, prices: prices.resourcePrices, movesMade };
    }
    searchState.reduceSpanCapacity(plan, capacity);
  }
}

/** Leaves the plan with the cheapest overflow found, and returns how many moves it made. */
function ripUpUntilFeasible(searchState: LocalSearchState, budget: SearchBudget, overflowCosts?: Float64Array): number {
  const { solutionState, prices } = searchState;
  const { clock } = searchState.context;
  const { capacity, resourcePrices } = prices;
  const random = createSeededRandom(budget.seed);
  const moves = new Moves(searchState, random);

  const overloaded: number[] = [];
  const measureOverflow = (): number => {
    let cost = (overloaded.length = 0);
    for (let resource = 0; resource < capacity.length; resource++) {
      if (solutionState.usage[resource] <= capacity[resource]) continue;
      overloaded.push(resource);
      cost +=
        countExcessWavelengths(solutionState.backbone, resource, solutionState.usage[resource] - capacity[resource]) *
        (overflowCosts?.[resource] || 1);
    }
    return cost;
  };
  /** Usually an overloaded resource, and otherwise an expensive one, where freeing capacity is useful. */
  const pickResource = (): number => {
    if (random() < OVERLOADED_RESOURCE_PROBABILITY) return pickRandom(overloaded, random)!;
    for (;;) {
      const resource = Math.floor(random() * capacity.length);
      if (solutionState.usage[resource] > 0 && random() < resourcePrices[resource]) return resource;
    }
  };

  let overflowCost = measureOverflow();
  solutionState.saveCheckpoint();
  let movesMade = 0;
  const isFarFromFeasible = (): boolean =>
    sumBy(overloaded, (resource) =>
      countExcessWavelengths(solutionState.backbone, resource, solutionState.usage[resource] - capacity[resource]),
    ) >= RELAXED_PHASE.minOverflow;
  const startMs = clock.now();
  let mayRelax = solutionState.backbone.modes.length > 1;
  const stepScale = mayRelax ? STEP_SCALE.withModes : STEP_SCALE.singleMode;
  const sizeFactor =
    Math.min(1, STEP_DAMPING.wavelengths / solutionState.listWavelengths().length) ** STEP_DAMPING.power;
  for (; overflowCost > 0 && movesMade < budget.moves; movesMade++) {
    if (movesMade % MOVES_PER_PRICE_ROUND === 0) {
      const spentFraction = Math.max(
        movesMade / budget.moves,
        (clock.now() - startMs) / Math.max(0, budget.deadlineMs - startMs),
      );
      if (!(spentFraction <= 1)) break;
      if (mayRelax && spentFraction >= RELAXED_PHASE.from) [mayRelax, prices.isRelaxed] = [false, isFarFromFeasible()];
      prices.isRelaxed &&= spentFraction < RELAXED_PHASE.until;
      prices.updatePrices(sizeFactor * (movesMade < STEP_SCALE.firstMoves ? stepScale.initial : stepScale.later));
    }
    if (!moves.tryAtResource(pickResource())) continue;
    const cost = measureOverflow();
    if (cost > overflowCost) continue;
    overflowCost = cost;
    solutionState.saveCheckpoint();
  }
  solutionState.restoreCheckpoint();
  prices.isRelaxed = false;
  return movesMade;
}
