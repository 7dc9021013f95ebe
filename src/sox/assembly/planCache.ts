import { getFailureKey } from "../../model/failures";
import type { Design } from "../../model/schema";
import type { Plan } from "../problem/plan";
import type { Problem, ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";

/** The plans of the last design that a worker produced, so that the next run need not parse them from the design. */
export class PlanCache {
  private readonly designKey: string;
  private readonly indexingKey: string;
  private readonly plans: Map<string, Plan>;

  /** `plans` is indexed by scenario. */
  constructor(problem: Problem, design: Design, plans: readonly Plan[]) {
    this.designKey = getDesignKey(design);
    this.indexingKey = getIndexingKey(problem);
    this.plans = new Map(problem.scenarios.map((scenario, position) => [getScenarioKey(scenario), plans[position]]));
  }

  /** Whether the plans belong to `design`, and their indices have the same meaning in `context`. */
  isValidFor(design: Design, context: ProblemContext): boolean {
    return this.designKey === getDesignKey(design) && this.indexingKey === getIndexingKey(context);
  }

  getPlan(scenario: Scenario): Plan | undefined {
    return this.plans.get(getScenarioKey(scenario));
  }
}

function getScenarioKey({ outage, matrix }: Scenario): string {
  return getFailureKey(outage.failure) + (matrix ?? "");
}

function getDesignKey({ inputsHash, tails, regens }: Design): string {
  return JSON.stringify([inputsHash, tails, regens]);
}

/** Routes contain span indices only with a spectrum limit. */
function getIndexingKey({ backbone, commodities }: ProblemContext): string {
  const { project, terminals, allowsRegens, modes, fastestGbps, maxSlotWidth, spanNoise } = backbone;
  return JSON.stringify([
    project.nodes.map(({ id }) => id),
    [terminals, allowsRegens, modes, commodities.map(({ from, to, maxLatencyMs }) => [from, to, maxLatencyMs])],
    [fastestGbps, project.settings.maxUtilization],
    maxSlotWidth > 0 && [project.spans, [...spanNoise]],
  ]);
}
