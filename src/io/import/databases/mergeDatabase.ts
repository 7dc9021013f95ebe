import { removeRows } from "../../../model/edits/remove";
import { getRouterSite } from "../../../model/equipment";
import { listLinksAndMembers, getMetrics } from "../../../model/linkBundles";
import { isEstimated } from "../../../model/measured";
import { getNodeName } from "../../../model/project";
import type { Link, NetworkNode, Project } from "../../../model/schema";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { Draft } from "../../draft/draft";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { IdAllocator } from "../../draft/idAllocator";
import { isSrlgId, TE_DATABASE } from "../../readers/routers/database";
import type { ResolvedEdge } from "../resolveEdges";
import { addEdges, type AssemblyState } from "../layers";
import type { NodeIndex } from "../nodeIndex";
import { removeRiskGroupLinks } from "../riskGroups";
import { reverseFields } from "../updateEdge";
import { expandBundles } from "./bundles";
import { computeCoverage } from "./coverage";
import { assignHierarchy, getActiveLevels, getAdvertisedLevels, setOverload } from "./hierarchy";
import { isFullyPlanned, matchLinks } from "./matchLinks";

interface MergeContext {
  /** The project before this import. */
  base: Project;
  growing: AssemblyState;
  index: NodeIndex;
  /** By the draft's ids. */
  draftNodes: ReadonlyMap<string, NetworkNode>;
}

/**
 * Adds a routers' database to the project, as the current state of the levels and areas that it covers. Returns the ids
 * of the nodes that lost links and are not in the database.
 */
export function mergeDatabase(draft: Draft, edges: ResolvedEdge[], context: MergeContext): string[] {
  const { base, growing: assembly, index, draftNodes } = context;
  const { project } = assembly;
  const coverage = draft.database!.coverage!;
  const linkIds = new IdAllocator(listLinksAndMembers(project.links).map(({ id }) => id));
  const previousLevels = getActiveLevels(project.links);
  const { expandedLinks, restoreBundles } = expandBundles(project.links, edges);
  const baseIds = new Set(listLinksAndMembers(base.links).map(({ id }) => id));
  const nodeIds = new Set(Array.from(draftNodes.values(), ({ id }) => id));

  const matches = matchLinks(expandedLinks, edges);
  const coverageByLink = computeCoverage({
    nodeIdsByScope: new Map(
      Array.from(coverage.nodeIdsByScope, ([scope, ids]) => [
        scope,
        new Set(ids.flatMap((id) => draftNodes.get(id)?.id ?? [])),
      ]),
    ),
    partialReason: coverage.partialReason,
    previousLinks: expandedLinks.filter(({ id }) => baseIds.has(id)),
    lanIds: new Set(base.nodes.filter(({ lan }) => lan).map(({ id }) => id)),
  });
  const getCoveredScopes = (link: Link): string[] => coverageByLink.get(link)?.scopes ?? [];
  const matchedLinks = new Set(matches.values());
  const unlistedLinks = [...coverageByLink.keys()].filter((link) => !matchedLinks.has(link) && !isFullyPlanned(link));
  const withdrawnLinks = unlistedLinks.filter((link) => getCoveredScopes(link).length > 0);
  // As fibre, the edges are numbered and matched by `addEdges`.
  const areLinksOnly = ["auto", "links"].includes(draft.options.edges);
  const identifiedEdges = edges.map((edge) => {
    const link = matches.get(edge);
    const fields = link ? combineScopes(edge.fields, link, getCoveredScopes(link)) : edge.fields;
    return { ...edge, fields: areLinksOnly ? { ...fields, id: link?.id ?? linkIds.allocateNumbered("l") } : fields };
  });
  project.links = expandedLinks;
  addEdges(draft, identifiedEdges, assembly);
  const imported = assembly.importedLinks.filter((each) => each.draft === draft);

  const removedLinks = new Set(withdrawnLinks.filter((link) => !withdrawScopes(link, getCoveredScopes(link))));
  project.links = restoreBundles(project.links.filter((link) => !removedLinks.has(link)));
  const remainingIds = new Set(listLinksAndMembers(project.links).map(({ id }) => id));
  // Some commands do not print SRLGs, so a database without any says nothing about them.
  const hasSrlgs = !coverage.partialReason && edges.some(({ risks = [] }) => risks.length > 0);
  const risksById = new Map(hasSrlgs ? imported.map(({ link, edge }) => [link.id, edge.risks ?? []]) : []);
  removeRiskGroupLinks(
    project,
    (groupId, linkId) =>
      (baseIds.has(linkId) && !remainingIds.has(linkId)) ||
      (isSrlgId(groupId) && risksById.get(linkId)?.includes(groupId) === false),
    draft.diagnostics,
  );

  const activeLevels = getActiveLevels(project.links);
  for (const [id, bits] of coverage.overloadBits) {
    const node = draftNodes.get(id)!;
    setOverload(node, bits, previousLevels.get(node.id), activeLevels.get(node.id));
  }
  assignHierarchy(index.all, project.links, new Set([...imported.map(({ link }) => link), ...withdrawnLinks]));

  const describeLinks = (links: Link[]): string =>
    formatTruncatedList(
      links.map(({ id, a, b }) => `${[a, b].map((end) => getNodeName(index.byId.get(end)!)).join("–")} (${id})`),
    );
  if (removedLinks.size > 0) {
    const removal = `Removed ${formatCount(removedLinks.size, "link")} that the database no longer has`;
    draft.diagnostics.warn(undefined, `${removal}: ${describeLinks([...removedLinks])}`);
  }
  const retainedLinks = unlistedLinks.filter((link) => !removedLinks.has(link));
  for (const [reason, links] of Map.groupBy(retainedLinks, (link) => coverageByLink.get(link)!.inconclusiveReason)) {
    if (reason === undefined) continue;
    const retention = `Kept ${formatCount(links.length, "link")} that the database does not have`;
    draft.diagnostics.warn(undefined, `${retention}: ${describeLinks(links)}. ${reason}`);
  }
  return [...removedLinks].flatMap(({ a, b }) => [a, b]).filter((id) => !nodeIds.has(id));
}

