import type { Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import type { MatrixChoice } from "../../routing/network/flows";
import type { Recovery } from "../../routing/network/results";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { withoutDesign } from "./withoutDesign";

/** Simulates all three recovery stages of a failure. `recoverLocally` computes the first two synchronously. */
export function recoverRouting(
  pool: WorkerPool,
  project: Project,
  failed: Failure,
  view: MatrixChoice = {},
  controls?: JobControls,
): Promise<Recovery> {
  return pool.run(
    "recoverRouting",
    { project: withoutDesign(project), options: { failed, matrix: view.matrix } },
    { signal: controls?.signal },
  );
}
