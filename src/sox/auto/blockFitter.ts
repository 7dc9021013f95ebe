import { minBy, sumBy } from "../../model/collections";
import { computeSlack, type Inequality } from "../bound/inequality";
import type { ScenarioBlock, JointRelaxation } from "../lagrangian/jointRelaxation";
import type { Layout } from "../lagrangian/layout";
import { LAGRANGIAN_PARAMETERS } from "../lagrangian/parameters";
import type { IntegerSearchRequest, IntegerSearchResult } from "../lagrangian/integerSearch";
import {
  computePlacementCost,
  computeResourceCapacity,
  countExcessWavelengths,
  coverUsage,
  isWithinCapacity,
  type Placement,
} from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { Run } from "../run";
import { computeEntryCapacity, type PortfolioEntry, type Portfolio } from "./portfolio";

/** The estimated loss from one wavelength less, in a block whose multiplier for it is 0. */
const BASE_LOSS = 0.02;
/** Each failed removal of a resource multiplies its estimated loss by this. */
const FAILURE_FACTOR = 4;

/** A block, and its working plan in the portfolio. */
interface Subproblem {
  block: ScenarioBlock;
  entry: PortfolioEntry;
  /** By resource, at the end of the last search, in units of cost. */
  multipliers: Float64Array;
}

/** The integer phase of the Lagrangian method: a plan for every block, then less equipment. */
export class BlockFitter {
  placement: Placement;
  private readonly layout: Layout;
  /** Hardest first. */
  private readonly subproblems: Subproblem[];
  /** By resource: how often its removal has failed, and the subproblem that last failed. */
  private readonly failures = new Map<number, { count: number; blocker?: Subproblem }>();
  private readonly resourcesInTrial = new Set<number>();

  constructor(
    private readonly run: Run,
    joint: JointRelaxation,
    readonly portfolio: Portfolio,
    private readonly inequalities: readonly Inequality[],
  ) {
    const entries = new Map(portfolio.entries.map((entry) => [entry.group.dominant, entry]));
    this.layout = joint.layout;
    this.placement = portfolio.clampToMinimum(joint.toPlacement());
    this.subproblems = joint.blocks
      .toSorted((a, b) => b.dualScale - a.dualScale)
      .map((block) => ({ block, entry: entries.get(block.group.dominant)!, multipliers: new Float64Array() }));
  }

  get cost(): number {
    return computePlacementCost(this.layout.backbone, this.placement);
  }

  /** Finds each block's plan with the cheapest excess, and buys that excess for the later blocks to use. */
  async fitAll(deadlineMs: number): Promise<void> {
    const { run, portfolio, placement } = this;
    const { fitIterations, fallbackMoves } = LAGRANGIAN_PARAMETERS;
    const fitInOrder = async (subproblems: Subproblem[]): Promise<void> => {
      for (const [index, subproblem] of subproblems.entries()) {
        const { block, entry } = subproblem;
        const { plan, draft } = await this.search(subproblem, placement, {
          iterationLimit: fitIterations,
          deadlineMs,
          shareMs: Math.max(0, deadlineMs - run.clock.now()) / (subproblems.length - index),
          maxExcessCost: Infinity,
        });
        Object.assign(entry, { plan: plan ?? draft, isDraft: !plan });
        if (!plan) await portfolio.repair(block.worker, entry, placement, fallbackMoves, deadlineMs);
        coverUsage(placement, entry.group.members, entry.plan.usage);
      }
    };
    // A pinned no-failure plan has no block. This gives it the slots of its pins.
    const fixedEntries = portfolio.entries.filter((entry) => !this.subproblems.some((each) => each.entry === entry));
    await run.workerGroup.forEach(fixedEntries, async (worker, entry) => {
      await portfolio.repair(worker, entry, placement, 0, deadlineMs);
      coverUsage(placement, entry.group.members, entry.plan.usage);
    });
    await Promise.all(
      Map.groupBy(this.subproblems, ({ block }) => block.worker)
        .values()
        .map(fitInOrder),
    );
    this.placement = portfolio.submitDesign(placement);
  }

  /** Removes items until `stallLimit` removals in a row have failed. Several are tried at once, to keep every worker busy. */
  async descend(deadlineMs: number, stallLimit: number): Promise<void> {
    const { run, resourcesInTrial } = this;
    let stallCount = 0;
    const runTrials = async (): Promise<void> => {
      while (stallCount < stallLimit && run.shouldContinue(deadlineMs)) {
        const item = this.selectItem();
        if (item === undefined) return;
        const { resource } = this.layout.backbone.items[item];
        resourcesInTrial.add(resource);
        stallCount = (await this.tryRemoval(item, deadlineMs)) ? 0 : stallCount + 1;
        resourcesInTrial.delete(resource);
        run.publishIfDue();
      }
    };
    await Promise.all(Array.from({ length: 2 * run.workerGroup.size - 1 }, runTrials));
  }

