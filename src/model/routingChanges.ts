import { toPairKey } from "./collections";
import { updateLinks } from "./edits/links";
import { getMetrics, type MetricPair } from "./linkBundles";
import type { IgpRouting, Link, Project, SegmentList } from "./schema";

/** `before` and `after` are each [a to b, b to a]. */
export interface MetricChange {
  link: Link;
  before: number[];
  after: number[];
}

export interface RoutingChanges {
  metrics: MetricChange[];
  /** Every segment list of the steered pairs. */
  segments: SegmentList[];
  /** The number of links with new metrics plus the number of steered pairs. */
  count: number;
}

/** How a routing differs from shortest paths on the project's own metrics. */
export function getRoutingChanges({ links }: Project, routing: IgpRouting): RoutingChanges {
  return listChanges(links, routing, getMetrics);
}

/** What an operator must configure: the routing's changes, and adopted metrics that are not yet in service. */
export function getPendingChanges({ links }: Project, routing: IgpRouting): RoutingChanges {
  return listChanges(links, routing, (link) => link.metricsInService ?? getMetrics(link));
}

function isSamePair(one: readonly number[], other: readonly number[]): boolean {
  return one[0] === other[0] && one[1] === other[1];
}

function listChanges(links: Link[], routing: IgpRouting, getBefore: (link: Link) => MetricPair): RoutingChanges {
  const newMetrics = new Map(Object.entries(routing.metrics ?? {}));
  const metrics = links.flatMap((link) => {
    const before = getBefore(link);
    const after = newMetrics.get(link.id) ?? getMetrics(link);
    return isSamePair(before, after) ? [] : { link, before, after };
  });
  const lists = routing.segments?.filter(({ share }) => share > 0) ?? [];
  const steered = new Set(lists.filter(({ via }) => via.length > 0).map(({ from, to }) => toPairKey(from, to)));
  const segments = lists.filter(({ from, to }) => steered.has(toPairKey(from, to)));
  return { metrics, segments, count: metrics.length + steered.size };
}

/** Copies a routing's metrics to the links. Each changed link records the deployed ones in `metricsInService`. */
export function withNewMetrics(project: Project, routing: IgpRouting): Project {
  const after = new Map(getRoutingChanges(project, routing).metrics.map((change) => [change.link.id, change.after]));
  return updateLinks(project, [...after.keys()], (link) => {
    const [metric, reverseMetric] = after.get(link.id)!;
    const inService = link.metricsInService ?? getMetrics(link);
    return {
      metric,
      reverseMetric: reverseMetric === metric ? undefined : reverseMetric,
      metricsInService: isSamePair(inService, [metric, reverseMetric]) ? undefined : inService,
    };
  });
}

/** Records that the links' metrics are deployed on the routers. */
export function markMetricsConfigured(project: Project): Project {
  const ids = project.links.filter(({ metricsInService }) => metricsInService).map(({ id }) => id);
  return updateLinks(project, ids, { metricsInService: undefined });
}

/** By link id: the deployed metrics, where they differ from the link's. Measured loads were taken under these. */
export function getMetricsInService({ links }: Project): Record<string, MetricPair> {
  return Object.fromEntries(
    links.flatMap(({ id, metricsInService }) => (metricsInService ? [[id, metricsInService]] : [])),
  );
}
