import { estimateLengths } from "../../../io/import/lengths";
import { ImportDiagnostics } from "../../../io/draft/diagnostics";
import { hasCatalogue, getDefaultRateGbps } from "../../../model/catalogue";
import { sumBy } from "../../../model/collections";
import { updateNodes } from "../../../model/edits/nodes";
import { updateSettings } from "../../../model/edits/settings";
import { DEFAULT_ROUTER_COUNT } from "../../../model/equipment";
import { generateGravityDemands, generateUniformDemands, DEFAULT_WAVELENGTHS_PER_SITE } from "../../../model/gravity";
import { markAssumed } from "../../../model/assumedValues";
import type { Link, NetworkNode, Project, Span } from "../../../model/schema";
import { isWithinAnyReach } from "../../../optics/problems";
import { suggestSites, withPopulationWeights, type Populations } from "./suggestedSites";

export type SetUpGoal = "design" | "routing";

/** The inputs that an imported network needs for its first solve. */
export interface SetUp {
  goal: SetUpGoal;
  /** Router sites for a design, or the endpoints of generated traffic for a routing. */
  sites: ReadonlySet<string>;
  /** The router count of each site that has no routers yet. */
  routers: number;
  traffic: "keep" | "gravity" | "uniform";
  totalGbps: number;
  reachKm: number;
  /** Undefined preserves each link's capacity. */
  linkGbps?: number;
}

/** Large enough to be representative, and small enough to solve quickly. */
const DEFAULT_SITE_COUNT = 15;
const WAVELENGTHS_PER_LINK = 4;

/**
 * Total traffic as a fraction of total capacity. It is small because demands cross several links and must survive
 * failures.
 */
const TRAFFIC_TO_CAPACITY_RATIO = 0.08;

export function isSetUpNeeded({ nodes, spans, links, demands }: Project): boolean {
  if (spans.length === 0) return links.length > 0 && demands.length === 0;
  return demands.length === 0 || !nodes.some(({ routers }) => routers);
}

export function suggestSetUp(project: Project, goal: SetUpGoal, populations?: Populations): SetUp {
  const { nodes, spans, links, demands, settings } = project;
  const declaredSites = nodes
    .filter((node) => (goal === "design" ? node.routers : node.role === "edge"))
    .map(({ id }) => id);
  const known = new Set([...declaredSites, ...listSitesWithTraffic(project)]);
  const sites = known.size > 1 ? known : suggestSites(project, DEFAULT_SITE_COUNT, populations);
  const linkGbps = links.length > 0 ? undefined : WAVELENGTHS_PER_LINK * getDefaultRateGbps(project);
  const capacityGbps = linkGbps ? linkGbps * spans.length : sumBy(links, ({ gbps }) => gbps);
  const totalGbps =
    goal === "design"
      ? DEFAULT_WAVELENGTHS_PER_SITE * getDefaultRateGbps(project) * sites.size
      : TRAFFIC_TO_CAPACITY_RATIO * capacityGbps;
  return {
    goal,
    sites,
    routers: DEFAULT_ROUTER_COUNT,
    traffic: demands.length > 0 ? "keep" : "gravity",
    totalGbps: Number(totalGbps.toPrecision(2)),
    reachKm:
      !hasCatalogue(project) && isSplitByReach(project, sites) ? computeRequiredReachKm(project) : settings.reachKm,
    linkGbps,
  };
}

export function computeRequiredReachKm({ spans }: Project): number {
  return 100 * Math.ceil(spans.reduce((max, { km }) => Math.max(max, km), 0) / 100);
}

/** Whether some `sites` are connected only by spans that exceed the optical reach, such as submarine spans. */
export function isSplitByReach(project: Project, sites: ReadonlySet<string>): boolean {
  const { spans } = project;
  const usable = spans.filter((span) => isWithinAnyReach(project, span));
  return countComponents(usable, sites) > countComponents(spans, sites);
}

function countComponents(spans: readonly Span[], sites: ReadonlySet<string>): number {
  const neighbours = new Map<string, string[]>();
  for (const { a, b } of spans) {
    neighbours.getOrInsertComputed(a, () => []).push(b);
    neighbours.getOrInsertComputed(b, () => []).push(a);
  }
  const unvisited = new Set(sites);
  let count = 0;
  for (const site of unvisited) {
    const component = new Set([site]);
    for (const node of component) {
      unvisited.delete(node);
      for (const next of neighbours.get(node) ?? []) component.add(next);
    }
    count++;
  }
  return count;
}

export function listSitesWithTraffic({ nodes, demands }: Project): string[] {
  const endpoints = new Set<string>();
  for (const { from, to } of demands) endpoints.add(from).add(to);
  return [...new Set(nodes.filter(({ id }) => endpoints.has(id)).map(({ id, home }) => home ?? id))];
}

/** Values that equal the suggested ones are marked as assumed. */
export function applySetUp(project: Project, setUp: SetUp, populations?: Populations): Project {
  const prepared = (setUp.goal === "design" ? prepareForDesign : prepareForRouting)(
    project,
    setUp,
    suggestSetUp(project, setUp.goal),
  );
  if (setUp.traffic === "keep") return prepared;
  const endpoints = withPopulationWeights(
    prepared.nodes.filter(({ id }) => setUp.sites.has(id)),
    populations,
  );
  return {
    ...prepared,
    demands: (setUp.traffic === "gravity" ? generateGravityDemands : generateUniformDemands)(
      endpoints,
      setUp.totalGbps,
    ),
  };
}

function prepareForDesign(project: Project, { sites, routers, reachKm }: SetUp, suggested: SetUp): Project {
  const filterNodeIds = (predicate: (node: NetworkNode) => unknown): string[] =>
    project.nodes.filter(predicate).map(({ id }) => id);
  let prepared = updateNodes(
    project,
    filterNodeIds((node) => sites.has(node.id) && !node.routers),
    (node) => (routers === suggested.routers ? markAssumed({ ...node, routers }, "routers") : { routers }),
  );
  prepared = updateNodes(
    prepared,
    filterNodeIds((node) => !sites.has(node.id) && node.routers),
    { routers: 0 },
  );
  const settings = { ...prepared.settings, reachKm };
  const isRaised = reachKm !== project.settings.reachKm && reachKm === computeRequiredReachKm(project);
  prepared = updateSettings(prepared, isRaised ? markAssumed(settings, "reachKm") : settings);
  if (prepared.spans.length > 0) return prepared;
  prepared.spans = prepared.links.map(({ id, a, b, km }) => ({ id, a, b, km }) as Span);
  estimateLengths(prepared, new ImportDiagnostics(false).createScope());
  return prepared;
}

function prepareForRouting(project: Project, { linkGbps: gbps }: SetUp, suggested: SetUp): Project {
  if (gbps === undefined) return project;
  const links: Link[] =
    project.links.length > 0
      ? project.links.map(({ reverseGbps, ...link }) => ({ ...link, gbps }))
      : project.spans.map(({ id, a, b, km, estimated }) => {
          const link = { id, a, b, gbps, km, spans: [id] };
          return estimated ? markAssumed(link, "km") : link;
        });
  return { ...project, links: gbps === suggested.linkGbps ? links.map((link) => markAssumed(link, "gbps")) : links };
}
