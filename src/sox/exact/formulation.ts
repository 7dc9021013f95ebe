import type { Model } from "../../lp/model";
import type { Variable } from "../../lp/terms";
import { toInequalityTerms } from "../bound/inequality";
import { buildTransit } from "../bound/transit";
import { listLocalInequalities } from "../bound/roundedInequalities";
import { computeCapacity, isWithinCapacity, type Placement } from "../problem/placement";
import { packPlan, unpackRoutes, type Plan } from "../problem/plan";
import type { ScenarioGroup } from "../problem/scenarioGroups";
import type { ProblemContext } from "../problem/problem";
import { createSearchState } from "../search/createSearchState";
import { resolveCongestion } from "../search/repair";
import { addEquipment } from "./equipment";
import { LightpathVariables } from "./lightpathVariables";
import { addTrafficConstraints, readFlows, type TrafficFlow } from "./trafficFlow";

/** The integer program of section 2.3, in compact form: equipment once, then IP links and routing for each group. */
export class Formulation {
  /** By item. */
  readonly equipment: Variable[];
  readonly blocks: { group: ScenarioGroup; lightpaths: LightpathVariables; flows: TrafficFlow }[];

  constructor(
    lp: Model,
    private readonly context: ProblemContext,
    groups: readonly ScenarioGroup[],
    owned: Placement,
  ) {
    this.equipment = addEquipment(lp, context.backbone, owned);
    this.blocks = groups.map((group) => {
      const lightpaths = new LightpathVariables(lp, context, group, this.equipment);
      this.addLocalTrafficCuts(lp, group);
      return { group, lightpaths, flows: addTrafficConstraints(lp, context, group.dominant, lightpaths.sizes) };
    });
  }

  /** Returns a partial MIP start; HiGHS completes the flow variables. `plans` is indexed by group. */
  createMipStart(placement: Placement, plans: readonly Plan[]): Map<Variable, number> {
    return new Map([
      ...this.equipment.map((count, item): [Variable, number] => [count, placement[item]]),
      ...this.blocks.flatMap(({ lightpaths }, group) => [...lightpaths.toVariableValues(unpackRoutes(plans[group]))]),
    ]);
  }

  readPlacement(values: Float64Array): Placement {
    return Int32Array.from(this.equipment, (count) => Math.round(values[count]));
  }

  /** By group. A plan that needed repair may exceed the solution's placement. */
  readPlans(solution: Float64Array): Plan[] {
    const { context } = this;
    const values = solution.slice();
    return this.blocks.map(({ group, lightpaths, flows }) => {
      const capacity = computeCapacity(this.readPlacement(solution), group.members);
      const plan = packPlan(
        context.backbone,
        lightpaths.readRoutes(values),
        readFlows(context, group.dominant, flows, values),
        capacity,
      );
      const hasLimits =
        context.k1 !== undefined || group.dominant.traffic.limitsKm.some((limitKm) => limitKm < Infinity);
      if (!hasLimits && isWithinCapacity(plan.usage, capacity)) return plan;
      // The MIP omits latency, forwarding tables and slot continuity, which keeps it linear and its bound valid.
      const searchState = createSearchState(context, group.dominant, { plan, capacity });
      return resolveCongestion(searchState, { moves: 2000, seed: 1, deadlineMs: Infinity }).plan;
    });
  }

  /** Valid inequalities that are implied by integrality and tighten the LP relaxation substantially. */
  private addLocalTrafficCuts(lp: Model, { dominant }: ScenarioGroup): void {
    for (const inequality of listLocalInequalities([buildTransit(this.context, dominant)]))
      lp.addGreaterEqual(toInequalityTerms(inequality, this.equipment), inequality.rightHandSide);
  }
}
