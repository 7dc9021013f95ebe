import { pickRandom } from "../../model/random";
import type { BendersBoundSolver } from "../bound/bendersBoundSolver";
import { computeCapacity, expandResource, computePlacementCost, type Placement } from "../problem/placement";
import type { Run } from "../run";
import { RepairScheduler } from "./repairScheduler";
import { findMinLossItem, estimateRepairEffort } from "./minLossItem";
import type { PortfolioEntry, Portfolio } from "./portfolio";

const MOVES_PER_TRY = 1500;
/** An item that has changed is tabu for up to this many steps. */
const TABU_STEPS = 4;
const HISTORY_DECAY_FACTOR = 0.98;

/**
 * Tabu search over placements that cost less than the incumbent. It removes the items with the lowest history cost, and
 * while a plan is infeasible, it moves an item to a resource that the plan overloads.
 */
export class Descent {
  /** By item: the step at which it last changed. */
  private readonly changedAt: Float64Array;
  private step = 0;

  constructor(
    private readonly run: Run,
    private readonly portfolio: Portfolio,
    private readonly boundSolver: BendersBoundSolver,
    private placement: Placement,
  ) {
    this.changedAt = new Float64Array(placement.length).fill(-Infinity);
  }

  /** Runs until `deadlineMs`, or until `stallLimit` consecutive steps bring no improvement. */
  async improve(deadlineMs: number, stallLimit = Infinity): Promise<void> {
    const { run, portfolio } = this;
    let bestCost = run.incumbent
      ? computePlacementCost(run.problem.backbone, run.incumbent.placement)
      : run.incumbentCost;
    let lastImprovementStep = this.step;
    const isCheaper = (): boolean => computePlacementCost(run.problem.backbone, this.placement) < bestCost - 1e-9;
    // Each consecutive success adds one removal to the next step.
    for (let streak = 0; run.shouldContinue(deadlineMs) && this.step - lastImprovementStep < stallLimit; this.step++) {
      run.clock.recordWork("move");
      while (!isCheaper() && this.removeItem());
      for (let extra = 0; extra < streak; extra++) this.removeItem();
      const failedEntry = await this.repairPlans(deadlineMs);
      streak = !failedEntry && isCheaper() ? streak + 1 : 0;
      if (failedEntry)
        this.addItem(failedEntry, (resource) => portfolio.computeOverflow(failedEntry, this.placement)[resource] > 0);
      else if (isCheaper()) {
        this.placement = portfolio.submitDesign(this.placement);
        bestCost = computePlacementCost(run.problem.backbone, this.placement);
        lastImprovementStep = this.step;
      } else {
        // When the inequalities forbid every removal, an item elsewhere may free one.
        this.addItem(pickRandom(portfolio.entries, run.random)!, () => true);
      }
      for (const entry of portfolio.entries)
        entry.historyCost = entry.historyCost.map((each) => each * HISTORY_DECAY_FACTOR);
      run.publishIfDue();
    }
  }

  /** Repairs each infeasible plan, in descending order of estimated effort. Returns the first that stays infeasible. */
  private async repairPlans(deadlineMs: number): Promise<PortfolioEntry | undefined> {
    const { run, portfolio, placement } = this;
    const estimateEffort = (entry: PortfolioEntry): number =>
      estimateRepairEffort(entry, portfolio.computeOverflow(entry, placement));
    const scheduler = new RepairScheduler(
      portfolio.listInfeasibleEntries(placement).sort((a, b) => estimateEffort(b) - estimateEffort(a)),
    );
    await run.workerGroup.forEach(
      scheduler.scheduleEntries(() => run.clock.isBefore(deadlineMs)),
      async (worker, entry) => {
        const { overflowCost } = await portfolio.repair(worker, entry, placement, MOVES_PER_TRY, deadlineMs);
        if (overflowCost === 0) scheduler.recordSuccess(entry);
        else if (
          scheduler.recordFailure(entry) &&
          (await this.boundSolver.tryRefute(worker, entry.group.dominant, placement, deadlineMs))
        )
          scheduler.markFailed(entry);
      },
    );
    const { failedEntry } = scheduler;
    const infeasibleEntries = portfolio.listInfeasibleEntries(placement);
    return failedEntry && infeasibleEntries.includes(failedEntry) ? failedEntry : infeasibleEntries[0];
  }

  private removeItem(): boolean {
    const { run, portfolio, placement, boundSolver } = this;
    const isRemovable = (item: number): boolean => this.step - this.changedAt[item] >= 1 + TABU_STEPS * run.random();
    const item = findMinLossItem(run, portfolio, boundSolver.inequalities, placement, isRemovable);
    if (item === undefined) return false;
    placement[item]--;
    this.changedAt[item] = this.step;
    return true;
  }

  /** Expands one of the resources that an entry's plan uses. */
  private addItem({ group, plan }: PortfolioEntry, isRequested: (resource: number) => boolean): void {
    const { placement } = this;
    const resource = pickRandom(
      [...plan.usage.keys()].filter((each) => plan.usage[each] > 0 && isRequested(each)),
      this.run.random,
    );
    if (resource === undefined) return;
    const before = placement.slice();
    expandResource(placement, group.members, resource, computeCapacity(placement, group.members)[resource] + 1);
    placement.forEach((count, item) => {
      if (count !== before[item]) this.changedAt[item] = this.step + 1;
    });
  }
}
