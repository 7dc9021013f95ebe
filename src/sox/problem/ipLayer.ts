import { createDigraph, type Digraph } from "../../graph/digraph";
import { computeLinkGbps } from "../../model/catalogue";
import { sumBy } from "../../model/collections";
import type { IpLink } from "../../model/schema";
import type { Backbone } from "./backbone";

/** The aggregate of the IP links between two terminals, in one direction. */
interface Trunk {
  gbps: number;
  km: number;
  /** Indices into `IpLayer.links`. */
  links: number[];
}

/** IP links as a graph over terminals, plus one source and sink vertex per node. */
export interface IpLayer {
  links: readonly IpLink[];
  linkKm: number[];
  /** By link: the length that determines latency, if it differs from `linkKm`. */
  latencyKm?: number[];
  graph: Digraph;
  /** By arc. Arcs with higher indices connect a node's vertex to its terminals. */
  trunks: Trunk[];
  /** By vertex: 1 for node vertices, which carry no transit traffic. */
  noTransit: Uint8Array;
}

export function getNodeVertex({ terminals }: Backbone, node: number): number {
  return terminals.length + node;
}

/** With `byLength`, parallel links of different lengths form separate trunks, as latency limits require. */
export function buildIpLayer(backbone: Backbone, links: readonly IpLink[], byLength: boolean): IpLayer {
  const { project, routers, routerIndex, terminals, nodeCount } = backbone;
  const spanKm = new Map(project.spans.map(({ id, km }) => [id, km]));
  const linkKm = links.map(({ spans }) => sumBy(spans, (span) => spanKm.get(span)!));
  const trunks = new Map<string, Trunk & { from: number; to: number }>();
  links.forEach((link, index) => {
    const [a, b] = [link.a, link.b].map((router) => routers[routerIndex.get(router)!].terminal);
    if (a === b || link.count === 0) return;
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const id = `${from} ${to} ${byLength ? linkKm[index].toFixed(5) : ""}`;
      const trunk = trunks.getOrInsertComputed(id, () => ({ from, to, gbps: 0, km: linkKm[index], links: [] }));
      trunk.gbps += computeLinkGbps(project, link);
      trunk.links.push(index);
    }
  });
  const gateways = terminals.flatMap(({ node }, terminal) => [
    { from: getNodeVertex(backbone, node), to: terminal },
    { from: terminal, to: getNodeVertex(backbone, node) },
  ]);
  const arcs = [...trunks.values(), ...gateways];
  const vertexCount = terminals.length + nodeCount;
  return {
    links,
    linkKm,
    graph: createDigraph(
      vertexCount,
      arcs.map(({ from }) => from),
      arcs.map(({ to }) => to),
    ),
    trunks: [...trunks.values()],
    noTransit: new Uint8Array(vertexCount).fill(1, terminals.length),
  };
}

/** The IP layer with one wavelength on each of `candidates`. */
export function buildCandidateLayer(backbone: Backbone, candidates: readonly IpLink[]): IpLayer {
  const lit = candidates.map((link) => ({ ...link, count: 1 }));
  return buildIpLayer(backbone, lit, false);
}
