import { listModes, findLinkMode, DEFAULT_WIDTH_GHZ } from "../model/catalogue";
import { addTo, minBy, sumBy } from "../model/collections";
import type { Failure } from "../model/failures";
import { indexById } from "../model/project";
import type { Design, Equipment, IpLink, Project, ScenarioPlan, Span, TransceiverMode } from "../model/schema";
import {
  C_BAND_GHZ,
  computeFibrePrice,
  getLitFibres,
  getMaxFibres,
  splitTransparentSegments,
  countModeSlots,
  countSpanSlots,
} from "../model/spectrum";

// Spectrum usage of lit wavelengths, by span. Functions require `settings.spectrum` unless documented otherwise.

/** The slot range of one wavelength on one span. */
export interface SpanChannel {
  link: IpLink;
  firstSlot: number;
  width: number;
}

export interface BandUsage {
  /** Of the slots in all lit fibres of the span. */
  utilization: number;
  slots: number;
  failed: Failure;
}

export interface CrowdedSpan {
  span: string;
  wavelengths: number;
  ghz: number;
}

export const C_BAND_WAVELENGTHS = C_BAND_GHZ / DEFAULT_WIDTH_GHZ;

export function getLinkSlotCount(project: Project, link: IpLink): number {
  const mode = findLinkMode(project, link);
  return mode ? countModeSlots(project.settings.spectrum!, mode) : 0;
}

/** By span. */
export function groupChannelsBySpan(project: Project, links: readonly IpLink[]): Map<string, SpanChannel[]> {
  const spans = indexById(project.spans);
  const channels = new Map<string, SpanChannel[]>();
  for (const link of links) {
    const width = getLinkSlotCount(project, link);
    for (const [segment, segmentSpans] of splitTransparentSegments(spans, link).entries()) {
      const linkChannels = (link.slots ?? []).map((firstSlots) => ({ link, firstSlot: firstSlots[segment], width }));
      for (const { id } of segmentSpans) channels.getOrInsertComputed(id, () => []).push(...linkChannels);
    }
  }
  return channels;
}

/**
 * Partitions one span's channels into the minimum number of fibres without overlap (interval colouring). A design
 * stores slots, but not fibre indices.
 */
export function partitionByFibre<Entry extends SpanChannel>(channels: readonly Entry[]): Entry[][] {
  const fibres: Entry[][] = [];
  for (const channel of channels.toSorted((one, other) => one.firstSlot - other.firstSlot)) {
    const free = fibres.find(
      (fibreCounts) => fibreCounts.at(-1)!.firstSlot + fibreCounts.at(-1)!.width <= channel.firstSlot,
    );
    if (free) free.push(channel);
    else fibres.push([channel]);
  }
  return fibres;
}

/**
 * Whether any channels overlap or exceed the band at their widths on the ITU grid. This can happen in a valid design
 * from another program or an earlier release that allocates the minimum slot count for each mode's `widthGhz`.
 */
export function hasGridConflict(project: Project, design: Design): boolean {
  const { spectrum } = project.settings;
  const isWidened = (mode: TransceiverMode): boolean =>
    (countModeSlots(spectrum!, mode) - 1) * spectrum!.slotGhz >= mode.widthGhz - 1e-9;
  if (!spectrum || !listModes(project).some(isWidened)) return false;
  const spans = indexById(project.spans);
  return design.scenarios.some(({ links }) =>
    [...groupChannelsBySpan(project, links)].some(
      ([id, channels]) =>
        partitionByFibre(channels).length > getLitFibres(spans.get(id)!, design) ||
        channels.some(({ firstSlot, width }) => firstSlot + width > countSpanSlots(spectrum, spans.get(id)!)),
    ),
  );
}

/** Returns each span's peak usage over `scenarios`, and the first failure that reaches it. Omits unused spans. */
export function computeBandUsage(
  project: Project,
  equipment: Equipment,
  scenarios: readonly { failed: Failure; links: readonly IpLink[] }[],
): Map<string, BandUsage> {
  const spans = indexById(project.spans);
  const peakUsage = new Map<string, BandUsage>();
  for (const { failed, links } of scenarios) {
    for (const [id, slots] of sumBySpan(links, (link) => getLinkSlotCount(project, link))) {
      if (slots <= (peakUsage.get(id)?.slots ?? 0)) continue;
      const span = spans.get(id)!;
      const utilization = slots / (countSpanSlots(project.settings.spectrum!, span) * getLitFibres(span, equipment));
      peakUsage.set(id, { utilization, slots, failed });
    }
  }
  return peakUsage;
}

