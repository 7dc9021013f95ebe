import { createSeededRandom, type Random } from "../model/random";
import type { BoundWeights, Design } from "../model/schema";
import type { PlanCache } from "./assembly/planCache";
import type { Clock } from "./clock";
import type { WorkerGroup } from "./workerGroup";
import { isWithinGap } from "./gap";
import { QUICK_GAP, type DesignOptions } from "./options";
import type { Problem } from "./problem/problem";
import type { Scenario } from "./problem/scenario";
import type { Solution } from "./problem/solution";

export interface Candidate {
  design: Design;
  /** The solution that `design` was assembled from, if its IP links are reconfigurable. */
  solution?: Solution;
}

/** Receives a run's progress. A candidate must be verified before it is shown to the user. */
export interface RunListener {
  onStatus(status: { activity: string; lowerBound: number | null }): void;
  onCandidate(candidate: Candidate): void;
}

/**
 * The fraction of run time for assembling and verifying intermediate designs. It grows with the relative cost saving.
 */
const PUBLISHING_FRACTION = { base: 0.05, perSaving: 5, max: 0.5 };

/** A cost below the lower bound indicates a solver error, and the bound is then discarded. */
function isRefuted(bound: number, cost: number): boolean {
  return bound > cost * (1 + 1e-9);
}

/** The state common to all algorithms: problem, clock, lower bound and incumbent. */
export class Run {
  readonly random: Random;
  readonly clock: Clock;
  readonly startMs: number;
  lowerBound: number | null = null;
  /** The dual weights that prove `lowerBound`, for warm-starting the next run. */
  boundWeights?: BoundWeights;
  /** Includes the big-M penalty for fibre beyond a span's limit. */
  incumbentCost = Infinity;
  /** The solution with `incumbentCost`. Undefined for algorithms that submit only a design. */
  incumbent?: Solution;
  isSpectrumInfeasible = false;
  /** The time taken to assemble and verify the last design. */
  publishingMs = 0;
  private activity = "";
  private unpublished?: () => Design;
  private publishedAtMs = 0;
  private publishedCost = Infinity;
  private readonly scenarioIndices: Map<Scenario, number>;

  constructor(
    readonly problem: Problem,
    readonly options: DesignOptions,
    readonly workerGroup: WorkerGroup,
    /** On the problem's clock. */
    readonly deadlineMs: number,
    private readonly listener: RunListener,
    /** A warm start. It may have been computed for other inputs, or by another program. */
    readonly previousDesign?: Design,
    /** The plans of `previousDesign`, if this worker computed it. */
    readonly planCache?: PlanCache,
  ) {
    this.clock = problem.clock;
    this.startMs = this.clock.now();
    this.random = createSeededRandom(options.seed);
    this.scenarioIndices = new Map(problem.scenarios.map((scenario, index) => [scenario, index]));
  }

  /** The index by which subproblem workers address `scenario`. */
  getScenarioIndex(scenario: Scenario): number {
    return this.scenarioIndices.get(scenario)!;
  }

  nextSeed(): number {
    return Math.floor(this.random() * 2 ** 31);
  }

  /** The time at which `remainingFraction` of the remaining run time will have elapsed. */
  getPhaseDeadline(remainingFraction: number): number {
    return this.clock.interpolateDeadline(this.deadlineMs, remainingFraction);
  }

  get isQuick(): boolean {
    return this.options.gap >= QUICK_GAP;
  }

  get isWithinGap(): boolean {
    return isWithinGap(this.incumbentCost, this.lowerBound, this.options.gap);
  }

  /** Whether the gap is still open and `deadlineMs` has not passed. */
  shouldContinue(deadlineMs: number): boolean {
    return !this.isWithinGap && this.clock.isBefore(deadlineMs);
  }

  reportActivity(activity: string): void {
    this.activity = activity;
    this.listener.onStatus({ activity, lowerBound: this.lowerBound });
  }

  raiseBound(bound: number): void {
    if (bound <= (this.lowerBound ?? -1) || isRefuted(bound, this.incumbentCost)) return;
    this.lowerBound = bound;
    this.reportActivity(this.activity);
  }

  /**
   * Replaces the incumbent unless `cost` is higher, and returns whether it did. `assemble` is deferred until
   * publication.
   */
  submitIncumbent(cost: number, assemble: () => Design, solution?: Solution): boolean {
    if (cost > this.incumbentCost + 1e-9) return false;
    [this.incumbentCost, this.incumbent, this.unpublished] = [cost, solution, assemble];
    if (isRefuted(this.lowerBound ?? 0, cost)) {
      this.lowerBound = null;
      this.reportActivity(this.activity);
    }
    this.publishIfDue();
    return true;
  }

  publishIfDue(): void {
    const { base, perSaving, max } = PUBLISHING_FRACTION;
    const fraction = Math.min(max, base + perSaving * (1 - this.incumbentCost / this.publishedCost || 0));
    if (fraction * (this.clock.now() - this.publishedAtMs) >= this.publishingMs) this.publish();
  }

  publish(): void {
    if (!this.unpublished) return;
    const { clock, boundWeights } = this;
    const startMs = clock.now();
    const design = { algorithm: this.options.algorithm, ...this.unpublished(), ...(boundWeights && { boundWeights }) };
    this.unpublished = undefined;
    this.listener.onCandidate({ design, solution: this.incumbent });
    clock.recordWork("design", (this.problem.scenarios.length * this.problem.commodities.length) / 50_000);
    this.publishedCost = design.cost;
    this.publishedAtMs = clock.now();
    this.publishingMs = this.publishedAtMs - startMs;
  }
}