/** Removes `scopes` from `link.advertisedIn`. Returns whether another level or area still advertises the link. */
function withdrawScopes(link: Link, scopes: string[]): boolean {
  link.advertisedIn = link.advertisedIn?.filter((scope) => !scopes.includes(scope));
  const levels = getAdvertisedLevels(link.advertisedIn ?? []);
  if (levels.join() === "1" && link.level1Metrics) [link.metric, link.reverseMetric] = link.level1Metrics;
  return Boolean(link.advertisedIn?.length);
}

/** The fields for a known link, which keeps the levels and areas outside `replacedScopes`, and its metrics in them. */
function combineScopes(
  edgeFields: ResolvedEdge["fields"],
  link: Link,
  replacedScopes: string[],
): ResolvedEdge["fields"] {
  const fields = edgeFields.a === link.a ? { ...edgeFields } : reverseFields(edgeFields);
  const retainedScopes = (link.advertisedIn ?? []).filter((scope) => !replacedScopes.includes(scope));
  const [listedLevels, retainedLevels] = [fields.advertisedIn!, retainedScopes].map(getAdvertisedLevels);
  const scopes = [...new Set([...(link.advertisedIn ?? []), ...fields.advertisedIn!])].filter(
    (scope) => retainedScopes.includes(scope) || fields.advertisedIn!.includes(scope),
  );
  // The TE database repeats the links of levels and areas, so it must not keep one that they have withdrawn.
  const routingScopes = scopes.filter((scope) => !scope.endsWith(TE_DATABASE));
  fields.advertisedIn = routingScopes.length > 0 ? routingScopes : scopes;
  if (fields.gbps === undefined) delete fields.reverseGbps;
  const previousMetrics = link.metricsInService ?? getMetrics(link);
  if (retainedLevels.includes(2) && listedLevels.join() === "1") {
    const [metric, reverseMetric] = previousMetrics;
    return {
      ...fields,
      level1Metrics: getMetrics(fields),
      metric,
      reverseMetric: reverseMetric === metric ? undefined : reverseMetric,
      maxMetricFrom: link.maxMetricFrom,
    };
  }
  if (retainedLevels.includes(1) && !listedLevels.includes(1))
    fields.level1Metrics = link.level1Metrics ?? previousMetrics;
  return fields;
}

/** Removes the routers and LANs in `departedIds`, with their estimated demands, unless still referenced. */
export function removeDepartedNodes(project: Project, departedIds: string[], diagnostics: DiagnosticsScope): Project {
  if (departedIds.length === 0) return project;
  const { nodes, spans, links, demands, candidateSpans = [], riskGroups = [], installed = {} } = project;
  const linkedIds = new Set(links.flatMap(({ a, b }) => [a, b]));
  const usedIds = new Set([
    ...[...spans, ...candidateSpans].flatMap(({ a, b }) => [a, b]),
    ...demands.filter((demand) => !isEstimated(demand)).flatMap(({ from, to }) => [from, to]),
    ...nodes.flatMap(({ home }) => home ?? []),
    ...riskGroups.flatMap(({ routers = [] }) => routers).map(getRouterSite),
    ...Object.keys({ ...installed.tails, ...installed.ports }).map(getRouterSite),
    ...Object.keys(installed.regens ?? {}),
  ]);
  const isolatedIds = new Set(departedIds.filter((id) => !linkedIds.has(id)));
  const byUse = Map.groupBy(
    nodes.filter(({ id }) => isolatedIds.has(id)),
    ({ id }) => usedIds.has(id),
  );
  const [retained = [], removed = []] = [byUse.get(true), byUse.get(false)];
  if (retained.length > 0) {
    const retention = `Kept ${formatCount(retained.length, "node")} that the database no longer has, with no links`;
    diagnostics.warn(
      undefined,
      `${retention}: ${formatTruncatedList(retained.map(getNodeName))}. Demands, fibre or equipment refer to them`,
    );
  }
  if (removed.length === 0) return project;
  const result = removeRows(project, { nodes: removed.map(({ id }) => id) });
  const demandCount = demands.length - result.demands.length;
  const removal = `Removed ${formatCount(removed.length, "node")} that the database no longer has`;
  const withDemands = demandCount > 0 ? `, with ${formatCount(demandCount, "estimated demand")}` : "";
  diagnostics.warn(undefined, `${removal}${withDemands}: ${formatTruncatedList(removed.map(getNodeName))}`);
  return result;
}
