import { addTo } from "../../../model/collections";
import { getRegenResource } from "../../problem/backbone";
import type { Outage } from "../../problem/outage";
import type { Placement } from "../../problem/placement";
import { listRouteNodes } from "../../problem/route";
import type { Channel, SpectrumAssignment } from "../../problem/spectrumAssignment";
import { createSpectrumAssignment } from "../../problem/assignSlots";
import { EPSILON_GBPS, type CommodityFlow, type Lightpath } from "./lightpaths";

/** A candidate lightpath between terminals `a` and `b`, regenerated at the nodes `regens`. */
export interface LightpathCandidate {
  a: number;
  b: number;
  mode: number;
  regens: number[];
}

/** A design's state in one failure: its lightpaths, spare equipment and residual arc capacities. */
export class ResidualNetwork {
  lightpaths: Lightpath[] = [];
  /** By arc, in Gbps. */
  readonly residual: Float64Array;
  /** By resource: tails, ports and regens. */
  readonly spare: Int32Array;
  /** The hops with no free slots, each encoded as (mode × nodeCount + from) × nodeCount + to. */
  readonly fullHops = new Set<number>();
  private readonly spareItems: Int32Array;
  private cachedAssignment?: SpectrumAssignment;

  /** `lightpaths` must survive `outage`. */
  constructor(
    readonly outage: Outage,
    private readonly placement: Placement,
    lightpaths: readonly Lightpath[],
  ) {
    const { items, terminals, firstSpanResource } = outage.backbone;
    this.residual = new Float64Array(terminals.length ** 2);
    this.spare = new Int32Array(firstSpanResource);
    this.spareItems = placement.slice();
    items.forEach(({ resource, router, units }, item) => {
      if (units === 0 || outage.deadRouters.has(router)) this.spareItems[item] = 0;
      if (resource < firstSpanResource) this.spare[resource] += this.spareItems[item];
    });
    for (const lightpath of lightpaths) this.updateUsage(lightpath, 1);
    this.lightpaths = [...lightpaths];
  }

  /** Adds a lightpath or an intra-node cable. Returns undefined if equipment or slots are unavailable. */
  addLightpath(candidate: LightpathCandidate, segments = this.listSegments(candidate)): Lightpath | undefined {
    const { a, b, mode, regens } = candidate;
    const { modes, items: allItems, project, nodeCount, fastestGbps } = this.outage.backbone;
    const { capacityFraction, slots: width } = modes[mode];
    const items = this.selectItems(candidate);
    if (!items) return undefined;
    const channels = width > 0 ? segments.map((spans) => ({ spans, width, firstSlot: -1, isSpare: false })) : [];
    const fullHop = channels.findIndex((channel) => !this.spectrum.assignFirstFit(channel));
    if (fullHop >= 0) {
      for (const channel of channels.slice(0, fullHop)) this.spectrum.release(channel);
      const stops = listRouteNodes(this.outage.backbone, candidate);
      this.fullHops.add((mode * nodeCount + stops[fullHop]) * nodeCount + stops[fullHop + 1]);
      return undefined;
    }
    const gbps = segments.length === 0 ? project.settings.wavelengthGbps : capacityFraction * fastestGbps;
    const routers = items.map((item) => allItems[item].router).filter((router) => router >= 0);
    const spans = ([] as number[]).concat(...segments);
    const lightpath = { a, b, routers, regens, mode, gbps, spans, items, channels, isPinned: false };
    this.updateUsage(lightpath, 1);
    this.lightpaths.push(lightpath);
    return lightpath;
  }

  /** Adds up to `count` lightpaths, stopping at the first that is blocked. */
  addLightpaths(candidate: LightpathCandidate, count: number): void {
    const segments = this.listSegments(candidate);
    for (let lit = 0; lit < count; lit++) if (!this.addLightpath(candidate, segments)) return;
  }

