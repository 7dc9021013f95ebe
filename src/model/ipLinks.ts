import { addTo, sumBy } from "./collections";
import { getRouterSite } from "./equipment";
import type { Failure } from "./failures";
import type { IpLink, ScenarioPlan } from "./schema";

/** Whether a link joins two routers of one node, on ports and with no fibre. */
export function isInternal({ a, b }: IpLink): boolean {
  return getRouterSite(a) === getRouterSite(b);
}

export function isLinkSurviving(
  { a, b, spans }: IpLink,
  { spans: failedSpans = [], routers: failedRouters = [] }: Failure,
): boolean {
  return !failedRouters.includes(a) && !failedRouters.includes(b) && !failedSpans.some((span) => spans.includes(span));
}

/** Cached, because every failure scenario is compared with the same normal links. */
const keys = new WeakMap<IpLink, string>();

/** Equal for wavelengths that join the same routers in the same mode over the same fibre and regens, from either end. */
export function getIpLinkKey(link: IpLink): string {
  let key = keys.get(link);
  if (key === undefined) {
    const { a, b, spans, regens, transceiver, mode } = link;
    const route = a < b ? [a, b, spans, regens] : [b, a, spans.toReversed(), regens.toReversed()];
    keys.set(link, (key = JSON.stringify([...route, transceiver, mode])));
  }
  return key;
}

function reverseIpLink({ a, b, spans, regens, slots, ...rest }: IpLink): IpLink {
  const reversed = { ...rest, a: b, b: a, spans: spans.toReversed(), regens: regens.toReversed() };
  return slots ? { ...reversed, slots: slots.map((firstSlots) => firstSlots.toReversed()) } : reversed;
}

/** Merges links with equal keys, summing their counts. */
export function mergeIpLinks(links: readonly IpLink[]): IpLink[] {
  return Array.from(Map.groupBy(links, getIpLinkKey).values(), (group) => {
    const [first] = group;
    if (group.length === 1) return first;
    const slots = first.slots && group.flatMap((link) => (link.a === first.a ? link : reverseIpLink(link)).slots ?? []);
    return { ...first, count: sumBy(group, ({ count }) => count), ...(slots && { slots }) };
  });
}

/** The multiset difference of `links` and `others`. Wavelengths match only if their mode and slots do. */
export function subtractWavelengths(links: readonly IpLink[], others: readonly IpLink[]): IpLink[] {
  const listSlotKeys = (link: IpLink): string[] => {
    const key = getIpLinkKey(link);
    return (link.a < link.b ? link : reverseIpLink(link)).slots!.map((firstSlots) => key + firstSlots.join());
  };
  const unmatched = new Map<string, number>();
  for (const link of others) {
    if (link.slots) for (const key of listSlotKeys(link)) addTo(unmatched, key, 1);
    else addTo(unmatched, getIpLinkKey(link), link.count);
  }
  const consumeMatches = (key: string, requested: number): number => {
    const matched = Math.min(requested, unmatched.get(key) ?? 0);
    if (matched > 0) addTo(unmatched, key, -matched);
    return matched;
  };
  return links.flatMap((link) => {
    const slots =
      link.slots && listSlotKeys(link).flatMap((key, row) => (consumeMatches(key, 1) ? [] : [link.slots![row]]));
    const count = slots?.length ?? link.count - consumeMatches(getIpLinkKey(link), link.count);
    return count > 0 ? [{ ...link, count, ...(slots && { slots }) }] : [];
  });
}

/** The optical reconfiguration after a failure. Links inside a node are omitted. */
export interface LinkChanges {
  /** Surviving working wavelengths to tear down. */
  tearDown: IpLink[];
  /** Surviving spare wavelengths to tear down. The no-failure traffic does not need them. */
  spareTearDown: IpLink[];
  setUp: IpLink[];
}

/** The changes from the links of `normal` that survive `failed` to `links`. */
export function diffLinks(normal: ScenarioPlan, failed: Failure, links: readonly IpLink[]): LinkChanges {
  if (links === normal.links) return { tearDown: [], spareTearDown: [], setUp: [] };
  const isSurvivor = (link: IpLink): boolean => !isInternal(link) && isLinkSurviving(link, failed);
  const before = normal.links.filter(isSurvivor);
  const after = links.filter((link) => !isInternal(link));
  const removed = subtractWavelengths(before, after);
  // Of identical wavelengths, the spares are torn down first.
  const tearDown = subtractWavelengths(removed, normal.spareLinks ?? []);
  return { tearDown, spareTearDown: subtractWavelengths(removed, tearDown), setUp: subtractWavelengths(after, before) };
}

/** Links inside a node are cables, not wavelengths. */
export function countIpWavelengths(links: readonly IpLink[]): number {
  return sumBy(links, (link) => (isInternal(link) ? 0 : link.count));
}
