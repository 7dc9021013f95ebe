import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { selectSweepFailures, hasCurrentDesignLinks } from "../../studies/multilayer/designLinks";
import {
  describeMissedBounds,
  describeMissedConstraints,
  hasLatencyBounds,
  hasRoutingConstraints,
} from "../../studies/routing/constraints";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { measureTableLatencies } from "../design/designLatencies";
import { sweepRouting } from "../routing/sweepRouting";
import { verifyProject, type ProjectVerificationResult } from "./verifyProject";

export interface MissedConstraints {
  /** One message for each latency or utilization constraint that the result misses. These do not invalidate it. */
  missedConstraints: string[];
}

export type ProjectAudit = { valid: boolean } & {
  [Kind in ResultKind]?: ProjectVerificationResult[Kind] & MissedConstraints;
};

/** The project's result of this `kind` must be valid. A routing is swept only if the project has a bound or a ceiling. */
export async function findMissedConstraints(
  pool: WorkerPool,
  project: Project,
  kind: ResultKind,
  { signal }: JobControls = {},
): Promise<string[]> {
  if (!project[kind]) return [];
  if (kind === "design") {
    if (!hasLatencyBounds(project)) return [];
    return describeMissedBounds(project, await measureTableLatencies(pool, project, undefined, { signal }));
  }
  if (!hasRoutingConstraints(project)) return [];
  const isLayered = hasCurrentDesignLinks(project);
  const { failures } = selectSweepFailures(project, isLayered);
  return describeMissedConstraints(project, await sweepRouting(pool, project, { signal }, { failures }), isLayered);
}

/** `verifyProject`, plus the constraints that each valid result misses. */
export async function verifyProjectConstraints(
  pool: WorkerPool,
  project: Project,
  controls?: JobControls,
): Promise<ProjectAudit> {
  const { valid, design, routing } = await verifyProject(pool, project, controls);
  const findMisses = async (kind: ResultKind, isValid: boolean): Promise<MissedConstraints> => ({
    missedConstraints: isValid ? await findMissedConstraints(pool, project, kind, controls) : [],
  });
  return {
    valid,
    design: design && { ...design, ...(await findMisses("design", design.valid)) },
    routing: routing && { ...routing, ...(await findMisses("routing", routing.valid)) },
  };
}
