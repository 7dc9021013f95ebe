import { InputError } from "../../model/errors";
import { resolveOptions } from "../../model/options";
import type { Project } from "../../model/schema";
import { AUGMENT_OPTIONS, type AugmentOptions } from "../../studies/augment/options";
import type { AugmentPlan } from "../../studies/augment/results";
import { requireMatrix, type MatrixChoice } from "../../routing/network/flows";
import type { StepProgress } from "../../routing/network/results";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { withoutDesign } from "../routing/withoutDesign";
import { requireRoutable } from "../../model/preconditions";
import { withAugments } from "../../studies/augment/withAugments";
import { verifySavedRouting } from "../verify/verifyProject";

/** Plans the capacity augments for the saved routing. `withAugments` applies them. */
export async function augmentLinks(
  pool: WorkerPool,
  project: Project,
  request: Partial<AugmentOptions> & MatrixChoice = {},
  controls?: JobControls<StepProgress>,
): Promise<AugmentPlan> {
  const options = { ...resolveOptions(AUGMENT_OPTIONS, request), matrix: request.matrix };
  requireRoutable(project);
  requireMatrix(project, options.matrix);
  const [violation] = (await verifySavedRouting(pool, project, controls)).faults;
  if (violation) throw new InputError(`${violation}. Route it first`);
  return pool.run("planAugments", { project: withoutDesign(project), options }, controls);
}

/** `augmentLinks`, plus the project with the augments applied. */
export async function augmentProject(
  pool: WorkerPool,
  project: Project,
  request: Partial<AugmentOptions> & MatrixChoice,
  controls?: JobControls<StepProgress>,
): Promise<AugmentPlan & { project: Project }> {
  const plan = await augmentLinks(pool, project, request, controls);
  return { ...plan, project: withAugments(project, plan) };
}
