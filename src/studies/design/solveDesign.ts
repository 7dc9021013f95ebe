import type { Failure } from "../../model/failures";
import { getRestorationPolicy } from "../../model/restoration";
import type { Design, Project } from "../../model/schema";
import { hashInputs } from "../../model/inputsHash";
import { hasGridConflict } from "../../optics/spectrumUsage";
import { PlanCache } from "../../sox/assembly/planCache";
import { SubproblemWorker } from "../../sox/subproblemWorker";
import { WorkerGroup, type SubproblemWorkerProxy } from "../../sox/workerGroup";
import { runDesign } from "../../sox/design";
import { listCompatiblePolicies } from "../../sox/validateOptions";
import { canReconfigureLinks, type DesignOptions } from "../../sox/options";
import { createProblem } from "../../sox/problem/problem";
import { Run, type RunListener } from "../../sox/run";
import { describeSpectrumShortage, withUnlimitedFibre } from "../../sox/spectrumInfeasibility";
import { verifyDesign } from "../../verify/design/verifyDesign";

export interface DesignSolveInput {
  project: Project;
  options: DesignOptions;
  warmStart?: Design;
  deadlineMs: number;
}

export type DesignSolveEvent =
  | { activity: string; lowerBound: number | null }
  | { design: Design; unsurvived: Failure[]; warnings: string[] }
  | { tooFull: string };

/** The last incumbent's scenario plans, for the next solve on this thread. */
let planCache: PlanCache | undefined;

/**
 * Runs Sox, and verifies each candidate before reporting it. With no `remoteWorkers`, subproblems are solved on this
 * thread. Returns the unused part of the time limit, in milliseconds.
 */
export async function solveDesign(
  { project, options, warmStart, deadlineMs }: DesignSolveInput,
  remoteWorkers: SubproblemWorkerProxy[],
  onEvent: (event: DesignSolveEvent) => void,
): Promise<number> {
  const problem = createProblem(project, options);
  const workers = remoteWorkers.length > 0 ? remoteWorkers : [new SubproblemWorker(problem)];
  const listener: RunListener = {
    onStatus: onEvent,
    onCandidate({ design, solution }) {
      const tooFull = describeSpectrumShortage(project, design, run.isSpectrumInfeasible);
      const {
        faults: violations,
        unsurvived,
        onlyUnsurvived,
        warnings,
      } = verifyDesign({
        ...(tooFull ? withUnlimitedFibre(project) : project),
        design,
      });
      // A fixed-link design may not survive every failure, as `unsurvived` reports. Any other violation is a solver bug.
      if (violations.length > 0 && (canReconfigureLinks(options.algorithm) || !onlyUnsurvived)) {
        throw new Error(`a design failed verification. ${violations[0]}`);
      }
      planCache = solution && new PlanCache(problem, design, solution.plans);
      onEvent(tooFull ? { tooFull } : { design, unsurvived, warnings });
    },
  };
  const untilMs = options.repeatable ? 1000 * options.timeLimit : deadlineMs;
  // A repeatable run may depend only on its input file.
  const cachedPlans = options.repeatable ? undefined : planCache;
  const run = new Run(problem, options, new WorkerGroup(workers), untilMs, listener, warmStart, cachedPlans);
  try {
    const incumbent =
      warmStart && options.pathStretch === undefined && getReusableDesign(project, warmStart, problem.k1);
    if (incumbent && !hasGridConflict(project, incumbent)) run.submitIncumbent(incumbent.cost, () => incumbent);
    await runDesign(run);
    return untilMs - problem.clock.now();
  } finally {
    await Promise.all(workers.map((worker) => worker.dispose()));
  }
}

/**
 * Returns `previous` as an initial incumbent, so that a re-solve never costs more. It must be a valid `auto` design
 * with the same `k1`, for inputs that differ at most by a restoration policy that has since been relaxed.
 */
function getReusableDesign(project: Project, previous: Design, k1: number | undefined): Design | undefined {
  const hasSameInputs = listCompatiblePolicies(getRestorationPolicy(project)).some(
    (restoration) =>
      previous.inputsHash === hashInputs({ ...project, settings: { ...project.settings, restoration } }, "design"),
  );
  if (!hasSameInputs || previous.algorithm !== "auto" || previous.k1 !== k1) return undefined;
  const design = { ...previous, lowerBound: null, inputsHash: hashInputs(project, "design") };
  return verifyDesign({ ...project, design }).valid ? design : undefined;
}
