import {
  omitUndefined,
  createDraft,
  skipDemand,
  type Draft,
  type EdgeLayer,
  type ReadContext,
} from "../../draft/draft";
import { addDemand, addEdge, addNode } from "../../records/records";
import { toFiniteNumber } from "../../../text/numbers";
import { formatList, formatCount, formatTruncatedList, quoteValue } from "../../../text/phrases";
import { parseUnit } from "../../text/units";
import type { XmlElement } from "../../text/xml";
import { createGbpsConverter, parseOptionalPoint, parseRequiredAmount } from "../amounts";
import { createLinkTraitsLookup, type LinkTraitsLookup } from "./failures";

/** The sentinel id of a virtual node. XML text cannot contain it. */
const VIRTUAL = "\0";
/** Net2Plan writes Java's Double.MAX_VALUE for an unlimited quantity. */
const UNLIMITED = 1e300;

/** Unversioned files have one layer and reference nodes by index. Versioned files have layers and ids. */
export function readNet2plan(root: XmlElement, context: ReadContext): Draft {
  const { diagnostics: notes } = context;
  const draft: Draft = {
    ...createDraft(context, "Net2Plan"),
    name: root.getAttribute("name"),
    hasUnlabelledPositions: true,
    isSnapshot: true,
  };
  const topology = root.findChild("physicalTopology");
  const isUnversioned = Boolean(topology ?? root.findChild("demandSet"));
  const ids = addNodes(draft, (topology ?? root).listChildren("node"));
  // An unversioned file of traffic lists no nodes.
  draft.usesNodeIndices = isUnversioned && ids.size === 0;
  const layers = isUnversioned ? [root] : sortLayers(root);
  const [bottom, top] = [layers[0], layers.at(-1)];
  if (!top) return draft;

  const getTraits = createLinkTraitsLookup(root, ids, draft);
  if (bottom === top) addLinks(draft, topology ?? top, ids, getTraits);
  else {
    addLinks(draft, bottom, ids, getTraits, "spans");
    addLinks(draft, top, ids, getTraits, "links");
    const [fibre, ip] = [bottom, top].map((layer) => quoteValue(layer.getAttribute("name") ?? ""));
    notes.assume(
      `Layer ${fibre} gives the fibre, and layer ${ip} the IP links and the traffic. Lower layers' demands are not traffic`,
    );
    for (const layer of layers.slice(1, -1))
      notes.warn(layer.where, `Left out a middle layer with ${formatCount(layer.listChildren("link").length, "link")}`);
  }
  const toGbps = createGbpsConverter(draft, parseUnit(top.getAttribute("demandTrafficUnitsName") ?? "", "rate"));
  const anycast: string[] = [];
  for (const demand of isUnversioned ? root.listDescendants("demandEntry") : top.listChildren("demand")) {
    const offeredTraffic = demand.getAttribute("offeredTraffic") ?? demand.getAttribute("offeredTrafficInErlangs");
    const amount = parseRequiredAmount(offeredTraffic, "offered traffic", demand.where, notes);
    const [from, to] = resolveEndpoints(demand, ["ingressNodeId", "egressNodeId"], ids, draft);
    // No limit is written as -1.
    const limitMs = toFiniteNumber(demand.getAttribute("maximumAcceptableE2EWorstCaseLatencyInMs")) ?? -1;
    const maxLatencyMs = limitMs > 0 && limitMs < UNLIMITED ? limitMs : undefined;
    if (from === VIRTUAL || to === VIRTUAL) anycast.push(demand.where);
    else if (from && to && amount !== undefined)
      addDemand(draft, demand.where, omitUndefined({ from, to, gbps: toGbps(amount), maxLatencyMs }));
    else skipDemand(draft, demand.where);
  }
  if (anycast.length > 0)
    notes.recordUnreadTraffic(
      `${formatCount(anycast.length, "demand")} to or from a virtual node (${formatTruncatedList(anycast)})`,
    );
  reportOmissions(root, top, draft);
  draft.hasPlaceholderNodes = draft.edges.length === 0 && draft.demands.length > 0 && ids.size > 0;
  return draft;
}

function reportOmissions(root: XmlElement, top: XmlElement, { diagnostics: notes }: Draft): void {
  const multicast = top.listChildren("multicastDemand").length;
  if (multicast > 0) notes.recordUnreadTraffic(formatCount(multicast, "multicast demand"));
  const demands = top.listChildren("demand");
  const chained = demands.filter((demand) => demand.findChild("serviceChainResourceTypeOfSequence")).length;
  if (chained > 0) notes.recordUnsimulated(`the service chains of ${formatCount(chained, "demand")}`);
  const growthAttribute = "offeredTrafficGrowthFactorPerPeriodZeroIsNoGrowth";
  const qosTypes = [...new Set(demands.flatMap((demand) => demand.getAttribute("qosType") || []))];
  const omitted = {
    route: top.listDescendants("route"),
    "forwarding rule": top.listDescendants("forwardingRule"),
    "QoS type": qosTypes.length > 1 ? qosTypes : [],
    "growth rate": demands.filter((demand) => toFiniteNumber(demand.getAttribute(growthAttribute))),
    "SRG failure rate": root.listDescendants("srg"),
  };
  const counts = Object.entries(omitted).flatMap(([noun, { length }]) => (length > 0 ? formatCount(length, noun) : []));
  if (counts.length > 0) notes.assume(`Left out ${formatList(counts)}`);
}

