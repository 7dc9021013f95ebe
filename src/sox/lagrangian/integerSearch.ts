import type { Clock } from "../clock";
import type { ResourceCounts } from "../problem/placement";
import { packDraft, type Plan } from "../problem/plan";
import { toAmounts } from "./layout";
import { MAX_COLUMNS, type LightpathCounts } from "./lightpathCounts";
import { getPositivePart } from "./positivePart";
import { packLightpaths, reserveSpectrum } from "./slotPacking";
import { LAGRANGIAN_PARAMETERS } from "./parameters";

/** The total overload, in wavelengths, below which a flow counts as feasible. The verifier allows more. */
const OVERLOAD_TOLERANCE = 1e-7;

export interface IntegerSearchRequest {
  capacity: ResourceCounts;
  iterationLimit: number;
  /** The search goes on past this for up to `overtimeCycles`, if `maxExcessCost` is infinite and it has no plan. */
  deadlineMs: number;
  /** An equal share of the time left for each block that needs a plan. */
  shareMs?: number;
  /** By resource: the cost of the items that raise its capacity by one item's amount. */
  excessCosts: Float64Array;
  /** A plan that exceeds `capacity` is returned only if its excess costs at most this. */
  maxExcessCost: number;
}

export interface IntegerSearchResult {
  /** The plan whose excess costs least. */
  plan?: Plan;
  /** If no plan was found at any cost: the last state, which overloads some link. */
  draft?: Plan;
  /** By resource, at the end of the search. */
  multipliers: Float64Array;
}

/**
 * Searches for integer counts within fixed equipment. Flows stay fractional, and each iteration changes one lightpath.
 * Multipliers are capped near the cost of more equipment, so where nothing fits, the excess gathers where it is cheapest.
 */
export function searchIntegerPlan(
  state: LightpathCounts,
  request: IntegerSearchRequest,
  clock: Clock,
): IntegerSearchResult {
  const { capacity, iterationLimit, deadlineMs, shareMs = Infinity, excessCosts } = request;
  const { flows } = state;
  const { layout } = state.context;
  const { backbone, itemAmounts } = layout;
  const { capacityMargin, columnInterval, search } = LAGRANGIAN_PARAMETERS;
  const supply = toAmounts(layout, capacity);
  const computeExcessCost = (usage: Float64Array): number => {
    let cost = 0;
    for (let resource = 0; resource < usage.length; resource++) {
      const excess = usage[resource] - supply[resource] - 1e-6;
      if (excess > 0) cost += Math.ceil(excess / itemAmounts[resource]) * excessCosts[resource];
    }
    return cost;
  };
  const maxMultipliers = excessCosts.map((cost, resource) =>
    Math.min(
      search.maxMultiplier,
      (search.multiplierCap * cost) / (resource < backbone.firstSpanResource ? 1 : search.fibreBenefit),
    ),
  );

  let { maxExcessCost } = request;
  let nextPackIteration = 0;
  let best: Plan | undefined;
  let stallIteration = Infinity;
  const startMs = clock.now();
  for (let iteration = 0; iteration < Math.min(iterationLimit, stallIteration); iteration++) {
    const elapsedMs = clock.now() - startMs;
    const iterationMs = iteration && elapsedMs / iteration;
    const allowedMs = shareMs + search.hardBlockShares * Math.max(0, shareMs - search.cycleLength * iterationMs);
    const mayOverrun = maxExcessCost === Infinity && iteration < search.overtimeCycles * search.cycleLength;
    if (!mayOverrun && elapsedMs >= Math.min(allowedMs, deadlineMs - startMs)) break;
    const phase = (iteration % search.cycleLength) / search.cycleLength;
    clock.recordWork("arcIteration", layout.arcCount);
    flows.updateMultipliers(search.dualStep, search.arcPenalty * search.arcPenaltyGrowth ** phase, capacityMargin);
    state.capMultipliers(maxMultipliers);
    state.updateMultipliers(search.dualStep, search.resourcePenalty, supply);
    if (iteration % columnInterval === 0) state.generateColumns();
    if (iteration % 2 === 0) flows.generatePaths(true);
    flows.shiftFlows();
    flows.shiftFlows();
    if (
      iteration >= nextPackIteration &&
      flows.computeOverload() < OVERLOAD_TOLERANCE &&
      computeExcessCost(state.usage) <= maxExcessCost &&
      flows.areTablesWithinLimits()
    ) {
      const { plan, blockedRoutes } = packLightpaths(state, capacity, excessCosts);
      const excessCost = computeExcessCost(toAmounts(layout, plan.usage));
      if (excessCost > computeExcessCost(state.usage)) {
        nextPackIteration = iteration + search.blocking.interval;
        reserveSpectrum(state, blockedRoutes, supply);
      }
      if (excessCost <= maxExcessCost) {
        [best, maxExcessCost] = [plan, excessCost - 1e-6];
        const { min, max, perCost } = search.stallIterations;
        stallIteration = excessCost === 0 ? 0 : iteration + Math.min(max, Math.max(min, perCost * excessCost));
      }
    }
    if (iteration < stallIteration) applyBestMove(state);
  }
  const draft = maxExcessCost === Infinity ? packDraft(backbone, state.listRoutes(), flows.listFlows()) : undefined;
  return { plan: best, draft, multipliers: state.multipliers.slice() };
}

