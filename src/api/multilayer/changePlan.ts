import type { ChangePlan } from "../../model/changePlan";
import { type Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import { getChangeScope } from "../../studies/multilayer/changes/scope";
import { resolveMatrix, withDesignLinks } from "../../studies/multilayer/designLinks";
import type { MatrixChoice } from "../../routing/network/flows";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { withoutDesign } from "../routing/withoutDesign";
import { createFailureInput } from "./simulateRecoveryTimeline";

/** The reconfiguration steps after `failed`. The project's results must be current and valid. */
export async function createChangePlan(
  pool: WorkerPool,
  project: Project,
  failed: Failure,
  view: MatrixChoice = {},
  { signal }: JobControls = {},
): Promise<ChangePlan> {
  const matrix = resolveMatrix(project, view.matrix);
  const scope = getChangeScope(project, failed, matrix);
  if (scope === "wavelengths") {
    const plan = await pool.run("planChanges", createFailureInput(project, failed, matrix), { signal });
    return { ...plan, steps: plan.steps.filter((step) => "wavelengths" in step) };
  }
  if (scope === "routing")
    return pool.run(
      "planControllerChanges",
      { project: withoutDesign(project), options: { failed, matrix } },
      { signal },
    );
  const linked = scope === "both layers" ? project : withDesignLinks(project, matrix);
  const input = createFailureInput(linked, failed, matrix);
  return pool.run("planChanges", { ...input, project: { ...input.project, routing: linked.routing } }, { signal });
}
