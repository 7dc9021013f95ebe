import type { Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import type { DemandOnLink, DemandRoute } from "../../routing/network/results";
import type { RecoveredView } from "../../routing/simulation/drillDown";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { withoutDesign } from "./withoutDesign";

/** The demands on a link, after all recovery from a failure. */
export function listLinkDemands(
  pool: WorkerPool,
  project: Project,
  link: string,
  failed: Failure = {},
  view: RecoveredView = {},
  controls?: JobControls,
): Promise<DemandOnLink[]> {
  return pool.run(
    "findDemandsOnLink",
    { project: withoutDesign(project), options: { link, failed, ...view } },
    { signal: controls?.signal },
  );
}

/** A demand's paths and latency, after all recovery from a failure. A sweep names its worst failure. */
export function traceDemandRoute(
  pool: WorkerPool,
  project: Project,
  demand: number,
  failed: Failure = {},
  view: RecoveredView = {},
  controls?: JobControls,
): Promise<DemandRoute> {
  return pool.run(
    "findDemandRoute",
    { project: withoutDesign(project), options: { demand, failed, ...view } },
    { signal: controls?.signal },
  );
}
