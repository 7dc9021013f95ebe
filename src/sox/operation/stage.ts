import { computeLinkGbps } from "../../model/catalogue";
import { sumBy } from "../../model/collections";
import { isInternal } from "../../model/ipLinks";
import type { IpLink } from "../../model/schema";
import { LATENCY_MS_PER_KM } from "../../model/units";
import type { Backbone } from "../problem/backbone";
import type { IpLayer } from "../problem/ipLayer";
import type { LoadedLink, Stage } from "../results";
import type { RoutingResult } from "./reroute";
import type { ClassCommodity } from "./classCommodities";

/** Traffic on a sequence of IP links. Each hop has a link index, and `forward` is true from a to b. */
export interface LinkPath {
  classCommodity: number;
  hops: { link: number; forward: boolean }[];
  gbps: number;
}

/** Distributes each trunk's traffic over its IP links in proportion to capacity, splitting few paths. */
export function toLinkPaths(backbone: Backbone, { layer, paths }: RoutingResult): LinkPath[] {
  const { links, trunks, graph } = layer;
  const { routers, routerIndex, project } = backbone;
  const loads = trunks.map(() => 0);
  for (const path of paths) for (const trunk of path.trunks) loads[trunk] += path.gbps;
  const quotas = trunks.map((trunk, index) =>
    trunk.links.map((link) => ({
      link,
      forward: routers[routerIndex.get(links[link].a)!].terminal === graph.from[index],
      gbps: (loads[index] * computeLinkGbps(project, links[link])) / trunk.gbps,
    })),
  );
  const intraNodeHops = indexIntraNodeHops(layer);
  return paths.flatMap(({ classCommodity, trunks: used, gbps }) => {
    const pieces: LinkPath[] = [];
    for (let remaining = gbps; remaining > 1e-7;) {
      const taken = used.map((trunk) => quotas[trunk].find((quota) => quota.gbps > 1e-7));
      const amount = Math.min(remaining, ...taken.map((quota) => quota?.gbps ?? remaining));
      for (const quota of taken) if (quota) quota.gbps -= amount;
      const hops = taken.map((quota, hop) => quota ?? quotas[used[hop]][0]);
      pieces.push({ classCommodity, hops: insertIntraNodeHops(hops, links, intraNodeHops), gbps: amount });
      remaining -= amount;
    }
    return pieces;
  });
}

type Hop = LinkPath["hops"][number];

function indexIntraNodeHops({ links }: IpLayer): Map<string, Hop> {
  const intraNodeHops = new Map<string, Hop>();
  links.forEach((each, link) => {
    if (!isInternal(each)) return;
    intraNodeHops
      .set(`${each.a} ${each.b}`, { link, forward: true })
      .set(`${each.b} ${each.a}`, { link, forward: false });
  });
  return intraNodeHops;
}

/** Inserts an intra-node hop wherever a path enters and leaves a node on different routers. */
function insertIntraNodeHops(hops: Hop[], links: readonly IpLink[], intraNodeHops: Map<string, Hop>): Hop[] {
  const getHopTarget = ({ link, forward }: Hop): string => (forward ? links[link].b : links[link].a);
  const getHopSource = ({ link, forward }: Hop): string => (forward ? links[link].a : links[link].b);
  return hops.flatMap((hop, index) => {
    const intraNodeHop =
      index > 0 ? intraNodeHops.get(`${getHopTarget(hops[index - 1])} ${getHopSource(hop)}`) : undefined;
    return intraNodeHop ? [intraNodeHop, hop] : [hop];
  });
}

/** Omits the links for which `isUp` is false, and the paths that use them. */
export function buildStage(
  { project }: Backbone,
  classCommodities: readonly ClassCommodity[],
  { links, linkKm, latencyKm = linkKm }: IpLayer,
  paths: readonly LinkPath[],
  isUp: (link: IpLink) => boolean = () => true,
): Stage {
  const loaded: LoadedLink[] = [];
  const indices = links.map((link, index) => {
    const capacityGbps = computeLinkGbps(project, link);
    return isUp(link)
      ? loaded.push({ ...link, capacityGbps, forwardGbps: 0, reverseGbps: 0, km: linkKm[index] }) - 1
      : -1;
  });
  const traffic: Stage["traffic"] = classCommodities.map(({ commodity, offeredGbps, ...classCommodity }) => ({
    from: project.nodes[commodity.from].id,
    to: project.nodes[commodity.to].id,
    class: classCommodity.class,
    maxLatencyMs: commodity.maxLatencyMs,
    offeredGbps,
    deliveredGbps: 0,
    paths: [],
  }));
  for (const { classCommodity, hops, gbps } of paths) {
    const used = hops.map(({ link }) => indices[link]);
    if (used.includes(-1)) continue;
    hops.forEach(({ forward }, hop) => (loaded[used[hop]][forward ? "forwardGbps" : "reverseGbps"] += gbps));
    const latencyMs = LATENCY_MS_PER_KM * sumBy(hops, ({ link }) => latencyKm[link]);
    traffic[classCommodity].paths.push({ links: used, gbps, latencyMs });
    traffic[classCommodity].deliveredGbps += gbps;
  }
  for (const each of traffic) each.deliveredGbps = snapToTarget(each.deliveredGbps, each.offeredGbps);
  const offeredGbps = sumBy(traffic, (each) => each.offeredGbps);
  const deliveredGbps = sumBy(traffic, (each) => each.deliveredGbps);
  const maxUtilization = loaded
    .filter((link) => !isInternal(link) && link.count > 0)
    .reduce((peak, link) => Math.max(peak, Math.max(link.forwardGbps, link.reverseGbps) / link.capacityGbps), 0);
  for (const link of loaded) {
    link.forwardGbps = snapToTarget(link.forwardGbps, link.capacityGbps);
    link.reverseGbps = snapToTarget(link.reverseGbps, link.capacityGbps);
  }
  return {
    links: loaded,
    traffic,
    offeredGbps,
    deliveredGbps,
    deliveredShare: computeDeliveredFraction(deliveredGbps, offeredGbps),
    maxUtilization: snapToTarget(maxUtilization, 1),
  };
}

/** Returns `target` if `value` is within LP tolerance of it. */
function snapToTarget(value: number, target: number): number {
  return Math.abs(target - value) < 1e-5 + 1e-8 * target ? target : value;
}

export function computeDeliveredFraction(deliveredGbps: number, offeredGbps: number): number {
  return offeredGbps > 0 ? snapToTarget(deliveredGbps, offeredGbps) / offeredGbps : 1;
}
