import { withoutResults } from "../../model/project";
import type { Project } from "../../model/schema";
import type { UnprotectedTraffic } from "../../sox/results";
import type { JobControls, WorkerPool } from "../../workers/pool";

/** Traffic that no design can protect in a planned failure. It depends only on the inputs. */
export function findUnprotectedTraffic(
  pool: WorkerPool,
  project: Project,
  controls?: JobControls,
): Promise<UnprotectedTraffic[]> {
  return pool.run("findUnprotectedTraffic", withoutResults(project), controls);
}
