import { sumBy } from "../../model/collections";
import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import type { Backbone } from "../problem/backbone";
import type { Problem, ProblemContext } from "../problem/problem";
import type { ReachGraph } from "../problem/reachGraph";
import { TransparentSegmentTree } from "../problem/transparentSegmentTree";

/** HiGHS's heap is limited to 2 GiB, and branch and bound takes a few kB per variable. */
export const MAX_SOLVED_VARIABLES = 400_000;

const MAX_SEGMENTS_PER_PAIR = 30;

/** Counts traffic variables by source and link, and lightpath variables by source and hop. */
export function estimateScenarioVariables({ backbone, intact, pathStretch }: ProblemContext): number {
  const sites = backbone.terminalsAt.filter((nodeTerminals) => nodeTerminals.length > 0).length;
  const sourceFlows = pathStretch < Infinity ? sites ** 2 / 4 : sites;
  return sites * backbone.terminals.length ** 2 + sourceFlows * countHops(backbone, intact);
}

/**
 * Sums over modes. With a spectrum limit it counts segments, and too many to enumerate yields at least
 * MAX_SOLVED_VARIABLES.
 */
function countHops(backbone: Backbone, { neighbours, arcKm }: ReachGraph): number {
  let hops = 0;
  for (const word of neighbours) for (let bits = word; bits !== 0; bits &= bits - 1) hops++;
  if (backbone.maxSlotWidth === 0 || hops > MAX_SOLVED_VARIABLES) return hops;
  const segments = new TransparentSegmentTree(backbone);
  return sumBy(backbone.allowsRegens.keys(), (node) => {
    segments.search(node, { arcKm, maxPerNode: MAX_SEGMENTS_PER_PAIR });
    const counts = new Int32Array(backbone.nodeCount);
    let feasibleCount = 0;
    for (let segment = 1; segment < segments.count; segment++) {
      if (++counts[segments.node[segment]] >= MAX_SEGMENTS_PER_PAIR) return MAX_SOLVED_VARIABLES;
      feasibleCount += backbone.modes.filter((mode) => segments.isFeasible(segment, mode)).length;
    }
    return feasibleCount;
  });
}

export function estimateTotalVariables(problem: Problem): number {
  return problem.groups.length * estimateScenarioVariables(problem);
}

export function checkModelSize(modelName: string, variables: number, limit = MAX_SOLVED_VARIABLES): void {
  if (variables <= limit) return;
  throw new InputError(
    `${modelName} would need about ${formatNumber(Number(variables.toPrecision(2)))} variables for this network, and only ` +
      `${formatNumber(limit)} fit in the solver's memory. Use the "auto" algorithm, which also proves a bound.`,
  );
}

/** Model construction and presolve cannot be interrupted, so they must fit before `deadlineMs`. */
export function hasTimeFor(variables: number, deadlineMs: number): boolean {
  return deadlineMs - Date.now() > 5 + variables / 50;
}
