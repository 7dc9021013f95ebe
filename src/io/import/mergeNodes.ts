import { getNodeName } from "../../model/project";
import type { NetworkNode } from "../../model/schema";
import { formatCount, formatTruncatedList, quoteValue } from "../../text/phrases";
import { isDifferentRegion, getNodeRegion, listRegionNames } from "../text/regions";
import { normalizeName } from "../text/spelling";
import type { Draft, DraftNode } from "../draft/draft";
import type { NodeIndex } from "./nodeIndex";
import { formatQualifiedName, resolveDuplicateNames } from "./duplicateNames";

/** Merges a draft's nodes into `index`. Returns the project node for each of the draft's node ids. */
export function mergeNodes(draft: Draft, index: NodeIndex): Map<string, NetworkNode> {
  const entries = deduplicateNodes(resolveDuplicateNames(draft), draft);
  const matchedNodes = new Set<NetworkNode>();
  const matches = entries.map(({ fields }) => {
    const match = findMatchingNode(fields, index);
    if (!match || matchedNodes.has(match)) return undefined;
    matchedNodes.add(match);
    return match;
  });
  const draftNodes = new Map<string, NetworkNode>();
  for (const [row, { fields, aliases = [], devices = [], status, isNameShared }] of entries.entries()) {
    const node = matches[row] ?? index.add(fields, draft.source);
    if (matches[row]) index.update(node, fields);
    for (const alias of aliases) index.addAlias(alias, node);
    for (const device of devices) index.recordHint(node, { device });
    if (isNameShared) index.markNameShared(node);
    if (status?.stage === "retired" && !matches[row]) index.retired.add(node);
    draftNodes.set(fields.id, node);
  }
  if (matchedNodes.size > 0) {
    draft.diagnostics.assume(
      `Merged ${formatCount(matchedNodes.size, "node")} with known ones: ${formatTruncatedList([...matchedNodes].map(getNodeName))}`,
    );
  }
  return draftNodes;
}

/** Two files may each have a node "0", so equal serial ids do not match if the names differ. */
function findMatchingNode(node: NetworkNode, index: NodeIndex): NetworkNode | undefined {
  const { id, name } = node;
  const isCompatible = (other: NetworkNode): boolean => !isDifferentRegion(getNodeRegion(node), getNodeRegion(other));
  const existing = index.findById(id);
  const hasDifferentName = existing?.name && name && normalizeName(existing.name) !== normalizeName(name);
  if (existing && isCompatible(existing) && !(hasDifferentName && /^\D?\d+$/.test(id))) return existing;
  const nameMatches = [...index.findByName(name ?? id)];
  const hasRegion = listRegionNames(getNodeRegion(node)).length > 0;
  const candidates = (
    nameMatches.length === 0 && hasRegion ? index.findCandidates(formatQualifiedName(node), true) : nameMatches
  ).filter(isCompatible);
  return candidates.length === 1 ? candidates[0] : undefined;
}

function deduplicateNodes(nodes: DraftNode[], { diagnostics }: Draft): DraftNode[] {
  const firstById = new Map<string, DraftNode>();
  for (const node of nodes) {
    const { id } = node.fields;
    const original = firstById.get(id);
    if (!original) firstById.set(id, node);
    else if (JSON.stringify(original.fields) === JSON.stringify(node.fields)) {
      diagnostics.warn(node.where, `Node ${quoteValue(id)} repeats ${original.where}, and is counted once`);
    } else
      diagnostics.rejectRow(node.where, `Node ${quoteValue(id)} is already in ${original.where}, with other values`);
  }
  return [...firstById.values()];
}
