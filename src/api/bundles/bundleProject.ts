import { applyBundling } from "../../model/edits/bundles";
import { restoreUserLinks } from "../../model/userLinks";
import type { Project } from "../../model/schema";

/** Bundles the user-defined parallel links, or with `split` unbundles them. `project` is `original` if none changed. */
export function bundleProject(
  input: Project,
  request: { link?: string[]; split?: boolean },
): { original: Project; project: Project } {
  const original = restoreUserLinks(input);
  return { original, project: applyBundling(original, request) };
}
