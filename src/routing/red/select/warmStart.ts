import { tracePath, computeShortestPaths } from "../../../graph/shortestPaths";
import { Model } from "../../../lp/model";
import { toPairKey } from "../../../model/collections";
import type { NextHopSplitRatios } from "../../../model/schema";
import { enumerateTablePaths, getDestinationTable } from "../../../model/tablePaths";
import { computeDelayBound } from "../../multicommodity/delayBound";
import { DELAY_OBJECTIVE, createCappedDelayObjective } from "../../multicommodity/objectives";
import { PathLp, selectLargestPaths } from "../../multicommodity/pathLp";
import { createUnrestrictedFinder } from "../../multicommodity/routeFinder";
import { isOverCapacity } from "../../network/delayCost";
import type { AggregateFlow } from "../../network/flows";
import type { Path } from "../../network/forwarding";
import { fitTables, tightenCandidates, type FittedTables } from "./fitTables";
import { toCandidateSet, createCandidateSet } from "./candidateSet";
import type { RoutingProblem } from "./problem";
import { tryFit, submitFittedTables, solveAndFit, type RoutingSearch } from "./searchRouting";
import { buildTables, mergePaths } from "./usage";
import { computePeak } from "../tables/forwarding";

/** The relative optimality gap. Loose, because the initial tables are already feasible. */
const OPTIMALITY_GAP = 5e-3;
/** The time limit of the bounding LP is the duration of the search, and at least this. */
const MIN_BOUND_MS = 500;

/**
 * Makes a design's tables the incumbent, if they satisfy the switch limits. If they also overload no link, sets
 * `search.maxPeak` to their peak and returns their paths.
 */
export function tryInitialTables(
  search: RoutingSearch,
  nextHops: NextHopSplitRatios,
): Map<AggregateFlow, Path[]> | undefined {
  const { problem } = search;
  const paths = tracePaths(problem, nextHops);
  if (!paths) return undefined;
  const [usage, candidates] = [mergePaths(problem.overlay, paths), createCandidateSet()];
  const fitted = tryFit(search, (): FittedTables | undefined =>
    tightenCandidates(problem, candidates, usage) ? undefined : { candidates, usage },
  );
  if (!submitFittedTables(search, fitted)) return undefined;
  const peak = computePeak(problem, { tables: buildTables(problem.overlay, usage) });
  if (isOverCapacity(peak) || peak === 0) return undefined;
  search.maxPeak = peak;
  return paths;
}

/** Lowers the delay cost of adopted tables: first with any next hops, else by re-optimizing only their split ratios. */
export function minimizeDelay(search: RoutingSearch, paths: ReadonlyMap<AggregateFlow, Path[]>): void {
  const { problem, deadlineMs } = search;
  const { network, overlay, flows } = problem;
  const startMs = performance.now();
  search.report("Lowering the delay of the design's tables");
  const largestPaths = selectLargestPaths(paths);
  const stopCriteria = { deadlineMs, gap: OPTIMALITY_GAP };
  {
    using model = new Model();
    const lp = new PathLp(
      model,
      { network, flows, objective: createCappedDelayObjective(search.maxPeak!) },
      largestPaths,
    );
    const finder = createUnrestrictedFinder(network);
    const relaxation = lp.optimize(finder, stopCriteria);
    const pricesToTry = [lp.lastPrices, lp.lastPrices.map(() => 1)];
    search.lowerBound = Math.max(...pricesToTry.map((prices) => computeDelayBound(network, flows, finder, prices)));
    search.report("Fitting the tables to the switches");
    const cutoff = search.incumbent!.cost;
    const unrestricted = tryFit(search, () =>
      fitTables(problem, lp, createCandidateSet(), relaxation, { ...stopCriteria, cutoff }),
    );
    if (!submitFittedTables(search, unrestricted))
      submitFittedTables(
        search,
        solveAndFit(search, lp, toCandidateSet(overlay, search.incumbent!.usage), stopCriteria),
      );
  }
  const nowMs = performance.now();
  tightenBound(search, largestPaths, Math.min(deadlineMs, nowMs + Math.max(MIN_BOUND_MS, nowMs - startMs)));
}

/**
 * Where `search.maxPeak` binds, its penalty dominates the duals, which then give a weak bound on delay cost. This
 * solves the LP without that limit, whose optimum bounds every routing.
 */
function tightenBound(
  search: RoutingSearch,
  initialPaths: ReadonlyMap<AggregateFlow, number[]>,
  deadlineMs: number,
): void {
  const { network, flows } = search.problem;
  if (performance.now() > deadlineMs) return;
  using model = new Model();
  const lp = new PathLp(model, { network, flows, objective: DELAY_OBJECTIVE }, initialPaths);
  const { bound } = lp.optimize(createUnrestrictedFinder(network), { deadlineMs });
  search.lowerBound = Math.max(search.lowerBound!, bound);
  search.report("Bounding the delay cost");
}

/**
 * Where `nextHops` has no entry, as at an edge switch, traffic takes a minimum-hop path. Undefined if the tables do not
 * match the links.
 */
function tracePaths(
  { network, flows }: RoutingProblem,
  nextHops: NextHopSplitRatios,
): Map<AggregateFlow, Path[]> | undefined {
  const { project, graph, reverseGraph, nodeIndex } = network;
  const getNodeId = (node: number): string => project.nodes[node].id;
  const arcBetween = new Map(
    Array.from(graph.from, (from, arc) => [toPairKey(getNodeId(from), getNodeId(graph.to[arc])), arc]),
  );
  const unitWeights = network.capacityGbps.map(() => 1);
  const paths = new Map<AggregateFlow, Path[]>();
  for (const [target, targetFlows] of Map.groupBy(flows, (flow) => flow.target)) {
    const table = getDestinationTable(nextHops, project.nodes[target].home ?? getNodeId(target));
    const tree = computeShortestPaths(reverseGraph, unitWeights, target);
    const getDefaultHop = (node: string): string | undefined => {
      const arc = nodeIndex.has(node) ? tracePath(reverseGraph, tree, nodeIndex.get(node)!).at(-1) : undefined;
      return arc === undefined ? undefined : getNodeId(graph.to[arc]);
    };
    for (const flow of targetFlows) {
      const split = enumerateTablePaths(table, getNodeId(flow.source), getNodeId(target), getDefaultHop)?.map(
        ({ nodes, share: splitRatio }): Path => ({
          arcs: nodes.slice(1).map((node, hop) => arcBetween.get(toPairKey(nodes[hop], node)) ?? -1),
          splitRatio,
        }),
      );
      if (!split || split.some(({ arcs }) => arcs.includes(-1))) return undefined;
      paths.set(flow, split);
    }
  }
  return paths;
}
