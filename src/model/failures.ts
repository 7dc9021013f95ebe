import { listNodeRouters, listRouterIds } from "./equipment";
import { listLinkMembers } from "./linkBundles";
import type { Design, Link, Project, ScenarioPlan } from "./schema";

/** The ids of the failed elements. A design reads spans and routers; a routing reads all four kinds. */
export interface Failure {
  spans?: string[];
  routers?: string[];
  links?: string[];
  nodes?: string[];
  /** The id of the risk group that lists these elements. It is only a label: `failureKey` ignores it. */
  riskGroup?: string;
}

export const FAILURE_KINDS = ["spans", "routers", "links", "nodes"] as const;
export type FailureKind = (typeof FAILURE_KINDS)[number];

/** Equal for failures of the same elements, in any order. */
export function getFailureKey(failure: Failure): string {
  return JSON.stringify(FAILURE_KINDS.map((kind) => [...new Set(failure[kind])].sort()));
}

export function isNoFailure(failure: Failure): boolean {
  return FAILURE_KINDS.every((kind) => !failure[kind]?.length);
}

export function joinFailures(parts: readonly Failure[]): Record<FailureKind, string[]> {
  const [spans, routers, links, nodes] = FAILURE_KINDS.map((kind) => [
    ...new Set(parts.flatMap((part) => part[kind] ?? [])),
  ]);
  return { spans, routers, links, nodes };
}

/** Whether `part` is a non-empty subset of `failure`. */
export function isFailed(failure: Failure, part: Failure): boolean {
  return (
    !isNoFailure(part) && FAILURE_KINDS.every((kind) => part[kind]?.every((id) => failure[kind]?.includes(id)) ?? true)
  );
}

/** By node id: the failure of the whole site, which is all its spans and routers. */
export function getSiteFailures({ nodes, spans }: Project): Map<string, { spans: string[]; routers: string[] }> {
  const sites = new Map(nodes.map((node) => [node.id, { spans: [] as string[], routers: listNodeRouters(node) }]));
  for (const { id, a, b } of spans) for (const end of new Set([a, b])) sites.get(end)?.spans.push(id);
  return sites;
}

/** One displayed part of a failure: a site or a single element. */
export interface FailurePart {
  failed: Failure;
  /** The node id, if the part is a whole site. */
  site?: string;
}

/** Splits `failure` into whole sites, then the remaining elements. A risk group is never treated as a site. */
export function splitFailure(project: Project, failure: Failure): FailurePart[] {
  const parts: FailurePart[] = [];
  const isListed = (part: Failure): boolean =>
    parts.length > 0 && isFailed(joinFailures(parts.map(({ failed }) => failed)), part);
  for (const [site, elements] of listFailedSites(project, failure)) {
    const failed = failure.nodes?.includes(site) ? { ...elements, nodes: [site] } : elements;
    if (!isListed(failed)) parts.push({ failed, site });
  }
  const singles = FAILURE_KINDS.flatMap((kind) => (failure[kind] ?? []).map((id): Failure => ({ [kind]: [id] })));
  return [...parts, ...singles.filter((failed) => !isListed(failed)).map((failed) => ({ failed }))];
}

/** `failure` after repairing `part`. Repairing a site leaves down the spans that it shares with another failed site. */
export function withoutPart(project: Project, failure: Failure, part: Failure): Failure {
  const listSiteParts = (scenario: Failure): FailurePart[] =>
    splitFailure(project, scenario).filter(({ site }) => site !== undefined);
  const neighbours =
    listSiteParts(part).length > 0 ? listSiteParts(failure).filter(({ failed }) => !isFailed(part, failed)) : [];
  const rest = FAILURE_KINDS.map((kind) => ({ [kind]: failure[kind]?.filter((id) => !part[kind]?.includes(id)) }));
  return joinFailures([...rest, ...neighbours.map(({ failed }) => failed)]);
}

