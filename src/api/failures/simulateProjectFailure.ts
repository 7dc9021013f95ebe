import { InputError } from "../../model/errors";
import { resolveFailureSelection, type FailureSelection } from "../../model/failureSelection";
import type { Project } from "../../model/schema";
import type { MatrixChoice } from "../../routing/network/flows";
import type { Recovery } from "../../routing/network/results";
import { hasCurrentDesignLinks, resolveMatrix } from "../../studies/multilayer/designLinks";
import type { RecoveryTimeline } from "../../studies/multilayer/results";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { simulateRecoveryTimeline } from "../multilayer/simulateRecoveryTimeline";
import { recoverRouting } from "../routing/recoverRouting";
import { requireValidResult } from "../verify/verifyProject";

/** Verifies the saved routing, then simulates one failure. On a design's links, it includes optical restoration. */
export async function simulateProjectFailure(
  pool: WorkerPool,
  project: Project,
  { matrix, ...choice }: FailureSelection & MatrixChoice,
  { signal }: JobControls = {},
): Promise<Recovery & Partial<RecoveryTimeline>> {
  const failed = resolveFailureSelection(project, choice);
  await requireValidResult(pool, project, "routing", { signal });
  if (!hasCurrentDesignLinks(project)) return recoverRouting(pool, project, failed, { matrix }, { signal });
  if (resolveMatrix(project, matrix) !== resolveMatrix(project))
    throw new InputError("The design lights other links for that matrix. Route on the design for it first");
  return simulateRecoveryTimeline(pool, project, failed, { signal });
}
