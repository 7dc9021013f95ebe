import type { Backbone } from "../problem/backbone";
import type { Outage } from "../problem/outage";

/**
 * The resources that fractional wavelengths use. Loads, limits and weights are by resource, in blocks that start at these numbers:
 * - from 0, passing, by regen resource: regens and pairs of tails. A wavelength takes 1 to pass a node, and ½ to end there.
 * - `ends`, in the same order: pairs of tails alone, of which an end takes ½.
 * - `spans`: spectrum, in wavelengths of the widest mode.
 * - `idle`, by node: the unused halves of wavelengths that end there.
 */
export interface Resources {
  ends: number;
  spans: number;
  idle: number;
  count: number;
  /** Without a choice of modes, what ends at a node is its own traffic whatever the routing, and `ends` is empty. */
  chargesEnds: boolean;
  /** By item: the resources that it adds to, and how much of each. */
  supplies: { resources: number[]; amount: number }[];
}

export function listResources(backbone: Backbone, chargesEnds = backbone.modes.length > 1): Resources {
  const { nodeCount, transceiverCount, resourceItems, firstSpanResource, maxSlotWidth, items, routers } = backbone;
  const ends = transceiverCount * nodeCount;
  const spans = chargesEnds ? 2 * ends : ends;
  const idle = spans + resourceItems.length - firstSpanResource;
  const supplies = items.map(({ kind, resource, units, router }, item) => {
    if (kind === "ports" || units === 0) return { resources: [], amount: 0 };
    if (kind === "regens") return { resources: [resource], amount: 1 };
    if (kind === "fibres")
      return {
        resources: [spans + resource - firstSpanResource],
        amount: countUsableSlots(backbone, units) / maxSlotWidth,
      };
    const passing = routers[router].tailItems.indexOf(item) * nodeCount + routers[router].node;
    return { resources: chargesEnds ? [passing, ends + passing] : [passing], amount: 0.5 };
  });
  return { ends, spans, idle, count: idle + nodeCount, chargesEnds, supplies };
}

/**
 * Channels that overlap at most F deep can be partitioned among F fibres, so each fibre holds an integer number of
 * channels.
 */
export function countUsableSlots({ modes }: Backbone, slots: number): number {
  const isFilled = new Uint8Array(slots + 1).fill(1, 0, 1);
  for (const mode of modes)
    for (let filled = mode.slots; filled <= slots; filled++) isFilled[filled] |= isFilled[filled - mode.slots];
  return isFilled.lastIndexOf(1);
}

/** By resource: what these counts of each item supply, with the dead routers' left out. They may be fractional. */
export function computeSupply(
  { supplies, count }: Resources,
  { backbone, deadRouters }: Outage,
  counts: ArrayLike<number>,
): Float64Array {
  const supply = new Float64Array(count);
  for (let item = 0; item < supplies.length; item++) {
    const { resources, amount } = supplies[item];
    if (deadRouters.size > 0 && deadRouters.has(backbone.items[item].router)) continue;
    for (const resource of resources) supply[resource] += amount * counts[item];
  }
  return supply;
}

/** The weights that correspond to `prices`, which are per unit of each of the backbone's resources. */
export function toWeights(backbone: Backbone, resources: Resources, prices: Float64Array): Float64Array {
  const { nodeCount, allowsRegens, terminals, terminalsAt, firstSpanResource, maxSlotWidth } = backbone;
  const weights = new Float64Array(resources.count);
  for (let resource = 0; resource < resources.ends; resource++) {
    const [node, transceiver] = [resource % nodeCount, Math.floor(resource / nodeCount)];
    const terminal = terminals[terminalsAt[node][0]];
    const pairPrice = terminal && 2 * prices[terminal.tailResources[transceiver]];
    weights[resource] = Math.min(allowsRegens[node] || !terminal ? prices[resource] : Infinity, pairPrice ?? Infinity);
    if (terminal && resources.chargesEnds) weights[resources.ends + resource] = pairPrice - weights[resource];
  }
  weights.set(
    prices.subarray(firstSpanResource).map((price) => price * maxSlotWidth),
    resources.spans,
  );
  return weights;
}
