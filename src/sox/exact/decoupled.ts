import { toShuffled } from "../../model/random";
import { submitSolution } from "../assembly/solution";
import type { Solution } from "../problem/solution";
import { BendersBoundSolver } from "../bound/bendersBoundSolver";
import type { SubproblemWorkerProxy } from "../workerGroup";
import { coverUsage, getInstalledPlacement, type Placement } from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { Scenario } from "../problem/scenario";
import type { Run } from "../run";
import { checkModelSize, estimateScenarioVariables } from "./size";

const MAX_ORDERINGS = 8;
const BOUND_TIME_FRACTION = 0.15;

/** Section 2.4.1: solves the scenarios independently in parallel, and takes the maximum count of each item. */
export function solveSimple(run: Run, deadlineMs: number): Promise<Solution> {
  const { backbone, scenarios } = run.problem;
  const pass = async (untilMs: number): Promise<Solution[]> => {
    const owned = getInstalledPlacement(backbone);
    const solution = { placement: owned.slice(), plans: [] as Plan[] };
    let remaining = scenarios.length;
    await run.workerGroup.forEach(scenarios, async (worker, scenario) => {
      const fraction = Math.min(1, run.workerGroup.size / remaining--);
      const plan = await solveStep(run, worker, scenario, {
        owned,
        neighbour: solution.plans[0],
        share: fraction,
        untilMs,
      });
      const scenarioPlacement = owned.slice();
      coverUsage(scenarioPlacement, [scenario], plan.usage);
      solution.placement = solution.placement.map((count, item) => Math.max(count, scenarioPlacement[item]));
      solution.plans[run.getScenarioIndex(scenario)] = plan;
    });
    return [solution];
  };
  return runPasses(run, deadlineMs, 1, pass);
}

/**
 * Section 2.4.2: solves the no-failure scenarios, then each failure given the equipment so far, in several orderings.
 */
export function solveGreedy(run: Run, deadlineMs: number): Promise<Solution> {
  const { backbone, scenarios } = run.problem;
  const normal = scenarios.filter(({ outage }) => outage.isIntact);
  const failures = scenarios.filter(({ outage }) => !outage.isIntact);
  let orderings = 0;
  const createOrdering = (): Scenario[] => {
    const order = toShuffled(failures, run.random);
    // Router failures go first, since their spare tails also cover cuts. Every fourth ordering is fully random.
    if (++orderings % 4 !== 0) order.sort((a, b) => b.outage.deadRouters.size - a.outage.deadRouters.size);
    return [...normal, ...order];
  };
  const pass = async (untilMs: number): Promise<Solution[]> => {
    const solutions: Solution[] = [];
    await run.workerGroup.forEach(
      Array.from({ length: run.workerGroup.size }, createOrdering),
      async (worker, order) => {
        const solution = { placement: getInstalledPlacement(backbone), plans: [] as Plan[] };
        for (const [index, scenario] of order.entries()) {
          // Many later failures need no new equipment and finish at once, so each gets twice the mean time.
          const fraction = 2 / (order.length - index + 1);
          const step = { owned: solution.placement, neighbour: solution.plans[0], share: fraction, untilMs };
          const plan = await solveStep(run, worker, scenario, step);
          coverUsage(solution.placement, [scenario], plan.usage);
          solution.plans[run.getScenarioIndex(scenario)] = plan;
        }
        solutions.push(solution);
      },
    );
    return solutions;
  };
  return runPasses(run, deadlineMs, Math.ceil(MAX_ORDERINGS / run.workerGroup.size), pass);
}

function solveStep(
  run: Run,
  worker: SubproblemWorkerProxy,
  scenario: Scenario,
  { share: fraction, untilMs, ...known }: { owned: Placement; neighbour?: Plan; share: number; untilMs: number },
): Promise<Plan> {
  const { warmStart, gap } = run.options;
  const deadlineMs = Date.now() + fraction * (untilMs - Date.now());
  return worker.solveScenarioMip(run.getScenarioIndex(scenario), {
    ...known,
    warmStart,
    gap,
    seed: run.nextSeed(),
    deadlineMs,
  });
}

/**
 * Runs one pass with an expired deadline for an initial design, computes the lower bound, then runs up to `maxPasses`.
 */
async function runPasses(
  run: Run,
  deadlineMs: number,
  maxPasses: number,
  pass: (untilMs: number) => Promise<Solution[]>,
): Promise<Solution> {
  const { problem, options } = run;
  checkModelSize(`Each step of "${options.algorithm}"`, estimateScenarioVariables(problem));
  const solutions: Solution[] = [];
  const runPass = async (untilMs: number): Promise<void> => {
    for (const solution of await pass(untilMs)) if (submitSolution(run, solution)) solutions.push(solution);
  };
  run.reportActivity("Finding a first design");
  await runPass(0);

  run.reportActivity("Proving a lower bound");
  await computeLowerBound(run);

  run.reportActivity("Solving one failure at a time");
  for (let remaining = maxPasses; remaining > 0 && !run.isWithinGap && Date.now() < deadlineMs; remaining--) {
    await runPass(remaining > 1 ? (Date.now() + deadlineMs) / 2 : deadlineMs);
  }
  return solutions.at(-1)!;
}

async function computeLowerBound(run: Run): Promise<void> {
  using boundSolver = new BendersBoundSolver(run);
  await boundSolver.tightenFractional(run.getPhaseDeadline(BOUND_TIME_FRACTION));
  await boundSolver.tightenInteger(run.getPhaseDeadline(BOUND_TIME_FRACTION / 3));
}
