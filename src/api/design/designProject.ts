import type { Project } from "../../model/schema";
import { findProblems } from "../../optics/problems";
import { getSlowStartWarning } from "../../sox/estimateRuntime";
import type { DesignOptions } from "../../sox/options";
import type { DesignOutcome, DesignProgress } from "../../sox/results";
import type { WorkerPool } from "../../workers/pool";
import type { StagedControls } from "../controls";
import { findMissedConstraints, type MissedConstraints } from "../verify/missedConstraints";
import { designNetwork } from "./designNetwork";

/** `designNetwork`, plus the constraints that the design misses and the project that contains it. */
export async function designProject(
  pool: WorkerPool,
  input: Project,
  request: Partial<DesignOptions>,
  { onResult, ...controls }: StagedControls<DesignProgress, DesignOutcome> = {},
): Promise<DesignOutcome & MissedConstraints & { project: Project }> {
  const outcome = await designNetwork(pool, input, request, controls);
  await onResult?.(outcome);
  const project = { ...input, design: outcome.design };
  // No signal: a stopped solve must still resolve with its design.
  return { ...outcome, missedConstraints: await findMissedConstraints(pool, project, "design"), project };
}

/** Warnings that are known before a solve. Single points of failure are left to `findUnprotectedTraffic`. */
export function listDesignWarnings(project: Project, timeLimit: number): { problems: string[]; slowStart?: string } {
  const problems = findProblems(project).filter(
    ({ affects, kind }) => affects !== "routing" && kind !== "unread traffic" && !kind?.startsWith("lone"),
  );
  return { problems: problems.map(({ message }) => message), slowStart: getSlowStartWarning(project, timeLimit) };
}
