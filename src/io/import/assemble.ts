import { InputError } from "../../model/errors";
import { isGeographic } from "../../model/geo";
import { markAssumed } from "../../model/assumedValues";
import { createEmptyProject, getNodeName } from "../../model/project";
import type { Link, NetworkNode, Project, Span } from "../../model/schema";
import { enforceSize } from "../../model/limits";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import { mergeOppositeEdges } from "./oppositeEdges";
import { mergeDatabase, removeDepartedNodes } from "./databases/mergeDatabase";
import type { Draft } from "../draft/draft";
import { resolveEdges } from "./resolveEdges";
import { addGnpyEquipment } from "./gnpy/equipment";
import { addEdges } from "./layers";
import { estimateLengths } from "./lengths";
import { assignLinkRouters } from "./linkRouters";
import { assignLinkSpans } from "./linkSpans";
import { addLoads } from "./loads";
import { assignSnapshotMatrices, getFileStem } from "./matrices";
import { mergeNodes } from "./mergeNodes";
import { NodeResolver } from "./nodeResolver";
import { NodeIndex } from "./nodeIndex";
import { resolveDemandsByIndex, resolveDemandsByOrder } from "./nodeOrder";
import type { DiagnosticsScope } from "../draft/diagnostics";
import { IMPORT_OPTIONS, type ImportSettings } from "../draft/options";
import { resolvePositions } from "./positions";
import { mergeProjectFields } from "./projectFields";
import { removeRetiredLinks } from "./retiredLinks";
import { traceRoutes } from "./routes/traceRoutes";
import { dropRetired, removeRetiredNodes } from "./statuses";
import { resolveDemands, mergeDemands } from "./demands";

/** Merges `drafts` into one project: nodes first, then edges, then demands, so that file order does not matter. */
export function assembleProject(
  drafts: Draft[],
  into: Project | undefined,
  options: ImportSettings,
  diagnostics: DiagnosticsScope,
): Project {
  // Foreign columns may have any name, as in version 1, whose migration renames those that collide with a field.
  const target: Project = { ...(into ?? createEmptyProject(deriveProjectName(drafts))), version: 1 };
  const base = addGnpyEquipment(mergeProjectFields(target, drafts, into !== undefined), drafts);
  const copyRows = <Row>(rows: Row[]): Row[] => rows.map((row) => ({ ...row }));
  const project = { ...base, spans: copyRows(base.spans), links: copyRows(base.links).map(copyMemberLinks) };
  const index = new NodeIndex();
  for (const node of base.nodes) index.add(node, base.name);

  const hasRealNodes =
    base.nodes.length > 0 ||
    drafts.some((draft) => !draft.hasPlaceholderNodes && draft.nodes.length + draft.edges.length > 0);
  const parts = drafts.map((draft) => {
    const isByOrder = hasRealNodes && draft.hasPlaceholderNodes;
    dropRetired(draft);
    if (!isByOrder) resolvePositions(draft);
    const draftNodes = isByOrder ? new Map<string, NetworkNode>() : mergeNodes(draft, index);
    return { draft, draftNodes, isByOrder, finder: new NodeResolver(draft, draftNodes, index) };
  });

  const areNodesListed = index.byId.size > 0;
  const hasOtherFibre =
    base.spans.length > 0 || drafts.some(({ edges }) => edges.some(({ layer }) => layer === "spans"));
  const assembly = { project, hasOtherFibre, traced: new Set<Span | Link>(), importedLinks: [] };
  const joined = new Map(
    parts.map(({ draft, finder }) => [draft, resolveEdges(draft, finder, index, !areNodesListed)]),
  );
  const departedIds: string[] = [];
  for (const [draft, edges] of traceRoutes(joined, index, options)) {
    if (draft.database?.coverage && !["fibre", "candidates"].includes(options.edges)) {
      const draftNodes = parts.find((part) => part.draft === draft)!.draftNodes;
      departedIds.push(...mergeDatabase(draft, edges, { base, growing: assembly, index, draftNodes }));
    } else addEdges(draft, mergeOppositeEdges(draft, edges), assembly);
  }
  const hasRouterCounts = index.all.some((node) => node.routers !== undefined);
  assignLinkRouters(assembly.importedLinks, index);
  assignLinkSpans(assembly.importedLinks, project.spans, index);

  const hasNetwork = index.byId.size > 0;
  const listOrderedNodes = ({ format }: Draft): NetworkNode[] => [
    ...(
      parts.find(({ draft, draftNodes }) => draft.format === format && draftNodes.size > 0)?.draftNodes ?? index.byId
    ).values(),
  ];
  const traffic = parts.map(({ draft, draftNodes, isByOrder, finder }) => {
    for (const { fields, where } of draft.nodes) {
      if (fields.home !== undefined) draftNodes.get(fields.id)!.home = finder.resolve(fields.home, where, false)?.id;
    }
    const demands = isByOrder
      ? resolveDemandsByOrder(draft, listOrderedNodes(draft), index)
      : draft.usesNodeIndices
        ? resolveDemandsByIndex(draft, listOrderedNodes(draft))
        : resolveDemands(draft, (name, where, end) => finder.resolve(name, where, !hasNetwork, end));
    addLoads(draft, project.links, (name, where) => finder.resolve(name, where, false));
    finder.reportAssumptions();
    return { draft, demands };
  });

  project.nodes = index.all;
  const { imported, existingDemands } = assignSnapshotMatrices(traffic, base, options, diagnostics);
  project.demands = mergeDemands(imported, existingDemands, options, diagnostics);
  project.nodes = removeRetiredNodes(project, index.retired, diagnostics);
  enforceSize(project, drafts.at(-1)!.source);
  const planned = project.candidateSpans === base.candidateSpans ? [] : project.candidateSpans!;
  estimateLengths({ ...project, spans: [...project.spans, ...planned] }, diagnostics);
  if (!drafts.every(({ isExact }) => isExact)) {
    if (!hasRouterCounts) assignDefaultRouters(project, options.routers, diagnostics);
    reportMissingPositions(project.nodes, diagnostics);
  }
  const inService = into ? removeRetiredLinks(project, drafts, assembly.importedLinks, index) : project;
  return removeDepartedNodes(inService, departedIds, diagnostics);
}

