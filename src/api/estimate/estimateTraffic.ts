import type { DemandEstimate } from "../../studies/estimate/estimateDemands";
import { restoreUserLinks } from "../../model/userLinks";
import { withoutResults } from "../../model/project";
import type { Project } from "../../model/schema";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { requireRoutable } from "../../model/preconditions";

/** Estimates demands from the measured link loads, as a replacement for the project's demands. */
export async function estimateTraffic(
  pool: WorkerPool,
  project: Project,
  signal?: AbortSignal,
): Promise<DemandEstimate> {
  const measured = restoreUserLinks(project);
  requireRoutable(measured);
  return pool.run("estimateDemands", { ...withoutResults(measured), demands: [] }, { signal });
}

/** `estimateTraffic`, plus the project with its demands replaced. */
export async function estimateProjectDemands(
  pool: WorkerPool,
  project: Project,
  { signal }: JobControls = {},
): Promise<DemandEstimate & { project: Project }> {
  const estimate = await estimateTraffic(pool, project, signal);
  return { ...estimate, project: { ...project, demands: estimate.demands } };
}
