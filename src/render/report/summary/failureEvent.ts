import { createNames } from "../../../model/names";
import type { Failure } from "../../../model/failures";
import type { Project } from "../../../model/schema";
import type { NamedFailure } from "../../../studies/failures/ranking";

/** Such as "the fibre Denver–Omaha is cut". */
export function describeFailureEvent(
  project: Project,
  { failed, kind, name, matrix }: NamedFailure & { failed: Failure; matrix?: string },
): string {
  const events: Partial<Record<NamedFailure["kind"], string>> = {
    "Fibre cut": `the fibre ${name} is cut`,
    Link: `the link ${name} fails`,
    "Risk group": `${createNames(project).failure({ ...failed, riskGroup: undefined })} fail together`,
  };
  return (events[kind] ?? `${name} fails`) + (matrix ? ` under the ${matrix} traffic` : "");
}
