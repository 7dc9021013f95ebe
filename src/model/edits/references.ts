import { listRouterIds } from "../equipment";
import { mapLinkAndMembers, listLinksAndMembers } from "../linkBundles";
import type { Link, Project, RiskGroup } from "../schema";
import { mapEquipmentLocations } from "./installed";
import { collectIds, applyPatch } from "./rows";

/** Removes references to deleted nodes, routers, spans and links. Unchanged tables retain their identity. */
export function withoutDanglingReferences(project: Project): Project {
  const nodeIds = collectIds(project.nodes);
  const hasEnds = ({ a, b }: { a: string; b: string }): boolean => nodeIds.has(a) && nodeIds.has(b);
  const spans = filterRows(project.spans, hasEnds);
  const spanIds = collectIds(spans);
  const routers = new Set(listRouterIds(project));
  const links = mapRows(filterRows(project.links, hasEnds), (link) => {
    const trimmed = mapLinkAndMembers(link, (part) => trimLink(part, spanIds, routers) ?? part);
    return trimmed !== link && trimmed;
  });
  const linkIds = collectIds(listLinksAndMembers(links));
  return applyPatch(project, {
    nodes: mapRows(
      project.nodes,
      (node) => node.home !== undefined && !nodeIds.has(node.home) && applyPatch(node, { home: undefined }),
    ),
    spans,
    links,
    demands: filterRows(project.demands, ({ from, to }) => nodeIds.has(from) && nodeIds.has(to)),
    candidateSpans: project.candidateSpans && filterRows(project.candidateSpans, hasEnds),
    riskGroups: project.riskGroups?.flatMap((group) => trimGroup(group, spanIds, routers, linkIds)),
    installed:
      project.installed &&
      mapEquipmentLocations(project.installed, { router: createIdFilter(routers), node: createIdFilter(nodeIds) }),
  });
}

function createIdFilter(ids: ReadonlySet<string>): (id: string) => string | undefined {
  return (id) => (ids.has(id) ? id : undefined);
}

function filterRows<Row>(rows: Row[], isRetained: (row: Row) => boolean): Row[] {
  return rows.every(isRetained) ? rows : rows.filter(isRetained);
}

function mapRows<Row>(rows: Row[], updateRow: (row: Row) => Row | false | undefined): Row[] {
  return rows.some(updateRow) ? rows.map((row) => updateRow(row) || row) : rows;
}

/** Drops deleted routers, and the whole route if any span is deleted. Undefined if the link is unchanged. */
function trimLink(link: Link, spans: Set<string>, routers: Set<string>): Link | undefined {
  const route = link.spans?.every((id) => spans.has(id)) ? link.spans : undefined;
  const ends = link.routers && filterRows(link.routers, (id) => routers.has(id));
  return route === link.spans && ends === link.routers ? undefined : applyPatch(link, { spans: route, routers: ends });
}

/** A group is deleted with its last member. */
function trimGroup(group: RiskGroup, spans: Set<string>, routers: Set<string>, links: Set<string>): RiskGroup[] {
  const countMembers = (of: RiskGroup): number =>
    (of.spans?.length ?? 0) + (of.routers?.length ?? 0) + (of.links?.length ?? 0);
  const trimmed = applyPatch(group, {
    spans: group.spans?.filter((id) => spans.has(id)),
    routers: group.routers?.filter((id) => routers.has(id)),
    links: group.links?.filter((id) => links.has(id)),
  });
  return countMembers(trimmed) === 0 && countMembers(group) > 0 ? [] : [trimmed];
}
