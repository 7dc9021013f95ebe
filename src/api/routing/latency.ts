import { InputError } from "../../model/errors";
import { listDesignFailures } from "../../model/failures";
import type { Project } from "../../model/schema";
import type { MatrixChoice } from "../../routing/network/flows";
import { buildNetwork } from "../../routing/network/network";
import type { RoutingSweep, StepProgress } from "../../routing/network/results";
import { hasCurrentDesignLinks } from "../../studies/multilayer/designLinks";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { requireValidResult } from "../verify/verifyProject";
import { sweepRouting } from "./sweepRouting";

/** Verifies the saved routing, then measures each demand's latency with no failure and in its worst failure. */
export async function measureRoutingLatencies(
  pool: WorkerPool,
  project: Project,
  { matrix }: MatrixChoice,
  controls?: JobControls<StepProgress>,
): Promise<Pick<RoutingSweep, "latencies" | "unmetLatency">> {
  await requireValidResult(pool, project, "routing", controls);
  if (buildNetwork(project).latencyMs.every((ms) => ms === 0))
    throw new InputError("No link has a length: give links a km, or nodes a position");
  // A design's links fail in groups, by span and by router.
  const failures = hasCurrentDesignLinks(project) ? listDesignFailures(project) : undefined;
  const { latencies, unmetLatency } = await sweepRouting(pool, project, controls, { matrix, failures });
  return { latencies, unmetLatency };
}
