import { createDigraph, reverseGraph, type Digraph } from "../../../graph/digraph";
import { tracePath, computeShortestPaths, type PathTree } from "../../../graph/shortestPaths";
import type { TunnelPath } from "../tables/tables";
import { getPairKey, splitAtBigNodes, sumOver, type Network } from "../../network/network";

/** Section 3.2: an overlay link joins two big nodes that have a path through little nodes only. */
export class Overlay {
  /** Its nodes are numbered as the network's, and its arcs are the overlay links. */
  readonly graph: Digraph;
  readonly reverseGraph: Digraph;
  private readonly links = new Map<number, number>();
  private readonly tunnelsByArcs = new Map<string, TunnelPath>();
  private readonly tunnelsByLink = new Map<number, TunnelPath[]>();
  private readonly tunnelsByPath = new WeakMap<number[], TunnelPath[]>();

  constructor(readonly network: Network) {
    const from: number[] = [];
    const to: number[] = [];
    const hops = network.capacityGbps.map(() => 1);
    for (const node of network.bigNodes) {
      const { distance } = this.searchFrom(node, hops);
      for (const other of network.bigNodes) {
        if (other === node || distance[other] === Infinity) continue;
        this.links.set(getPairKey(network, node, other), from.length);
        from.push(node);
        to.push(other);
      }
    }
    this.graph = createDigraph(network.graph.nodeCount, from, to);
    this.reverseGraph = reverseGraph(this.graph);
  }

  getLink(from: number, to: number): number {
    return this.links.get(getPairKey(this.network, from, to))!;
  }

  /** The shortest tunnels out of a big node. */
  searchFrom(node: number, weights: ArrayLike<number>, noTransit = this.network.isBig): PathTree {
    return computeShortestPaths(this.network.graph, weights, node, { noTransit });
  }

  /** Indexed by overlay link: the length of its shortest tunnel. */
  computeLinkLengths(weights: ArrayLike<number>): Float64Array {
    let tree: PathTree;
    const { from, to } = this.graph;
    return Float64Array.from(from, (node, link) => {
      if (link === 0 || node !== from[link - 1]) tree = this.searchFrom(node, weights);
      return tree.distance[to[link]];
    });
  }

  findShortestTunnel(link: number, weights: ArrayLike<number>): TunnelPath {
    const { graph, isBig } = this.network;
    const target = this.graph.to[link];
    const tree = computeShortestPaths(graph, weights, this.graph.from[link], { noTransit: isBig, target });
    return this.internTunnel(tracePath(graph, tree, target));
  }

  /** Interns a tunnel: equal `arcs` give the same object, so tunnels can be compared by identity and used as keys. */
  internTunnel(arcs: number[]): TunnelPath {
    return this.tunnelsByArcs.getOrInsertComputed(arcs.join(), () => {
      const { graph, latencyMs } = this.network;
      const tunnel = {
        from: graph.from[arcs[0]],
        to: graph.to[arcs.at(-1)!],
        arcs,
        latencyMs: sumOver(arcs, latencyMs),
      };
      this.tunnelsByLink.getOrInsertComputed(this.getLink(tunnel.from, tunnel.to), () => []).push(tunnel);
      return tunnel;
    });
  }

  /** The tunnels of overlay link `link` that have been interned so far. */
  listKnownTunnels(link: number): readonly TunnelPath[] {
    return this.tunnelsByLink.get(link) ?? [];
  }

  splitIntoTunnels(path: number[]): TunnelPath[] {
    return this.tunnelsByPath.getOrInsertComputed(path, () =>
      splitAtBigNodes(this.network, path).map((arcs) => this.internTunnel(arcs)),
    );
  }
}

/** The switches that need a rule for a tunnel: its head end and its transit nodes. */
export function listRuleNodes({ graph }: Network, { arcs }: TunnelPath): number[] {
  return arcs.map((arc) => graph.from[arc]);
}
