import type { Route } from "../problem/route";
import type { Scenario } from "../problem/scenario";
import type { ColumnPool } from "./columnPool";
import type { ColumnPricer } from "./columnPricer";
import type { Layout } from "./layout";
import { LAGRANGIAN_PARAMETERS } from "./parameters";
import { PathFlows } from "./pathFlows";
import { getPositivePart } from "./positivePart";

/** The columns that a scenario holds for one bundle. */
export const MAX_COLUMNS = 8;
/** A column enters if its cost per unit rate is below the first factor times the bundle's value, and the second times the best held. */
const ENTRY_RATIO = { ofValue: 1.3, ofBest: 0.995 };
/** The multiplier of an arc that no lightpath can join. It keeps flow off the arc. */
const UNREACHABLE_MULTIPLIER = 100;

/** What the scenarios of one worker share. */
export interface LagrangianContext {
  layout: Layout;
  pool: ColumnPool;
  pricer: ColumnPricer;
}

/** The optical layer of one scenario: lightpath counts under an augmented Lagrangian on usage ≤ supply. */
export class LightpathCounts {
  readonly flows: PathFlows;
  /** These four are by resource. */
  readonly usage: Float64Array;
  readonly reserves: Float64Array;
  readonly multipliers: Float64Array;
  /** multiplier + penalty × (usage + reserve − supply), not clamped. Its positive part is the resource's price. */
  readonly gradients: Float64Array;
  penalty = 0;
  /** By resource: what a new column pays beyond the multipliers. */
  basePrices: Float64Array;
  /** Whether other scenarios use these lightpaths too, so that their value is not in this scenario's duals alone. */
  isShared = false;
  /** The lightpaths that may not be touched. They count towards usage and capacity, but hold no column. */
  pinnedRoutes: readonly Route[] = [];

  /** By bundle. Bundle b owns the positions from b × MAX_COLUMNS. */
  readonly columnCounts: Uint8Array;
  /** These five are by position. */
  readonly columns: Int32Array;
  readonly baseCosts: Float64Array;
  readonly counts: Float64Array;
  readonly integerTargets: Float64Array;
  readonly roundingDuals: Float64Array;

  /** Every bundle starts with the fractional count that carries its direct traffic. */
  constructor(
    readonly context: LagrangianContext,
    readonly scenario: Scenario,
  ) {
    const { layout, pool } = context;
    const { unitCosts, forwardArcs, reverseArcs, backbone } = layout;
    this.flows = new PathFlows(layout, scenario.traffic);
    this.usage = new Float64Array(unitCosts.length);
    this.reserves = layout.itemAmounts.map((amount, resource) =>
      resource < backbone.firstSpanResource
        ? 0
        : Math.min(LAGRANGIAN_PARAMETERS.spectrumReserve, Math.floor(amount / 16)),
    );
    this.multipliers = new Float64Array(unitCosts.length);
    this.gradients = new Float64Array(unitCosts.length);
    this.columnCounts = new Uint8Array(forwardArcs.length);
    this.columns = new Int32Array(forwardArcs.length * MAX_COLUMNS);
    this.basePrices = layout.tieBreakCosts;
    this.baseCosts = new Float64Array(this.columns.length);
    this.counts = new Float64Array(this.columns.length);
    this.integerTargets = new Float64Array(this.columns.length);
    this.roundingDuals = new Float64Array(this.columns.length);
    this.generateColumns(true);
    const { loads, gradients } = this.flows;
    forwardArcs.forEach((forward, bundle) => {
      const [reverse, position] = [reverseArcs[bundle], bundle * MAX_COLUMNS];
      if (this.columnCounts[bundle] === 0) gradients[forward] = gradients[reverse] = UNREACHABLE_MULTIPLIER;
      else this.addLightpaths(position, Math.max(loads[forward], loads[reverse]) / pool.rates[this.columns[position]]);
    });
  }

  updateMultipliers(stepSize: number, penalty: number, supply: Float64Array): void {
    const { gradients, multipliers, usage, reserves } = this;
    const { penaltyScales } = this.context.layout;
    this.penalty = penalty;
    for (let resource = 0; resource < gradients.length; resource++) {
      multipliers[resource] += stepSize * (getPositivePart(gradients[resource]) - multipliers[resource]);
      const excess = usage[resource] + reserves[resource] - supply[resource];
      gradients[resource] = multipliers[resource] + penalty * penaltyScales[resource] * excess;
    }
  }

  capMultipliers(maxMultipliers: Float64Array): void {
    const { multipliers, gradients } = this;
    for (let resource = 0; resource < multipliers.length; resource++)
      if (multipliers[resource] > maxMultipliers[resource])
        gradients[resource] = multipliers[resource] = maxMultipliers[resource];
  }

