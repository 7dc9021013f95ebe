import { listModes } from "../../model/catalogue";
import { listNodeRouters } from "../../model/equipment";
import { isNoFailure, type Failure } from "../../model/failures";
import { indexById, REACH_TOLERANCE_KM, createTopClassPredicate } from "../../model/project";
import type { Demand, TransceiverMode, Project, Span } from "../../model/schema";
import { LATENCY_MS_PER_KM } from "../../model/units";
import { findCheapestWalks, type WalkEdge } from "./cheapestWalks";
import { ReachRule } from "./reachRule";

/** Traffic between two router sites that a scenario must carry. */
export interface RequiredPairTraffic {
  from: string;
  to: string;
  gbps: number;
  maxLatencyMs?: number;
  limitKm: number;
  /** The minimum path length with unlimited equipment. Set only with `maxLatencyMs`. */
  minKm?: number;
  /** Indices into `project.demands`. */
  demandIndices: number[];
}

/** Computes each scenario's required traffic. Demands that unlimited equipment could not carry are excluded. */
export class TrafficRequirements {
  private readonly pairs = new Map<string, { from: string; to: string; indices: number[] }>();

  private readonly reachRule: ReachRule;
  private readonly modes: TransceiverMode[];
  private readonly usableSpans: Span[];
  /** Whether one mode crosses every usable span. */
  private readonly hasUniversalMode: boolean;

  constructor(private readonly project: Project) {
    this.reachRule = new ReachRule(project);
    this.modes = listModes(project);
    this.usableSpans = project.spans.filter((span) =>
      this.modes.some((mode) => this.reachRule.isSegmentFeasible(mode, [span])),
    );
    this.hasUniversalMode = this.modes.some((mode) =>
      this.usableSpans.every((span) => this.reachRule.isSegmentFeasible(mode, [span])),
    );
    const nodes = indexById(project.nodes);
    for (const [index, demand] of project.demands.entries()) {
      const [from, to] = [demand.from, demand.to].map((id) => nodes.get(id)!.home ?? id);
      if (from === to) continue;
      const key = JSON.stringify([from, to, demand.maxLatencyMs]);
      this.pairs.getOrInsertComputed(key, () => ({ from, to, indices: [] })).indices.push(index);
    }
  }

  listRequired(
    failure: Failure,
    matrix: string | undefined,
    isIncluded = (_demand: Demand): boolean => true,
  ): RequiredPairTraffic[] {
    const classes = indexById(isNoFailure(failure) ? [] : (this.project.classes ?? []));
    const getMinKmFrom = this.createMinLengthLookup(failure);
    const requiredTraffic: RequiredPairTraffic[] = [];
    const { demands } = this.project;
    for (const { from, to, indices } of this.pairs.values()) {
      let gbps = 0;
      const demandIndices: number[] = [];
      for (const index of indices) {
        const demand = demands[index];
        if ((demand.matrix !== undefined && demand.matrix !== matrix) || !isIncluded(demand)) continue;
        gbps += demand.gbps * (classes.get(demand.class!)?.survivingShare ?? 1);
        if (demand.gbps > 0) demandIndices.push(index);
      }
      const shortestKm = gbps > 0 ? getMinKmFrom(from).get(to) : undefined;
      if (shortestKm === undefined) continue;
      // An infeasible latency limit is raised to the minimum path length.
      const { maxLatencyMs } = demands[indices[0]];
      const limitKm = Math.max((maxLatencyMs ?? Infinity) / LATENCY_MS_PER_KM, shortestKm) + REACH_TOLERANCE_KM;
      const minKm = maxLatencyMs === undefined ? undefined : shortestKm;
      requiredTraffic.push({ from, to, gbps, maxLatencyMs, limitKm, minKm, demandIndices });
    }
    return requiredTraffic;
  }

  /** The top class's required traffic, without latency limits, which apply only after optical restoration. */
  listTopClassRequired(failure: Failure, matrix: string | undefined): RequiredPairTraffic[] {
    const isTop = createTopClassPredicate(this.project);
    return this.listRequired(failure, matrix, (demand) => isTop(demand.class)).map((requiredTraffic) => ({
      ...requiredTraffic,
      limitKm: Infinity,
    }));
  }

  /**
   * Returns a lookup, by source node, of the minimum length with unlimited equipment to each node with a working
   * router.
   */
  private createMinLengthLookup({
    spans: failedSpans = [],
    routers: failedRouters = [],
  }: Failure): (from: string) => Map<string, number> {
    const { nodes } = this.project;
    const workingSites = new Set(
      nodes.filter((node) => listNodeRouters(node).some((id) => !failedRouters.includes(id))).map(({ id }) => id),
    );
    const relays = new Set(nodes.filter(({ id, noRegens }) => !noRegens || workingSites.has(id)).map(({ id }) => id));
    const fibre = new Map(nodes.map(({ id }): [string, (WalkEdge<string> & { noise: number })[]] => [id, []]));
    for (const span of this.usableSpans) {
      const { id, a, b, km } = span;
      if (failedSpans.includes(id)) continue;
      fibre.get(a)!.push({ to: b, km, noise: this.reachRule.getSpanNoise(span) });
      fibre.get(b)!.push({ to: a, km, noise: this.reachRule.getSpanNoise(span) });
    }
    const findShortestEdges = (start: string, listEdges: (node: string) => WalkEdge<string>[]): WalkEdge<string>[] =>
      [...findCheapestWalks([start], { listEdges, getCost: ({ km }) => km })].map(([to, [{ km }]]) => ({ to, km }));
    const listSpans = (node: string): (WalkEdge<string> & { noise: number })[] => fibre.get(node)!;
    // A finite `limitKm` also retains a noisier segment if it is shorter.
    const listSegments = memoizeByNode((node) =>
      [
        ...findCheapestWalks([node], {
          listEdges: listSpans,
          getCost: ({ noise }) => noise,
          limitKm: Number.MAX_VALUE,
        }).values(),
      ].flat(),
    );
    // A wavelength keeps its mode through regens, so only a router can change it.
    const hopsByMode = this.modes.map((mode) =>
      memoizeByNode((node) =>
        listSegments(node).flatMap(({ at, km, cost }) =>
          relays.has(at) && this.reachRule.isFeasible(mode, km, cost) ? [{ to: at, km }] : [],
        ),
      ),
    );
    const listLightpaths = memoizeByNode((node) =>
      hopsByMode.flatMap((listHops) => findShortestEdges(node, listHops)).filter(({ to }) => workingSites.has(to)),
    );
    const listConnections =
      relays.size === nodes.length && this.hasUniversalMode
        ? listSpans
        : hopsByMode.length === 1
          ? hopsByMode[0]
          : listLightpaths;
    const hasLimits = this.project.demands.some(({ maxLatencyMs }) => maxLatencyMs !== undefined);
    // With no latency limit only reachability matters, so all nodes of a connected component share one result.
    const components: Map<string, number>[] = [];
    return memoizeByNode((from) => {
      const component = hasLimits ? undefined : components.find((each) => each.has(from));
      if (component) return component;
      const reached = workingSites.has(from) ? findShortestEdges(from, listConnections) : [];
      components.push(new Map(reached.filter(({ to }) => workingSites.has(to)).map(({ to, km }) => [to, km])));
      return components.at(-1)!;
    });
  }
}

function memoizeByNode<Value>(compute: (node: string) => Value): (node: string) => Value {
  const cache = new Map<string, Value>();
  return (node) => cache.getOrInsertComputed(node, () => compute(node));
}
