// A routing on a design runs over the design's IP links. In memory those are `links`, and the user's are in `ownLinks`.
// In a file, `links` is always the user's, and the design's are in `routing.links`.
import { listLinksAndMembers, listLinkMembers } from "./linkBundles";
import { isMeasured } from "./measured";
import type { Link, Project, RiskGroup } from "./schema";

/** The generated id of a link between two ends. A number may follow it, to make it unique. */
export function formatDesignLinkId(a: string, b: string): string {
  return `${a}--${b}`;
}

/** Whether the link was generated from a design's wavelengths, or joins an edge switch to its home. */
function isGenerated(link: Link): boolean {
  return listLinkMembers(link).every(({ id, a, b, routers }) =>
    id.startsWith(formatDesignLinkId(routers?.[0] ?? a, routers?.[1] ?? b)),
  );
}

/** Whether any link was generated from a design's wavelengths. */
export function hasDesignedLinks({ links }: Project): boolean {
  return links.some((link) => listLinkMembers(link).some((member) => member.routers && isGenerated(member)));
}

/** Prepares `links` to be replaced by a design's: unless all are generated, they are retained in `ownLinks`. */
export function storeUserLinks(project: Project): Project {
  const { links, riskGroups, ownLinks } = project;
  const isAllGenerated = hasDesignedLinks(project) && links.every((link) => isGenerated(link) && !isMeasured(link));
  if (ownLinks || links.length === 0 || isAllGenerated) return project;
  return { ...project, ownLinks: { links, ...(riskGroups && { riskGroups }) } };
}

/** Restores the user's links, and drops the routing on the design's. */
export function restoreUserLinks(project: Project): Project {
  const { ownLinks, routing, ...rest } = project;
  return ownLinks ? { ...rest, ...ownLinks } : project;
}

/** Applies an edit. One that could leave `ownLinks` with a dangling reference is applied to those links instead. */
export function applyEdit(project: Project, change: (project: Project) => Project): Project {
  const changed = change(project);
  if (!project.ownLinks || !changed.ownLinks) return changed;
  const listReferents = ({ nodes, spans, riskGroups = [] }: Project): string =>
    JSON.stringify([nodes.map(({ id, routers }) => [id, routers]), spans.map(({ id }) => id), riskGroups]);
  return listReferents(changed) === listReferents(project) ? changed : change(restoreUserLinks(project));
}

/** Replaces the links. Risk groups drop deleted links but are retained, since a design has a scenario for each. */
export function replaceLinks(project: Project, links: Link[]): Project {
  const ids = new Set(listLinksAndMembers(links).map(({ id }) => id));
  const removeMissing = (group: RiskGroup): RiskGroup =>
    group.links ? { ...group, links: group.links.filter((id) => ids.has(id)) } : group;
  return { ...project, links, ...(project.riskGroups && { riskGroups: project.riskGroups.map(removeMissing) }) };
}

export function toFileForm(project: Project): Project {
  const { ownLinks, routing, links } = project;
  return ownLinks && routing
    ? { ...restoreUserLinks(project), routing: { ...routing, links } }
    : restoreUserLinks(project);
}

export function convertFromFileForm(project: Project): Project {
  if (!project.routing?.links) return project;
  const { links, ...routing } = project.routing;
  return { ...replaceLinks(storeUserLinks(project), links), routing };
}