  /** The item with the least estimated loss for its price, among those that no inequality of the bound needs. */
  private selectItem(): number | undefined {
    const { placement, subproblems, portfolio } = this;
    const { backbone } = this.layout;
    const { items, resourceItems } = backbone;
    const candidates = resourceItems.flatMap((indices, resource) => {
      const removable = indices.filter(
        (item) => items[item].price > 0 && placement[item] > portfolio.minPlacement[item],
      );
      return this.resourcesInTrial.has(resource) ? [] : (minBy(removable, (item) => -placement[item]) ?? []);
    });
    const slacks = this.inequalities.map((inequality) => computeSlack(inequality, placement));
    const isNeeded = (item: number): boolean =>
      this.inequalities.some(({ coefficients }, index) => slacks[index] < coefficients[item] - 1e-6);
    return minBy(
      candidates.filter((item) => !isNeeded(item)),
      (item) => {
        const { resource, price } = items[item];
        const reduced = placement.with(item, placement[item] - 1);
        const loss = sumBy(subproblems, ({ entry: { plan, group }, multipliers }) => {
          const excess = plan.usage[resource] - computeResourceCapacity(reduced, group.members, resource);
          return countExcessWavelengths(backbone, resource, excess) * (BASE_LOSS + multipliers[resource]);
        });
        return (loss / price) * FAILURE_FACTOR ** (this.failures.get(resource)?.count ?? 0);
      },
    );
  }

  /**
   * Refits every block without `item`, and may buy cheaper items in its place. Other trials change the placement and
   * the plans meanwhile, so it goes on until all plans fit at once.
   */
  private async tryRemoval(item: number, deadlineMs: number): Promise<boolean> {
    const { backbone, unitPrice } = this.layout;
    const { resource } = backbone.items[item];
    const failure = this.failures.getOrInsert(resource, { count: 0 });
    const getPriority = (subproblem: Subproblem): number =>
      subproblem === failure.blocker || subproblem.block.supply.shares[resource] < 1
        ? Number.MAX_VALUE
        : subproblem.multipliers[resource] + subproblem.block.dualScale;
    const hardestFirst = this.subproblems.toSorted((a, b) => getPriority(b) - getPriority(a));
    const plans = new Map<PortfolioEntry, Plan>();
    const changes = new Int32Array(this.placement.length).with(item, -1);
    const fits = (entry: PortfolioEntry, plan: Plan, placement: Placement): boolean =>
      isWithinCapacity(plan.usage, computeEntryCapacity(entry, placement));
    for (;;) {
      const trial = this.placement.map((count, index) => count + changes[index]);
      const saving = this.cost - computePlacementCost(backbone, trial);
      const infeasible = hardestFirst.find(({ entry }) => !fits(entry, plans.get(entry) ?? entry.plan, trial));
      if (saving > 0 && !infeasible) {
        for (const [entry, plan] of plans) entry.plan = plan;
        this.placement = this.portfolio.submitDesign(trial);
        return true;
      }
      const { plan } =
        saving > 0 && infeasible && this.run.clock.isBefore(deadlineMs)
          ? await this.search(infeasible, trial, {
              iterationLimit: LAGRANGIAN_PARAMETERS.descentIterations * (1 + failure.count),
              deadlineMs,
              maxExcessCost: (0.99 * saving) / unitPrice,
            })
          : {};
      if (!infeasible || !plan) {
        Object.assign(failure, { count: failure.count + 1, blocker: infeasible });
        for (const [entry, found] of plans) if (fits(entry, found, this.placement)) entry.plan = found;
        return false;
      }
      plans.set(infeasible.entry, plan);
      const covered = trial.slice();
      coverUsage(covered, infeasible.entry.group.members, plan.usage);
      covered.forEach((count, index) => (changes[index] += count - trial[index]));
    }
  }

  private async search(
    subproblem: Subproblem,
    placement: Placement,
    limits: Omit<IntegerSearchRequest, "capacity" | "excessCosts">,
  ): Promise<IntegerSearchResult> {
    const { block, entry } = subproblem;
    const { backbone, unitPrice } = this.layout;
    const excessCosts = Float64Array.from(backbone.resourceItems, ([item], resource) => {
      if (item === undefined) return 0;
      const { price, maxCount } = backbone.items[item];
      const penalty = placement[item] >= maxCount ? backbone.fibrePenalty : 0;
      return (price + penalty) / unitPrice / (block.supply.shares[resource] || 1);
    });
    const capacity = computeEntryCapacity(entry, placement);
    const result = await block.worker.searchIntegerPlan(block.scenarioIndex, { ...limits, capacity, excessCosts });
    subproblem.multipliers = result.multipliers;
    return result;
  }
}
