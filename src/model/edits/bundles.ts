import { getIsisLevels, getOspfArea } from "../igpAreas";
import { createBundle, getEndpointsKey, listLinksAndMembers, listLinkMembers } from "../linkBundles";
import type { Link, Project } from "../schema";
import { generateUniqueId, collectIds, applyPatch, requireKnownIds } from "./rows";

/** Groups the parallel links among `ids`, or among all. A bundle is one adjacency, so a group shares one area. */
export function groupParallelLinks({ links }: Project, ids?: readonly string[]): Link[][] {
  const selected = ids && new Set(ids);
  const groups = Map.groupBy(selected ? links.filter(({ id }) => selected.has(id)) : links, (link) =>
    JSON.stringify([getEndpointsKey(link), getOspfArea(link), getIsisLevels(link), link.maxMetricFrom]),
  );
  return [...groups.values()].filter((group) => group.length > 1);
}

/** Replaces each group of parallel links with a bundle, at the index of its first link. */
export function bundleLinks(project: Project, ids?: readonly string[]): Project {
  const usedIds = collectIds(listLinksAndMembers(project.links));
  const replacements = new Map<Link, Link[]>();
  for (const group of groupParallelLinks(project, ids)) {
    const id =
      group.find(({ memberLinks }) => memberLinks)?.id ??
      generateUniqueId(usedIds, `${group[0].a}--${group[0].b} bundle`);
    usedIds.add(id);
    for (const link of group)
      replacements.set(link, link === group[0] ? [createBundle(id, group.flatMap(listLinkMembers))] : []);
  }
  return withReplacedLinks(project, replacements);
}

/** Replaces the bundles in `ids`, or all bundles, with their members. */
export function unbundleLinks(project: Project, ids?: readonly string[]): Project {
  const bundles = project.links.filter(({ id, memberLinks }) => memberLinks && (ids?.includes(id) ?? true));
  return withReplacedLinks(project, new Map(bundles.map((link) => [link, listLinkMembers(link)])));
}

/** In risk groups, a replaced bundle is replaced by its members. */
function withReplacedLinks(project: Project, replacements: ReadonlyMap<Link, Link[]>): Project {
  if (replacements.size === 0) return project;
  const memberIds = new Map(
    Array.from(replacements.keys(), (link) => [link.id, [...collectIds(listLinkMembers(link))]]),
  );
  return applyPatch(project, {
    links: project.links.flatMap((link) => replacements.get(link) ?? link),
    riskGroups: project.riskGroups?.map((group) =>
      applyPatch(group, { links: group.links?.flatMap((id) => memberIds.get(id) ?? id) }),
    ),
  });
}

/** Bundles the links in `link`, or all links. With `split`, unbundles them. */
export function applyBundling(project: Project, { link, split }: { link?: string[]; split?: boolean }): Project {
  const selected = link && [link].flat();
  requireKnownIds(collectIds(project.links), "link", selected);
  return (split ? unbundleLinks : bundleLinks)(project, selected);
}
