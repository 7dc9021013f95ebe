import { withoutResults } from "../../model/project";
import type { Project } from "../../model/schema";
import type { LBandUpgrade } from "../../optics/lBand";
import type { computeOpticsSurvey } from "../../optics/reach";
import type { JobControls, WorkerPool } from "../../workers/pool";

/** Each span's GSNR, and the site pairs that each mode reaches with no regen. */
export function analyzeOptics(
  pool: WorkerPool,
  project: Project,
  controls?: JobControls,
): Promise<ReturnType<typeof computeOpticsSurvey>> {
  return pool.run("surveyOptics", withoutResults(project), controls);
}

/** A warning if the saved design needs more spectrum on a span than a fibre has. */
export function findSpectrumWarning(
  pool: WorkerPool,
  project: Project,
  controls?: JobControls,
): Promise<string | undefined> {
  return pool.run("describeSpectrumOverflow", project, controls);
}

export function findLBandUpgrades(pool: WorkerPool, project: Project, controls?: JobControls): Promise<LBandUpgrade[]> {
  return pool.run("listLBandUpgrades", project, controls);
}
