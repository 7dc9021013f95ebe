import type { Project, RedRouting } from "../../model/schema";
import { hashRoutingInputs } from "../../model/inputsHash";
import { computeCongestion, isOverCapacity } from "../network/delayCost";
import type { PlannerResult, PlanStep } from "../simulation/method";
import type { PlanOptions } from "./options";
import { solveIntegerProgram } from "./select/exact";
import { tryInitialTables, minimizeDelay } from "./select/warmStart";
import { minimizePeak } from "./select/minimizePeak";
import { createRoutingProblem } from "./select/problem";
import { searchByLoad, searchByStretch, type RoutingSearch } from "./select/searchRouting";
import { buildTables, type Usage } from "./select/usage";
import { computeLoads } from "./tables/forwarding";
import { saveTables } from "./tables/savedTables";

/** The relative gap below which a routing is reported as optimal. */
export const OPTIMALITY_GAP = 1e-6;

/**
 * With `stopWhenFeasible`, skip tuning above this many overloaded arcs: it dominates the run time and would not repair
 * them.
 */
const MAX_REPAIRABLE_ARCS = 8;

/** Section 3.3.4: from a network and its traffic to forwarding tables. */
export function planRouting(
  project: Project,
  options: PlanOptions,
  onStep?: (step: PlanStep) => void,
): PlannerResult<RedRouting> {
  const { selection, k1, k2, dpm, matrix, timeLimit } = options;
  const deadlineMs = performance.now() + 1000 * timeLimit;
  const problem = createRoutingProblem(project, options);
  const { network, overlay, flows } = problem;
  let routing: RedRouting | undefined;
  let overloadedArcs = 0;
  const report = (activity: string, usage?: Usage): void => {
    if (usage) {
      const tables = buildTables(overlay, usage);
      const { arrivingGbps } = computeLoads(network, { tables }, flows);
      overloadedArcs = arrivingGbps.filter((gbps, arc) => isOverCapacity(gbps / network.capacityGbps[arc])).length;
      routing = {
        k1,
        k2,
        dpm,
        selection,
        ...(matrix !== undefined && { matrix }),
        ...computeCongestion(network, arrivingGbps),
        ...saveTables(network, tables),
        inputsHash: hashRoutingInputs(project, "red"),
      };
    }
    onStep?.({ activity, lowerBound: search.lowerBound, routing: usage && routing });
  };
  const shouldStop = (): boolean =>
    !!options.stopWhenFeasible && !!routing && (overloadedArcs === 0 || overloadedArcs > MAX_REPAIRABLE_ARCS);
  const search: RoutingSearch = {
    problem,
    deadlineMs,
    report,
    shouldStop,
    skipBackups: options.stopWhenFeasible,
    lowerBound: null,
  };
  const isOptimal = (): boolean =>
    !!routing && search.lowerBound !== null && routing.phi <= search.lowerBound * (1 + OPTIMALITY_GAP);

  const adopted =
    options.startFrom && selection !== "stretch" ? tryInitialTables(search, options.startFrom) : undefined;
  if (selection === "stretch") searchByStretch(search);
  else if (!adopted) searchByLoad(search);
  else if (!options.keepInitialTables) minimizeDelay(search, adopted);
  if (selection === "tuned" && !options.stopWhenFeasible) minimizePeak(search, options.avoidOverload);
  if (selection === "exact" && !isOptimal()) solveIntegerProgram(search);

  const timedOut = search.timedOut || performance.now() > deadlineMs;
  if (!routing) {
    const error = search.infeasibleError?.message ?? "No routing was found in time";
    return { ending: "failed", error, noFit: true, lowerBound: null };
  }
  const lowerBound = search.lowerBound === null ? null : Math.min(search.lowerBound, routing.phi);
  return { routing, lowerBound, ending: isOptimal() ? "optimal" : timedOut ? "time-limit" : "finished" };
}
