import { hasDesignedLinks } from "../../model/userLinks";
import type { Project } from "../../model/schema";
import { hasCurrentDesignLinks } from "../../studies/multilayer/designLinks";
import { memoizeWeak } from "./memoizeWeak";
import { getProject, useProject } from "./project";
import { getCurrentResult, useCurrentResult } from "./resultStatus";
import { useView } from "./view";

/**
 * The source of the Traffic view's links: the user, the current design, that design for another matrix, or a design
 * that has since changed.
 */
export type LinkSource = "own" | "design" | "other-matrix" | "earlier-design";

const hasLinksOfDesign = memoizeWeak(hasCurrentDesignLinks);

function resolveLinkSource(project: Project, isDesigned: boolean, matrix: string | undefined): LinkSource {
  if (!hasDesignedLinks(project)) return "own";
  if (!isDesigned || !hasLinksOfDesign(project)) return "earlier-design";
  return project.routing && project.routing.matrix !== matrix ? "other-matrix" : "design";
}

export function getLinkSource(): LinkSource {
  return resolveLinkSource(getProject(), getCurrentResult("design") !== undefined, useView.getState().matrix);
}

export function useLinkSource(): LinkSource {
  const matrix = useView((view) => view.matrix);
  return resolveLinkSource(useProject(), useCurrentResult("design") !== undefined, matrix);
}
