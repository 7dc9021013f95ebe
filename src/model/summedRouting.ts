import { listMatrices } from "./project";
import type { Project, Routing } from "./schema";
import { getResultState } from "./inputsHash";

/** A sentinel that matches no project's hash, which makes a routing stale. */
const SUMMED_INPUTS_HASH = "summed-matrices";

function isMultiMatrix(project: Project, routing: Routing): boolean {
  return routing.matrix === undefined && listMatrices(project).length > 1;
}

/** Records that the figures of `routing` are maxima over the project's matrices. */
export function markPerMatrix<Result extends Routing>(project: Project, routing: Result): Result {
  return isMultiMatrix(project, routing) ? { ...routing, perMatrix: true } : routing;
}

/** A routing of several matrices that Fenway stored without `perMatrix` states figures for their sum. */
export function invalidateSummedRouting(project: Project): Project {
  const { routing } = project;
  if (routing?.inputsHash === undefined || "perMatrix" in routing || !isMultiMatrix(project, routing)) return project;
  if (getResultState(project, "routing") === "stale") return project;
  return { ...project, routing: { ...routing, inputsHash: SUMMED_INPUTS_HASH } };
}

export function describeSummedRouting({ routing }: Project): string | undefined {
  if (routing?.inputsHash !== SUMMED_INPUTS_HASH) return undefined;
  return "The stored routing is stale: its figures are for the sum of the traffic matrices, which are alternatives. Route it again.";
}
