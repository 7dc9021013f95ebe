import { Model } from "../../lp/model";
import { assembleDesign } from "../assembly/assemble";
import { computeSolutionCost } from "../assembly/solution";
import { Formulation } from "../exact/formulation";
import { checkModelSize, estimateScenarioVariables } from "../exact/size";
import { coverUsage, getInstalledPlacement } from "../problem/placement";
import { packPlan, unpackRoutes, type Plan } from "../problem/plan";
import { createSingletonGroup } from "../problem/scenarioGroups";
import type { Scenario } from "../problem/scenario";
import type { Run } from "../run";
import { getRemainingSeconds } from "../clock";

/**
 * The optical techniques of Table 2.1: the IP topology is fixed, and a cut only reroutes lightpaths. In "pure optical",
 * a router failure removes its links. "Separate" (`protectsRouters`) adds enough links to survive any router failure.
 */
export function restoreOptically(run: Run, deadlineMs: number, protectsRouters: boolean): void {
  const { problem, options } = run;
  const { backbone, scenarios } = problem;
  const covered = scenarios.filter(({ outage }) => protectsRouters || outage.deadRouters.size === 0);
  checkModelSize(`"${options.algorithm}"`, covered.length * estimateScenarioVariables(problem));
  run.reportActivity("Choosing fixed links and their detours");
  using lp = new Model(backbone.costUnit);
  const program = new Formulation(lp, problem, covered.map(createSingletonGroup), getInstalledPlacement(backbone));
  addFixedTopologyConstraints(lp, program);
  const submitValues = (values: Float64Array): void => {
    const solved = program.readPlans(values);
    const getSurvivingPlan = ({ outage }: Scenario): Plan =>
      packPlan(
        backbone,
        unpackRoutes(solved[0]).filter(
          ({ a, b }) => outage.isLive(a) && outage.isLive(b) && outage.reach === problem.intact,
        ),
        [],
      );
    const plans = scenarios.map((scenario) => solved[covered.indexOf(scenario)] ?? getSurvivingPlan(scenario));
    // Recomputing the placement drops unused ports, which the MIP may buy at zero cost.
    const placement = getInstalledPlacement(backbone);
    scenarios.forEach((scenario, index) => coverUsage(placement, [scenario], plans[index].usage));
    run.submitIncumbent(computeSolutionCost(problem, placement), () => assembleDesign(problem, { placement, plans }));
  };
  const { feasible, values } = lp.solve({
    seconds: getRemainingSeconds(deadlineMs),
    gap: options.gap,
    seed: options.seed,
    onImprovement: submitValues,
  });
  if (feasible) submitValues(values);
}

/** Each router pair has the same wavelength count in every failure as without one, or fewer if it is disconnected. */
function addFixedTopologyConstraints(lp: Model, { blocks: [normal, ...failures] }: Formulation): void {
  const baseline = new Map(normal.lightpaths.sizes.map(({ a, b, wavelengths }) => [`${a} ${b}`, wavelengths]));
  for (const { group, lightpaths } of failures) {
    const { outage } = group.dominant;
    const { terminals } = outage.backbone;
    for (const { a, b, wavelengths } of lightpaths.sizes) {
      const [now, before] = [wavelengths, baseline.get(`${a} ${b}`)!];
      if (outage.getMinKm(terminals[a].node, terminals[b].node) < Infinity) lp.addEqual(now, before);
      else lp.addLessEqual(now, before);
    }
  }
}