  /** Gives each bundle its cheapest lightpath at the current prices, if that beats the columns that it holds. */
  generateColumns(isInitial = false): void {
    const { columns, counts, columnCounts, integerTargets } = this;
    const { pool, pricer } = this.context;
    const prices = this.gradients.map((gradient, resource) => getPositivePart(gradient) + this.basePrices[resource]);
    const getRatio = (position: number): number =>
      pool.computeCost(columns[position], prices) / pool.rates[columns[position]];
    const maxRatios = new Float64Array(columnCounts.length).fill(Infinity);
    for (let bundle = 0; !isInitial && bundle < columnCounts.length; bundle++) {
      let maxRatio = this.isShared ? Infinity : ENTRY_RATIO.ofValue * this.computeBundleValue(bundle);
      for (let position = bundle * MAX_COLUMNS, end = position + columnCounts[bundle]; position < end; position++)
        maxRatio = Math.min(maxRatio, ENTRY_RATIO.ofBest * getRatio(position));
      maxRatios[bundle] = maxRatio;
    }
    pricer.findBestRoutes(prices, this.scenario.outage, maxRatios).forEach((route, bundle) => {
      if (!route) return;
      let replaced = -1;
      let idleCount = 0;
      for (let position = bundle * MAX_COLUMNS, end = position + columnCounts[bundle]; position < end; position++) {
        if (counts[position] > 0 || integerTargets[position] > 0) continue;
        idleCount++;
        if (replaced < 0 || getRatio(position) > getRatio(replaced)) replaced = position;
      }
      if (idleCount < 2 && columnCounts[bundle] < MAX_COLUMNS) replaced = bundle * MAX_COLUMNS + columnCounts[bundle]++;
      if (replaced < 0) return;
      columns[replaced] = pool.getColumn(route);
      this.baseCosts[replaced] = pool.computeCost(columns[replaced], this.basePrices);
      this.roundingDuals[replaced] = 0;
    });
  }

  pinRoutes(routes: readonly Route[]): void {
    const { layout, pool } = this.context;
    this.pinnedRoutes = routes;
    for (const route of routes)
      this.addUsage(layout.bundles[route.a * layout.siteCount + route.b], pool.getColumn(route), 1);
  }

  /** Adds pinned lightpaths. They take the place of as much of the bundle's own capacity. */
  addPinned(bundle: number, column: number, count: number): void {
    const { rates } = this.context.pool;
    this.addUsage(bundle, column, count);
    let surplus = count * rates[column];
    for (
      let position = bundle * MAX_COLUMNS, end = position + this.columnCounts[bundle];
      position < end && surplus > 0;
      position++
    ) {
      const rate = rates[this.columns[position]];
      const removed = Math.min(this.counts[position], surplus / rate);
      if (removed > 0) this.addLightpaths(position, -removed);
      surplus -= removed * rate;
    }
  }

  /** One route for each lightpath. The counts must be integer. */
  listRoutes(): Route[] {
    const routes = [...this.pinnedRoutes];
    this.counts.forEach((count, position) => {
      for (let copy = 0; copy < count; copy++) routes.push(this.context.pool.routes[this.columns[position]]);
    });
    return routes;
  }

  addLightpaths(position: number, count: number): void {
    this.counts[position] += count;
    this.addUsage((position / MAX_COLUMNS) | 0, this.columns[position], count);
  }

  /** Changes the resources' gradients as `count` more lightpaths of `column` would. */
  shiftGradients(column: number, count: number): void {
    const { gradients } = this;
    const { starts, resources, amounts } = this.context.pool;
    const { penaltyScales } = this.context.layout;
    const step = this.penalty * count;
    for (let entry = starts[column], end = starts[column + 1]; entry < end; entry++)
      gradients[resources[entry]] += step * penaltyScales[resources[entry]] * amounts[entry];
  }

  /** The price of one unit of capacity in both directions. */
  computeBundleValue(bundle: number): number {
    const { gradients } = this.flows;
    const forward = gradients[this.context.layout.forwardArcs[bundle]];
    const reverse = gradients[this.context.layout.reverseArcs[bundle]];
    return getPositivePart(forward) + getPositivePart(reverse);
  }

  /** The price of the resources that one lightpath of `column` uses. */
  computeResourceCost(column: number): number {
    return this.context.pool.computeCost(column, this.gradients);
  }

  private addUsage(bundle: number, column: number, count: number): void {
    const { usage, gradients, flows } = this;
    const { starts, resources, amounts, rates } = this.context.pool;
    const { forwardArcs, reverseArcs, penaltyScales } = this.context.layout;
    const capacity = count * rates[column];
    flows.capacities[forwardArcs[bundle]] += capacity;
    flows.capacities[reverseArcs[bundle]] += capacity;
    flows.gradients[forwardArcs[bundle]] -= flows.penalty * capacity;
    flows.gradients[reverseArcs[bundle]] -= flows.penalty * capacity;
    for (let entry = starts[column], end = starts[column + 1]; entry < end; entry++) {
      const resource = resources[entry];
      const amount = count * amounts[entry];
      usage[resource] += amount;
      gradients[resource] += this.penalty * penaltyScales[resource] * amount;
    }
  }
}
