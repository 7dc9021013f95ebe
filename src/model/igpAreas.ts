import type { Link, NetworkNode } from "./schema";

export type IsisLevel = 1 | 2;

export const BACKBONE_AREA = "0";

/** The link's OSPF area in decimal notation, so that "0.0.0.1" equals "1". */
export function getOspfArea({ ospfArea = BACKBONE_AREA }: Link): string {
  if (!/^\d+((\.\d+){3})?$/.test(ospfArea)) return ospfArea;
  return String(ospfArea.split(".").reduce((area, octet) => 256 * area + Number(octet), 0));
}

export function getIsisLevels({ isisLevels }: Link): IsisLevel[] {
  return isisLevels ? [...new Set(isisLevels)].sort() : [2];
}

/** Whether the node refuses transit traffic that arrives in `level`. OSPF counts as level 2. */
export function isOverloadedIn(level: IsisLevel, { overloadBit, overloadLevel = level }: NetworkNode): boolean {
  return overloadBit === true && overloadLevel === level;
}

/**
 * The area and levels for a new link between `a` and `b`: those that both ends already have a link in, or else the
 * default, which is the backbone. An end with no link takes the other's.
 */
export function inferLinkArea(links: readonly Link[], a: string, b: string): Pick<Link, "ospfArea" | "isisLevels"> {
  const linksByEnd = [a, b]
    .map((end) => links.filter((link) => link.a === end || link.b === end))
    .filter(({ length }) => length > 0);
  const listShared = <Value>(getValues: (link: Link) => Value[]): Value[] => {
    const valuesByEnd = linksByEnd.map((endLinks) => new Set(endLinks.flatMap(getValues)));
    return [...(valuesByEnd[0] ?? [])].filter((value) => valuesByEnd.every((values) => values.has(value))).sort();
  };
  const [areas, levels] = [listShared((link) => [getOspfArea(link)]), listShared(getIsisLevels)];
  return {
    ospfArea: areas.includes(BACKBONE_AREA) ? undefined : areas[0],
    isisLevels: levels.includes(1) ? levels : undefined,
  };
}
