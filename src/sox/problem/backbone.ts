import { createBidirectedGraph, type Digraph } from "../../graph/digraph";
import { listTransceivers } from "../../model/catalogue";
import { sumBy } from "../../model/collections";
import { listNodeRouters } from "../../model/equipment";
import { requireNumericLimits } from "../../model/numericLimits";
import type { Project } from "../../model/schema";
import { countSpanSlots } from "../../model/spectrum";
import { listPricedItems, type PricedItem } from "../../model/inventory";
import { getSpanNoise } from "../../optics/signal";
import {
  toCapacityUnits,
  getMaxRateGbps,
  listTransmissionModes,
  findUsableSpans,
  type TransmissionMode,
} from "./modes";

/**
 * A purchasable item: one transceiver's regens at a node or tails on a router, a router's ports, or a span's fibres.
 */
export interface Item extends PricedItem {
  resource: number;
  /** Resource units per item: a fibre's slot count, 0 for regens at a `noRegens` node, and otherwise 1. */
  units: number;
  /** The router whose failure disables this item, or -1. */
  router: number;
}

export interface Router {
  id: string;
  node: number;
  terminal: number;
  /** By transceiver. */
  tailItems: number[];
  portItem: number;
}

/** A lightpath endpoint: one router, or all routers of a node if they are collapsed. */
interface Terminal {
  node: number;
  routers: number[];
  /** By transceiver. */
  tailResources: number[];
  portResource: number;
}

/**
 * A project's fibre and equipment, indexed by integers. A design buys items; a scenario consumes resources, which
 * aggregate the items of live routers. Resource order: regens by transceiver and node, each terminal's tails and ports,
 * each span's slots.
 */
export interface Backbone {
  project: Project;
  nodeCount: number;
  nodeIndex: Map<string, number>;
  /** Span s is arcs 2s and 2s + 1. */
  fibre: Digraph;
  spanIndex: Map<string, number>;
  /** By span. Length is Infinity if the span is beyond every mode's reach. Noise is 0 if no mode has a noise limit. */
  spanKm: Float64Array;
  spanNoise: Float64Array;
  allowsRegens: boolean[];
  modes: TransmissionMode[];
  transceiverCount: number;
  /** The rate that corresponds to WAVELENGTH. */
  fastestGbps: number;
  portCapacity: number;
  /** The slot count of the widest mode, used to convert spectrum to wavelengths. 0 without a spectrum limit. */
  maxSlotWidth: number;
  routers: Router[];
  routerIndex: Map<string, number>;
  /** Whether each node's routers form one terminal. This preserves the optimum if ports cost nothing. */
  collapsed: boolean;
  terminals: Terminal[];
  /** By node. */
  routersAt: number[][];
  terminalsAt: number[][];
  items: Item[];
  /** By resource. */
  resourceItems: number[][];
  firstSpanResource: number;
  /** The maximum equipment price. Models scale costs by it, so that results do not depend on the currency. */
  costUnit: number;
  /**
   * Big-M price of fibre beyond a span's limit. It exceeds any design's cost, so the search can report the missing
   * fibre.
   */
  fibrePenalty: number;
}

export function getRegenResource(
  { nodeCount }: Pick<Backbone, "nodeCount">,
  transceiver: number,
  node: number,
): number {
  return transceiver * nodeCount + node;
}

