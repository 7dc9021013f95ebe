import { InputError } from "../../../model/errors";
import { isNoFailure, toOpticalFailure, type Failure } from "../../../model/failures";
import { getIgpRouting } from "../../../model/routing";
import type { Project } from "../../../model/schema";
import { hasCurrentDesignLinks, resolveMatrix } from "../designLinks";

/**
 * Selects the result that a change plan comes from. A routing on the design changes both layers, or only wavelengths if
 * it uses shortest paths. For independent results, span and router failures use the design, and others the routing.
 */
export function getChangeScope(
  project: Project,
  failed: Failure,
  matrix: string | undefined,
): "both layers" | "wavelengths" | "design" | "routing" {
  if (isNoFailure(failed)) throw new InputError("A change plan is for a failure: say what fails first");
  const { design, routing } = project;
  if (routing && hasCurrentDesignLinks(project) && matrix === resolveMatrix(project))
    return getIgpRouting(project) ? "wavelengths" : "both layers";
  const isOptical = !failed.links?.length && !isNoFailure(toOpticalFailure(project, failed));
  if (!routing || (design && isOptical)) return "design";
  if (getIgpRouting(project))
    throw new InputError("Routers find new shortest paths by themselves, so there is nothing to change");
  return "routing";
}
