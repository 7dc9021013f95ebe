import { loadSolver } from "../lp/solver";
import { deriveInequality, type Inequality } from "./bound/inequality";
import { buildTransit } from "./bound/transit";
import { TransitFlow, type Separation } from "./bound/transitFlow";
import { solveScenarioMip, type ScenarioMipRequest } from "./exact/scenarioMip";
import type { IntegerSearchRequest, IntegerSearchResult } from "./lagrangian/integerSearch";
import type { SupplyFunction } from "./lagrangian/layout";
import { ScenarioSolvers, type IterationRequest, type IterationResult } from "./lagrangian/scenarioSolvers";
import type { Route } from "./problem/route";
import type { Plan } from "./problem/plan";
import type { Problem } from "./problem/problem";
import { findReroutingPlan, type ReroutingRequest } from "./recovery/findReroutingPlan";
import { minimizePlanChanges, type ChangeRequest } from "./search/minimizePlanChanges";
import { repairPlan, type RepairResult, type RepairRequest } from "./search/repair";
import { searchFixedLinks, type FixedSearchInput, type FixedSearchProgress } from "./fixedLinks/fixedSearch";

/** Capacity limits by resource, for one scenario. */
interface TransitRequest {
  scenarioIndex: number;
  limits: Float64Array;
}

/**
 * Solves per-scenario subproblems, addressed by scenario index. Each worker builds the same problem and has one
 * instance.
 */
export class SubproblemWorker {
  readonly #problem: Problem;
  readonly #flows: TransitFlow[] = [];
  #scenarioSolvers?: ScenarioSolvers;
  #fixedSteps?: Iterator<FixedSearchProgress | undefined, void>;
  readonly #onDisposed?: () => void;

  constructor(problem: Problem, onDisposed?: () => void) {
    this.#onDisposed = onDisposed;
    this.#problem = problem;
  }

  repairPlan(scenarioIndex: number, request: RepairRequest): RepairResult {
    return repairPlan(this.#problem, this.#problem.scenarios[scenarioIndex], request);
  }

  minimizePlanChanges(scenarioIndex: number, request: ChangeRequest): Plan {
    return minimizePlanChanges(this.#problem, this.#problem.scenarios[scenarioIndex], request);
  }

  /** HiGHS is loaded lazily, by the two methods that need it. */
  async findReroutingPlan(scenarioIndex: number, request: ReroutingRequest): Promise<Plan | undefined> {
    await loadSolver();
    return findReroutingPlan(this.#problem, this.#problem.scenarios[scenarioIndex], request);
  }

  async solveScenarioMip(scenarioIndex: number, request: ScenarioMipRequest): Promise<Plan> {
    await loadSolver();
    return solveScenarioMip(this.#problem, this.#problem.scenarios[scenarioIndex], request);
  }

  addLagrangianScenario(scenarioIndex: number, supply: SupplyFunction): void {
    this.#getScenarioSolvers().addScenario(scenarioIndex, supply);
  }

  iterateLagrangian(request: IterationRequest): IterationResult {
    return this.#getScenarioSolvers().iterate(request);
  }

  shareNormalPlan(scenarioIndex: number, supply: SupplyFunction): void {
    this.#getScenarioSolvers().shareNormalPlan(scenarioIndex, supply);
  }

  pinRoutes(scenarioIndex: number, routes: readonly Route[]): void {
    this.#getScenarioSolvers().pinRoutes(scenarioIndex, routes);
  }

  searchIntegerPlan(scenarioIndex: number, request: IntegerSearchRequest): IntegerSearchResult {
    return this.#getScenarioSolvers().searchPlan(scenarioIndex, request);
  }

  /** Returns the resource loads of each scenario. */
  runProjectionSteps(requests: TransitRequest[]): Float64Array[] {
    return requests.map(({ scenarioIndex, limits }) => this.#getFlow(scenarioIndex).runCoarseProjectionStep(limits));
  }

  deriveInequalities(requests: { scenarioIndex: number; weights: Float64Array }[]): Inequality[] {
    return requests.map(({ scenarioIndex, weights }) =>
      deriveInequality(this.#getFlow(scenarioIndex).transit, weights),
    );
  }

  separate({ scenarioIndex, limits }: TransitRequest, deadlineMs: number): Separation {
    return this.#getFlow(scenarioIndex).separate(limits, deadlineMs);
  }

  /**
   * Resumes this worker's fixed-link search until it reports progress or `untilMs` passes. Undefined once it has
   * finished.
   */
  searchFixed(input: FixedSearchInput, untilMs: number): FixedSearchProgress | undefined {
    const steps = (this.#fixedSteps ??= searchFixedLinks(this.#problem, input));
    for (let step = steps.next(); !step.done; step = steps.next()) {
      const progress = step.value ?? {};
      if (progress.solution || progress.bound !== undefined || !this.#problem.clock.isBefore(untilMs)) return progress;
    }
    return undefined;
  }

  dispose(): void {
    this.#onDisposed?.();
  }

  #getScenarioSolvers(): ScenarioSolvers {
    return (this.#scenarioSolvers ??= new ScenarioSolvers(this.#problem));
  }

  #getFlow(scenarioIndex: number): TransitFlow {
    return (this.#flows[scenarioIndex] ??= new TransitFlow(
      buildTransit(this.#problem, this.#problem.scenarios[scenarioIndex]),
    ));
  }
}