  /** Identical lightpaths may be one object, so each occurrence in `lightpaths` removes one. */
  removeLightpaths(lightpaths: readonly Lightpath[]): void {
    const counts = new Map<Lightpath, number>();
    for (const lightpath of lightpaths) addTo(counts, lightpath, 1);
    if (counts.size === 0) return;
    this.release((lightpath) => {
      const count = counts.get(lightpath);
      if (count) counts.set(lightpath, count - 1);
      return Boolean(count);
    });
  }

  /** Removes the unpinned lightpaths whose capacity is unused. */
  releaseIdle(): void {
    const { residual } = this;
    const size = this.outage.backbone.terminals.length;
    this.release(
      ({ a, b, gbps, spans, isPinned }) =>
        !isPinned &&
        spans.length > 0 &&
        Math.min(residual[a * size + b], residual[b * size + a]) >= gbps - EPSILON_GBPS,
    );
  }

  addFlows(flows: readonly CommodityFlow[]): this {
    for (const { arcs, gbps } of flows) for (const arc of arcs) this.residual[arc] -= gbps;
    return this;
  }

  private release(shouldRemove: (lightpath: Lightpath) => boolean): void {
    this.lightpaths = this.lightpaths.filter((lightpath) => {
      if (!shouldRemove(lightpath)) return true;
      this.updateUsage(lightpath, -1);
      return false;
    });
    this.cachedAssignment = undefined;
    this.fullHops.clear();
  }

  private listSegments(candidate: LightpathCandidate): number[][] {
    const stops = listRouteNodes(this.outage.backbone, candidate);
    return stops.slice(1).map((stop, hop) => this.outage.reach.getHopSpans(candidate.mode, stops[hop], stop));
  }

  /** A node without a spare regen uses two tails instead. Each endpoint uses the router with the most spares. */
  private selectItems({ a, b, mode, regens }: LightpathCandidate): number[] | undefined {
    const { backbone } = this.outage;
    const { terminals, terminalsAt, resourceItems } = backbone;
    const { spare, spareItems } = this;
    const { transceiver } = backbone.modes[mode];
    const isCable = terminals[a].node === terminals[b].node;
    const items: number[] = [];
    const takeItem = (resource: number): boolean => {
      let best = -1;
      for (const item of resourceItems[resource]) if (spareItems[item] > (best < 0 ? 0 : spareItems[best])) best = item;
      if (best < 0) return false;
      items.push(best);
      spareItems[best]--;
      return true;
    };
    const getTailResource = (terminal: number): number => terminals[terminal].tailResources[transceiver];
    const takeRegeneration = (node: number): boolean => {
      if (takeItem(getRegenResource(backbone, transceiver, node))) return true;
      const terminal = terminalsAt[node].find((each) => spare[getTailResource(each)] >= 2);
      return terminal !== undefined && takeItem(getTailResource(terminal)) && takeItem(getTailResource(terminal));
    };
    const hasAll =
      [a, b].every((end) => takeItem(isCable ? terminals[end].portResource : getTailResource(end))) &&
      regens.every(takeRegeneration);
    for (const item of items) spareItems[item]++;
    return hasAll ? items : undefined;
  }

  private updateUsage({ a, b, gbps, items }: Lightpath, sign: number): void {
    const { terminals, items: allItems } = this.outage.backbone;
    this.residual[a * terminals.length + b] += sign * gbps;
    this.residual[b * terminals.length + a] += sign * gbps;
    for (const item of items) {
      this.spareItems[item] -= sign;
      this.spare[allItems[item].resource] -= sign;
    }
  }

  private get spectrum(): SpectrumAssignment {
    if (this.cachedAssignment) return this.cachedAssignment;
    const { backbone } = this.outage;
    const fibres = this.placement.filter((_, item) => backbone.items[item].kind === "fibres");
    const assignment = createSpectrumAssignment(backbone, fibres);
    for (const channel of this.lightpaths.flatMap((lightpath): Channel[] => lightpath.channels))
      assignment.assign(channel, channel.firstSlot);
    return (this.cachedAssignment = assignment);
  }
}
