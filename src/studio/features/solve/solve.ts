import type { Result } from "../../../api/verify/resultPrecedence";
import { isAbortError } from "../../../workers/pool";
import { getErrorMessage } from "../../../model/errors";
import type { MethodName } from "../../../model/routing";
import type { Project } from "../../../model/schema";
import type { ResultKind } from "../../../model/inputsHash";
import { waitUntilSaved } from "../storage/saveState";
import { describeLoadError, isLoadError } from "../../state/loadErrors";
import { notify } from "../../state/notices";
import { subscribeOnce } from "../../state/once";
import { getProject, RESULT_KINDS } from "../../state/project";
import { isRunning, useRuns, type ConvergencePoint, type SolveRun } from "../../state/runs";
import { getCurrentResult, getInputsHash } from "../../state/resultStatus";
import { RESULT_KIND_BY_MODE, useView } from "../../state/view";
import { useSolveOptions } from "./options";
import { SOLVERS, type SolveOutcome } from "./solvers";
import { IncumbentPolicy } from "./IncumbentPolicy";

interface SolveJob {
  project: Project;
  method: MethodName;
  controller: AbortController;
  policy: IncumbentPolicy;
  /** Set once the solver has returned, while its last result is saved. */
  hasEnded?: boolean;
}

/**
 * The minimum time between two stored results. Redrawing and saving a large design for every small improvement would
 * take a core from the solver, so it grows with the number of spans times the number of demands.
 */
const RESULT_INTERVAL_MS = { min: 100, max: 1500, perSpanAndDemand: 0.05 };

const jobs = new Map<ResultKind, SolveJob>();

/**
 * Solves the open project. Each result that beats the project's is stored as it comes, and the run reports a cost only
 * after its result is saved, so a reload never loses a cost that was displayed.
 */
export async function solve(kind = RESULT_KIND_BY_MODE[useView.getState().mode], isReplan = false): Promise<void> {
  jobs.get(kind)?.controller.abort();
  const project = getProject();
  const policy = new IncumbentPolicy(project, kind, isReplan);
  const job: SolveJob = {
    project,
    method: useSolveOptions.getState().method,
    controller: new AbortController(),
    policy,
  };
  const isLatest = (): boolean => jobs.get(kind) === job;
  jobs.set(kind, job);
  useRuns.setState({
    [kind]: {
      inputsHash: getInputsHash(job.project, kind, job.method),
      method: job.method,
      isReplan,
      activity: "Starting the solver",
      startedAtMs: performance.now(),
      elapsedSeconds: 0,
      history: [],
    },
  });
  const getLastPoint = (): ConvergencePoint => getLatestPoint(useRuns.getState()[kind]);
  const isActive = (): boolean => isLatest() && !job.hasEnded && !isOutdated(job, kind) && !policy.isSuperseded();
  const publishResult = throttle(getResultIntervalMs(project), async ([result, cost]: [Result, number | null]) => {
    if (!isActive()) return;
    policy.submitIncumbent(result);
    await waitUntilSaved();
    if (isActive()) recordProgress(kind, { ...getLastPoint(), cost }, {});
  });

  const outcome = await SOLVERS[kind](project, {
    isReplan,
    signal: job.controller.signal,
    onProgress({ result, activity, cost, ...point }) {
      if (!isLatest()) return;
      recordProgress(kind, { ...point, cost: getLastPoint().cost }, { activity });
      if (result) publishResult([result, cost]);
    },
  }).catch((error: unknown) => toErrorOutcome(error, useRuns.getState()[kind]));

  job.hasEnded = true;
  if (isLoadError(outcome.error)) outcome.error = describeLoadError("The solver");
  if (isLatest()) await policy.waitUntilPreviousVerified();
  policy.close();
  if (!isLatest()) return;
  const isDiscarded = policy.isSuperseded() || (isOutdated(job, kind) && getCurrentResult(kind) !== undefined);
  const isStored = !isDiscarded && policy.finish(outcome) === "new";
  if (isStored) await waitUntilSaved();
  if (!isLatest()) return;
  jobs.delete(kind);
  const { result, violations, unsurvived, ending, error, ...point } = outcome;
  if (isStored && !policy.isSuperseded()) recordProgress(kind, point, { ending, error });
  // The run's statistics would be attributed to the other result.
  else useRuns.setState({ [kind]: undefined });
}

