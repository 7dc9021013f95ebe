import { resolveOptions } from "../../model/options";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { listFailureComponents } from "../../studies/availability/failureComponents";
import { AVAILABILITY_OPTIONS, type AvailabilityOptions } from "../../studies/availability/options";
import type { Availability } from "../../studies/availability/results";
import type { PartitionLosses } from "../../studies/availability/searchStates";
import { mergePartitions } from "../../studies/availability/mergePartitions";
import { isAbortError, type JobControls, type WorkerPool } from "../../workers/pool";
import { getDefaultResultKind, requireValidResult } from "../verify/verifyProject";

const OVERRUN_MS = 1500;

/**
 * Bounds the availability of a valid result. On abort it resolves with the bounds so far, and rejects only if some
 * worker has not reported yet.
 */
export async function measureAvailability(
  pool: WorkerPool,
  input: Project,
  of: ResultKind,
  requested: Partial<AvailabilityOptions> = {},
  { signal, onProgress }: JobControls<Availability> = {},
): Promise<Availability> {
  const {
    timeLimit,
    gap,
    workers: requestedWorkerCount,
  } = resolveOptions<AvailabilityOptions>(AVAILABILITY_OPTIONS, requested);
  const deadlineMs = Date.now() + 1000 * timeLimit;
  const project = { ...input, [of === "design" ? "routing" : "design"]: undefined };
  const workerCount = requestedWorkerCount ?? pool.getSweepWorkerCount(listFailureComponents(project, of).length);
  const tallies = new Map<number, PartitionLosses>();
  const summarizeTallies = (): Availability => mergePartitions(project, of, [...tallies.values()]);
  // A long solver step cannot be interrupted, so a watchdog also enforces the deadline.
  const timeout = new AbortController();
  const watchdog = setInterval(
    () => tallies.size === workerCount && Date.now() > deadlineMs + OVERRUN_MS && timeout.abort(),
    100,
  );
  const jobSignal = signal ? AbortSignal.any([signal, timeout.signal]) : timeout.signal;
  try {
    await pool.withWorkers(workerCount, (workers) =>
      Promise.all(
        workers.map(async (worker, index) => {
          const onTally = (tally: PartitionLosses): void => {
            if (tallies.set(index, tally).size === workerCount) onProgress?.(summarizeTallies());
          };
          const options = { of, partition: { index, count: workerCount }, gap, deadlineMs };
          tallies.set(
            index,
            await worker.run("searchStates", { project, options }, { signal: jobSignal, onProgress: onTally }),
          );
        }),
      ),
    );
  } catch (error) {
    if (!isAbortError(error) || tallies.size < workerCount) throw error;
    return { ...summarizeTallies(), ending: signal?.aborted ? "stopped" : "time-limit" };
  } finally {
    clearInterval(watchdog);
  }
  return summarizeTallies();
}

/** Verifies a saved result, then runs `measureAvailability`. Verification counts towards `timeLimit`. */
export async function measureProjectAvailability(
  pool: WorkerPool,
  project: Project,
  { of: kind = getDefaultResultKind(project), ...request }: Partial<AvailabilityOptions> & { of?: ResultKind },
  controls?: JobControls<Availability>,
): Promise<Availability> {
  const startMs = Date.now();
  await requireValidResult(pool, project, kind, controls);
  const options = resolveOptions<AvailabilityOptions>(AVAILABILITY_OPTIONS, request);
  const timeLimit = Math.max(0, options.timeLimit - (Date.now() - startMs) / 1000);
  return measureAvailability(pool, project, kind, { ...options, timeLimit }, controls);
}
