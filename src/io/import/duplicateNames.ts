import { getNodeName } from "../../model/project";
import type { NetworkNode } from "../../model/schema";
import type { Draft, DraftNode } from "../draft/draft";
import { IdAllocator } from "../draft/idAllocator";
import { isDifferentRegion, getNodeRegion, splitLocationLabel, listRegionNames } from "../text/regions";

/** "Portland, OR": a node's name, with its state or country unless the name has one. */
export function formatQualifiedName(node: NetworkNode): string {
  const name = getNodeName(node);
  return splitLocationLabel(name).qualifiers.length > 0
    ? name
    : [name, ...listRegionNames(getNodeRegion(node)).slice(0, 1)].join(", ");
}

/** Resolves rows with equal names: cities in different regions, devices of one site, or distinct map points. */
export function resolveDuplicateNames({ nodes, isMap, isExact }: Draft): DraftNode[] {
  if (isExact) return nodes;
  const listDuplicateGroups = (): DraftNode[][] =>
    [
      ...Map.groupBy(
        nodes.filter(({ isIdFromName }) => isIdFromName),
        ({ fields }) => fields.id,
      ).values(),
    ].filter(({ length }) => length > 1);
  for (const rows of listDuplicateGroups()) qualifyIds(rows.map(({ fields }) => fields));
  const ids = new IdAllocator(nodes.map(({ fields }) => fields.id));
  const mergedNodes = new Set<DraftNode>();
  for (const [first, ...others] of listDuplicateGroups()) {
    for (const other of others) {
      if (first.devices && other.devices) {
        first.devices.push(...other.devices);
        first.fields = { ...other.fields, ...first.fields };
        if (!other.status) first.status = undefined;
        mergedNodes.add(other);
      } else if (isMap && JSON.stringify(first.fields) !== JSON.stringify(other.fields)) {
        other.fields = { ...other.fields, id: ids.allocate(first.fields.id), name: first.fields.id };
        first.isNameShared = true;
      }
    }
  }
  return nodes.filter((node) => !mergedNodes.has(node));
}

/** Appends the state, the country or both to each id: the shortest qualifier that distinguishes `nodes`. */
function qualifyIds(nodes: NetworkNode[]): void {
  const regions = nodes.map(getNodeRegion);
  const knownRegion = regions.find((region) => listRegionNames(region).length > 0);
  if (!knownRegion || !regions.some((region) => isDifferentRegion(knownRegion, region))) return;
  const fullQualifiers = regions.map((region) => listRegionNames(region).join(", "));
  const shortQualifiers = [regions.map(({ state }) => state), regions.map(({ country }) => country)].find(
    (words) => !words.includes(undefined) && new Set(words).size === new Set(fullQualifiers).size,
  );
  for (const [row, node] of nodes.entries())
    node.id = [node.id, (shortQualifiers ?? fullQualifiers)[row]].filter(Boolean).join(", ");
}
