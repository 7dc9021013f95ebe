import { getRestorationPolicy } from "../model/restoration";
import { submitSolution } from "./assembly/solution";
import { solveAuto } from "./auto/auto";
import { minimizeReconfiguration } from "./recovery/minimizeReconfiguration";
import { solveGreedy, solveSimple } from "./exact/decoupled";
import { solveOptimal } from "./exact/optimal";
import { solveLegacy, solvePureIp } from "./baselines/fixedLinks";
import { restoreOptically } from "./baselines/opticalRestoration";
import { solveWithTopClassProtection } from "./baselines/topClass";
import { canReconfigureLinks, type Algorithm } from "./options";
import { validateDesignOptions } from "./validateOptions";
import type { Run } from "./run";
import { solveAutoFixedLinks } from "./fixedLinks/autoFixedLinks";
import { FIXED_SEARCH_TIME_FRACTION, SEARCH_TIME_FRACTION } from "./timeBudget";

/** Minimizing reconfiguration does not change the cost, so its time budget is a fraction of the elapsed search time. */
const RECONFIGURATION_BUDGET = { fraction: 0.6, minMs: 1000 };

/** Each solver submits its incumbents to the run. */
const SOLVERS: Record<Algorithm, (run: Run, deadlineMs: number) => Promise<unknown> | void> = {
  auto: (run, deadlineMs) =>
    (getRestorationPolicy(run.problem.backbone.project) === "none" ? solveAutoFixedLinks : solveAuto)(run, deadlineMs),
  optimal: solveOptimal,
  greedy: solveGreedy,
  simple: solveSimple,
  legacy: solveLegacy,
  "pure-ip": solvePureIp,
  "pure-optical": (run, deadlineMs) => restoreOptically(run, deadlineMs, false),
  separate: (run, deadlineMs) => restoreOptically(run, deadlineMs, true),
};

/** Runs `options.algorithm` to completion. Designs and bounds are reported to the run's listener as they are found. */
export async function runDesign(run: Run): Promise<void> {
  const { project } = run.problem.backbone;
  validateDesignOptions(project, run.options);
  // With fixed links, every class already survives by rerouting alone.
  const addsLinks = canReconfigureLinks(run.options.algorithm) && getRestorationPolicy(project) !== "none";
  return project.settings.topClassSurvivesRerouting && addsLinks ? solveWithTopClassProtection(run, solve) : solve(run);
}

async function solve(run: Run): Promise<void> {
  const { clock, problem } = run;
  const isFixed = getRestorationPolicy(problem.backbone.project) === "none";
  await SOLVERS[run.options.algorithm](
    run,
    run.getPhaseDeadline(
      isFixed && run.options.algorithm === "auto" ? FIXED_SEARCH_TIME_FRACTION : SEARCH_TIME_FRACTION,
    ),
  );
  const incumbent = run.incumbent;
  if (
    incumbent &&
    !isFixed &&
    problem.backbone.items.every(({ maxCount }, item) => incumbent.placement[item] <= maxCount)
  ) {
    run.publish();
    run.reportActivity("Lighting spare equipment");
    const budgetMs = run.isQuick
      ? 0
      : Math.max(RECONFIGURATION_BUDGET.minMs, RECONFIGURATION_BUDGET.fraction * (clock.now() - run.startMs));
    const untilMs = Math.min(run.deadlineMs - run.publishingMs, clock.now() + budgetMs);
    const tearDownLessened = clock.isBefore(untilMs);
    submitSolution(run, { ...(await minimizeReconfiguration(run, incumbent, untilMs)), tearDownLessened });
  }
  run.publish();
}
