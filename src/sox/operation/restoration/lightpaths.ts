import { computeLinkGbps } from "../../../model/catalogue";
import type { IpLink } from "../../../model/schema";
import { listLinkItems, toRoute } from "../../assembly/ipLinks";
import type { Backbone } from "../../problem/backbone";
import type { Outage } from "../../problem/outage";
import type { Channel } from "../../problem/spectrumAssignment";

/** One wavelength between physical routers, or one cable between two terminals of a node. */
export interface Lightpath {
  /** Terminals. */
  a: number;
  b: number;
  /** The two endpoint routers, then any that regenerate the signal on two tails instead of a regen. */
  routers: number[];
  /** The regeneration nodes of either kind, in order from a to b. */
  regens: number[];
  mode: number;
  gbps: number;
  spans: number[];
  /** The two tails or ports, then the regeneration equipment. */
  items: number[];
  /** Empty without a spectrum limit. */
  channels: Channel[];
  /** Whether the restoration policy forbids tearing it down. */
  isPinned: boolean;
}

/** Traffic on one path. The arc from terminal a to terminal b has index a × terminalCount + b. */
export interface CommodityFlow {
  classCommodity: number;
  gbps: number;
  arcs: number[];
}

/** Traffic and residual capacity below this are treated as zero. */
export const EPSILON_GBPS = 1e-7;

export function toLightpaths(backbone: Backbone, links: readonly IpLink[], isPinned: boolean): Lightpath[] {
  return links.flatMap((link) => {
    const routers = [link.a, link.b].map((id) => backbone.routerIndex.get(id)!);
    const [a, b] = routers.map((router) => backbone.routers[router].terminal);
    if (a === b) return [];
    const { mode } = toRoute(backbone, link);
    const spans = link.spans.map((id) => backbone.spanIndex.get(id)!);
    const gbps = computeLinkGbps(backbone.project, { ...link, count: 1 });
    const regens = link.regens.map((id) => backbone.nodeIndex.get(id)!);
    const lightpath = {
      a,
      b,
      routers,
      regens,
      mode,
      gbps,
      spans,
      items: listLinkItems(backbone, link),
      channels: [],
      isPinned,
    };
    if (backbone.maxSlotWidth === 0 || !link.slots) return Array<Lightpath>(link.count).fill(lightpath);
    const segments = splitSegments(backbone, lightpath);
    const width = backbone.modes[mode].slots;
    return link.slots.map((firstSlots) => ({
      ...lightpath,
      channels: segments.map((segment, index) => ({
        spans: segment,
        width,
        firstSlot: firstSlots[index],
        isSpare: false,
      })),
    }));
  });
}

function splitSegments({ fibre, terminals }: Backbone, { a, spans, regens }: Lightpath): number[][] {
  const segments: number[][] = [[]];
  let at = terminals[a].node;
  for (const span of spans) {
    at = fibre.from[2 * span] === at ? fibre.to[2 * span] : fibre.from[2 * span];
    segments.at(-1)!.push(span);
    if (at === regens[segments.length - 1]) segments.push([]);
  }
  return segments;
}

/** Returns an `IpLink` with only the fields that routing needs. */
export function toIpLink({ routers, modes, project }: Backbone, lightpath: Lightpath): IpLink {
  const [a, b] = lightpath.routers.map((router) => routers[router].id);
  const spans = lightpath.spans.map((span) => project.spans[span].id);
  return { a, b, count: 1, spans, regens: [], ...(spans.length > 0 && modes[lightpath.mode].ids) };
}

export function isUp({ routers, spans }: Lightpath, { reach, deadRouters }: Outage): boolean {
  for (let step = 0; step < spans.length; step++) if (reach.arcKm[2 * spans[step]] === Infinity) return false;
  return deadRouters.size === 0 || !routers.some((router) => deadRouters.has(router));
}

export function listSurvivors(lightpaths: readonly Lightpath[], outage: Outage): Lightpath[] {
  return lightpaths.filter((lightpath) => isUp(lightpath, outage));
}
