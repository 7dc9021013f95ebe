import { formatRouterId } from "../../model/equipment";
import { filterValidAssumptions } from "../../model/assumedValues";
import { getNodeName } from "../../model/project";
import { MAX_ROUTERS_PER_NODE, type NetworkNode } from "../../model/schema";
import { formatCount, quoteValue } from "../../text/phrases";
import { normalizeName } from "../text/spelling";
import { splitRouterId, type ImportedLink } from "./resolveEdges";
import { getRouterNames, type NodeIndex } from "./nodeIndex";

/** One end of a link whose row names the router there. */
interface LinkEnd extends ImportedLink {
  node: NetworkNode;
  device: string;
}

const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

/** Sets `routers` on the links whose rows name them, and raises each node's router count to match. Mutates both. */
export function assignLinkRouters(importedLinks: ImportedLink[], index: NodeIndex): void {
  const linkEnds = importedLinks.flatMap((imported) =>
    [imported.edge.fields.a, imported.edge.fields.b].flatMap((nodeId, side): LinkEnd[] => {
      const [node, device] = [index.byId.get(nodeId)!, imported.edge.ends?.[side].device];
      // In a router-level network the device is the node itself.
      const isNode = [node.id, getNodeName(node)].some((name) => normalizeName(name) === normalizeName(device ?? ""));
      return device === undefined || isNode ? [] : [{ ...imported, node, device }];
    }),
  );
  for (const [node, ends] of Map.groupBy(linkEnds, ({ node }) => node)) {
    const routerNumbers = numberRouters(node, ends, index);
    for (const { link, device } of ends) {
      const routerNumber = routerNumbers.get(normalizeName(device));
      if (routerNumber === undefined) continue;
      const router = formatRouterId(node.id, routerNumber);
      const otherEnd = (link.routers ?? []).filter((other) => splitRouterId(other)?.site !== node.id);
      link.routers = node.id === link.a ? [router, ...otherEnd] : [...otherEnd, router];
    }
    raiseRouterCount(node, Math.max(0, ...routerNumbers.values()), ends[0]);
  }
  for (const [{ diagnostics }, ends] of Map.groupBy(linkEnds, ({ draft }) => draft)) {
    const linkCount = new Set(ends.map(({ link }) => link)).size;
    diagnostics.assume(
      `Read the routers of ${formatCount(linkCount, "link")}. A link fails with either of its routers`,
    );
  }
}

/** Returns the router number of each folded device name. Hostnames are saved in `routerNames` for later imports. */
function numberRouters(node: NetworkNode, ends: LinkEnd[], index: NodeIndex): Map<string, number> {
  const routerNumbers = new Map<string, number>();
  const savedNames = getRouterNames(node);
  const hostnames = new Map<string, LinkEnd>();
  for (const end of ends) {
    const key = normalizeName(end.device);
    const parsed = splitRouterId(end.device);
    const sites = parsed ? [index.findById(parsed.site) ?? [], index.findCandidates(parsed.site, false)].flat() : [];
    const savedNumber = Object.keys(savedNames).find((number) => normalizeName(savedNames[number]) === key);
    if (sites.length > 0 && !sites.includes(node)) {
      end.draft.diagnostics.rejectRow(
        end.edge.where,
        `Router ${quoteValue(end.device)} is not at ${quoteValue(getNodeName(node))}`,
      );
    } else if (savedNumber !== undefined) routerNumbers.set(key, Number(savedNumber));
    else if (parsed && sites.length > 0 && isRouterNumber(parsed.number)) routerNumbers.set(key, parsed.number);
    else hostnames.set(key, end);
  }

  const usedNumbers = new Set([...routerNumbers.values(), ...Object.keys(savedNames).map(Number)]);
  const sorted = [...hostnames].sort(([first], [second]) => NATURAL_ORDER.compare(first, second));
  // "lon-r2" is router 2 if the suffixes of all the new hostnames are distinct, unused and within the router count.
  const suffixes = sorted.map(([key]) => Number(/\d+$/.exec(key)?.[0]));
  const routerCount = Math.max(node.routers ?? 0, usedNumbers.size + sorted.length);
  const useSuffixes =
    new Set(suffixes).size === suffixes.length &&
    suffixes.every((suffix) => suffix >= 1 && suffix <= routerCount && !usedNumbers.has(suffix));
  for (const [position, [key, { device, draft, edge }]] of sorted.entries()) {
    let routerNumber = useSuffixes ? suffixes[position] : 1;
    while (usedNumbers.has(routerNumber)) routerNumber++;
    if (!isRouterNumber(routerNumber)) {
      draft.diagnostics.reportError(
        edge.where,
        `${quoteValue(getNodeName(node))} has more than ${MAX_ROUTERS_PER_NODE} routers`,
      );
      break;
    }
    usedNumbers.add(routerNumber);
    routerNumbers.set(key, routerNumber);
    node.routerNames = { ...getRouterNames(node), [routerNumber]: device };
  }
  return routerNumbers;
}

function isRouterNumber(number: number): boolean {
  return Number.isInteger(number) && number >= 1 && number <= MAX_ROUTERS_PER_NODE;
}

function raiseRouterCount(node: NetworkNode, routerCount: number, { draft }: LinkEnd): void {
  const { routers } = node;
  if (routerCount === 0 || routerCount < (routers ?? 0)) return;
  if (routers !== undefined && routerCount > routers) {
    const change = `from ${routers} to ${routerCount}`;
    draft.diagnostics.assume(
      `Raised the router count of ${quoteValue(getNodeName(node))} ${change}, to match its links`,
    );
  }
  node.routers = routerCount;
  node.madeUp = filterValidAssumptions(node, { routers });
  if (!node.madeUp) delete node.madeUp;
}
