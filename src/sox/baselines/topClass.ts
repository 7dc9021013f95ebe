import { isNoFailure } from "../../model/failures";
import { createTopClassPredicate } from "../../model/project";
import type { IpLink } from "../../model/schema";
import { computeRequiredPlacement, removeMeshLinks } from "../assembly/ipLinks";
import { submitSolution } from "../assembly/solution";
import type { Solution } from "../problem/solution";
import type { Problem } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { getRequiredFractions, computeRequiredTraffic } from "../problem/traffic";
import { withReroutingPlans } from "../recovery/reroutingPlans";
import { Run, type Candidate } from "../run";
import { INITIAL_RUN_TIME_FRACTION } from "../timeBudget";
import { buildSequentially } from "./buildSequentially";
import { listDetourCandidates } from "./candidates";
import { chooseLinksJointly, canSolveJointly } from "./chooseJointly";

/**
 * Makes the top class survive by IP rerouting alone. Runs `search`, then adds no-failure links until the survivors of
 * each failure carry that class. The lower bound remains valid, since this only adds a constraint.
 */
export async function solveWithTopClassProtection(run: Run, search: (run: Run) => Promise<void>): Promise<void> {
  // One of the last two designs has its spare equipment lit, and either may need fewer added links.
  const latest: Candidate[] = [];
  const baseline = new Run(run.problem, run.options, run.workerGroup, run.getPhaseDeadline(INITIAL_RUN_TIME_FRACTION), {
    onStatus({ activity, lowerBound }) {
      if (lowerBound !== null) run.raiseBound(lowerBound);
      run.reportActivity(activity);
    },
    onCandidate(candidate) {
      latest.unshift(candidate);
      latest.length = Math.min(latest.length, 2);
      submitSolution(run, addProtectionLinks(run, candidate, 0));
    },
  });
  await search(baseline);
  run.reportActivity("Adding links that the top class can reroute over");
  latest.forEach((candidate, index) => {
    if (run.incumbentCost > baseline.incumbentCost)
      submitSolution(run, addProtectionLinks(run, candidate, run.getPhaseDeadline(0.9 / (latest.length - index))));
  });
  // The added links let rerouting alone carry more failures.
  if (run.incumbent) submitSolution(run, await withReroutingPlans(run, run.incumbent));
  run.publish();
}

function addProtectionLinks(run: Run, { design, solution }: Candidate, deadlineMs: number): Solution {
  const { problem } = run;
  const { backbone } = problem;
  let owned = solution!.placement;
  const normalLinks = new Map<string | undefined, IpLink[]>();
  const normals = design.scenarios.filter(({ failed }) => isNoFailure(failed));
  normals.forEach(({ matrix, links }, index) => {
    const failures = problem.scenarios.filter((each) => each.matrix === matrix && !each.outage.isIntact);
    const scenarios = failures.map((scenario) => createTopClassScenario(problem, scenario));
    const built = { links: removeMeshLinks(backbone, links), owned };
    const budgetMs = (deadlineMs - Date.now()) / (normals.length - index);
    const isSmall = canSolveJointly(problem, scenarios, budgetMs / 2);
    let existing = buildSequentially(
      run,
      scenarios,
      listDetourCandidates,
      Date.now() + budgetMs / (isSmall ? 2 : 1),
      built,
    );
    if (isSmall) existing = chooseLinksJointly(run, scenarios, existing, Date.now() + budgetMs / 2, built);
    normalLinks.set(matrix, existing);
    owned = computeRequiredPlacement(backbone, existing, owned);
  });
  return { placement: owned, plans: solution!.plans, normalLinks };
}

function createTopClassScenario({ backbone, commodities }: Problem, { outage, matrix }: Scenario): Scenario {
  const [isTop, getFraction] = [createTopClassPredicate(backbone.project), getRequiredFractions(outage)];
  return {
    outage,
    matrix,
    traffic: computeRequiredTraffic(outage, commodities, matrix, (each) => (isTop(each) ? getFraction(each) : 0)),
  };
}
