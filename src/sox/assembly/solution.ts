import { coverUsage, computePlacementCost, type Placement } from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { Problem } from "../problem/problem";
import type { Solution } from "../problem/solution";
import type { Run } from "../run";
import { assembleDesign } from "./assemble";
import { withMeshPorts } from "./routerMesh";

export function computeSolutionCost({ backbone }: Problem, placement: Placement): number {
  return computePlacementCost(backbone, withMeshPorts(backbone, placement));
}

/** Assigns each scenario its group's plan, and extends the placement to cover the plans' usage. */
export function buildSolution(
  run: Run,
  start: Placement,
  plansByGroup: readonly Plan[],
  groups = run.problem.groups,
): Solution {
  const solution: Solution = { placement: start.slice(), plans: [] };
  groups.forEach(({ members }, group) => {
    coverUsage(solution.placement, members, plansByGroup[group].usage);
    for (const member of members) solution.plans[run.getScenarioIndex(member)] = plansByGroup[group];
  });
  return solution;
}

/** Returns whether `solution` became the incumbent. */
export function submitSolution(run: Run, solution: Solution): boolean {
  const { problem } = run;
  return run.submitIncumbent(
    computeSolutionCost(problem, solution.placement),
    () => assembleDesign(problem, solution),
    solution,
  );
}
