import { listLinksAndMembers, getMetrics } from "../../../model/linkBundles";
import type { Link, NetworkNode } from "../../../model/schema";
import { parseIsisLevel, parseOspfArea } from "../../readers/routers/database";

type Level = 1 | 2;

/** The scopes of a link, or else of a bundle's first member. */
function getScopes({ advertisedIn, memberLinks }: Link): string[] {
  return advertisedIn ?? memberLinks?.[0].advertisedIn ?? [];
}

export function getAdvertisedLevels(scopes: string[]): Level[] {
  return [...new Set(scopes.flatMap((scope) => parseIsisLevel(scope) ?? []))].sort();
}

/** By node id: the IS-IS levels in which it has links. */
export function getActiveLevels(links: Link[]): Map<string, Set<Level>> {
  const levelsByNode = new Map<string, Set<Level>>();
  for (const link of links)
    for (const level of getAdvertisedLevels(getScopes(link)))
      for (const end of [link.a, link.b]) levelsByNode.getOrInsertComputed(end, () => new Set()).add(level);
  return levelsByNode;
}

/**
 * Sets a router's overload fields from `bits`, keyed by IS-IS level. Levels absent from `bits` are unchanged.
 * `previousLevels` and `activeLevels` are those in which it has links before and after the import.
 */
export function setOverload(
  node: NetworkNode,
  bits: ReadonlyMap<number, boolean>,
  previousLevels: ReadonlySet<Level> | undefined,
  activeLevels: ReadonlySet<Level> | undefined,
): void {
  if (bits.size === 0) return;
  const wasOverloaded = (level: Level): boolean =>
    node.overloadBit === true && (node.overloadLevel ? node.overloadLevel === level : !!previousLevels?.has(level));
  const levels = [...(activeLevels ?? bits.keys())] as Level[];
  const overloadedLevels = levels.filter((level) => bits.get(level) ?? wasOverloaded(level));
  delete node.overloadBit;
  delete node.overloadLevel;
  if (overloadedLevels.length > 0) node.overloadBit = true;
  if (overloadedLevels.length === 1 && levels.length === 2) node.overloadLevel = overloadedLevels[0];
}

/**
 * Derives `isisLevels` and `ospfArea` from `advertisedIn`, for `updatedLinks` and for links that state neither. They are
 * omitted where they equal the default, or where the whole network routes as one level or area.
 */
export function assignHierarchy(nodes: NetworkNode[], links: Link[], updatedLinks: ReadonlySet<Link>): void {
  const isUpdated = (link: Link): boolean => listLinksAndMembers([link]).some((part) => updatedLinks.has(part));
  const rows = listLinksAndMembers(links).map((link) => {
    const scopes = getScopes(link);
    const areas = scopes.flatMap((scope) => parseOspfArea(scope) ?? []);
    return { link, levels: getAdvertisedLevels(scopes), area: areas.includes("0") ? "0" : areas.at(0) };
  });
  for (const { link, levels } of rows) {
    const isRedundant =
      levels.length < 2 || link.level1Metrics?.join() === (link.metricsInService ?? getMetrics(link)).join();
    if (isUpdated(link) && isRedundant) delete link.level1Metrics;
  }
  const hasSeveralAreas = new Set(rows.flatMap(({ area }) => area ?? [])).size > 1;
  const hasSeveralLevels =
    new Set(rows.map(({ levels }) => levels.join()).filter(Boolean)).size > 1 ||
    links.some(({ level1Metrics }) => level1Metrics) ||
    nodes.some(({ overloadLevel }) => overloadLevel);
  for (const { link, levels, area } of rows) {
    if (isUpdated(link) && levels.length > 0) delete link.isisLevels;
    if (isUpdated(link) && area !== undefined) delete link.ospfArea;
    if (hasSeveralLevels && levels.includes(1)) link.isisLevels ??= levels;
    if (hasSeveralAreas && area !== undefined && area !== "0") link.ospfArea ??= area;
  }
}
