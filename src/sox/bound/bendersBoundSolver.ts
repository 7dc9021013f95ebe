import { sumBy, sumValues } from "../../model/collections";
import type { SubproblemWorkerProxy } from "../workerGroup";
import { getInstalledPlacement, computePlacementCost, type Placement } from "../problem/placement";
import type { Scenario } from "../problem/scenario";
import { countReservedSlots } from "../problem/assignSlots";
import type { Run } from "../run";
import { listChecks, type ScenarioCheck } from "./scenarioCheck";
import { roundBoundUp } from "./costStep";
import { deriveInequality, computeSlack, type Inequality } from "./inequality";
import { MasterProblem } from "./master";
import { Relaxation } from "./relaxation";
import { toWeights } from "./resources";
import { readWeights, writeWeights, type RelaxationEstimate } from "./savedWeights";
import { computeTransitLimits } from "./transit";
import { NEGLIGIBLE_WAVELENGTHS } from "./transitFlow";
import { listCutInequalities, listLocalInequalities } from "./roundedInequalities";

/**
 * The relaxation has converged when its cost is within `gap` of the bound, and it overloads no node by more than
 * `excessWavelengths`.
 */
const CONVERGED = { gap: 3e-4, excessWavelengths: 1.5 };
const MASTER_MS = { toProve: 2000, toChooseFibres: 500 };
const BATCHES_PER_CHOICE = 2;
/** Up to this fraction of a fibre is rounded down, and compensated with equipment. */
const FIBRE_ROUNDING = 0.25;

/**
 * Raises the lower bound. The relaxation supplies inequalities until the fractional optimum is reached. Then, by
 * Benders decomposition, the master proposes integer equipment and the scenarios return violated inequalities. Either
 * stage can be resumed later.
 */
export class BendersBoundSolver {
  private readonly master: MasterProblem;
  private readonly checks: ScenarioCheck[];
  private readonly relaxation: Relaxation;
  /** The relaxation's final state in the run that produced the previous design. */
  private savedEstimate?: RelaxationEstimate;
  private hasConverged = false;
  /** The relaxation's counts with integer fibre counts. */
  private anchor?: Float64Array;
  /** An integer placement that no scenario could refute. The bound can then rise no further. */
  unrefuted?: Placement;

  constructor(private readonly run: Run) {
    const { problem } = run;
    this.master = new MasterProblem(problem.backbone, run.clock);
    this.checks = listChecks(run);
    for (const inequality of listLocalInequalities(this.checks.map(({ transit }) => transit)))
      this.master.add(inequality);
    const { counts, bound } = this.master.solveFractional();
    this.raiseBound(bound);
    for (const inequality of listCutInequalities(problem, problem.scenarios)) this.master.add(inequality);
    // Where there is a choice of modes, the cheapest tails for local traffic may not be the ones to buy.
    const min = problem.backbone.modes.length > 1 ? Float64Array.from(getInstalledPlacement(problem.backbone)) : counts;
    this.relaxation = new Relaxation(run, this.checks, counts, min);
  }

  get inequalities(): readonly Inequality[] {
    return this.master.inequalities;
  }

  /** Loads the weights saved with the previous design. They give a bound immediately, whatever has been edited. */
  async loadSavedWeights(): Promise<void> {
    const { run, checks } = this;
    if (run.previousDesign?.boundWeights)
      await this.adoptEstimate(readWeights(run.problem.backbone, checks, run.previousDesign.boundWeights));
  }

  /**
   * Loads another relaxation's item counts, and its dual prices by resource. Any weights give valid inequalities, so
   * the bound does not depend on that relaxation being correct.
   */
  adoptRelaxation(counts: Float64Array, getPrices: (scenario: Scenario) => Float64Array): Promise<void> {
    const { backbone } = this.run.problem;
    const weights = this.checks.map(({ scenario, transit }) =>
      toWeights(backbone, transit.resources, getPrices(scenario)),
    );
    return this.adoptEstimate({ counts, weights });
  }

  async tightenFractional(deadlineMs: number): Promise<void> {
    const { run, relaxation } = this;
    if (this.savedEstimate && relaxation.isNew && run.shouldContinue(deadlineMs))
      await relaxation.resume(this.savedEstimate, deadlineMs);
    while (!this.hasConverged && run.shouldContinue(deadlineMs)) await this.runBatch(deadlineMs);
  }