/** Sorted largest first, since one site's spans may include all of a neighbour's. */
function listFailedSites(project: Project, failure: Failure): [string, Failure][] {
  const countElements = ({ spans = [], routers = [] }: Failure): number => spans.length + routers.length;
  if (!failure.spans?.length || countElements(failure) < 2) return [];
  const key = getFailureKey({ spans: failure.spans, routers: failure.routers });
  if (project.riskGroups?.some(({ spans, routers }) => getFailureKey({ spans, routers }) === key)) return [];
  return [...getSiteFailures(project)]
    .filter(([, elements]) => elements.spans.length > 0 && countElements(elements) > 1 && isFailed(failure, elements))
    .sort(([, one], [, other]) => countElements(other) - countElements(one));
}

/** Every single failure, in order: each link or bundle member, span, router, risk group and site that may fail. */
function listFailures(project: Project): Failure[] {
  const { spans = true, routers = true, sites = false } = project.settings.failures ?? {};
  return [
    ...project.links.flatMap(listLinkMembers).map(({ id }) => ({ links: [id] })),
    ...(spans ? project.spans : []).map(({ id }) => ({ spans: [id] })),
    ...(routers ? listRouterIds(project) : []).map((router) => ({ routers: [router] })),
    ...(project.riskGroups ?? []).map(({ id, spans = [], routers = [], links = [] }) => ({
      riskGroup: id,
      spans,
      routers,
      links,
    })),
    ...[...(sites ? getSiteFailures(project) : [])].map(([id, elements]) => ({
      ...(elements.spans.length > 0 && elements),
      nodes: [id],
    })),
  ];
}

/** The failures that a design must survive: none, then the distinct spans and routers of each single failure. */
export function listDesignFailures(project: Project): { spans: string[]; routers: string[] }[] {
  const failures = [{}, ...listFailures(project)].map((failure) => toOpticalFailure(project, failure));
  return [...new Map(failures.map((failure) => [getFailureKey(failure), failure])).values()];
}

/** The failures that a routing must survive: each single failure that takes down a link or a bundle member. */
export function listRoutingFailures(project: Project): Failure[] {
  return listFailures(project).filter((failure) => listFailedLinks(project, failure).length > 0);
}

/** The ids of the links that `failure` takes down. A bundle is listed as its failed members. */
export function listFailedLinks(project: Project, failure: Failure): string[] {
  const isDown = createLinkDownPredicate(project, failure);
  return project.links
    .flatMap((link) => (isDown(link) ? listLinkMembers(link) : (link.memberLinks?.filter(isDown) ?? [])))
    .map(({ id }) => id);
}

/**
 * A link or bundle member is down if `failure` names it, one of its spans, one of its routers or one of its end nodes.
 * A node is down when all its routers are.
 */
export function createLinkDownPredicate(project: Project, failure: Failure): (link: Link) => boolean {
  const [spans, routers, links, nodes] = FAILURE_KINDS.map((kind) => new Set(failure[kind]));
  for (const node of routers.size > 0 ? project.nodes : []) {
    if (node.routers && listNodeRouters(node).every((router) => routers.has(router))) nodes.add(node.id);
  }
  return (link) =>
    links.has(link.id) ||
    nodes.has(link.a) ||
    nodes.has(link.b) ||
    !!link.spans?.some((span) => spans.has(span)) ||
    !!link.routers?.some((router) => routers.has(router));
}

/** The design's plan for a failure and matrix, if it has one. */
export function findScenarioPlan(
  design: Design,
  { spans, routers }: Failure,
  matrix?: string,
): ScenarioPlan | undefined {
  const key = getFailureKey({ spans, routers });
  return design.scenarios.find((scenario) => scenario.matrix === matrix && getFailureKey(scenario.failed) === key);
}

/** Projects a failure onto spans and routers, as Sox requires. A failed node fails all its routers. */
export function toOpticalFailure(
  project: Project,
  { spans = [], routers = [], nodes = [] }: Failure,
): { spans: string[]; routers: string[] } {
  const failedRouters = project.nodes.filter(({ id }) => nodes.includes(id)).flatMap(listNodeRouters);
  return { spans, routers: [...new Set([...routers, ...failedRouters])] };
}
