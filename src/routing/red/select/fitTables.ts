import { minBy } from "../../../model/collections";
import { computePathLoads, type FlowSolution, type PathLp, type StopCriteria } from "../../multicommodity/pathLp";
import { isOverloaded } from "../../network/delayCost";
import { listRanks } from "../../network/flows";
import { applyLatencyLimits } from "./latencyLimits";
import { createCandidateFinder, type CandidateSet } from "./candidateSet";
import { computeTableCost, NoFeasibleTablesError, type RoutingProblem } from "./problem";
import { applyRuleBudgets } from "./ruleBudgets";
import { applyTableSizeLimits } from "./tableSizes";
import { buildTables, mergePaths, type Usage } from "./usage";

export interface FittedTables {
  candidates: CandidateSet;
  usage: Usage;
}

/**
 * Restricts `candidates` and re-solves until the tables satisfy every limit. Returns undefined once the bound reaches
 * the cutoff.
 */
export function fitTables(
  problem: RoutingProblem,
  lp: PathLp,
  candidates: CandidateSet,
  solution: FlowSolution,
  stopCriteria: StopCriteria,
): FittedTables | undefined {
  const { network, overlay, flows } = problem;
  while (solution.bound < (stopCriteria.cutoff ?? Infinity)) {
    const usage = selectBestUsage(problem, solution);
    const restricted = tightenCandidates(problem, candidates, usage);
    if (!restricted) return { candidates, usage };
    candidates = restricted;
    const finder = createCandidateFinder(overlay, candidates);
    if (
      candidates.tunnelsByNode.size + candidates.bannedHops.size > 0 &&
      !flows.every(finder.createSearch(network.latencyMs))
    ) {
      throw new NoFeasibleTablesError("No routing was found that keeps both the rule budgets and the latency limits");
    }
    solution = lp.optimize(finder, stopCriteria);
  }
  return undefined;
}

/** Returns a smaller candidate set, or undefined if `usage` satisfies every limit. */
export function tightenCandidates(
  problem: RoutingProblem,
  candidates: CandidateSet,
  usage: Usage,
): CandidateSet | undefined {
  return (
    applyLatencyLimits(problem, candidates, usage) ??
    applyRuleBudgets(problem, candidates, usage) ??
    applyTableSizeLimits(problem, candidates, usage)
  );
}

/**
 * Tables are shared by all classes, so merging paths can move a higher class onto an overloaded link. Tries each
 * `leadingRank`.
 */
function selectBestUsage(problem: RoutingProblem, { paths }: FlowSolution): Usage {
  const { network, overlay, flows } = problem;
  const ranks = listRanks(flows);
  if (ranks.length < 2 || !isOverloaded(network, computePathLoads(network, paths))) return mergePaths(overlay, paths);
  const usages = ranks.toReversed().map((leadingRank) => mergePaths(overlay, paths, leadingRank));
  return minBy(usages, (usage) => computeTableCost(problem, buildTables(overlay, usage)))!;
}
