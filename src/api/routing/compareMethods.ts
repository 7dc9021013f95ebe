import { resolveOptions } from "../../model/options";
import { withoutResults } from "../../model/project";
import { METHOD_NAMES, getRoutedMatrix } from "../../model/routing";
import type { Project } from "../../model/schema";
import { selectSweepFailures, hasCurrentDesignLinks } from "../../studies/multilayer/designLinks";
import {
  summarizeMethod,
  COMPARISON_OPTIONS,
  listReachedPeaks,
  createMethodRequest,
  type ComparedMethod,
  type ComparisonOptions,
  type MethodComparison,
} from "../../studies/comparison/methodComparison";
import type { MatrixChoice } from "../../routing/network/flows";
import type { RoutingSweep, StepProgress } from "../../routing/network/results";
import { createAbortError, type JobControls, type WorkerPool } from "../../workers/pool";
import { requireRoutable } from "../../model/preconditions";
import { routeNetwork } from "./routeNetwork";
import { sweepRouting } from "./sweepRouting";

/** Routes by each method, sweeps the failures on each routing, and computes lower bounds on peak utilization. */
export async function compareMethods(
  pool: WorkerPool,
  project: Project,
  { matrix, ...request }: Partial<ComparisonOptions> & MatrixChoice = {},
  { signal, onProgress }: JobControls<StepProgress> = {},
): Promise<MethodComparison> {
  requireRoutable(project);
  const options = resolveOptions(COMPARISON_OPTIONS, request);
  matrix ??= getRoutedMatrix(project);
  const { failures, relieve } = selectSweepFailures(project, hasCurrentDesignLinks(project));
  const sweeps: RoutingSweep[] = [];
  const [methods, failed]: [ComparedMethod[], MethodComparison["failed"]] = [[], []];
  const total = METHOD_NAMES.length + 1;
  for (const [done, method] of METHOD_NAMES.entries()) {
    onProgress?.({ done, total });
    const methodRequest = { ...createMethodRequest(method, project, options, matrix), method, matrix };
    const { routing, ending, error } = await routeNetwork(pool, project, methodRequest, { signal });
    if (ending === "stopped") throw createAbortError();
    if (!routing || ending === "failed") {
      failed.push({ method, error: error! });
      continue;
    }
    const sweep = await sweepRouting(pool, { ...project, routing }, { signal }, { failures, relieve });
    sweeps.push(sweep);
    methods.push(summarizeMethod(project, routing, sweep, ending === "time-limit"));
  }
  onProgress?.({ done: total - 1, total });
  const bound = await pool.run(
    "boundPeaks",
    { project: withoutResults(project), options: { matrix, reached: listReachedPeaks(failures, sweeps) } },
    { signal },
  );
  return { matrix, methods, failed, bound };
}
