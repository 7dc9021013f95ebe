import { resolveOptions } from "../../model/options";
import { withoutResults } from "../../model/project";
import { requireRoutable } from "../../model/preconditions";
import type { Project } from "../../model/schema";
import type { MatrixChoice } from "../../routing/network/flows";
import type { StepProgress } from "../../routing/network/results";
import { EXPERIMENT_OPTIONS, type ExperimentOptions } from "../../studies/experiments/options";
import type { Experiments } from "../../studies/experiments/results";
import type { JobControls, WorkerPool } from "../../workers/pool";

/** Runs the experiments of the dissertation's section 3.5 on this network, and returns chart series. */
export async function runExperiments(
  pool: WorkerPool,
  project: Project,
  request: Partial<ExperimentOptions> & MatrixChoice = {},
  controls?: JobControls<StepProgress>,
): Promise<Experiments> {
  requireRoutable(project);
  const options = { ...resolveOptions(EXPERIMENT_OPTIONS, request), matrix: request.matrix };
  return pool.run("runExperiments", { project: withoutResults(project), options }, controls);
}