/** Without a spectrum limit, returns the spans that need more than one C band, in descending order of bandwidth. */
export function findCrowdedSpans(project: Project, scenarios: readonly ScenarioPlan[]): CrowdedSpan[] {
  const crowded = new Map<string, CrowdedSpan>();
  for (const { links } of project.settings.spectrum ? [] : scenarios) {
    const counts = sumBySpan(links, () => 1);
    for (const [span, ghz] of sumBySpan(links, (link) => findLinkMode(project, link)?.widthGhz ?? 0)) {
      const wavelengths = counts.get(span)!;
      const isCrowded = wavelengths > C_BAND_WAVELENGTHS || ghz > C_BAND_GHZ;
      if (isCrowded && ghz > (crowded.get(span)?.ghz ?? 0)) crowded.set(span, { span, wavelengths, ghz });
    }
  }
  return [...crowded.values()].sort((one, other) => other.ghz - one.ghz);
}

function sumBySpan(links: readonly IpLink[], getAmountPerWavelength: (link: IpLink) => number): Map<string, number> {
  const sums = new Map<string, number>();
  for (const link of links) {
    const amount = link.count * getAmountPerWavelength(link);
    for (const span of link.spans) addTo(sums, span, amount);
  }
  return sums;
}

/** By span and slot: the number of wavelengths of `links` that occupy it. */
function countSlotOccupancy(project: Project, links: readonly IpLink[], spans: readonly Span[]): Map<Span, Int32Array> {
  const channels = groupChannelsBySpan(project, links);
  return new Map(
    spans.map((span) => {
      const occupancy = new Int32Array(countSpanSlots(project.settings.spectrum!, span));
      for (const { firstSlot, width } of channels.get(span.id) ?? []) occupySlots(occupancy, firstSlot, width);
      return [span, occupancy];
    }),
  );
}

function occupySlots(occupancy: Int32Array, firstSlot: number, width: number): void {
  for (let slot = firstSlot; slot < firstSlot + width; slot++) occupancy[slot]++;
}

/** Sums the slot occupancy in excess of the lit fibre count over `spanIds`. Returns 0 without a spectrum limit. */
export function countSlotConflicts(
  project: Project,
  equipment: Equipment,
  links: readonly IpLink[],
  spanIds: readonly string[],
): number {
  if (!project.settings.spectrum) return 0;
  const spans = project.spans.filter(({ id }) => spanIds.includes(id));
  return sumBy(countSlotOccupancy(project, links, spans), ([span, occupancy]) => {
    const fibres = getLitFibres(span, equipment);
    return sumBy(occupancy, (count) => Math.max(0, count - fibres));
  });
}

/**
 * Assigns slots to as many wavelengths of `link` as possible without moving those of `lit`. Each gets the lowest slots
 * that minimize the cost of new fibre. Without a spectrum limit, returns `link` unchanged.
 */
export function assignFreeSlots(project: Project, equipment: Equipment, lit: readonly IpLink[], link: IpLink): IpLink {
  if (!project.settings.spectrum) return link;
  const [segments, width] = [splitTransparentSegments(indexById(project.spans), link), getLinkSlotCount(project, link)];
  const occupancy = countSlotOccupancy(project, lit, segments.flat());

  const assignCheapestSlot = (segment: Span[]): number | undefined => {
    const fibreCounts = segment.map((span) => Math.max(getLitFibres(span, equipment), ...occupancy.get(span)!));
    const computePrice = (firstSlot: number): number =>
      sumBy(segment.entries(), ([step, span]) => {
        const fibres = 1 + Math.max(...occupancy.get(span)!.subarray(firstSlot, firstSlot + width));
        // The epsilon price prefers lit fibre even when new fibre costs nothing.
        return fibres <= fibreCounts[step]
          ? 0
          : fibres <= getMaxFibres(project, span)
            ? computeFibrePrice(project, span) || 1e-9
            : Infinity;
      });
    const band = Math.min(...segment.map((span) => occupancy.get(span)!.length));
    const firstSlot = minBy(Array(Math.max(0, band - width + 1)).keys(), computePrice);
    if (firstSlot === undefined || computePrice(firstSlot) === Infinity) return undefined;
    for (const span of segment) occupySlots(occupancy.get(span)!, firstSlot, width);
    return firstSlot;
  };
  const slots: number[][] = [];
  while (slots.length < link.count) {
    const firstSlots = segments.map(assignCheapestSlot);
    if (firstSlots.includes(undefined)) break;
    slots.push(firstSlots as number[]);
  }
  return { ...link, count: slots.length, slots };
}
