import { sumBy } from "../../model/collections";
import { indexById } from "../../model/project";
import type { IgpRouting, Project } from "../../model/schema";
import { createArcs, type CapacityArc } from "./commonChecks";
import { replaceZeroMetrics, RouteSelection, type DirectedLink, type RouteTable } from "./routeSelection";

/** All selected paths to one node. */
interface Tree extends RouteTable {
  /** Indexed by node: the traffic injected there. */
  sentGbps: Float64Array;
  slowestMs?: Float64Array;
  deliveredFractions?: Float64Array;
}

/** ECMP as the file format defines it: every node splits evenly over its links on shortest paths. */
export class EcmpSimulator {
  private readonly nodeIndices: Map<string, number>;
  private readonly hops: DirectedLink[];
  private readonly selection: RouteSelection;
  private readonly trees = new Map<string, Tree>();

  constructor(project: Project, overrides: IgpRouting["metrics"] = {}) {
    const nodes = indexById(project.nodes);
    this.nodeIndices = new Map(project.nodes.map(({ id }, index) => [id, index]));
    this.hops = project.links.flatMap((link, linkIndex) => {
      const { id, metric = 1, reverseMetric = metric } = link;
      const metrics = Object.hasOwn(overrides, id) ? overrides[id] : [metric, reverseMetric];
      return createArcs(link, nodes).map((arc, direction): DirectedLink => {
        return {
          arc,
          index: 2 * linkIndex + direction,
          from: this.nodeIndices.get(arc.from)!,
          to: this.nodeIndices.get(arc.to)!,
          metric: arc.from === link.maxMetricFrom ? Infinity : metrics[direction],
        };
      });
    });
    replaceZeroMetrics(this.hops);
    this.selection = new RouteSelection(project, this.hops);
  }

  isReachable(from: string, to: string): boolean {
    return this.getTree(to).cost[this.nodeIndices.get(from)!] < Infinity;
  }

  /** The maximum latency over the delivering paths. */
  getMaxLatencyMs(from: string, to: string): number {
    const tree = this.getTree(to);
    if (!tree.slowestMs) {
      const ms = (tree.slowestMs = tree.cost.map((cost) => (cost < Infinity ? 0 : -Infinity)));
      for (const node of tree.nearestFirst)
        ms[node] = Math.max(...tree.nextHops[node].map((hop) => hop.arc.ms + ms[hop.to]));
    }
    return tree.slowestMs[this.nodeIndices.get(from)!];
  }

  /** Below 1 where traffic splits towards an area's exit that has no route. */
  getDeliveredFraction(from: string, to: string): number {
    const tree = this.getTree(to);
    if (!tree.deliveredFractions) {
      const fractions = (tree.deliveredFractions = tree.cost.map((cost) => Number(cost < Infinity)));
      for (const node of tree.nearestFirst)
        fractions[node] = sumBy(tree.nextHops[node], (hop) => fractions[hop.to]) / tree.nextHops[node].length;
    }
    return tree.deliveredFractions[this.nodeIndices.get(from)!];
  }

  addTraffic(from: string, to: string, gbps: number): void {
    this.getTree(to).sentGbps[this.nodeIndices.get(from)!] += gbps;
  }

  /** Returns the loads of the traffic added since the last call, and clears that traffic. */
  flushLoads(): [CapacityArc, number][] {
    const loadGbps = new Float64Array(this.hops.length);
    for (const { nextHops, nearestFirst, sentGbps } of this.trees.values()) {
      const transitGbps = sentGbps.slice();
      sentGbps.fill(0);
      for (const node of nearestFirst.toReversed()) {
        const gbps = transitGbps[node] / nextHops[node].length;
        for (const { index, to } of nextHops[node]) {
          loadGbps[index] += gbps;
          transitGbps[to] += gbps;
        }
      }
    }
    return this.hops.map(({ arc }, index) => [arc, loadGbps[index]]);
  }

  private getTree(destination: string): Tree {
    return this.trees.getOrInsertComputed(destination, () => ({
      ...this.selection.selectRoutes(this.nodeIndices.get(destination)!),
      sentGbps: new Float64Array(this.nodeIndices.size),
    }));
  }
}
