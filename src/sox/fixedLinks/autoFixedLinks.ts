import { WarmStart } from "../assembly/warmStart";
import { submitSolution } from "../assembly/solution";
import { roundBoundUp } from "../bound/costStep";
import { BendersBoundSolver } from "../bound/bendersBoundSolver";
import type { Run } from "../run";

/** Each worker reports at least this often. */
const SLICE_MS = 1000;
/** As a fraction of the first worker's time. */
const BOUND_TIME_FRACTION = { singleWorker: 0.45, multipleWorkers: 1 };
/** As a fraction of the time left after the search. */
const MOVABLE_BOUND_TIME_FRACTION = 0.1;

/**
 * `auto` where no wavelength may move. Each worker searches independently. The first also proves the bound, and the
 * last starts from the previous design.
 */
export async function solveAutoFixedLinks(run: Run, deadlineMs: number): Promise<void> {
  const { clock, workerGroup, problem } = run;
  using boundSolver = new BendersBoundSolver(run);
  run.reportActivity("Choosing fixed IP links");
  const previousLinks =
    run.previousDesign?.restoration === "none"
      ? new WarmStart(problem, run.previousDesign).getFeasibleLinks(problem.scenarios[0])
      : [];
  await workerGroup.partition([...Array(workerGroup.size).keys()], async (worker, [workerIndex]) => {
    const input = {
      seed: run.nextSeed(),
      deadlineMs,
      previousLinks: workerIndex === workerGroup.size - 1 ? previousLinks : [],
      boundTimeFraction:
        workerIndex > 0
          ? 0
          : workerGroup.size > 1
            ? BOUND_TIME_FRACTION.multipleWorkers
            : BOUND_TIME_FRACTION.singleWorker,
    };
    // A search enforces the deadline itself, and reports once more after it.
    for (let isDone = false; !isDone && !run.isWithinGap;) {
      const progress = await worker.searchFixed(input, clock.now() + SLICE_MS);
      if (progress?.bound !== undefined) run.raiseBound(roundBoundUp(problem.backbone, progress.bound));
      if (progress?.solution) submitSolution(run, progress.solution);
      run.publishIfDue();
      isDone = !progress;
    }
  });
  // Movable links cost no more than fixed ones. Their bound counts integer equipment, so on a small network it may be
  // higher.
  const untilMs = clock.interpolateDeadline(deadlineMs, MOVABLE_BOUND_TIME_FRACTION);
  await boundSolver.tightenFractional(untilMs);
  await boundSolver.tightenInteger(untilMs);
}
