import { isNoFailure } from "../../model/failures";
import type { Project } from "../../model/schema";
import type { StepProgress } from "../../routing/network/results";
import type { DesignSweep, DesignSweepEntry } from "../../sox/results";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { withScenarios } from "./operateDesign";

/** Simulates every planned failure of the design, partitioned among the workers. */
export async function sweepDesign(
  pool: WorkerPool,
  project: Project,
  { signal, onProgress }: JobControls<StepProgress> = {},
): Promise<DesignSweep> {
  const failures = project.design?.scenarios.filter(({ failed }) => !isNoFailure(failed)) ?? [];
  const workerCount = pool.getSweepWorkerCount(failures.length);
  const scenarios: DesignSweepEntry[] = [];
  let done = 0;
  await pool.withWorkers(workerCount, (workers) =>
    Promise.all(
      workers.map((worker, workerIndex) => {
        const partition = failures.filter((_, position) => position % workerCount === workerIndex);
        let position = workerIndex;
        const onEntry = (entry: DesignSweepEntry): void => {
          scenarios[position] = entry;
          position += workerCount;
          onProgress?.({ done: ++done, total: failures.length });
        };
        return worker.run("sweepDesign", withScenarios(project, partition), { signal, onProgress: onEntry });
      }),
    ),
  );
  return { scenarios };
}
