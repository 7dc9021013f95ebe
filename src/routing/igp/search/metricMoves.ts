import { getOutArcs } from "../../../graph/digraph";
import { tracePath, computeShortestPaths } from "../../../graph/shortestPaths";
import type { Random } from "../../../model/random";
import type { Network } from "../../network/network";
import type { FlowEndpoints } from "../forward/state";
import type { IncrementalRoutes } from "./incrementalRoutes";

/** New metrics, by arc. */
export type MetricMove = [arc: number, metric: number][];

const MAX_METRIC = 65535;

/** Rounds and clamps `metric` to an integer in [1, `MAX_METRIC`]. */
export function clampMetric(metric: number): number {
  return Math.min(Math.max(Math.round(metric), 1), MAX_METRIC);
}

/** Proposes metrics at which an alternative path ties with the shortest path, or is shorter by 1. */
export class MetricMoveGenerator {
  constructor(
    private readonly network: Network,
    private readonly random: Random,
  ) {}

  /** Diverts some traffic from `congestedArc` at a random upstream router. Empty if that router has no alternative. */
  proposeOffload(routes: IncrementalRoutes, congestedArc: number): MetricMove {
    const { random } = this;
    if (random() < 0.05) return [[congestedArc, routes.metrics[congestedArc] * 4 ** random() + 1]];
    const target = this.sampleWeighted(
      routes.targets,
      (each) => (routes.selectTarget(each), routes.getFlowGbps(congestedArc)),
    );
    if (target === undefined) return [];
    routes.selectTarget(target);
    const path = this.samplePathSuffix(routes, congestedArc);
    const exits = getOutArcs(this.network.graph, this.network.graph.from[path[0]]);
    const scale = routes.metrics[congestedArc];
    const exit = this.sampleWeighted(exits, (arc) => (arc === path[0] ? 0 : 1 / (scale + routes.getSlack(arc))));
    if (exit === undefined) return [];
    const slack = routes.getSlack(exit);
    const gap = slack === 0 || random() < 0.4 ? slack + 1 : slack;
    const raised = random() < 0.6 ? congestedArc : path[Math.floor(random() * path.length)];
    if (random() < 0.5) return [[raised, routes.metrics[raised] + gap]];
    const lowered = this.sampleDownstreamArc(routes, exit);
    const maxDecrease = Math.floor(routes.metrics[lowered] - 1);
    if (gap <= maxDecrease && random() < 0.8) return [[lowered, routes.metrics[lowered] - gap]];
    const decrease = Math.round(random() * Math.min(gap, maxDecrease));
    return [
      [lowered, routes.metrics[lowered] - decrease],
      [raised, routes.metrics[raised] + gap - decrease],
    ];
  }

  /**
   * Changes metrics towards making the fastest path the only shortest one, while `violatesLatency`. Leaves them
   * uncommitted in `routes`.
   */
  proposeLatencyRepair(
    routes: IncrementalRoutes,
    { source, target }: FlowEndpoints,
    noTransit: Uint8Array,
    violatesLatency: () => boolean,
  ): MetricMove {
    const { graph, latencyMs } = this.network;
    const fastest = tracePath(graph, computeShortestPaths(graph, latencyMs, source, { noTransit, target }), target);
    const move: MetricMove = [];
    const setMetric = (arc: number, metric: number): void => {
      move.push([arc, clampMetric(metric)]);
      routes.setMetric(arc, clampMetric(metric));
      routes.selectTarget(target);
    };
    for (const arc of fastest.reverse()) {
      const exits = getOutArcs(graph, graph.from[arc]);
      for (let attempt = 0; attempt < exits.length && violatesLatency(); attempt++) {
        routes.selectTarget(target);
        const competingArc = exits.find((other) => other !== arc && routes.isNextHop(other));
        if (competingArc === undefined) break;
        const gap = routes.getSlack(arc) + 1;
        if (routes.metrics[arc] > gap && this.random() < 0.5) setMetric(arc, routes.metrics[arc] - gap);
        else setMetric(competingArc, routes.metrics[competingArc] + gap);
      }
    }
    return move;
  }

  /** Samples a path suffix that ends with `lastArc`, weighted by flow. */
  private samplePathSuffix(routes: IncrementalRoutes, lastArc: number): number[] {
    const { graph } = this.network;
    const path = [lastArc];
    while (this.random() < 0.55) {
      const reverseArc = this.sampleWeighted(getOutArcs(graph, graph.from[path[0]]), (arc) =>
        routes.getFlowGbps(arc ^ 1),
      );
      if (reverseArc === undefined) break;
      path.unshift(reverseArc ^ 1);
    }
    return path;
  }

  /** Samples `arc` or an arc shortly downstream of it on a shortest path. */
  private sampleDownstreamArc(routes: IncrementalRoutes, arc: number): number {
    if (this.random() < 0.65) return arc;
    const { graph } = this.network;
    const next = this.sampleWeighted(getOutArcs(graph, graph.to[arc]), (each) => Number(routes.isNextHop(each)));
    return next === undefined ? arc : this.sampleDownstreamArc(routes, next);
  }

  /** Weighted reservoir sampling of one item. Undefined if all weights are 0. */
  private sampleWeighted(items: Iterable<number>, getWeight: (item: number) => number): number | undefined {
    let sampled: number | undefined;
    let total = 0;
    for (const item of items) {
      const weight = getWeight(item);
      if (weight > 0 && this.random() * (total += weight) < weight) sampled = item;
    }
    return sampled;
  }
}
