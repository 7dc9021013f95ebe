import { Model } from "../../../lp/model";
import { createSeededRandom } from "../../../model/random";
import { computeDelayBound } from "../../multicommodity/delayBound";
import { DELAY_OBJECTIVE, createPriorityObjective, type Objective } from "../../multicommodity/objectives";
import { computePathLoads, PathLp, type FlowSolution, type StopCriteria } from "../../multicommodity/pathLp";
import { createUnrestrictedFinder } from "../../multicommodity/routeFinder";
import { findInitialPaths } from "../../multicommodity/initialPaths";
import { isOverCapacity, isOverloaded } from "../../network/delayCost";
import type { AggregateFlow } from "../../network/flows";
import { fitTables, type FittedTables } from "./fitTables";
import { createCandidateSet, createCandidateFinder, type CandidateSet } from "./candidateSet";
import { computeTableCost, NoFeasibleTablesError, type RoutingProblem } from "./problem";
import { relaxCandidates } from "./relaxCandidates";
import { withBackups, withUnusedTunnels } from "./backups";
import { selectStretchCandidates } from "./stretch";
import { buildTables, type Usage } from "./usage";
import { computePeak } from "../tables/forwarding";

/** The search state, shared by all selection methods. */
export interface RoutingSearch {
  problem: RoutingProblem;
  /** On the `performance.now()` clock. */
  deadlineMs: number;
  /** Reports the current phase. `usage` is set for each new incumbent. */
  report(activity: string, usage?: Usage): void;
  /** Whether the caller needs no further improvement. */
  shouldStop(): boolean;
  /** Set if the caller needs only loads. */
  skipBackups?: boolean;
  /** A lower bound on delay cost. */
  lowerBound: number | null;
  incumbent?: { usage: Usage; cost: number };
  /** Tables with a higher peak utilization are rejected at any cost. */
  maxPeak?: number;
  /** A phase of the search exceeded its time budget. */
  timedOut?: boolean;
  /** The first infeasibility that `tryFit` caught. */
  infeasibleError?: NoFeasibleTablesError;
}

/** Tuning stops within this relative gap of the relaxation without switch limits. */
const TUNING_GAP = 2e-3;
/** Tuning also stops after this many consecutive rounds without improvement. */
const MAX_STALL_ROUNDS = 8;

/** Section 3.3.3 as written. */
export function searchByStretch(search: RoutingSearch): void {
  const { problem } = search;
  search.report("Choosing next hops and tunnels by stretch");
  const candidates = selectStretchCandidates(problem);
  const fitted = fitCandidates(search, candidates);
  if (fitted) submitIncumbent(search, fitted.usage, () => withUnusedTunnels(problem, fitted.usage, candidates));
}

/** Solves the relaxation without switch limits, restricts the tables until they are feasible, then tunes them. */
export function searchByLoad(search: RoutingSearch): void {
  const { problem, deadlineMs } = search;
  const { network, flows } = problem;
  search.report("Spreading the load");
  const finder = createUnrestrictedFinder(network);
  const halfTimeMs = (performance.now() + deadlineMs) / 2;
  const initial = findInitialPaths(problem, finder, halfTimeMs);
  // Unconverged prices can give a weaker bound than unit prices.
  const pricesToTry = [initial.prices, initial.prices.map(() => 1)];
  search.lowerBound = Math.max(...pricesToTry.map((prices) => computeDelayBound(network, flows, finder, prices)));
  withSolvedLp(
    search,
    initial.paths,
    (lp) => lp.optimize(finder, { deadlineMs: halfTimeMs }),
    (lp, relaxation, delayRelaxation) => {
      search.lowerBound = Math.max(search.lowerBound!, delayRelaxation.bound);
      search.timedOut = relaxation.timedOut;
      search.report("Fitting the tables to the switches");
      const first = tryFit(search, () => fitTables(problem, lp, createCandidateSet(), relaxation, { deadlineMs }));
      submitFittedTables(search, first);
      const meetsBound = search.incumbent !== undefined && search.incumbent.cost <= relaxation.bound * (1 + 1e-6);
      if (meetsBound || search.shouldStop()) return;

      const incumbent = tryStretchSelection(search, initial.prices) ?? first;
      search.report("Trying other next hops and tunnels");
      if (incumbent) tuneTables(search, lp, incumbent.candidates, relaxation.cost);
    },
  );
}

/**
 * Returns the stretch selection's tables if they improve on the incumbent. The Lagrangian bound at `prices` often
 * avoids the LP.
 */
function tryStretchSelection(search: RoutingSearch, prices: Float64Array): FittedTables | undefined {
  const { network, overlay, flows } = search.problem;
  search.report("Comparing with selection by stretch");
  const candidates = selectStretchCandidates(search.problem);
  const bound = computeDelayBound(network, flows, createCandidateFinder(overlay, candidates), prices);
  const fitted = bound < (search.incumbent?.cost ?? Infinity) ? fitCandidates(search, candidates) : undefined;
  return submitFittedTables(search, fitted) ? fitted : undefined;
}

