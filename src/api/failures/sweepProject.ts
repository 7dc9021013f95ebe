import { listFailedLinks, type Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import type { MatrixChoice } from "../../routing/network/flows";
import type { RoutingSweep, StepProgress } from "../../routing/network/results";
import type { DesignSweep } from "../../sox/results";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { sweepDesign } from "../design/sweepDesign";
import { sweepRouting } from "../routing/sweepRouting";
import { getDefaultResultKind, requireValidResult } from "../verify/verifyProject";

/** Verifies a saved result, then simulates every single failure on it. `matrix` applies only to a routing. */
export async function sweepProject(
  pool: WorkerPool,
  project: Project,
  { of: kind = getDefaultResultKind(project), matrix }: { of?: ResultKind } & MatrixChoice,
  controls?: JobControls<StepProgress>,
): Promise<DesignSweep | RoutingSweep> {
  await requireValidResult(pool, project, kind, controls);
  if (kind === "design") return sweepDesign(pool, project, controls);
  const sweep = await sweepRouting(pool, project, controls, { matrix, relieve: true });
  const scenarios = sweep.scenarios.map((entry) => ({ ...entry, failed: withFailedLinks(project, entry.failed) }));
  return { ...sweep, scenarios };
}

/** Converts a failure to the sweep's output format: its cause, plus every link that goes down. */
function withFailedLinks(project: Project, failed: Failure): Failure {
  const { riskGroup } = failed;
  return { ...(riskGroup === undefined ? failed : { riskGroup }), links: listFailedLinks(project, failed) };
}