/** Applies the best addition, removal or swap of one lightpath, by its exact change to the augmented Lagrangian. */
function applyBestMove(state: LightpathCounts): void {
  const { columns, counts, columnCounts } = state;
  const { rates } = state.context.pool;
  const { minRemovalGain, minSwapGain } = LAGRANGIAN_PARAMETERS.search;
  let bestGain = 1e-9;
  let removed = -1;
  let added = -1;
  for (let bundle = 0; bundle < columnCounts.length; bundle++) {
    const first = bundle * MAX_COLUMNS;
    const end = first + columnCounts[bundle];
    const isPriced = state.computeBundleValue(bundle) > 0;
    for (let position = first; position < end; position++) {
      const column = columns[position];
      const benefit = isPriced ? -computeArcDelta(state, bundle, rates[column]) : 0;
      const additionGain = benefit > bestGain ? benefit - computeResourceDelta(state, position, 1) : 0;
      if (additionGain > bestGain) [bestGain, removed, added] = [additionGain, -1, position];
      if (counts[position] < 0.5) continue;

      const saving = -computeResourceDelta(state, position, -1);
      const removalGain = saving - computeArcDelta(state, bundle, -rates[column]) - minRemovalGain;
      if (removalGain > bestGain) [bestGain, removed, added] = [removalGain, position, -1];
      let isShifted = false;
      for (let other = first; other < end; other++) {
        if (other === position) continue;
        const maxGain = saving - computeArcDelta(state, bundle, rates[columns[other]] - rates[column]) - minSwapGain;
        if (maxGain <= bestGain) continue;
        if (!isShifted) state.shiftGradients(column, -1);
        isShifted = true;
        const swapGain = maxGain - computeResourceDelta(state, other, 1);
        if (swapGain > bestGain) [bestGain, removed, added] = [swapGain, position, other];
      }
      if (isShifted) state.shiftGradients(column, 1);
    }
  }
  if (removed >= 0) state.addLightpaths(removed, -1);
  if (added >= 0) state.addLightpaths(added, 1);
}

function squarePositivePart(value: number): number {
  return getPositivePart(value) * value;
}

/** The change in the Lagrangian's resource terms from `count` more lightpaths at `position`. */
function computeResourceDelta(state: LightpathCounts, position: number, count: number): number {
  const { starts, resources, amounts } = state.context.pool;
  const { penaltyScales } = state.context.layout;
  const column = state.columns[position];
  let delta = state.baseCosts[position] * count;
  for (let entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
    const penalty = state.penalty * penaltyScales[resources[entry]];
    const before = state.gradients[resources[entry]];
    const after = before + penalty * count * amounts[entry];
    delta += (squarePositivePart(after) - squarePositivePart(before)) / (2 * penalty);
  }
  return delta;
}

/** The change in the Lagrangian's arc terms from `capacity` more on `bundle`. */
function computeArcDelta({ flows, context }: LightpathCounts, bundle: number, capacity: number): number {
  const { gradients, penalty } = flows;
  const forward = gradients[context.layout.forwardArcs[bundle]];
  const reverse = gradients[context.layout.reverseArcs[bundle]];
  const after = squarePositivePart(forward - penalty * capacity) + squarePositivePart(reverse - penalty * capacity);
  return (after - squarePositivePart(forward) - squarePositivePart(reverse)) / (2 * penalty);
}
