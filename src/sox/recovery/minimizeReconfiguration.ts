import { loadSolver } from "../../lp/solver";
import { getRestorationPolicy } from "../../model/restoration";
import { listNoFailureScenarios } from "../auto/normalPlans";
import type { NormalLinks, Solution } from "../problem/solution";
import type { Run } from "../run";
import { refineFailurePlans, replaceInheritedPlans } from "./refineFailurePlans";
import { rebalanceBasePlan } from "./rebalanceBasePlan";
import { createRecoveryPlans, type RecoveryPlans } from "./recoveryPlans";
import { addSpares } from "./addSpares";
import { withReroutingPlans } from "./reroutingPlans";

/** The fraction of the time spent on failure plans before the no-failure plan is rebalanced. */
const INITIAL_PHASE_FRACTION = 0.5;
/** Of one traffic matrix's time: when minimizing tear-down ends, and when selecting spares ends. */
const PHASE_END_FRACTIONS = { tearDown: 0.75, spares: 0.9 };

/**
 * Minimizes the maximum tear-down of working lightpaths over all failures, without changing the placement. Then lights
 * spare equipment, and removes all reconfiguration from the failures that rerouting alone can carry.
 */
export async function minimizeReconfiguration(run: Run, solution: Solution, deadlineMs: number): Promise<Solution> {
  const { problem, clock } = run;
  await loadSolver();
  const { placement } = solution;
  const plans = [...solution.plans];
  const normalLinks: NormalLinks = new Map();
  const normals = listNoFailureScenarios(problem);
  for (const [index, normal] of normals.entries()) {
    const links = solution.normalLinks?.get(normal.matrix);
    let recoveryPlans = createRecoveryPlans(
      problem,
      { placement, normal, plan: plans[run.getScenarioIndex(normal)], links },
      problem.scenarios
        .filter(({ matrix, outage }) => matrix === normal.matrix && !outage.isIntact)
        .map((scenario) => ({ scenario, plan: plans[run.getScenarioIndex(scenario)], attemptCount: 0, stallCount: 0 })),
    );
    const getPhaseDeadline = (fraction: number): number =>
      clock.interpolateDeadline(deadlineMs, fraction / (normals.length - index));
    const sparesDeadlineMs = getPhaseDeadline(PHASE_END_FRACTIONS.spares);
    if (getRestorationPolicy(problem.backbone.project) === "all")
      recoveryPlans = await minimizeTearDown(run, recoveryPlans, getPhaseDeadline(PHASE_END_FRACTIONS.tearDown));
    for (const { scenario, plan } of recoveryPlans.failures) plans[run.getScenarioIndex(scenario)] = plan;
    plans[run.getScenarioIndex(normal)] = recoveryPlans.plan;
    normalLinks.set(normal.matrix, addSpares(problem, recoveryPlans, sparesDeadlineMs));
  }
  return withReroutingPlans(run, { placement, plans, normalLinks });
}

async function minimizeTearDown(run: Run, recoveryPlans: RecoveryPlans, deadlineMs: number): Promise<RecoveryPlans> {
  await replaceInheritedPlans(run, recoveryPlans, run.deadlineMs - run.publishingMs);
  await refineFailurePlans(run, recoveryPlans, run.clock.interpolateDeadline(deadlineMs, INITIAL_PHASE_FRACTION));
  const rebalanced = rebalanceBasePlan(run, recoveryPlans, deadlineMs);
  await refineFailurePlans(run, rebalanced, deadlineMs);
  return rebalanced;
}
