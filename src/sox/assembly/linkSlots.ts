import { minBy } from "../../model/collections";
import type { IpLink } from "../../model/schema";
import type { Backbone } from "../problem/backbone";
import type { Placement } from "../problem/placement";
import { unpackRoutes, type Plan } from "../problem/plan";
import { getRouteKey, isSameSequence } from "../problem/route";
import type { Channel } from "../problem/spectrumAssignment";
import { createChannels, createSpectrumAssignment } from "../problem/assignSlots";
import { isReversed as isLinkReversed, toRoute } from "./ipLinks";

/** A link whose first `requiredCount` wavelengths are in the plan. An existing link already has slots. */
interface LitLink {
  link: IpLink;
  requiredCount: number;
}

/** A channel and its first slot in the plan. Spare channels have no planned slot. */
type PlannedChannel = Channel & { planned?: number };

/** Eviction steps per unassigned channel before falling back to the planned slots. */
const EVICTIONS_PER_CHANNEL = 60;
/** A scenario may take this many placements and evictions, divided by the span count, which stands for the scenario count. */
const STEP_BUDGET = 1_000_000;

/** Assigns slots to new wavelengths, moving or dropping as few existing ones as possible. */
export function assignLinkSlots(
  backbone: Backbone,
  placement: Placement,
  lit: readonly LitLink[],
  plan: Plan,
): IpLink[] {
  if (backbone.maxSlotWidth === 0) return lit.map(({ link }) => link);
  const planned = groupPlannedSlots(backbone, plan);
  const links = lit.map(({ link, requiredCount }) => {
    const { segments, isReversed, key } = getSegmentLayout(backbone, link);
    const wavelengths = Array.from({ length: link.count }, (_, row) => {
      const firstSlots = row < requiredCount ? planned.get(key)?.pop() : undefined;
      return segments.map(({ spans, width }, segment): PlannedChannel => ({
        spans,
        width,
        firstSlot: -1,
        isSpare: !firstSlots,
        originalSlot: link.slots?.[row][segment],
        planned: firstSlots?.at(isReversed ? ~segment : segment),
      }));
    });
    return { link, wavelengths };
  });
  const fibres = placement.filter((_, item) => backbone.items[item].kind === "fibres");
  assignAroundExisting(
    backbone,
    fibres,
    links.flatMap(({ wavelengths }) => wavelengths.flat()),
  );
  return links.flatMap(({ link, wavelengths }) => {
    if (wavelengths.every((segments) => segments.every(({ firstSlot, originalSlot }) => firstSlot === originalSlot)))
      return [link];
    const slots = wavelengths
      .map((segments) => segments.map(({ firstSlot }) => firstSlot))
      .filter((firstSlots) => !firstSlots.includes(-1));
    return slots.length > 0 ? [{ ...link, count: slots.length, slots }] : [];
  });
}

/**
 * If a channel is blocked, all channels on its fullest span are pinned to their planned slots, which are feasible. In
 * the worst case, or once the step budget is spent, this extends to every span.
 */
function assignAroundExisting(backbone: Backbone, fibres: Int32Array, channels: PlannedChannel[]): void {
  const getSize = ({ width, spans }: Channel): number => width * (100 + spans.length);
  const pinnedSpans = new Set<number>();
  for (let remainingSteps = STEP_BUDGET / fibres.length; ; remainingSteps -= channels.length) {
    const isPinned = (span: number): boolean => remainingSteps <= 0 || pinnedSpans.has(span);
    const assignment = createSpectrumAssignment(backbone, fibres);
    for (const channel of channels) {
      channel.firstSlot = -1;
      if (channel.planned !== undefined && channel.spans.some(isPinned)) assignment.pin(channel, channel.planned);
    }
    for (const channel of channels) if (channel.firstSlot < 0) assignment.assignOriginalSlot(channel);
    const pending = channels
      .filter(({ firstSlot, isSpare }) => firstSlot < 0 && !isSpare)
      .sort((a, b) => getSize(b) - getSize(a));
    const maxEvictions = Math.min(EVICTIONS_PER_CHANNEL * pending.length, remainingSteps / 4);
    const unassigned = assignment.assignAll(pending, maxEvictions);
    remainingSteps -= maxEvictions;
    if (unassigned.length === 0) return;
    for (const { spans } of unassigned) pinnedSpans.add(minBy(spans, (span) => -assignment.getUtilization(span))!);
  }
}

/** For pinned existing wavelengths, which the plan includes: the new wavelengths get the plan's remaining slots. */
export function withPlannedSlots(backbone: Backbone, existing: IpLink[], newLinks: IpLink[], plan: Plan): IpLink[] {
  if (backbone.maxSlotWidth === 0 || newLinks.length === 0) return [...existing, ...newLinks];
  const planned = groupPlannedSlots(backbone, plan);
  for (const link of existing) {
    const { key, isReversed } = getSegmentLayout(backbone, link);
    const rows = planned.get(key) ?? [];
    for (const firstSlots of link.slots ?? []) {
      const row = rows.findIndex((each) => isSameSequence(each, isReversed ? firstSlots.toReversed() : firstSlots));
      if (row >= 0) rows.splice(row, 1);
    }
  }
  const assignPlanned = (link: IpLink): IpLink =>
    link.spans.length > 0
      ? { ...link, slots: planned.get(getSegmentLayout(backbone, link).key)!.splice(0, link.count) }
      : link;
  return [...existing, ...newLinks.map(assignPlanned)];
}

/** Memoized, because scenarios share most links. */
const layoutCache = new WeakMap<
  IpLink,
  { backbone: Backbone; key: string; segments: Channel[]; isReversed: boolean }
>();

/** The segments of `link` from `a` to `b`, which may be the reverse of its route's order. */
function getSegmentLayout(backbone: Backbone, link: IpLink): { key: string; segments: Channel[]; isReversed: boolean } {
  if (layoutCache.get(link)?.backbone !== backbone) {
    const route = toRoute(backbone, link);
    const isReversed = isLinkReversed(backbone, link);
    const segments = createChannels(backbone, route);
    layoutCache.set(link, {
      backbone,
      key: getRouteKey(route),
      segments: isReversed ? segments.reverse() : segments,
      isReversed,
    });
  }
  return layoutCache.get(link)!;
}

function groupPlannedSlots(backbone: Backbone, plan: Plan): Map<string, number[][]> {
  const byRoute = new Map<string, number[][]>();
  let offset = 0;
  for (const route of unpackRoutes(plan)) {
    const firstSlots = [...plan.slots.subarray(offset, (offset += createChannels(backbone, route).length))];
    byRoute.getOrInsertComputed(getRouteKey(route), () => []).push(firstSlots);
  }
  return byRoute;
}
