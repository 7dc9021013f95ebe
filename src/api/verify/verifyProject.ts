import { InputError } from "../../model/errors";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import type { JobControls, WorkerPool } from "../../workers/pool";
import type { TaskResult } from "../../workers/tasks/registry";
import { withoutDesign } from "../routing/withoutDesign";

export interface ProjectVerificationResult {
  /** Whether every saved result is valid. */
  valid: boolean;
  /** `design` and `routing` are each present if the project has that result. */
  design?: {
    valid: boolean;
    faults: string[];
    /** Latency bounds that the forwarding tables exceed. These do not invalidate the design. */
    warnings: string[];
  };
  routing?: { valid: boolean; faults: string[] };
}

export function verifySavedDesign(
  pool: WorkerPool,
  project: Project,
  { signal }: JobControls = {},
): Promise<TaskResult<"verifyDesign">> {
  return pool.run("verifyDesign", project, { signal });
}

export function verifySavedRouting(
  pool: WorkerPool,
  project: Project,
  { signal }: JobControls = {},
): Promise<TaskResult<"verifyRouting">> {
  return pool.run("verifyRouting", withoutDesign(project), { signal });
}

export const VERIFIERS = { design: verifySavedDesign, routing: verifySavedRouting };

/** Verifies the saved results against the current network and demands. */
export async function verifyProject(
  pool: WorkerPool,
  project: Project,
  controls?: JobControls,
): Promise<ProjectVerificationResult> {
  if (!project.design && !project.routing) throw new InputError("The project holds no design or routing to verify");
  const [design, routing] = await Promise.all([
    project.design && verifySavedDesign(pool, project, controls),
    project.routing && verifySavedRouting(pool, project, controls),
  ]);
  return { valid: design?.valid !== false && routing?.valid !== false, design, routing };
}

/** Throws an InputError unless the project has a valid result of this `kind`. */
export async function requireValidResult(
  pool: WorkerPool,
  project: Project,
  kind: ResultKind,
  { signal }: JobControls = {},
): Promise<void> {
  const advice = `Run "${kind === "design" ? "design" : "route"}" first`;
  if (!project[kind]) throw new InputError(`The project holds no ${kind}. ${advice}`);
  const result = await VERIFIERS[kind](pool, project, { signal });
  // A fixed-link design that does not survive some failures can still be studied.
  if (result.valid || ("onlyUnsurvived" in result && result.onlyUnsurvived)) return;
  throw new InputError(`${result.faults[0]}. ${advice}`);
}

/** The result that a study uses if its request has no `of`. */
export function getDefaultResultKind({ design, routing }: Project): ResultKind {
  return design || !routing ? "design" : "routing";
}
