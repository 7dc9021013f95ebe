import { isInputError, getErrorMessage } from "../../model/errors";
import type { Failure } from "../../model/failures";
import { requireNumericLimits } from "../../model/numericLimits";
import { resolveOptions } from "../../model/options";
import { listMatrices, withoutResults } from "../../model/project";
import type { Design, Project } from "../../model/schema";
import { getSlowStartWarning } from "../../sox/estimateRuntime";
import { isWithinGap } from "../../sox/gap";
import { DESIGN_OPTIONS, type DesignOptions } from "../../sox/options";
import type { DesignOutcome, DesignProgress } from "../../sox/results";
import { SEARCH_TIME_FRACTION, INITIAL_RUN_TIME_FRACTION } from "../../sox/timeBudget";
import { isAbortError, type JobControls, type PooledWorker, type WorkerPool } from "../../workers/pool";
import { requireWellFormed } from "../../model/preconditions";
import type { DesignSolveEvent, DesignSolveInput } from "../../studies/design/solveDesign";

/** The watchdog aborts a solve that exceeds its time limit by this fraction plus these seconds. */
const OVERRUN = { fraction: 0.08, seconds: 1.5 };
const WATCHDOG_INTERVAL_MS = 100;

/** Router sites squared, times spans and matrices. Up to this size, subproblem workers cost more to start than they save. */
const MAX_SINGLE_WORKER_SIZE = 200;

/**
 * Designs a network with Sox. On abort, timeout or a worker crash it resolves with the best verified design so far.
 * It rejects only with an InputError. A solve exceeds its time limit only until it has a first design.
 */
export async function designNetwork(
  pool: WorkerPool,
  input: Project,
  requested: Partial<DesignOptions> = {},
  { signal, onProgress }: JobControls<DesignProgress> = {},
): Promise<DesignOutcome> {
  const options = resolveOptions(DESIGN_OPTIONS, requested);
  const project = withoutResults(input);
  requireWellFormed(project);
  requireNumericLimits(project);

  const startMs = Date.now();
  const getElapsedSeconds = (): number => (Date.now() - startMs) / 1000;
  let status = { activity: "Starting", lowerBound: null as number | null };
  let incumbent: { design: Design; unsurvived: Failure[]; warnings: string[] } | undefined;
  let spectrumInfeasibility: string | undefined;
  const getIncumbentDesign = (): Design | undefined =>
    incumbent && { ...incumbent.design, lowerBound: status.lowerBound };
  const slowStart = getSlowStartWarning(project, options.timeLimit);
  const onEvent = (event: DesignSolveEvent): void => {
    if ("design" in event) incumbent = event;
    else if ("tooFull" in event) spectrumInfeasibility = event.tooFull;
    else status = event;
    const design = "design" in event && event.unsurvived.length === 0 ? getIncumbentDesign() : undefined;
    const activity = (!incumbent && !spectrumInfeasibility && slowStart) || status.activity;
    onProgress?.({
      ...status,
      activity,
      elapsedSeconds: getElapsedSeconds(),
      cost: incumbent?.design.cost ?? null,
      design,
    });
  };
  const createOutcome = (ending: DesignOutcome["ending"], error?: string): DesignOutcome => ({
    design: getIncumbentDesign(),
    ...(spectrumInfeasibility && !incumbent && ending !== "failed" && ending !== "stopped"
      ? { ending: "too-full", error: spectrumInfeasibility }
      : { ending, error }),
    elapsedSeconds: getElapsedSeconds(),
    unsurvived: incumbent?.unsurvived ?? [],
    warnings: incumbent?.warnings ?? [],
  });
  const getStatusFromBound = (fallback: DesignOutcome["ending"]): DesignOutcome["ending"] => {
    const isWithin = (gap: number): boolean =>
      incumbent !== undefined && isWithinGap(incumbent.design.cost, status.lowerBound, gap);
    return isWithin(0) ? "optimal" : isWithin(options.gap) ? "within-gap" : fallback;
  };

  // A long HiGHS call cannot be interrupted, so a watchdog also enforces the time limit.
  const timeout = new AbortController();
  const jobSignal = signal ? AbortSignal.any([signal, timeout.signal]) : timeout.signal;
  const maxSeconds = (1 + OVERRUN.fraction) * options.timeLimit + OVERRUN.seconds;
  const watchdog = setInterval(
    () =>
      !options.repeatable &&
      (incumbent || spectrumInfeasibility) &&
      getElapsedSeconds() > maxSeconds &&
      timeout.abort(),
    WATCHDOG_INTERVAL_MS,
  );
  try {
    if (slowStart) onEvent(status);
    const warmStart = options.algorithm === "auto" && !options.fresh ? input.design : undefined;
    const subproblemWorkers = options.repeatable ? 1 : (options.workers ?? (isSmallProblem(project) ? 1 : pool.size));
    const deadlineMs = startMs + 1000 * options.timeLimit;
    const remainingMs = await pool.withWorkers(subproblemWorkers > 1 ? subproblemWorkers + 1 : 1, (workers) =>
      runOnWorkers(workers, { project, options, warmStart, deadlineMs }, { signal: jobSignal, onProgress: onEvent }),
    );
    const searchFraction =
      SEARCH_TIME_FRACTION * (project.settings.topClassSurvivesRerouting ? INITIAL_RUN_TIME_FRACTION : 1);
    return createOutcome(
      getStatusFromBound(remainingMs <= 1000 * (1 - searchFraction) * options.timeLimit ? "time-limit" : "finished"),
    );
  } catch (error) {
    if (isInputError(error)) throw error;
    if (!isAbortError(error)) return createOutcome("failed", getErrorMessage(error));
    return createOutcome(signal?.aborted ? "stopped" : getStatusFromBound("time-limit"));
  } finally {
    clearInterval(watchdog);
  }
}

function isSmallProblem(project: Project): boolean {
  const siteCount = project.nodes.filter(({ routers }) => routers).length;
  return siteCount ** 2 * project.spans.length * listMatrices(project).length <= MAX_SINGLE_WORKER_SIZE;
}

async function runOnWorkers(
  [coordinator, ...subproblemWorkers]: PooledWorker[],
  { project, options, ...start }: DesignSolveInput,
  controls: JobControls<DesignSolveEvent>,
): Promise<number> {
  const channels = subproblemWorkers.map(() => new MessageChannel());
  const ports = channels.map(({ port1 }) => port1);
  const [remainingMs] = await Promise.all([
    coordinator.run("coordinateDesign", { project, options, ...start, ports }, controls),
    ...channels.map(({ port2: port }, index) =>
      subproblemWorkers[index].run("serveSubproblems", { project, options, port }),
    ),
  ]);
  return remainingMs;
}
