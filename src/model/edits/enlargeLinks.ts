import { InputError } from "../errors";
import { listLinksAndMembers } from "../linkBundles";
import type { Link, Project } from "../schema";
import { roundFloatError } from "../units";
import { generateUniqueId, collectIds, applyPatch } from "./rows";

const MAX_NEW_MEMBERS = 1000;

/**
 * Adds `steps` times `stepGbps` in both directions, keyed by link or member id. A bundle gains one member per step,
 * with the spans, routers and risk groups of the named member, or of its first if the bundle itself is named.
 */
export function enlargeLinks(project: Project, steps: ReadonlyMap<string, number>, stepGbps: number): Project {
  const usedIds = collectIds(listLinksAndMembers(project.links));
  const newIdsByMember = new Map<string, string[]>();
  const copyMember = (bundle: Link, member: Link, count: number): Link[] => {
    if (count > MAX_NEW_MEMBERS)
      throw new InputError(
        `The bundle "${bundle.id}" would gain ${count} members of ${stepGbps} Gbps: choose a larger step`,
      );
    return Array.from({ length: count }, () => {
      const id = generateUniqueId(usedIds, member.id);
      usedIds.add(id);
      newIdsByMember.getOrInsertComputed(member.id, () => []).push(id);
      return applyPatch(member, { id, gbps: stepGbps, reverseGbps: undefined, gbpsToInstall: undefined });
    });
  };
  const links = project.links.map((link) => {
    const linkSteps = steps.get(link.id) ?? 0;
    const newMembers = link.memberLinks?.flatMap((member, index) =>
      copyMember(link, member, (index === 0 ? linkSteps : 0) + (steps.get(member.id) ?? 0)),
    );
    const count = newMembers?.length ?? linkSteps;
    if (count === 0) return link;
    const addSteps = (gbps: number): number => roundFloatError(gbps + count * stepGbps);
    return applyPatch(link, {
      gbps: addSteps(link.gbps),
      reverseGbps: link.reverseGbps && addSteps(link.reverseGbps),
      gbpsToInstall: addSteps(link.gbpsToInstall ?? 0),
      memberLinks: link.memberLinks?.concat(newMembers!),
    });
  });
  if (newIdsByMember.size === 0 || !project.riskGroups) return { ...project, links };
  const riskGroups = project.riskGroups.map((group) =>
    applyPatch(group, { links: group.links?.flatMap((id) => [id, ...(newIdsByMember.get(id) ?? [])]) }),
  );
  return { ...project, links, riskGroups };
}
