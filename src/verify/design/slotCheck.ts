import { getCountAt } from "../../model/equipment";
import type { Design, IpLink, TransceiverMode, Project, Span } from "../../model/schema";

/** A link's transparent segments, and its mode unless it is an intra-node link. */
export interface LinkTrace {
  km: number;
  segments: Span[][];
  mode?: TransceiverMode;
  violation?: string;
}

/**
 * Checks that each wavelength has contiguous slots within the band, and that no slot is used more times than its span
 * has fibres.
 */
export function checkSlots(
  { settings: { spectrum } }: Project,
  design: Design,
  links: readonly IpLink[],
  getTrace: (link: IpLink) => LinkTrace,
): string | undefined {
  if (!spectrum) return undefined;
  const slotCountsBySpan = new Map<Span, Int32Array>();
  for (const link of links) {
    const { segments, mode } = getTrace(link);
    if (!mode) continue;
    const { a, b, count, slots = [] } = link;
    if (slots.length !== count || slots.some((firstSlots) => firstSlots.length !== segments.length)) {
      return `the link from ${a} to ${b} lacks a slot for each run of each wavelength`;
    }
    const width = Math.ceil(mode.widthGhz / spectrum.slotGhz - 1e-9);
    for (const [segment, spans] of segments.entries()) {
      for (const span of spans) {
        const counts =
          slotCountsBySpan.get(span) ??
          slotCountsBySpan.getOrInsertComputed(
            span,
            () => new Int32Array((span.bandGhz ?? spectrum.bandGhz) / spectrum.slotGhz + 1e-9),
          );
        for (let row = 0; row < count; row++) {
          const first = slots[row][segment];
          if (first + width > counts.length)
            return `the link from ${a} to ${b} has slots outside the band of span "${span.id}"`;
          for (let slot = first; slot < first + width; slot++) counts[slot]++;
        }
      }
    }
  }
  for (const [span, counts] of slotCountsBySpan) {
    const fibres = Math.max(span.fibres ?? 1, getCountAt(design.fibres, span.id));
    let slot = 0;
    while (slot < counts.length && counts[slot] <= fibres) slot++;
    if (slot < counts.length)
      return `${counts[slot]} wavelengths take slot ${slot} of span "${span.id}", which has room for ${fibres}`;
  }
  return undefined;
}
