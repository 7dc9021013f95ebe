import { Model } from "../../../lp/model";
import { createOverloadObjective } from "../../multicommodity/objectives";
import { computePathLoads, PathLp } from "../../multicommodity/pathLp";
import { createUnrestrictedFinder } from "../../multicommodity/routeFinder";
import { findInitialPaths } from "../../multicommodity/initialPaths";
import { computeCongestion, DELAY_SEGMENTS, isOverCapacity } from "../../network/delayCost";
import { listRanks } from "../../network/flows";
import { fitTables, type FittedTables } from "./fitTables";
import { toCandidateSet, createCandidateSet } from "./candidateSet";
import { computeTableCost, computeOverloadPenalty } from "./problem";
import { tryFit, solveAndFit, type RoutingSearch } from "./searchRouting";
import { withBackups } from "./backups";
import { buildTables } from "./usage";
import { computePeak } from "../tables/forwarding";

/** Up to this utilization, equation 3.6 may prefer an avoidable overload to a long detour. */
const SLIGHT_OVERLOAD = DELAY_SEGMENTS.at(-1)!.from;
/** A smaller reduction of the peak does not justify a higher delay cost. */
const MIN_IMPROVEMENT = 1e-4;

/** If the incumbent overloads a link, trades delay cost for a lower peak, at no loss to higher classes. */
export function minimizePeak(search: RoutingSearch, avoidOverload = false): void {
  const { problem, deadlineMs } = search;
  const { network, overlay, flows } = problem;
  const getIncumbentPeak = (): number =>
    computePeak(problem, { tables: buildTables(overlay, search.incumbent!.usage) });
  if (!search.incumbent || !isOverCapacity(getIncumbentPeak()) || performance.now() > deadlineMs) return;
  search.report("Lowering the peak");
  const finder = createUnrestrictedFinder(network);
  const stopCriteria = { deadlineMs, gap: 1e-4 };
  using model = new Model();
  const objective = createOverloadObjective(network, flows);
  const lp = new PathLp(model, { network, flows, objective }, findInitialPaths(problem, finder, deadlineMs).paths);
  const relaxation = lp.optimize(finder, stopCriteria);
  const minPeak = computeCongestion(network, computePathLoads(network, relaxation.paths)).maxUtilization;
  if (!avoidOverload && !isOverCapacity(minPeak) && !isOverCapacity(getIncumbentPeak() / SLIGHT_OVERLOAD)) return;
  const canImprove = (): boolean => getIncumbentPeak() > Math.max(1, minPeak) + MIN_IMPROVEMENT;
  if (canImprove())
    submitIfLowerPeak(
      search,
      tryFit(search, () => fitTables(problem, lp, createCandidateSet(), relaxation, stopCriteria)),
    );
  if (!canImprove()) return;
  submitIfLowerPeak(search, solveAndFit(search, lp, toCandidateSet(overlay, search.incumbent!.usage), stopCriteria));
}

function submitIfLowerPeak(search: RoutingSearch, fitted: FittedTables | undefined): void {
  if (!fitted) return;
  const { problem } = search;
  const [tables, incumbentTables] = [fitted.usage, search.incumbent!.usage].map((usage) =>
    buildTables(problem.overlay, usage),
  );
  const higherRanks = listRanks(problem.flows).slice(0, -1);
  if (computePeak(problem, { tables }) > computePeak(problem, { tables: incumbentTables }) - MIN_IMPROVEMENT) return;
  if (
    computeOverloadPenalty(problem, tables, higherRanks) >
    computeOverloadPenalty(problem, incumbentTables, higherRanks) * (1 + 1e-6)
  )
    return;
  search.incumbent = { usage: withBackups(problem, fitted.usage), cost: computeTableCost(problem, tables) };
  search.report("Found a routing with a lower peak", search.incumbent.usage);
}
