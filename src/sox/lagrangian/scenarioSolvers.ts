import type { Problem } from "../problem/problem";
import type { Route } from "../problem/route";
import { ColumnPool } from "./columnPool";
import { ColumnPricer } from "./columnPricer";
import { searchIntegerPlan, type IntegerSearchRequest, type IntegerSearchResult } from "./integerSearch";
import { createLayout, type SupplyFunction } from "./layout";
import { LightpathCounts, type LagrangianContext } from "./lightpathCounts";
import { ScenarioRelaxation, type IterationSettings } from "./scenarioRelaxation";
import { SharedNormalPlan, type NormalPlanCosts } from "./sharedNormalPlan";

export interface IterationRequest extends IterationSettings {
  scenarioIndices: number[];
  /** By resource: the amount bought. */
  purchases: Float64Array;
  /** While no-failure plans are shared: their settings, and their costs from the last iteration, in order of sharing. */
  shared?: { settings: IterationSettings; costs: NormalPlanCosts[] };
}

/** What the equipment update needs of each scenario in a request. */
export interface IterationResult {
  penalties: Float64Array;
  dualScales: Float64Array;
  /** By scenario and resource. */
  gradients: Float64Array;
  sharedCosts: NormalPlanCosts[];
}

/** The Lagrangian state of the scenarios that are assigned to one worker, by scenario index. */
export class ScenarioSolvers {
  private readonly context: LagrangianContext;
  private readonly relaxations = new Map<number, ScenarioRelaxation>();
  private readonly sharedPlans: SharedNormalPlan[] = [];

  constructor(private readonly problem: Problem) {
    const layout = createLayout(problem);
    this.context = { layout, pool: new ColumnPool(layout), pricer: new ColumnPricer(problem, layout) };
  }

  addScenario(scenarioIndex: number, supply: SupplyFunction): void {
    const state = new LightpathCounts(this.context, this.problem.scenarios[scenarioIndex]);
    this.relaxations.set(scenarioIndex, new ScenarioRelaxation(state, supply, scenarioIndex));
  }

  /** Makes a no-failure scenario's counts variables of its matrix's failures. Every worker must do so, before any pinning. */
  shareNormalPlan(scenarioIndex: number, supply: SupplyFunction): void {
    const { matrix } = this.problem.scenarios[scenarioIndex];
    const failures = [...this.relaxations.values()]
      .map(({ state }) => state)
      .filter(({ scenario }) => scenario.matrix === matrix && !scenario.outage.isIntact);
    this.addScenario(scenarioIndex, supply);
    this.sharedPlans.push(new SharedNormalPlan(this.relaxations.get(scenarioIndex)!, failures));
  }

  iterate({ scenarioIndices, purchases, shared, ...settings }: IterationRequest): IterationResult {
    const relaxations = scenarioIndices.map((index) => this.relaxations.get(index)!);
    const gradients = new Float64Array(relaxations.length * purchases.length);
    this.sharedPlans.forEach((plan, index) => {
      if (shared?.costs[index]) plan.iterate(shared.settings, purchases, shared.costs[index]);
      else plan.initialize({ ...settings, scaleExponent: 0 }, purchases);
    });
    relaxations.forEach((relaxation, position) => {
      if (!relaxation.state.isShared) relaxation.iterate(settings, purchases);
      gradients.set(relaxation.state.gradients, position * purchases.length);
    });
    this.problem.clock.recordWork("arcIteration", relaxations.length * this.context.layout.arcCount);
    return {
      penalties: Float64Array.from(relaxations, ({ state }) => state.penalty),
      dualScales: Float64Array.from(relaxations, ({ dualScale }) => dualScale),
      gradients,
      sharedCosts: this.sharedPlans.map((plan) => plan.computeCosts()),
    };
  }

  pinRoutes(scenarioIndex: number, routes: readonly Route[]): void {
    this.endSharing();
    this.relaxations.get(scenarioIndex)!.state.pinRoutes(routes);
  }

  /** The first search of a scenario starts from its rounded counts, and each later one from where the last ended. */
  searchPlan(scenarioIndex: number, request: IntegerSearchRequest): IntegerSearchResult {
    const relaxation = this.relaxations.get(scenarioIndex)!;
    this.endSharing();
    relaxation.roundCounts();
    const result = searchIntegerPlan(relaxation.state, request, this.problem.clock);
    return { ...result, multipliers: result.multipliers.map((multiplier) => multiplier * relaxation.dualDivisor) };
  }

  private endSharing(): void {
    for (const plan of this.sharedPlans.splice(0)) plan.release();
  }
}
