import { addTo, toPairKey } from "../../model/collections";
import { getRouterSite } from "../../model/equipment";
import type { Design, IpLink } from "../../model/schema";
import type { Failure } from "../../model/failures";
import type { LoadedLink } from "../../sox/results";
import { MAX_ARCS } from "./edgeStyles";

/** All of a design's IP links between two sites, which the map draws as one line. */
export interface SiteBundle {
  id: string;
  a: string;
  b: string;
  links: (IpLink | LoadedLink)[];
  wavelengths: number;
  /** Maximum over its links, from a to b and from b to a. Undefined until the traffic is routed. */
  utilization?: [number, number];
}

function getSitePair({ a, b }: IpLink): [string, string] {
  return [getRouterSite(a), getRouterSite(b)].sort() as [string, string];
}

export function getBundleId(link: IpLink): string {
  return toPairKey(...getSitePair(link));
}

export function isLoaded(link: IpLink | LoadedLink): link is LoadedLink {
  return "capacityGbps" in link;
}

/** Links between the routers of one site use no fibre, and are left out. */
export function groupSiteBundles(links: readonly (IpLink | LoadedLink)[]): Map<string, SiteBundle> {
  const bundles = new Map<string, SiteBundle>();
  for (const link of links) {
    const [a, b] = getSitePair(link);
    if (a === b || link.count === 0) continue;
    const id = toPairKey(a, b);
    const bundle = bundles.getOrInsertComputed(id, () => ({ id, a, b, links: [], wavelengths: 0 }));
    bundle.links.push(link);
    bundle.wavelengths += link.count;
    if (!isLoaded(link)) continue;
    const loads = [link.forwardGbps / link.capacityGbps, link.reverseGbps / link.capacityGbps];
    if (getRouterSite(link.a) !== a) loads.reverse();
    const [forward, reverse] = bundle.utilization ?? [0, 0];
    bundle.utilization = [Math.max(forward, loads[0]), Math.max(reverse, loads[1])];
  }
  return bundles;
}

/** Whether a design joins too many pairs of sites to draw an arc for each. */
export function isMesh({ scenarios }: Design): boolean {
  return groupSiteBundles(scenarios[0]?.links ?? []).size > MAX_ARCS;
}

export function countWavelengthsBySpan(links: readonly Pick<IpLink, "spans" | "count">[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { spans, count } of links) for (const span of spans) addTo(counts, span, count);
  return counts;
}

export interface WorstSpanUse {
  wavelengths: number;
  failed: Failure;
}

const worstUseCache = new WeakMap<Design, Map<string | undefined, Map<string, WorstSpanUse>>>();

/** By span: the maximum wavelength count over the scenarios of `matrix`, and the first failure that reaches it. */
export function computeWorstSpanUse(design: Design, matrix: string | undefined): Map<string, WorstSpanUse> {
  const byMatrix = worstUseCache.getOrInsertComputed(design, () => new Map());
  if (byMatrix.has(matrix)) return byMatrix.get(matrix)!;
  const worst = new Map<string, WorstSpanUse>();
  for (const { failed, links } of design.scenarios.filter((scenario) => scenario.matrix === matrix)) {
    for (const [span, wavelengths] of countWavelengthsBySpan(links)) {
      if (wavelengths > (worst.get(span)?.wavelengths ?? 0)) worst.set(span, { wavelengths, failed });
    }
  }
  byMatrix.set(matrix, worst);
  return worst;
}
