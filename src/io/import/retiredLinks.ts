import { removeRows } from "../../model/edits/remove";
import { getEndpointsKey } from "../../model/linkBundles";
import { createNames } from "../../model/names";
import type { Link, Project } from "../../model/schema";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { Draft } from "../draft/draft";
import type { ImportedLink } from "./resolveEdges";
import type { NodeIndex } from "./nodeIndex";

/**
 * Removes the pre-existing links that a file now lists as retired or failed. A span is retained with a warning, because
 * the links routed over it would need new routes.
 */
export function removeRetiredLinks(
  project: Project,
  drafts: Draft[],
  importedLinks: ImportedLink[],
  index: NodeIndex,
): Project {
  if (!drafts.some(({ retiredEdges }) => retiredEdges?.length)) return project;
  const names = createNames(project);
  const imported = new Set(importedLinks.map(({ link }) => link));
  const previousLinks = Map.groupBy(
    project.links.filter((link) => !imported.has(link)),
    getEndpointsKey,
  );
  const spansByEnds = Map.groupBy(project.spans, getEndpointsKey);
  const findNodeId = (name = ""): string => (index.findById(name) ?? index.findCandidates(name, true)[0])?.id ?? "";
  const removedIds: string[] = [];
  for (const { retiredEdges = [], edges, diagnostics } of drafts) {
    const liveIds = new Set(edges.map(({ fields }) => fields.id));
    const byEnds = Map.groupBy(retiredEdges, ({ fields: { a, b } }) =>
      getEndpointsKey({ a: findNodeId(a), b: findNodeId(b) }),
    );
    const removed: Link[] = [];
    const retained: string[] = [];
    for (const [key, retired] of byEnds) {
      const [links, candidates] = [retired.filter(({ layer }) => layer !== "spans"), previousLinks.get(key) ?? []];
      const isNamed = ({ id }: { id: string }): boolean =>
        !liveIds.has(id) && retired.some(({ fields }) => fields.id === id);
      const unnamedCount = links.filter(({ fields }) => fields.id === undefined).length;
      const others = candidates.filter((link) => !isNamed(link));
      if (links.length > 0) removed.push(...candidates.filter(isNamed));
      // A row with no id may stand for any of several parallel links.
      if (others.length <= unnamedCount) removed.push(...others);
      else if (unnamedCount > 0) retained.push(...others.map(({ id }) => names.link(id)));
      if (retired.some(({ layer }) => layer !== "links"))
        retained.push(...(spansByEnds.get(key) ?? []).filter(isNamed).map(({ id }) => names.span(id)));
    }
    removedIds.push(...removed.map(({ id }) => id));
    if (removed.length > 0) {
      const subject = `Removed ${formatCount(removed.length, "link")} that this file lists as out of service`;
      diagnostics.warn(undefined, `${subject}: ${formatTruncatedList(removed.map(({ id }) => names.link(id)))}`);
    }
    if (retained.length > 0) {
      const subject = `The project keeps ${formatCount(retained.length, "edge")} that this file may list as out of service`;
      diagnostics.warn(undefined, `${subject}: ${formatTruncatedList(retained)}`);
    }
  }
  return removedIds.length > 0 ? removeRows(project, { links: removedIds }) : project;
}
