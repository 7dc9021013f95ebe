import { mapRouterNode } from "../equipment";
import { InputError } from "../errors";
import { mapLinkAndMembers } from "../linkBundles";
import type { NetworkNode, Project } from "../schema";
import { mapEquipmentLocations } from "./installed";
import { withoutDanglingReferences } from "./references";
import { validateRow, collectIds, applyPatch, requireUnusedId, requireKnownIds, type Patch } from "./rows";
import { withEstimatedLengths } from "./spans";

export function addNode(project: Project, node: NetworkNode): Project {
  const ids = collectIds(project.nodes);
  requireUnusedId(ids, "node", node.id);
  return { ...project, nodes: [...project.nodes, validateNode(ids, applyPatch(node, {}))] };
}

/** Also updates estimated span lengths, and deletes the installed equipment of removed routers. */
export function updateNodes(project: Project, ids: readonly string[], patch: Patch<NetworkNode>): Project {
  const knownIds = collectIds(project.nodes);
  const selected = new Set(ids);
  const nodes = project.nodes.map((node) =>
    selected.has(node.id) ? validateNode(knownIds, { ...applyPatch(node, patch), id: node.id }) : node,
  );
  return withEstimatedLengths(withoutDanglingReferences({ ...project, nodes }));
}

/** Changes a node's id, and every reference to it. */
export function renameNode(project: Project, id: string, newId: string): Project {
  if (newId === id) return project;
  requireUnusedId(collectIds(project.nodes), "node", newId);
  const node = (old: string): string => (old === id ? newId : old);
  const mapRouterId = (old: string): string => mapRouterNode(old, node);
  const mapEndpoints = <Edge extends { a: string; b: string }>(edge: Edge): Edge => ({
    ...edge,
    a: node(edge.a),
    b: node(edge.b),
  });
  const { installed } = project;
  return applyPatch(project, {
    nodes: project.nodes.map((row) =>
      validateRow("node", applyPatch(row, { id: node(row.id), home: row.home && node(row.home) })),
    ),
    spans: project.spans.map(mapEndpoints),
    links: project.links.map((link) =>
      mapLinkAndMembers(link, (part) =>
        applyPatch(mapEndpoints(part), {
          routers: part.routers?.map(mapRouterId),
          maxMetricFrom: part.maxMetricFrom && node(part.maxMetricFrom),
        }),
      ),
    ),
    candidateSpans: project.candidateSpans?.map(mapEndpoints),
    demands: project.demands.map((demand) => ({ ...demand, from: node(demand.from), to: node(demand.to) })),
    riskGroups: project.riskGroups?.map((group) => applyPatch(group, { routers: group.routers?.map(mapRouterId) })),
    installed: installed && mapEquipmentLocations(installed, { router: mapRouterId, node }),
  });
}

function validateNode(knownIds: ReadonlySet<string>, node: NetworkNode): NetworkNode {
  if (node.home === node.id) throw new InputError("An edge switch cannot be its own home");
  if (node.home !== undefined) requireKnownIds(knownIds, "node", [node.home]);
  return validateRow("node", node);
}
