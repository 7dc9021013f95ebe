import { toPairKey, sumBy } from "./collections";
import type { Link } from "./schema";
import { roundFloatError } from "./units";

/** The independently failing parts: a bundle's members, or else the link itself. */
export function listLinkMembers(link: Link): Link[] {
  return link.memberLinks ?? [link];
}

/** Everything that a failure or a risk group may name as a link. */
export function listLinksAndMembers(links: readonly Link[]): Link[] {
  return links.flatMap((link) => [link, ...(link.memberLinks ?? [])]);
}

/** The id of the bundle that contains the member `id`, or else `id` itself. */
export function findParentLinkId(links: readonly Link[], id: string): string {
  return links.find(({ memberLinks }) => memberLinks?.some((member) => member.id === id))?.id ?? id;
}

/** The distinct spans of a link and its members. */
export function listLinkSpans(link: Link): string[] {
  return [...new Set(listLinksAndMembers([link]).flatMap(({ spans = [] }) => spans))];
}

/** Applies `change` to a link and each of its members. An unchanged link retains its identity. */
export function mapLinkAndMembers(link: Link, change: (link: Link) => Link): Link {
  const changed = change(link);
  const memberLinks = link.memberLinks?.map(change);
  return memberLinks?.some((member, row) => member !== link.memberLinks![row]) ? { ...changed, memberLinks } : changed;
}

/** Equal for parallel edges of either orientation. */
export function getEndpointsKey({ a, b }: { a: string; b: string }): string {
  return a < b ? toPairKey(a, b) : toPairKey(b, a);
}

export function getCapacityFrom(node: string, { a, gbps, reverseGbps = gbps }: Link): number {
  return node === a ? gbps : reverseGbps;
}

/** The bundle has the length of its longest member, and the spans and routers that all members share. */
export function createBundle(id: string, memberLinks: Link[]): Link {
  const [{ a, b, ospfArea, isisLevels, maxMetricFrom }] = memberLinks;
  const [gbps, reverseGbps] = [a, b].map((end) =>
    roundFloatError(sumBy(memberLinks, (link) => getCapacityFrom(end, link))),
  );
  const lengthsKm = memberLinks.flatMap(({ km }) => km ?? []);
  const [spans, routers] = (["spans", "routers"] as const).map((kind) =>
    memberLinks[0][kind]?.filter((elementId) => memberLinks.every((link) => link[kind]?.includes(elementId))),
  );
  const getMinMetrics = (field?: "level1Metrics" | "metricsInService"): [number, number] => {
    const getMin = (end: string): number =>
      Math.min(
        ...memberLinks.map((link) => (field && link[field]?.[end === link.a ? 0 : 1]) ?? getMetricFrom(end, link)),
      );
    return [getMin(a), getMin(b)];
  };
  const [metric, reverseMetric] = getMinMetrics();
  return {
    id,
    a,
    b,
    gbps,
    ...(reverseGbps !== gbps && { reverseGbps }),
    ...(metric !== 1 && { metric }),
    ...(reverseMetric !== metric && { reverseMetric }),
    ...(memberLinks.some((link) => link.level1Metrics) && { level1Metrics: getMinMetrics("level1Metrics") }),
    ...(memberLinks.some((link) => link.metricsInService) && { metricsInService: getMinMetrics("metricsInService") }),
    ...(ospfArea && { ospfArea }),
    ...(isisLevels && { isisLevels }),
    ...(maxMetricFrom && { maxMetricFrom }),
    ...(lengthsKm.length > 0 && { km: Math.max(...lengthsKm) }),
    ...(spans && { spans }),
    ...(routers && { routers }),
    memberLinks,
  };
}

export type MetricPair = [forward: number, reverse: number];

/** The IGP metrics from `a` to `b` and from `b` to `a`, with their defaults. */
export function getMetrics({ metric = 1, reverseMetric = metric }: Partial<Link>): MetricPair {
  return [metric, reverseMetric];
}

export function getMetricFrom(node: string, link: Link): number {
  return getMetrics(link)[node === link.a ? 0 : 1];
}