/** Resolves once the incumbent has been stored. */
export function stopSolve(kind: ResultKind): Promise<void> {
  return new Promise((resolve) => {
    if (!isRunning(useRuns.getState()[kind])) return resolve();
    subscribeOnce(useRuns, (runs) => !isRunning(runs[kind]), resolve);
    jobs.get(kind)?.controller.abort();
  });
}

function getResultIntervalMs({ spans, links, demands }: Project): number {
  const { min, max, perSpanAndDemand } = RESULT_INTERVAL_MS;
  return Math.min(max, min + perSpanAndDemand * Math.max(spans.length, links.length) * demands.length);
}

function getLatestPoint(run: SolveRun | undefined): ConvergencePoint {
  return { cost: null, lowerBound: null, ...run?.history.at(-1), seconds: run?.elapsedSeconds ?? 0 };
}

function toErrorOutcome(error: unknown, run: SolveRun | undefined): SolveOutcome {
  return {
    ...getLatestPoint(run),
    violations: [],
    ...(isAbortError(error) ? { ending: "stopped" } : { ending: "failed", error: getErrorMessage(error) }),
  };
}

function recordProgress(kind: ResultKind, point: ConvergencePoint, changes: Partial<SolveRun>): void {
  const run = useRuns.getState()[kind]!;
  const last = run.history.at(-1);
  const hasChanged = point.cost !== (last?.cost ?? null) || point.lowerBound !== (last?.lowerBound ?? null);
  const history = hasChanged ? [...run.history, point] : run.history;
  useRuns.setState({ [kind]: { ...run, ...changes, history, elapsedSeconds: point.seconds } });
}

/** Calls `callback` with the first value immediately, then with the latest value at most once per `intervalMs`. */
function throttle<Value>(intervalMs: number, callback: (value: Value) => unknown): (value: Value) => void {
  let readyAtMs = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return (value) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      readyAtMs = performance.now() + intervalMs;
      callback(value);
    }, readyAtMs - performance.now());
  };
}

function isOutdated({ project, method }: SolveJob, kind: ResultKind): boolean {
  return getInputsHash(getProject(), kind, method) !== getInputsHash(project, kind, method);
}

/**
 * Aborts each solve whose inputs or result have changed. Notifies the user, unless a re-plan is due or a result is
 * current.
 */
export function stopOutdatedSolves(): void {
  for (const [kind, job] of jobs) {
    const isSuperseded = job.policy.isSuperseded();
    if (job.hasEnded || job.controller.signal.aborted || !(isSuperseded || isOutdated(job, kind))) continue;
    job.controller.abort();
    if (isSuperseded || getCurrentResult(kind) || (kind === "design" && useRuns.getState().replan.isScheduled))
      continue;
    notify("The network changed, so the solve stopped. Solve again when you are ready.");
  }
}

/** Clears an ended run once another result for the same inputs replaces its result, as on undo. */
export function dropSupersededRuns(project: Project, before: Project): void {
  for (const kind of RESULT_KINDS) {
    const run = useRuns.getState()[kind];
    if (!run?.ending || project[kind] === before[kind]) continue;
    const hasSameInputs = [project, before].every((each) => getInputsHash(each, kind, run.method) === run.inputsHash);
    if (hasSameInputs) useRuns.setState({ [kind]: undefined });
  }
}

/** Aborts the solves of a project that is no longer open, and discards their results. */
export function abortSolves(): void {
  for (const { controller } of jobs.values()) controller.abort();
  jobs.clear();
  useRuns.setState({ design: undefined, routing: undefined });
}
