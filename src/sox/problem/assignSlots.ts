import { minBy, sumBy } from "../../model/collections";
import type { Backbone } from "./backbone";
import type { Route } from "./route";
import { SpectrumAssignment, type Channel } from "./spectrumAssignment";

/**
 * Above this utilization first fit seldom succeeds on mixed widths and routes, so a span uses another fibre if it has
 * one.
 */
export const FIRST_FIT_UTILIZATION = 0.85;
const EVICTION_LIMIT = { base: 200, perChannel: 3 };

export function listSlotsPerFibre({ items, resourceItems, firstSpanResource }: Backbone): number[] {
  return resourceItems.slice(firstSpanResource).map(([item]) => items[item].units);
}

/** A narrow band reserves nothing: it cannot spare a channel, and is small enough to pack by search. */
export function countReservedSlots({ maxSlotWidth }: Backbone, bandSlots: number): number {
  return bandSlots >= 16 * maxSlotWidth ? maxSlotWidth : 0;
}

export function createSpectrumAssignment(backbone: Backbone, fibres: Int32Array): SpectrumAssignment {
  return new SpectrumAssignment(
    listSlotsPerFibre(backbone),
    fibres,
    Math.min(...backbone.modes.map(({ slots }) => slots)),
  );
}

function getEvictionLimit(channels: readonly Channel[]): number {
  return EVICTION_LIMIT.base + EVICTION_LIMIT.perChannel * channels.length;
}

/** One channel per transparent segment of the route, unassigned unless the route is pinned. */
export function createChannels(
  { fibre, terminals, modes }: Backbone,
  { a, mode, regens, spans, pinnedSlots }: Route,
): Channel[] {
  const channels: Channel[] = [];
  for (let step = 0, start = 0, node = terminals[a].node; step < spans.length; step++) {
    node = fibre.from[2 * spans[step]] + fibre.to[2 * spans[step]] - node;
    if (node !== regens[channels.length] && step < spans.length - 1) continue;
    channels.push({
      spans: spans.slice(start, (start = step + 1)),
      width: modes[mode].slots,
      firstSlot: pinnedSlots?.[channels.length] ?? -1,
      isSpare: false,
    });
  }
  return channels;
}

/** Finds a substitute for `route` in which the spans of each segment have a common bit in `freeRanges`. */
export type Rerouter = (route: Route, freeRanges: readonly bigint[]) => Route | undefined;

/**
 * Assigns slots to every segment, widest first and then by span utilization. A route that is blocked is replaced by
 * `reroute`. Exceeds the fibre counts of `capacity` (in slots, by span) only if the assignment otherwise fails.
 */
export function assignSlots(
  backbone: Backbone,
  inputRoutes: readonly Route[],
  capacity?: Int32Array,
  reroute?: Rerouter,
): { routes: readonly Route[]; slots: Int32Array; spanUse: Int32Array } {
  const band = backbone.maxSlotWidth > 0 ? listSlotsPerFibre(backbone) : [];
  const lightpaths =
    band.length > 0 ? inputRoutes.map((route) => ({ route, channels: createChannels(backbone, route) })) : [];
  const listChannels = (): Channel[] => lightpaths.flatMap((lightpath) => lightpath.channels);
  const computeLoads = (): Int32Array => {
    const loads = new Int32Array(band.length);
    for (const { spans, width } of listChannels()) for (const span of spans) loads[span] += width;
    return loads;
  };
  const [channels, load] = [listChannels(), computeLoads()];
  const availableFibres = band.map((slots, span) => Math.floor((capacity?.[span] ?? 0) / slots));
  const fibres = load.map((slots, span) =>
    Math.max(
      Math.ceil(slots / band[span]),
      Math.min(availableFibres[span], Math.ceil(slots / band[span] / FIRST_FIT_UTILIZATION)),
    ),
  );
  const getUtilization = (span: number): number => load[span] / (band[span] * fibres[span]);
  const difficulty = new Map(
    channels.map((channel) => [channel, channel.width * sumBy(channel.spans, (span) => getUtilization(span) ** 4)]),
  );
  const assignment = createSpectrumAssignment(backbone, fibres);
  for (const channel of channels) if (channel.firstSlot >= 0) assignment.pin(channel, channel.firstSlot);
  fibres.forEach((count, span) => (fibres[span] = Math.max(count, assignment.countUsedFibres(span))));
  const hardestFirst = channels
    .filter(({ firstSlot }) => firstSlot < 0)
    .sort((a, b) => b.width - a.width || difficulty.get(b)! - difficulty.get(a)!);
  let unassigned = assignment.assignAll(hardestFirst, getEvictionLimit(channels));
  if (reroute && unassigned.length > 0) {
    fibres.forEach((count, span) => (fibres[span] = Math.max(count, availableFibres[span])));
    for (const lightpath of lightpaths) {
      if (lightpath.channels.every((channel) => channel.firstSlot >= 0 || assignment.assignFirstFit(channel))) continue;
      for (const channel of lightpath.channels) if (channel.firstSlot >= 0) assignment.release(channel);
      const freeRanges = assignment.listFreeRanges(backbone.modes[lightpath.route.mode].slots);
      lightpath.route = reroute(lightpath.route, freeRanges) ?? lightpath.route;
      lightpath.channels = createChannels(backbone, lightpath.route);
      for (const channel of lightpath.channels) assignment.assignFirstFit(channel);
    }
    unassigned = listChannels().filter(({ firstSlot }) => firstSlot < 0);
  }
  for (; unassigned.length > 0; unassigned = assignment.assignAll(unassigned, EVICTION_LIMIT.base)) {
    fibres[
      minBy(unassigned[0].spans, (span) => -getUtilization(span) - (fibres[span] < availableFibres[span] ? 0.2 : 0))!
    ]++;
  }
  return {
    routes: band.length > 0 ? lightpaths.map(({ route }) => route) : inputRoutes,
    slots: Int32Array.from(listChannels(), ({ firstSlot }) => firstSlot),
    spanUse: computeLoads().map((slots, span) =>
      Math.max(slots, (assignment.countUsedFibres(span) - 1) * band[span] + 1),
    ),
  };
}
