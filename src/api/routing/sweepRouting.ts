import { listRoutingFailures } from "../../model/failures";
import { getIgpRouting } from "../../model/routing";
import type { Project } from "../../model/schema";
import { selectRoutedMatrices } from "../../routing/network/flows";
import { joinSweeps } from "../../routing/simulation/mergeSweeps";
import type { SweepRequest } from "../../routing/simulation/sweep";
import type { RoutingSweep, StepProgress } from "../../routing/network/results";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { withoutDesign } from "./withoutDesign";

/** With Red, solve time varies widely between failures, so workers take partitions from a shared queue. */
const PARTITIONS_PER_WORKER = 4;

/** Simulates `failures` (default: every single failure) on the saved routing, in parallel. `relieve` applies only to Red. */
export async function sweepRouting(
  pool: WorkerPool,
  project: Project,
  { signal, onProgress }: JobControls<StepProgress> = {},
  { matrix, relieve, failures = listRoutingFailures(project) }: SweepRequest = {},
): Promise<RoutingSweep> {
  const workerCount = pool.getSweepWorkerCount(failures.length);
  const isByRed = !getIgpRouting(project);
  const partitionSize = Math.ceil(
    failures.length / (workerCount * (workerCount > 1 && isByRed ? PARTITIONS_PER_WORKER : 1)),
  );
  const partitions = new Array<RoutingSweep>(Math.ceil(failures.length / partitionSize) || 1);
  const queue = partitions.keys();
  let done = 0;
  const total = failures.length * selectRoutedMatrices(project, { matrix }).length;
  const controls = { signal, onProgress: () => onProgress?.({ done: done++, total }) };
  await pool.withWorkers(workerCount, (workers) =>
    Promise.all(
      workers.map(async (worker) => {
        for (const partitionIndex of queue) {
          const options = {
            matrix,
            relieve: relieve && isByRed,
            failures: failures.slice(partitionIndex * partitionSize, (partitionIndex + 1) * partitionSize),
          };
          partitions[partitionIndex] = await worker.run(
            "sweepRouting",
            { project: withoutDesign(project), options },
            controls,
          );
        }
      }),
    ),
  );
  return partitions.reduce(joinSweeps);
}