export function createBackbone(project: Project, collapsed = project.settings.costs.port === 0): Backbone {
  requireNumericLimits(project);
  const { nodes, spans, settings, demands } = project;
  const nodeIndex = new Map(nodes.map(({ id }, node) => [id, node]));
  const modes = listTransmissionModes(project);
  const { routers, terminals, firstSpanResource } = buildRoutersAndTerminals(project, collapsed);
  const indices = {
    project,
    nodeCount: nodes.length,
    nodeIndex,
    spanIndex: new Map(spans.map(({ id }, span) => [id, span])),
    routers,
    routerIndex: new Map(routers.map(({ id }, router) => [id, router])),
    terminals,
    firstSpanResource,
  };
  const items = listPricedItems(project).map((offer) => createItem(indices, offer));
  const resourceItems = Array.from(
    { length: firstSpanResource + (settings.spectrum ? spans.length : 0) },
    (): number[] => [],
  );
  items.forEach(({ kind, resource, units, router }, item) => {
    if (units > 0) resourceItems[resource].push(item);
    if (kind === "tails") routers[router].tailItems.push(item);
    if (kind === "ports") routers[router].portItem = item;
  });

  const groupByNode = (entries: { node: number }[]): number[][] => {
    const lists = nodes.map((): number[] => []);
    entries.forEach(({ node }, index) => lists[node].push(index));
    return lists;
  };
  const getMaxPrice = (subset: Item[]): number => subset.reduce((maxPrice, { price }) => Math.max(maxPrice, price), 0);
  const costUnit = getMaxPrice(items.filter(({ kind }) => kind !== "fibres")) || getMaxPrice(items) || 1;
  const wavelengths = sumBy(demands, ({ gbps }) => gbps) / getMaxRateGbps(project);
  const isUsable = findUsableSpans(project);
  const hasNoiseLimit = modes.some(({ limits }) => limits.noise < Infinity);
  return {
    ...indices,
    fibre: createBidirectedGraph(
      nodes.length,
      spans.map(({ a, b }) => [nodeIndex.get(a)!, nodeIndex.get(b)!]),
    ),
    spanKm: Float64Array.from(spans, ({ km }, span) => (isUsable[span] ? km : Infinity)),
    spanNoise: Float64Array.from(spans, (span) => (hasNoiseLimit ? getSpanNoise(project, span) : 0)),
    allowsRegens: nodes.map(({ noRegens }) => !noRegens),
    modes,
    transceiverCount: listTransceivers(project).length,
    fastestGbps: getMaxRateGbps(project),
    portCapacity: toCapacityUnits(project, settings.wavelengthGbps),
    maxSlotWidth: Math.max(...modes.map(({ slots }) => slots)),
    collapsed,
    routersAt: groupByNode(routers),
    terminalsAt: groupByNode(terminals),
    items,
    resourceItems,
    costUnit,
    fibrePenalty: Math.max(costUnit, getMaxPrice(items)) * spans.length + costUnit * Math.ceil(100 + 20 * wavelengths),
  };
}

function buildRoutersAndTerminals(
  project: Project,
  collapsed: boolean,
): Pick<Backbone, "routers" | "terminals" | "firstSpanResource"> {
  const transceivers = listTransceivers(project);
  const routers: Router[] = [];
  const terminals: Terminal[] = [];
  let resourceCount = transceivers.length * project.nodes.length;
  project.nodes.forEach((site, node) => {
    listNodeRouters(site).forEach((id, position) => {
      if (position === 0 || !collapsed)
        terminals.push({
          node,
          routers: [],
          tailResources: transceivers.map(() => resourceCount++),
          portResource: resourceCount++,
        });
      terminals.at(-1)!.routers.push(routers.length);
      routers.push({ id, node, terminal: terminals.length - 1, tailItems: [], portItem: -1 });
    });
  });
  return { routers, terminals, firstSpanResource: resourceCount };
}

type BackboneIndices = Pick<
  Backbone,
  "project" | "nodeCount" | "nodeIndex" | "spanIndex" | "routers" | "routerIndex" | "terminals" | "firstSpanResource"
>;

function createItem(indices: BackboneIndices, offer: PricedItem): Item {
  const { project } = indices;
  if (offer.kind === "fibres") {
    const span = indices.spanIndex.get(offer.place)!;
    const units = countSpanSlots(project.settings.spectrum!, project.spans[span]);
    return { ...offer, resource: indices.firstSpanResource + span, units, router: -1 };
  }
  const transceiver = listTransceivers(project).findIndex(({ id }) => id === offer.transceiver);
  if (offer.kind === "regens") {
    const node = indices.nodeIndex.get(offer.place)!;
    return {
      ...offer,
      resource: getRegenResource(indices, transceiver, node),
      units: project.nodes[node].noRegens ? 0 : 1,
      router: -1,
    };
  }
  const router = indices.routerIndex.get(offer.place)!;
  const { tailResources, portResource } = indices.terminals[indices.routers[router].terminal];
  return { ...offer, resource: offer.kind === "tails" ? tailResources[transceiver] : portResource, units: 1, router };
}
