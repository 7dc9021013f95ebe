import { create } from "zustand";
import { shallow } from "zustand/shallow";
import type { Failure } from "../../model/failures";
import { getProjectMethod, getRoutingMethod } from "../../model/routing";
import type { Project, Routing } from "../../model/schema";
import { hashInputs, hashRoutingInputs, type ResultKind } from "../../model/inputsHash";
import { memoizeWeak } from "./memoizeWeak";
import { getProject, useProjectStore } from "./project";

export interface ResultStatus {
  /** Only a "current" result may be displayed as valid: it matches the project's inputs and has passed the verifier. */
  status: "none" | "checking" | "current" | "stale" | "invalid";
  violations: string[];
  /** Set if these failures are a design's only violations, as can happen with fixed IP links. It is still drawn. */
  unsurvived?: Failure[];
}

const NONE: ResultStatus = { status: "none", violations: [] };
const CHECKING: ResultStatus = { status: "checking", violations: [] };
const CURRENT: ResultStatus = { status: "current", violations: [] };
const STALE: ResultStatus = { status: "stale", violations: [] };

export const useResultStatuses = create<Record<ResultKind, ResultStatus>>(() => ({ design: NONE, routing: NONE }));

/** Indexed by result: its verified status, and the hash of the inputs that it was verified against. */
const verifiedResults = new WeakMap<object, { hash: string; resultStatus: ResultStatus }>();
const HASHERS = {
  design: memoizeWeak((project: Project) => hashInputs(project, "design")),
  red: memoizeWeak((project: Project) => hashRoutingInputs(project, "red")),
  igp: memoizeWeak((project: Project) => hashRoutingInputs(project, "igp")),
};

/** Memoized. A routing's inputs depend on `method`, which defaults to that of the saved routing. */
export function getInputsHash(project: Project, kind: ResultKind, method = getProjectMethod(project)): string {
  return HASHERS[kind === "design" ? kind : method === "red" ? "red" : "igp"](project);
}

/** The status of `result` against the inputs of `project`. */
export function getResultStatus(project: Project, kind: ResultKind, result = project[kind]): ResultStatus {
  if (!result) return NONE;
  const verified = verifiedResults.get(result);
  const method = kind === "routing" ? getRoutingMethod(result as Routing) : undefined;
  const resultHash = verified?.hash ?? result.inputsHash;
  if (resultHash !== undefined && resultHash !== getInputsHash(project, kind, method)) return STALE;
  return verified?.resultStatus ?? CHECKING;
}

/** Records the verifier's `violations` for `project[kind]`. An empty list marks the result as valid. */
export function recordVerification(
  project: Project,
  kind: ResultKind,
  violations: string[],
  unsurvived?: Failure[],
): void {
  const resultStatus: ResultStatus = violations.length > 0 ? { status: "invalid", violations, unsurvived } : CURRENT;
  verifiedResults.set(project[kind]!, { hash: getInputsHash(project, kind), resultStatus });
  refreshResultStatuses();
}

/** Returns `result` to the "checking" status. */
export function invalidateVerification(result: object): void {
  verifiedResults.delete(result);
  refreshResultStatuses();
}

/** The open project's result, if its status is "current". */
export function getCurrentResult<Kind extends ResultKind>(kind: Kind): Project[Kind] | undefined {
  return getResultStatus(getProject(), kind) === CURRENT ? getProject()[kind] : undefined;
}

export function useCurrentResult<Kind extends ResultKind>(kind: Kind): Project[Kind] | undefined {
  const result = useProjectStore(({ project }) => project[kind]);
  return useResultStatuses((statuses) => statuses[kind]) === CURRENT ? result : undefined;
}

function isDrawable(resultStatus: ResultStatus): boolean {
  return resultStatus === CURRENT || resultStatus.unsurvived !== undefined;
}

/** The current result, or a design whose only violations are failures that it does not survive. */
export function getDrawableResult<Kind extends ResultKind>(kind: Kind): Project[Kind] | undefined {
  return isDrawable(getResultStatus(getProject(), kind)) ? getProject()[kind] : undefined;
}

export function useDrawableResult<Kind extends ResultKind>(kind: Kind): Project[Kind] | undefined {
  const result = useProjectStore(({ project }) => project[kind]);
  return useResultStatuses((statuses) => isDrawable(statuses[kind])) ? result : undefined;
}

export function refreshResultStatuses(): void {
  const statuses = {
    design: getResultStatus(getProject(), "design"),
    routing: getResultStatus(getProject(), "routing"),
  };
  if (!shallow(statuses, useResultStatuses.getState())) useResultStatuses.setState(statuses);
}
