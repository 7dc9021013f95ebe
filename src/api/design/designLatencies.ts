import type { Project } from "../../model/schema";
import type { DemandLatency, StepProgress } from "../../routing/network/results";
import { DesignLatencies } from "../../studies/multilayer/designLatencies";
import { operateDesign } from "./operateDesign";
import type { JobControls, WorkerPool } from "../../workers/pool";

/**
 * Each demand's worst path latency after optical restoration, in `matrix` or else in all matrices. Forwarding tables
 * determine it. Without tables, each failure goes through `operateDesign`, so that the result agrees with the map.
 */
export async function measureDesignLatencies(
  pool: WorkerPool,
  project: Project,
  matrix: string | undefined,
  { signal, onProgress }: JobControls<StepProgress> = {},
): Promise<DemandLatency[]> {
  if (project.design!.k1 !== undefined) return measureTableLatencies(pool, project, matrix, { signal });
  const scenarios = project.design!.scenarios.filter((scenario) => (matrix ?? scenario.matrix) === scenario.matrix);
  const delays = new DesignLatencies();
  for (const [done, { failed, matrix: scenarioMatrix }] of scenarios.entries()) {
    onProgress?.({ done, total: scenarios.length });
    const { replaced } = await operateDesign(pool, project, failed, scenarioMatrix, { signal });
    delays.recordScenario(failed, replaced.traffic);
  }
  return delays.listByDemand(project, matrix);
}

/** Latencies from the design's stored scenarios, in `matrix` or else in all matrices. It solves no LP. */
export function measureTableLatencies(
  pool: WorkerPool,
  project: Project,
  matrix?: string,
  controls?: JobControls,
): Promise<DemandLatency[]> {
  return pool.run("measureLatencies", { project, matrix }, controls);
}
