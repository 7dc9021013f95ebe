import { getSymmetryKey } from "../problem/scenarioGroups";
import type { Scenario } from "../problem/scenario";
import type { Run } from "../run";
import { buildTransit, type Transit } from "./transit";

/** A scenario that the bound must satisfy. */
export interface ScenarioCheck {
  scenario: Scenario;
  /** `scenario`, and the dominated scenarios that need no separate check. */
  coveredScenarios: Scenario[];
  /** Identifies the scenario to workers. */
  scenarioIndex: number;
  transit: Transit;
  /**
   * This check and those for failures of identical routers at its node. By symmetry one routing serves all, and the
   * first check stores it.
   */
  symmetricChecks: ScenarioCheck[];
  /** By resource: the loads of the last routing found. While they are within the limits, there is nothing to solve. */
  loads?: Float64Array;
}

/** One for each group, and one for each member that leaves other routers alive. */
export function listChecks(run: Run): ScenarioCheck[] {
  const checks = run.problem.groups.flatMap(({ dominant, members }) => {
    const isChecked = (member: Scenario): boolean => member === dominant || member.outage.deadRouters.size > 0;
    return members.filter(isChecked).map((scenario): ScenarioCheck => ({
      scenario,
      coveredScenarios: [scenario, ...(scenario === dominant ? members.filter((member) => !isChecked(member)) : [])],
      scenarioIndex: run.getScenarioIndex(scenario),
      transit: buildTransit(run.problem, scenario),
      symmetricChecks: [],
    }));
  });
  for (const symmetricChecks of Map.groupBy(checks, (check) => getSymmetryKey(check.scenario) ?? check).values())
    for (const check of symmetricChecks) check.symmetricChecks = symmetricChecks;
  return checks;
}
