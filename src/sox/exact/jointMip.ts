import { Model } from "../../lp/model";
import { submitSolution, buildSolution } from "../assembly/solution";
import type { Solution } from "../problem/solution";
import { roundBoundUp } from "../bound/costStep";
import { toInequalityTerms, type Inequality } from "../bound/inequality";
import { getInstalledPlacement } from "../problem/placement";
import type { Run } from "../run";
import { Formulation } from "./formulation";

interface JointMipStart {
  best: Solution;
  /** Valid for every feasible design. */
  inequalities: readonly Inequality[];
}

/** Solves the exact MIP over all scenarios, raises `run.lowerBound`, and returns the incumbent. */
export function solveJointMip(run: Run, known: JointMipStart, deadlineMs: number): Solution {
  const { problem, options } = run;
  const { backbone, groups } = problem;
  let { best } = known;
  run.reportActivity("Solving the exact program");
  run.publish();
  // A stretch limit or collapsed routers restrict the feasible set, so the MIP's bound would not be globally valid.
  const isExact = problem.pathStretch === Infinity && !(backbone.collapsed && backbone.project.settings.costs.port > 0);
  const raiseBound = (bound: number): void => {
    if (isExact && bound > -Infinity) run.raiseBound(roundBoundUp(backbone, bound));
  };
  using lp = new Model(backbone.costUnit);
  const program = new Formulation(lp, problem, groups, getInstalledPlacement(backbone));
  for (const inequality of known.inequalities)
    lp.addGreaterEqual(toInequalityTerms(inequality, program.equipment), inequality.rightHandSide);
  const submitValues = (values: Float64Array): void => {
    const found = buildSolution(run, program.readPlacement(values), program.readPlans(values));
    if (submitSolution(run, found)) best = found;
  };
  const startPlans = groups.map(({ dominant }) => best.plans[run.getScenarioIndex(dominant)]);
  const { status, feasible, values, bound } = lp.solve({
    ...run.clock.getMipLimits(deadlineMs),
    gap: options.gap / (1 + options.gap),
    seed: options.seed,
    start: options.warmStart ? program.createMipStart(best.placement, startPlans) : undefined,
    onImprovement: submitValues,
    onBound(dualBound) {
      raiseBound(dualBound);
      return run.isWithinGap;
    },
  });
  if (status !== "optimal" && status !== "stopped") throw new Error(`The exact program ended as "${status}"`);
  if (feasible) submitValues(values);
  raiseBound(bound);
  return best;
}
