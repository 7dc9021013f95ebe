import { getEndpointsKey, getMetrics } from "../../../model/linkBundles";
import type { Link } from "../../../model/schema";
import type { ResolvedEdge } from "../resolveEdges";
import { reverseFields } from "../updateEdge";

/** Matches a database's circuits to the project's links. Parallel ones are matched greedily by similarity. */
export function matchLinks(links: Link[], edges: ResolvedEdge[]): Map<ResolvedEdge, Link> {
  const linksByEnds = Map.groupBy(links, getEndpointsKey);
  const candidates = edges.flatMap((edge) =>
    (linksByEnds.get(getEndpointsKey(edge.fields)) ?? []).map((link) => ({
      edge,
      link,
      distance: getDistance(edge, link),
    })),
  );
  const matches = new Map<ResolvedEdge, Link>();
  const matchedLinks = new Set<Link>();
  for (const { edge, link } of candidates.sort((first, second) => first.distance - second.distance)) {
    if (matches.has(edge) || matchedLinks.has(link)) continue;
    matches.set(edge, link);
    matchedLinks.add(link);
  }
  return matches;
}

export function isFullyPlanned({ gbps, gbpsToInstall = 0 }: Link): boolean {
  return gbpsToInstall >= gbps;
}

/** A lexicographic distance: each entry of `differences` outweighs all later ones. */
function getDistance(edge: ResolvedEdge, link: Link): number {
  const fields = edge.fields.a === link.a ? edge.fields : reverseFields(edge.fields);
  const differences = [
    isFullyPlanned(link),
    !link.advertisedIn?.some((scope) => fields.advertisedIn!.includes(scope)),
    fields.gbps !== undefined && fields.gbps !== link.gbps - (link.gbpsToInstall ?? 0),
    getMetrics(fields).join() !== (link.metricsInService ?? getMetrics(link)).join(),
  ];
  return differences.reduce((distance, differs) => 2 * distance + Number(differs), 0);
}