  /** One more batch, though it has converged as far as most gaps need. */
  async tightenFurther(deadlineMs: number): Promise<void> {
    if (!this.relaxation.isExhausted) await this.runBatch(deadlineMs);
  }

  /**
   * A fibre costs as much as many tails, so the equipment to buy depends on how the relaxation's fibres are rounded.
   * This rounds them, and re-solves the relaxation for the equipment that those fibres need.
   */
  async chooseFibres(deadlineMs: number): Promise<void> {
    const { run, master, relaxation } = this;
    const { backbone } = run.problem;
    const { items } = backbone;
    if (
      items.every(
        ({ kind, installed }, item) => kind !== "fibres" || relaxation.counts[item] <= installed + FIBRE_ROUNDING,
      )
    )
      return;
    const rounded = relaxation.counts.map((count, item) =>
      items[item].kind === "fibres" ? Math.ceil(count - FIBRE_ROUNDING) : count,
    );
    const { placement } = master.solveInteger(rounded, {
      deadlineMs: Math.min(deadlineMs, run.clock.now() + MASTER_MS.toChooseFibres),
      staysNear: true,
    });
    // The search reserves some slots of each span, so the relaxation must not use them.
    relaxation.fixCounts(
      items.map(({ kind, units }, item) =>
        kind === "fibres" ? Math.max(0, placement[item] - countReservedSlots(backbone, units) / units) : undefined,
      ),
    );
    for (let batch = 0; batch < BATCHES_PER_CHOICE && run.shouldContinue(deadlineMs); batch++) {
      await relaxation.iterate(deadlineMs);
      await this.addInequalities();
    }
    this.anchor = relaxation.counts.map((count, item) =>
      items[item].kind === "fibres" ? Math.max(placement[item], Math.ceil(count - FIBRE_ROUNDING / 5)) : count,
    );
    relaxation.fixCounts([]);
  }

  async tightenInteger(deadlineMs: number): Promise<void> {
    const { run, master } = this;
    while (this.hasConverged && !this.unrefuted && run.shouldContinue(deadlineMs)) {
      const limits = { deadlineMs: Math.min(deadlineMs, run.clock.now() + MASTER_MS.toProve) };
      const { placement, bound, isOptimal } = master.solveInteger(master.solveFractional().counts, limits);
      this.raiseBound(bound);
      const previousCount = this.inequalities.length;
      await run.workerGroup.partition(this.checks, async (worker, checks) => {
        for (const check of checks) await this.separate(worker, check, placement, deadlineMs);
      });
      run.publishIfDue();
      if (this.inequalities.length > previousCount || !run.clock.isBefore(deadlineMs)) continue;
      if (!isOptimal) return;
      this.unrefuted = placement;
    }
  }

  /**
   * A cheap, nearly feasible placement. The inequalities alone allow placements far from any feasible one, so it stays
   * near the relaxation's.
   */
  proposePlacement(deadlineMs: number): Placement {
    const near = this.anchor ?? this.relaxation.counts;
    return this.unrefuted?.slice() ?? this.master.solveInteger(near, { deadlineMs, staysNear: true }).placement;
  }

  /** A proposal for plans that fit `previous`, which is changed only as much as the relaxation has changed since. */
  revisePlacement(previous: Placement, deadlineMs: number): Placement {
    const { savedEstimate, relaxation, run } = this;
    if (!savedEstimate) return this.proposePlacement(deadlineMs);
    const near = relaxation.counts.map((count, item) => {
      const { kind, installed } = run.problem.backbone.items[item];
      const change = relaxation.isNew ? 0 : count - savedEstimate.counts[item];
      return Math.max(installed, previous[item] + (kind === "fibres" ? Math.trunc(change) : Math.round(change)));
    });
    return this.master.solveInteger(near, { deadlineMs, staysNear: true }).placement;
  }

  /** The total dual weight of `scenario`, which estimates how hard its plan is to repair. */
  getScenarioWeight(scenario: Scenario): number {
    const check = this.checks.findIndex((each) => each.scenario === scenario);
    return check < 0 ? 0 : sumValues(this.relaxation.weights[check]);
  }

