import { sumBy } from "../../../model/collections";
import { createBundle, getEndpointsKey } from "../../../model/linkBundles";
import type { Link } from "../../../model/schema";
import { roundFloatError } from "../../../model/units";
import type { ResolvedEdge } from "../resolveEdges";
import { updateEdge } from "../updateEdge";

/** `createBundle` omits these values, and `updateEdge` changes only the fields that it is passed. */
const DEFAULT_FIELDS = {
  metric: 1,
  reverseGbps: undefined,
  reverseMetric: undefined,
  level1Metrics: undefined,
  maxMetricFrom: undefined,
};

/**
 * Replaces each bundle whose members a database lists as separate circuits by copies of those members. Returns the
 * links, and a function that restores the bundles from the members that are left.
 */
export function expandBundles(
  links: Link[],
  edges: ResolvedEdge[],
): { expandedLinks: Link[]; restoreBundles: (links: Link[]) => Link[] } {
  const [linksByEnds, edgesByEnds] = [
    Map.groupBy(links, getEndpointsKey),
    Map.groupBy(edges, ({ fields }) => getEndpointsKey(fields)),
  ];
  const bundleByMember = new Map<Link, Link>();
  const expandedLinks = links.flatMap((link) => {
    const key = getEndpointsKey(link);
    const hasMoreCircuits = (edgesByEnds.get(key)?.length ?? 0) > linksByEnds.get(key)!.length;
    if (!link.memberLinks || link.advertisedIn) return link;
    if (!hasMoreCircuits && !link.memberLinks.some(({ advertisedIn }) => advertisedIn)) return link;
    const members = copyMembers(link);
    for (const member of members) bundleByMember.set(member, link);
    return members;
  });
  const restoreBundles = (remaining: Link[]): Link[] =>
    Array.from(
      Map.groupBy(remaining, (link) => bundleByMember.get(link) ?? link),
      ([link, members]) => (link === members[0] ? link : updateBundle(link, members)),
    );
  return { expandedLinks, restoreBundles };
}

/** An augment appends members, so the bundle's planned capacity is that of its last ones. */
function copyMembers({ memberLinks, gbpsToInstall = 0 }: Link): Link[] {
  let remainingGbps = gbpsToInstall;
  const reversedCopies = memberLinks!.toReversed().map((member) => {
    const plannedGbps = Math.min(member.gbps, remainingGbps);
    remainingGbps = roundFloatError(remainingGbps - plannedGbps);
    return plannedGbps > 0 ? { ...member, gbpsToInstall: plannedGbps } : { ...member };
  });
  return reversedCopies.reverse();
}

function updateBundle(bundle: Link, memberLinks: Link[]): Link {
  const plannedGbps = roundFloatError(sumBy(memberLinks, ({ gbpsToInstall = 0 }) => gbpsToInstall));
  for (const member of memberLinks) delete member.gbpsToInstall;
  const { id, km, spans, routers, ospfArea, isisLevels, ...fields } = createBundle(bundle.id, memberLinks);
  delete bundle.gbpsToInstall;
  updateEdge(bundle, { ...DEFAULT_FIELDS, ...fields, gbpsToInstall: plannedGbps || undefined });
  return bundle;
}