/**
 * Large neighbourhood search: relaxes part of the incumbent's candidate set and refits, until it stalls or nears
 * `relaxedCost`.
 */
function tuneTables(search: RoutingSearch, lp: PathLp, candidates: CandidateSet, relaxedCost: number): void {
  const { problem, deadlineMs } = search;
  const random = createSeededRandom(1);
  // If the incumbent still overloads a link at this time, the remainder is reserved for lowering its peak.
  const overloadDeadlineMs = deadlineMs - (deadlineMs - performance.now()) / 4;
  for (let stallCount = 0; stallCount < MAX_STALL_ROUNDS && performance.now() < deadlineMs; stallCount++) {
    const { usage, cost } = search.incumbent!;
    if (
      performance.now() > overloadDeadlineMs &&
      isOverCapacity(computePeak(problem, { tables: buildTables(problem.overlay, usage) }))
    ) {
      search.timedOut = true;
      break;
    }
    if (cost <= relaxedCost * (1 + TUNING_GAP) || search.shouldStop()) break;
    const relaxed = relaxCandidates(problem, candidates, usage, random);
    const fitted = solveAndFit(search, lp, relaxed, { deadlineMs, cutoff: cost });
    if (!submitFittedTables(search, fitted)) continue;
    candidates = fitted!.candidates;
    if (search.incumbent!.cost < cost * (1 - TUNING_GAP)) stallCount = -1;
  }
}

/** Re-solves `lp` over `candidates`, then fits the tables. Undefined if that is infeasible or reaches the cutoff. */
export function solveAndFit(
  search: RoutingSearch,
  lp: PathLp,
  candidates: CandidateSet,
  stopCriteria: StopCriteria,
): FittedTables | undefined {
  const solution = lp.optimize(createCandidateFinder(search.problem.overlay, candidates), stopCriteria);
  return tryFit(search, () => fitTables(search.problem, lp, candidates, solution, stopCriteria));
}

export function submitFittedTables(search: RoutingSearch, fitted: FittedTables | undefined): boolean {
  return (
    !!fitted &&
    submitIncumbent(search, fitted.usage, () =>
      search.skipBackups ? fitted.usage : withBackups(search.problem, fitted.usage),
    )
  );
}

function fitCandidates(search: RoutingSearch, candidates: CandidateSet): FittedTables | undefined {
  const { problem, deadlineMs } = search;
  const finder = createCandidateFinder(problem.overlay, candidates);
  const stopCriteria = { deadlineMs, cutoff: search.incumbent?.cost };
  const { paths } = findInitialPaths(problem, finder, (performance.now() + deadlineMs) / 2);
  return withSolvedLp(
    search,
    paths,
    (lp) => lp.optimize(finder, stopCriteria),
    (lp, solution) => tryFit(search, () => fitTables(problem, lp, candidates, solution, stopCriteria)),
  );
}

/**
 * Minimizes delay cost. If that overloads a link and there are `protectedRanks`, solves again with priority penalties.
 */
function withSolvedLp<Result>(
  { problem: { network, flows, protectedRanks } }: RoutingSearch,
  initialPaths: ReadonlyMap<AggregateFlow, number[]>,
  solve: (lp: PathLp) => FlowSolution,
  useSolution: (lp: PathLp, solution: FlowSolution, delaySolution: FlowSolution) => Result,
): Result {
  const solveFor = (objective: Objective, onSolved: (lp: PathLp, solution: FlowSolution) => Result): Result => {
    using model = new Model();
    const lp = new PathLp(model, { network, flows, objective }, initialPaths);
    return onSolved(lp, solve(lp));
  };
  return solveFor(DELAY_OBJECTIVE, (lp, delaySolution) =>
    protectedRanks.length > 0 && isOverloaded(network, computePathLoads(network, delaySolution.paths))
      ? solveFor(createPriorityObjective(protectedRanks), (priorityLp, solution) =>
          useSolution(priorityLp, solution, delaySolution),
        )
      : useSolution(lp, delaySolution, delaySolution),
  );
}

export function tryFit<Found>(search: RoutingSearch, fitted: () => Found | undefined): Found | undefined {
  try {
    return fitted();
  } catch (error) {
    if (!(error instanceof NoFeasibleTablesError)) throw error;
    search.infeasibleError ??= error;
    return undefined;
  }
}

/** Returns whether `usage` became the incumbent. Only then does it call `complete`, which adds the backup entries. */
export function submitIncumbent(search: RoutingSearch, usage: Usage, complete: () => Usage): boolean {
  const { problem, incumbent, maxPeak } = search;
  const tables = buildTables(problem.overlay, usage);
  const cost = computeTableCost(problem, tables);
  if (incumbent && cost >= incumbent.cost * (1 - 1e-9)) return false;
  if (maxPeak !== undefined && isOverCapacity(computePeak(problem, { tables }) / maxPeak)) return false;
  search.incumbent = { usage: complete(), cost };
  search.report("Found a better routing", search.incumbent.usage);
  return true;
}
