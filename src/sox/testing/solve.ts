import { resolveOptions } from "../../model/options";
import { startCountingClock } from "../../model/testing/clock";
import { verifyDesign } from "../../verify/design/verifyDesign";
import { SubproblemWorker } from "../subproblemWorker";
import { WorkerGroup } from "../workerGroup";
import { runDesign } from "../design";
import { DESIGN_OPTIONS } from "../options";
import { createProblem } from "../problem/problem";
import { Run } from "../run";
import { describeSpectrumShortage, withUnlimitedFibre } from "../spectrumInfeasibility";

/** Runs Sox on this thread with a counting clock. The routing witness is removed, so the verifier solves its own LP. */
export async function solve(project, requested = {}, onCandidate = (_design) => {}, runSolver = runDesign) {
  const options = resolveOptions(DESIGN_OPTIONS, { gap: 0, timeLimit: 60, ...requested });
  const problem = createProblem(project, options);
  let found;
  const stopClock = startCountingClock();
  const run = new Run(
    problem,
    options,
    new WorkerGroup([new SubproblemWorker(problem)]),
    problem.clock.now() + 1000 * options.timeLimit,
    {
      onStatus() {},
      onCandidate: (candidate) => onCandidate((found = candidate.design)),
    },
    options.fresh ? undefined : project.design,
  );
  await runSolver(run).finally(stopClock);
  const withoutRouting = {
    ...found,
    lowerBound: run.lowerBound,
    scenarios: found.scenarios.map(({ routing, ...rest }) => rest),
  };
  const spectrumError = describeSpectrumShortage(project, withoutRouting, run.isSpectrumInfeasible);
  const verificationResult = verifyDesign({
    ...(spectrumError ? withUnlimitedFibre(project) : project),
    design: { ...withoutRouting, ...(spectrumError && { lowerBound: null }) },
  });
  return { ...withoutRouting, spectrumError, verificationResult, project: { ...project, design: found } };
}
