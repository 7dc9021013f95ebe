import { requireRoutable } from "../../model/preconditions";
import type { Project } from "../../model/schema";
import type { MatrixChoice } from "../../routing/network/flows";
import type { StepProgress } from "../../routing/network/results";
import type { Baseline } from "../../studies/comparison/baselines";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { requireValidResult } from "../verify/verifyProject";
import { withoutDesign } from "./withoutDesign";

/** Compares the saved routing, if any, with ECMP, edge-to-edge tunnels and the unrestricted optima. */
export async function compareBaselines(
  pool: WorkerPool,
  project: Project,
  view: MatrixChoice = {},
  controls?: JobControls<StepProgress>,
): Promise<Baseline[]> {
  requireRoutable(project);
  return pool.run("compareBaselines", { project: withoutDesign(project), options: view }, controls);
}

/** Verifies the saved routing, if there is one, then runs `compareBaselines`. */
export async function compareProjectBaselines(
  pool: WorkerPool,
  project: Project,
  { matrix }: MatrixChoice,
  controls?: JobControls<StepProgress>,
): Promise<{ baselines: Baseline[] }> {
  if (project.routing) await requireValidResult(pool, project, "routing", controls);
  return { baselines: await compareBaselines(pool, project, { matrix }, controls) };
}
