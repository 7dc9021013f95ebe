import { InputError } from "../../model/errors";
import { toOpticalFailure, findScenarioPlan, type Failure } from "../../model/failures";
import { getIgpRouting } from "../../model/routing";
import type { Project } from "../../model/schema";
import {
  hasCurrentDesignLinks,
  resolveMatrix,
  requireDesign,
  getDefaultK1,
} from "../../studies/multilayer/designLinks";
import type { RecoveryTimeline } from "../../studies/multilayer/results";
import { resolvePlanOptions, getSavedOptions, type PlanOptions } from "../../routing/red/options";
import type { Recovery } from "../../routing/network/results";
import { withScenarios } from "../design/operateDesign";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { recoverRouting } from "../routing/recoverRouting";

/** The time limit for rerouting after restoration. It is short because the call is interactive. */
const TIME_LIMIT_SECONDS = 10;

/** Simulates a failure in both layers, for the routed matrix. `onProgress` receives the IP layer's recovery first. */
export async function simulateRecoveryTimeline(
  pool: WorkerPool,
  project: Project,
  failed: Failure,
  { signal, onProgress }: JobControls<Recovery> = {},
): Promise<RecoveryTimeline> {
  requireDesign(project);
  if (!hasCurrentDesignLinks(project))
    throw new InputError("The project's links are not its design's: route on the design first");
  const input = createFailureInput(project, failed);
  const recovering = recoverRouting(pool, project, failed, input.options, { signal }).then((recovery) => {
    onProgress?.(recovery);
    return recovery;
  });
  // Red's tables are recomputed, but IGP metrics and waypoints are retained.
  const restorationInput = { ...input, project: { ...input.project, routing: getIgpRouting(project) } };
  const [recovery, replaced] = await Promise.all([recovering, pool.run("restoreLinks", restorationInput, { signal })]);
  return { ...recovery, replaced };
}

/** The task input for restoring a design's links after `failed`, and routing on them with the saved options. */
export function createFailureInput(
  project: Project,
  failed: Failure,
  matrix = resolveMatrix(project),
): { project: Project; options: PlanOptions & { failed: Failure } } {
  const planned = findScenarioPlan(project.design!, toOpticalFailure(project, failed), matrix);
  const request = { k1: getDefaultK1(project), ...getSavedOptions(project), matrix, timeLimit: TIME_LIMIT_SECONDS };
  return {
    project: withScenarios(project, planned ? [planned] : []),
    options: { ...resolvePlanOptions(request), failed },
  };
}
