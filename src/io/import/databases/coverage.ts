import type { Link } from "../../../model/schema";

interface CoverageInput {
  /** By scope: the project's ids for the database's routers and LANs. */
  nodeIdsByScope: ReadonlyMap<string, ReadonlySet<string>>;
  partialReason?: string;
  /** The links that the project had before this import. */
  previousLinks: Link[];
  lanIds: ReadonlySet<string>;
}

interface LinkCoverage {
  /** The scopes in which the database would list the link if it were up. */
  scopes: string[];
  /** Why the database is inconclusive about a link that it might have listed. */
  inconclusiveReason?: string;
}

const UNRECORDED = "No imported database has listed them";
const MINORITY = "It describes at most half of the routers that they connect, so it may be of another network";

/**
 * Determines, for each link, whether its absence from a database means that it is withdrawn. Links of other levels,
 * areas and protocols have neither `scopes` nor an `inconclusiveReason`.
 */
export function computeCoverage(input: CoverageInput): Map<Link, LinkCoverage> {
  const { nodeIdsByScope, partialReason, previousLinks, lanIds } = input;
  const coverageByLink = new Map(previousLinks.map((link): [Link, LinkCoverage] => [link, { scopes: [] }]));
  const hasRecords = previousLinks.some(({ advertisedIn }) => advertisedIn);
  for (const [scope, nodeIds] of nodeIdsByScope) {
    const scopeLinks = previousLinks.filter(({ advertisedIn }) => !hasRecords || advertisedIn?.includes(scope));
    // Level 1 areas share one scope name, but never a router.
    const domain = findConnectedNodes(scopeLinks, nodeIds);
    const routerIds = [...domain].filter((id) => !lanIds.has(id));
    const hasMajority = 2 * routerIds.filter((id) => nodeIds.has(id)).length > routerIds.length;
    const inconclusiveReason = partialReason ? `It is partial: ${partialReason}` : hasMajority ? undefined : MINORITY;
    for (const [link, coverage] of coverageByLink) {
      const { id, a, b, advertisedIn } = link;
      // If no link has `advertisedIn`, a serial id distinguishes an imported link from a user-drawn one.
      const isInScope = advertisedIn
        ? advertisedIn.includes(scope) && domain.has(a)
        : !hasRecords && /^l\d+$/.test(id) && nodeIds.has(a) && nodeIds.has(b);
      if (isInScope && inconclusiveReason === undefined) coverage.scopes.push(scope);
      else if (isInScope) coverage.inconclusiveReason = inconclusiveReason;
      else if (!advertisedIn && (nodeIds.has(a) || nodeIds.has(b))) coverage.inconclusiveReason ??= UNRECORDED;
    }
  }
  return coverageByLink;
}

/** The ends of `links` that are connected through them to any of `seedIds`. */
function findConnectedNodes(links: Link[], seedIds: ReadonlySet<string>): Set<string> {
  const arcs = links.flatMap(({ a, b }) => [
    { from: a, to: b },
    { from: b, to: a },
  ]);
  const arcsByNode = Map.groupBy(arcs, ({ from }) => from);
  const reached = new Set([...seedIds].filter((id) => arcsByNode.has(id)));
  for (const id of reached) for (const { to } of arcsByNode.get(id)!) reached.add(to);
  return reached;
}