  /** By resource: the dual value of one more wavelength in `scenario`, from the bound's weights. */
  getDualValues(scenario: Scenario): Float64Array {
    const { items, resourceItems } = this.run.problem.backbone;
    const check = this.checks.findIndex(({ coveredScenarios }) => coveredScenarios.includes(scenario));
    const [{ transit }, weights] = [this.checks[check], this.relaxation.weights[check]];
    return Float64Array.from(resourceItems, ([item]) => {
      if (item === undefined) return 0;
      const { resources, amount } = transit.resources.supplies[item];
      return sumBy(resources, (resource) => weights[resource]) * (items[item].kind === "fibres" ? 1 : amount);
    });
  }

  /**
   * Returns whether `placement` is infeasible in `scenario` even with fractional wavelengths, and adds the violated
   * inequality if so.
   */
  async tryRefute(
    worker: SubproblemWorkerProxy,
    scenario: Scenario,
    placement: Placement,
    deadlineMs: number,
  ): Promise<boolean> {
    const check = this.checks.find((each) => each.scenario === scenario);
    return check !== undefined && this.separate(worker, check, placement, deadlineMs);
  }

  [Symbol.dispose](): void {
    this.master[Symbol.dispose]();
  }

  private async adoptEstimate(estimate: RelaxationEstimate): Promise<void> {
    const { run, checks, relaxation } = this;
    this.savedEstimate = estimate;
    relaxation.weights = estimate.weights;
    await this.addInequalities();
    run.boundWeights = writeWeights(run.problem.backbone, checks, estimate);
  }

  private async runBatch(deadlineMs: number): Promise<void> {
    const { run, relaxation } = this;
    const excessWavelengths = await relaxation.iterate(deadlineMs);
    const bound = await this.addInequalities();
    const cost = computePlacementCost(run.problem.backbone, relaxation.counts);
    run.boundWeights = writeWeights(run.problem.backbone, this.checks, relaxation);
    this.hasConverged =
      relaxation.isExhausted ||
      (cost - bound <= Math.max(CONVERGED.gap, run.options.gap / 5) * bound &&
        excessWavelengths < CONVERGED.excessWavelengths);
  }

  /** Returns the master's fractional bound. */
  private async addInequalities(): Promise<number> {
    const { run, relaxation, master } = this;
    for (const inequality of await relaxation.deriveInequalities()) master.add(inequality);
    const { bound } = master.solveFractional();
    this.raiseBound(bound);
    run.publishIfDue();
    return bound;
  }

  private async separate(
    worker: SubproblemWorkerProxy,
    check: ScenarioCheck,
    placement: Placement,
    deadlineMs: number,
  ): Promise<boolean> {
    const limits = computeTransitLimits(check.transit, placement);
    if (check.loads?.every((load, resource) => load <= limits[resource] + NEGLIGIBLE_WAVELENGTHS)) return false;
    const { loads, weights } = await worker.separate({ scenarioIndex: check.scenarioIndex, limits }, deadlineMs);
    check.loads = loads;
    if (!weights) return false;
    // Weights rounded to 0 or 1 give an inequality that integer counts violate by more, if they violate it at all.
    const inequalities = [weights, weights.map(Math.round)].map((each) => deriveInequality(check.transit, each));
    const violated = inequalities.filter(
      (inequality) => computeSlack(inequality, placement) < -NEGLIGIBLE_WAVELENGTHS / 10,
    );
    for (const inequality of violated) this.master.add(inequality);
    return violated.length > 0;
  }

  private raiseBound(bound: number): void {
    const { run } = this;
    const { backbone } = run.problem;
    run.raiseBound(roundBoundUp(backbone, bound));
    if (backbone.items.every(({ maxCount }) => maxCount === Infinity)) return;
    // Looks for an inequality that all available fibre and any amount of equipment cannot meet.
    const maxCount = backbone.items.map((item) => Math.min(item.maxCount, Number.MAX_SAFE_INTEGER));
    run.isSpectrumInfeasible ||= this.inequalities.some((inequality) => computeSlack(inequality, maxCount) < -1e-6);
  }
}
