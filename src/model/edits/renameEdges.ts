import { mapLinkAndMembers, listLinksAndMembers } from "../linkBundles";
import type { Link, Project } from "../schema";
import { collectIds, applyPatch, requireUnusedId } from "./rows";

/** Renames `edges` to the ids in their patches, and updates every reference to them. */
export function renameEdges<Edge extends { id: string }>(
  project: Project,
  table: "spans" | "links",
  edges: readonly Edge[],
  getPatch: (edge: Edge) => Partial<Edge>,
): Project {
  const usedIds = collectIds(table === "links" ? listLinksAndMembers(project.links) : project.spans);
  const newIds = new Map<string, string>();
  for (const edge of edges) {
    const { id = edge.id } = getPatch(edge);
    if (id === edge.id) continue;
    requireUnusedId(usedIds, table.slice(0, -1), id);
    usedIds.add(id).delete(edge.id);
    newIds.set(edge.id, id);
  }
  if (newIds.size === 0) return project;
  const mapId = (id: string): string => newIds.get(id) ?? id;
  const updated = applyPatch(project, {
    [table]: project[table].map((edge) => ({ ...edge, id: mapId(edge.id) })),
    riskGroups: project.riskGroups?.map((group) => applyPatch(group, { [table]: group[table]?.map(mapId) })),
  });
  if (table === "links") return updated;
  const renameSpans = (link: Link): Link => applyPatch(link, { spans: link.spans?.map(mapId) });
  return { ...updated, links: updated.links.map((link) => mapLinkAndMembers(link, renameSpans)) };
}
