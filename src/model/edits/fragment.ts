import { mapRouterNode, getRouterSite } from "../equipment";
import { mapLinkAndMembers, listLinksAndMembers } from "../linkBundles";
import type { Link, NetworkNode, Project } from "../schema";
import { generateUniqueId, collectIds, applyPatch } from "./rows";
import { withEstimatedLengths } from "./spans";

/** The subgraph induced by a set of nodes, with its demands. */
export type Fragment = Pick<Project, "nodes" | "spans" | "links" | "demands">;

export function copyFragment({ nodes, spans, links, demands }: Project, nodeIds: readonly string[]): Fragment {
  const ids = new Set(nodeIds);
  const isInside = ({ a, b }: { a: string; b: string }): boolean => ids.has(a) && ids.has(b);
  return {
    nodes: nodes.filter(({ id }) => ids.has(id)),
    spans: spans.filter(isInside),
    links: links.filter(isInside),
    demands: demands.filter(({ from, to }) => isInside({ a: from, b: to })),
  };
}

/** Appends a copy of `fragment` with unique ids. References to anything outside it are dropped. */
export function pasteFragment(
  project: Project,
  fragment: Fragment,
  getPosition: (node: NetworkNode) => Partial<NetworkNode>,
): Project {
  const nodeIds = assignUniqueIds(project.nodes, fragment.nodes);
  const spanIds = assignUniqueIds(project.spans, fragment.spans);
  const linkIds = assignUniqueIds(listLinksAndMembers(project.links), listLinksAndMembers(fragment.links));
  const mapEndpoints = ({ a, b }: { a: string; b: string }): { a: string; b: string } => ({
    a: nodeIds.get(a)!,
    b: nodeIds.get(b)!,
  });
  const nodes = fragment.nodes.map((node) => {
    const id = nodeIds.get(node.id)!;
    const name = node.name && node.name + id.slice(node.id.length);
    return applyPatch(node, { id, name, home: node.home && nodeIds.get(node.home), ...getPosition(node) });
  });
  const copyLink = (link: Link): Link => {
    const spans = link.spans?.every((id) => spanIds.has(id)) ? link.spans.map((id) => spanIds.get(id)!) : undefined;
    const routers = link.routers
      ?.filter((router) => nodeIds.has(getRouterSite(router)))
      .map((router) => mapRouterNode(router, (id) => nodeIds.get(id)!));
    const maxMetricFrom = link.maxMetricFrom && nodeIds.get(link.maxMetricFrom);
    return applyPatch(link, { id: linkIds.get(link.id), ...mapEndpoints(link), spans, routers, maxMetricFrom });
  };
  return withEstimatedLengths({
    ...project,
    nodes: project.nodes.concat(nodes),
    spans: project.spans.concat(
      fragment.spans.map((span) => ({ ...span, id: spanIds.get(span.id)!, ...mapEndpoints(span) })),
    ),
    links: project.links.concat(fragment.links.map((link) => mapLinkAndMembers(link, copyLink))),
    demands: project.demands.concat(
      fragment.demands.map((demand) => ({ ...demand, from: nodeIds.get(demand.from)!, to: nodeIds.get(demand.to)! })),
    ),
  });
}

function assignUniqueIds(existing: readonly { id: string }[], added: readonly { id: string }[]): Map<string, string> {
  const usedIds = collectIds(existing);
  return new Map(
    added.map(({ id }) => {
      const uniqueId = generateUniqueId(usedIds, id);
      usedIds.add(uniqueId);
      return [id, uniqueId];
    }),
  );
}