/** Net2Plan links every node to two virtual endpoints of anycast traffic. If imported, they would bypass any cut. */
function isVirtual(node: XmlElement): boolean {
  const isTagged = node.listChildren("tag").some((tag) => /INDICATIONVIRTUAL/i.test(tag.getAttribute("value") ?? ""));
  return isTagged || /^ANYCAST(ORIGIN|DESTINATION)\W*$/.test(node.getAttribute("name") ?? "");
}

/** Returns the draft's node id by the file's node id. Names are used as ids if they are all distinct. */
function addNodes(draft: Draft, nodes: XmlElement[]): Map<string, string> {
  const names = nodes.map((node) => node.getAttribute("name")?.trim() || undefined);
  const areNamesIds = !names.includes(undefined) && new Set(names).size === names.length;
  const ids = new Map<string, string>();
  for (const [index, node] of nodes.entries()) {
    const [key, name] = [node.getAttribute("id") ?? String(index), names[index]];
    ids.set(key, isVirtual(node) ? VIRTUAL : areNamesIds ? name! : key);
    if (isVirtual(node)) continue;
    const weight =
      toFiniteNumber(node.getAttribute("population")) ||
      toFiniteNumber(getAttributeValue(node, "population")) ||
      undefined;
    const point = parseOptionalPoint(
      node.getAttribute("xCoord"),
      node.getAttribute("yCoord"),
      node.where,
      draft.diagnostics,
    );
    addNode(draft, node.where, omitUndefined({ id: ids.get(key), name, ...point, weight }));
  }
  const virtual = nodes.filter(isVirtual).map(({ where }) => where);
  if (virtual.length > 0)
    draft.diagnostics.assume(
      `Left out ${formatCount(virtual.length, "virtual node")} and the links there: ${formatTruncatedList(virtual)}`,
    );
  return ids;
}

function addLinks(
  draft: Draft,
  parent: XmlElement,
  ids: Map<string, string>,
  getTraits: LinkTraitsLookup,
  layer?: EdgeLayer,
): void {
  const toGbps = createGbpsConverter(draft, parseUnit(parent.getAttribute("linkCapacityUnitsName") ?? "", "rate"));
  for (const link of parent.listChildren("link")) {
    const amount = (label: string, ...names: string[]): number | undefined => {
      const text = names.map((name) => link.getAttribute(name)).find((value) => value !== undefined);
      return text === undefined ? undefined : parseRequiredAmount(text, label, link.where, draft.diagnostics);
    };
    const [a, b] = resolveEndpoints(link, ["originNodeId", "destinationNodeId"], ids, draft);
    if (a === VIRTUAL || b === VIRTUAL) continue;
    const km = amount("length", "lengthInKm", "linkLengthInKm");
    const gbps = layer === "spans" ? undefined : toGbps(amount("capacity", "capacity", "linkCapacityInErlangs") ?? 0);
    const metric = toFiniteNumber(
      getAttributeValue(link, "igp-linkWeight") ??
        getAttributeValue(link, "ospf-linkWeight") ??
        getAttributeValue(link, "linkWeight"),
    );
    if (a && b)
      addEdge(draft, link.where, omitUndefined({ a, b, km, gbps, metric }), { layer, isArc: true, ...getTraits(link) });
  }
}

function resolveEndpoints(
  element: XmlElement,
  names: string[],
  ids: Map<string, string>,
  { diagnostics: notes, usesNodeIndices: numbersNodes }: Draft,
): (string | undefined)[] {
  return names.map((name) => {
    const key = element.getAttribute(name) ?? "";
    if (numbersNodes && /^\d+$/.test(key)) return key;
    return ids.get(key) ?? notes.rejectRow(element.where, `${name} ${quoteValue(key)} is no node's id`);
  });
}

function getAttributeValue(element: XmlElement, key: string): string | undefined {
  return element
    .listChildren("attribute")
    .find((attribute) => attribute.getAttribute("key") === key)
    ?.getAttribute("value");
}

/** Sorts the layers from the lowest: one whose demands carry another's links is below it. Names break ties. */
function sortLayers(root: XmlElement): XmlElement[] {
  const couplings = root.listChildren("layerCouplingDemand");
  const [carriers, carried] = ["lowerLayerDemandId", "upperLayerLinkId"].map(
    (name) => new Set(couplings.map((coupling) => coupling.getAttribute(name))),
  );
  const computeLayerRank = (layer: XmlElement): number => {
    const countChildIn = (tag: string, ids: Set<unknown>): number =>
      Number(layer.listChildren(tag).some((child) => ids.has(child.getAttribute("id"))));
    const name = layer.getAttribute("name") ?? "";
    const byName = Number(/\bip\b|mpls/i.test(name)) - Number(/wdm|optic|fib(er|re)/i.test(name));
    return 4 * (countChildIn("link", carried) - countChildIn("demand", carriers)) + byName;
  };
  const used = root.listChildren("layer").filter((layer) => layer.findChild("link") ?? layer.findChild("demand"));
  const ranks = new Map(used.map((layer) => [layer, computeLayerRank(layer)]));
  return used.sort((first, second) => ranks.get(first)! - ranks.get(second)!);
}