/** Imports the drafts' edges as candidate spans. `into.spans` is unchanged. */
export function assembleCandidates(
  drafts: Draft[],
  into: Project | undefined,
  options: ImportSettings,
  diagnostics: DiagnosticsScope,
): Project {
  if (!into) throw new InputError("Candidate spans need a project to join. Import them into one");
  const project = assembleProject(drafts, { ...into, spans: into.candidateSpans ?? [] }, options, diagnostics);
  return { ...project, spans: into.spans, candidateSpans: project.spans };
}

function copyMemberLinks(link: Link): Link {
  return link.memberLinks ? { ...link, memberLinks: link.memberLinks.map((member) => ({ ...member })) } : link;
}

function deriveProjectName(drafts: Draft[]): string {
  const main = drafts.find(({ edges }) => edges.length > 0) ?? drafts[0];
  return main.name || getFileStem(main.source);
}

/** Sets the default router count at traffic endpoints: a design needs routers, and most formats do not list them. */
function assignDefaultRouters(
  { nodes, spans, demands }: Project,
  routers: number,
  diagnostics: DiagnosticsScope,
): void {
  if (routers === 0 || spans.length === 0) return;
  const ends = new Set<string>();
  for (const { from, to } of demands) ends.add(from).add(to);
  const siteIds = new Set(nodes.filter(({ id }) => ends.has(id)).map(({ id, home }) => home ?? id));
  for (const node of nodes) if (node.routers !== undefined) siteIds.delete(node.id);
  for (const node of nodes.filter(({ id }) => siteIds.has(id))) {
    node.routers = routers;
    if (routers === IMPORT_OPTIONS.routers.default) Object.assign(node, markAssumed(node, "routers"));
  }
  if (siteIds.size === 0) return;
  diagnostics.assume(
    `Put ${formatCount(routers, "router")} at each of the ${formatCount(siteIds.size, "node")} with traffic`,
    "routers",
  );
}

function reportMissingPositions(nodes: NetworkNode[], diagnostics: DiagnosticsScope): void {
  const unpositioned = nodes.filter((node) => !isGeographic(node) && node.x === undefined).map(getNodeName);
  if (unpositioned.length > 0)
    diagnostics.assume(
      `No position is known for ${formatCount(unpositioned.length, "node")}: ${formatTruncatedList(unpositioned)}`,
    );
}
