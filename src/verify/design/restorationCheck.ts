import { addTo } from "../../model/collections";
import type { IpLink, Restoration } from "../../model/schema";
import type { DownElements } from "./requiredScenarios";

/** The first violation of `policy` by a failure's `links`, relative to the `working` links before it. */
export function checkRestoration(
  policy: Restoration,
  working: readonly IpLink[],
  links: readonly IpLink[],
  { spans: failedSpans, routers: failedRouters }: DownElements,
  getRouterName: (router: string) => string,
): string | undefined {
  if (policy === "all") return undefined;
  const surviving = working.filter(
    ({ a, b, spans }) =>
      !failedRouters.includes(a) && !failedRouters.includes(b) && !spans.some((span) => failedSpans.includes(span)),
  );
  const wavelengthDeltas = new Map<string, number>();
  // Scenarios share most link objects, so cancel those in both lists first.
  const linkDeltas = new Map<IpLink, number>();
  for (const link of links) addTo(linkDeltas, link, 1);
  for (const link of surviving) addTo(linkDeltas, link, -1);
  for (const [link, delta] of linkDeltas) if (delta !== 0) countWavelengths(wavelengthDeltas, link, delta);
  for (const [wavelength, count] of wavelengthDeltas) {
    if (count === 0 || (count > 0 && policy === "broken")) continue;
    const [ends] = JSON.parse(wavelength) as [string[]];
    const between = ends.map(getRouterName).join(" and ");
    return count < 0
      ? `a working wavelength between ${between} is torn down, though ${policy === "none" ? "none" : "only broken ones"} may move`
      : `a wavelength between ${between} is set up, though none may move`;
  }
  return undefined;
}

/**
 * Adds `sign` to `counts` for each wavelength, keyed by route, regens, slots and mode. Intra-node links have no
 * wavelengths.
 */
function countWavelengths(counts: Map<string, number>, link: IpLink, sign: number): void {
  const { a, b, spans, regens, transceiver, mode, slots, count } = link;
  if (spans.length === 0) return;
  const getKey = (firstSlots: number[]): string => {
    const along = [[a, b], spans, regens, firstSlots].map((part) => (a < b ? part : part.toReversed()));
    return JSON.stringify([...along, transceiver, mode]);
  };
  if (slots?.length) for (const firstSlots of slots) addTo(counts, getKey(firstSlots), sign);
  else addTo(counts, getKey([]), sign * count);
}
