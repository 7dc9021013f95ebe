import { listLiveItems } from "../problem/placement";
import { listRouteSpans } from "../problem/route";
import { MAX_COLUMNS, type LightpathCounts } from "./lightpathCounts";
import { LAGRANGIAN_PARAMETERS } from "./parameters";
import { getPositivePart } from "./positivePart";
import type { IterationSettings, ScenarioRelaxation } from "./scenarioRelaxation";

/** What the failures of all workers charge a no-failure plan for its lightpaths. */
export interface NormalPlanCosts {
  /** By position: the sum of the reduced costs of its column, over the failures that it survives. */
  reducedCosts: Float64Array;
  /** By resource: the sum of its prices. New columns are priced with these. */
  prices: Float64Array;
}

export function addCosts(one: NormalPlanCosts, other: NormalPlanCosts): NormalPlanCosts {
  return {
    reducedCosts: one.reducedCosts.map((cost, position) => cost + other.reducedCosts[position]),
    prices: one.prices.map((price, resource) => price + other.prices[resource]),
  };
}

/**
 * Under `broken`, the no-failure counts are variables of every failure too, since their survivors stay lit. Each worker
 * has a replica, and all replicas make the same updates.
 */
export class SharedNormalPlan {
  /** By position: the count that the failures have been given. */
  private readonly pinnedCounts: Float64Array;
  /** By column, then by failure: the fraction that survives. Lightpaths count as spread evenly over a site's routers. */
  private readonly survivingFractions: Float64Array[] = [];

  constructor(
    readonly relaxation: ScenarioRelaxation,
    private readonly failures: readonly LightpathCounts[],
  ) {
    this.pinnedCounts = new Float64Array(relaxation.state.counts.length);
    relaxation.state.isShared = true;
  }

  /** Until the failures have priced it, the plan minimizes its own equipment. */
  initialize(settings: IterationSettings, purchases: Float64Array): void {
    const { state } = this.relaxation;
    const { layout, pool } = state.context;
    const { initialIterations, initialCostFraction } = LAGRANGIAN_PARAMETERS.normal;
    state.basePrices = layout.unitCosts.map(
      (cost, resource) => initialCostFraction * cost + layout.tieBreakCosts[resource],
    );
    state.baseCosts.set(Float64Array.from(state.columns, (column) => pool.computeCost(column, state.basePrices)));
    for (let iteration = 0; iteration < initialIterations; iteration++) this.relaxation.iterate(settings, purchases);
    this.pinCounts(state.counts);
  }

  iterate(settings: IterationSettings, purchases: Float64Array, { reducedCosts, prices }: NormalPlanCosts): void {
    const { state } = this.relaxation;
    const { baseCosts, context } = state;
    const { costStep } = LAGRANGIAN_PARAMETERS.normal;
    reducedCosts.forEach((cost, position) => (baseCosts[position] += costStep * (cost - baseCosts[position])));
    state.basePrices = prices.map((price, resource) => price + context.layout.tieBreakCosts[resource]);
    this.relaxation.iterate(settings, purchases);
    this.pinCounts(state.counts);
  }

  /** This worker's part of the costs. It uses the multipliers, since the gradients overreact to the last change. */
  computeCosts(): NormalPlanCosts {
    const { columns, columnCounts, context, usage } = this.relaxation.state;
    const { forwardArcs, reverseArcs } = context.layout;
    const reducedCosts = new Float64Array(columns.length);
    const prices = new Float64Array(usage.length);
    this.failures.forEach((failure, index) => {
      for (let resource = 0; resource < prices.length; resource++) prices[resource] += failure.multipliers[resource];
      for (let bundle = 0; bundle < columnCounts.length; bundle++) {
        const value = failure.flows.multipliers[forwardArcs[bundle]] + failure.flows.multipliers[reverseArcs[bundle]];
        for (let position = bundle * MAX_COLUMNS, end = position + columnCounts[bundle]; position < end; position++) {
          const column = columns[position];
          const reducedCost =
            context.pool.computeCost(column, failure.multipliers) - context.pool.rates[column] * value;
          reducedCosts[position] += this.getSurvivingFractions(column)[index] * getPositivePart(reducedCost);
        }
      }
    });
    return { reducedCosts, prices };
  }

  /** Takes the fractional survivors out of the failures again. */
  release(): void {
    this.pinCounts(new Float64Array(this.pinnedCounts.length));
  }

  private pinCounts(counts: Float64Array): void {
    const { pinnedCounts, failures } = this;
    const { columns } = this.relaxation.state;
    for (let position = 0; position < counts.length; position++) {
      const change = counts[position] - pinnedCounts[position];
      if (change === 0) continue;
      pinnedCounts[position] = counts[position];
      const fractions = this.getSurvivingFractions(columns[position]);
      for (let index = 0; index < failures.length; index++)
        failures[index].addPinned((position / MAX_COLUMNS) | 0, columns[position], change * fractions[index]);
    }
  }

  private getSurvivingFractions(column: number): Float64Array {
    return (this.survivingFractions[column] ??= this.computeSurvivingFractions(column));
  }

  private computeSurvivingFractions(column: number): Float64Array {
    const { context, scenario } = this.relaxation.state;
    const { backbone } = context.layout;
    const route = context.pool.routes[column];
    const spans = listRouteSpans(backbone, scenario.outage.reach, route);
    return Float64Array.from(this.failures, ({ scenario: { outage } }) => {
      const getLiveFraction = (terminal: number): number => {
        const { routers, portResource } = backbone.terminals[terminal];
        return outage.deadRouters.size === 0 ? 1 : listLiveItems(outage, portResource).length / routers.length;
      };
      return outage.reach.areSpansLive(spans) ? getLiveFraction(route.a) * getLiveFraction(route.b) : 0;
    });
  }
}
