import type { Failure } from "../../model/failures";
import type { Backbone } from "./backbone";
import { ReachGraph } from "./reachGraph";
import { ShortestOpticalPaths, type Leg } from "./shortestOpticalPaths";

/** The residual backbone in one failure. */
export class Outage {
  readonly reach: ReachGraph;
  readonly deadRouters: ReadonlySet<number>;
  /** By node: whether it has a live router. */
  readonly served: boolean[];
  /** By node: whether a signal can be regenerated there, by a regen or a router. */
  readonly relays: boolean[];
  /** Whether every live fibre path is feasible: every node relays, and one mode reaches across every usable span. */
  private readonly isReachUnconstrained: boolean;
  private shortestPaths?: ShortestOpticalPaths;

  constructor(
    readonly backbone: Backbone,
    readonly failure: Failure,
    intact?: ReachGraph,
  ) {
    this.reach = intact && !failure.spans?.length ? intact : new ReachGraph(backbone, new Set(failure.spans), intact);
    this.deadRouters = new Set(failure.routers?.flatMap((id) => backbone.routerIndex.get(id) ?? []));
    this.served = backbone.routersAt.map((routers) => routers.some((router) => !this.deadRouters.has(router)));
    this.relays = this.served.map((served, node) => served || backbone.allowsRegens[node]);
    const { modes, spanKm, spanNoise } = backbone;
    this.isReachUnconstrained =
      !this.relays.includes(false) &&
      modes.some(({ limits }) =>
        spanKm.every((km, span) => km === Infinity || (km <= limits.km && spanNoise[span] <= limits.noise)),
      );
  }

  get isIntact(): boolean {
    return this.reach.cutSpans.size === 0 && this.deadRouters.size === 0;
  }

  isLive(terminal: number): boolean {
    return this.backbone.terminals[terminal].routers.some((router) => !this.deadRouters.has(router));
  }

  /**
   * The minimum path length from router site `from` to node `to`, given unlimited equipment. Infinity if unreachable.
   */
  getMinKm(from: number, to: number): number {
    return this.isReachUnconstrained
      ? this.reach.getDistanceKm(from, to)
      : this.getShortestPaths().getDistanceKm(from, to);
  }

  /** Whether the shortest path through `via` is at most `stretch` times the shortest path. */
  isWithinStretch(from: number, via: number, to: number, stretch: number): boolean {
    return (
      stretch === Infinity ||
      this.getMinKm(from, via) + this.getMinKm(to, via) <= stretch * this.getMinKm(from, to) + 1e-3
    );
  }

  /** The lightpaths along the path of `getMinKm`. The paths to one destination form a tree. */
  getShortestLegs(from: number, to: number): Leg[] {
    return this.getShortestPaths().getLegs(from, to);
  }

  private getShortestPaths(): ShortestOpticalPaths {
    return (this.shortestPaths ??= new ShortestOpticalPaths(this.backbone, this.reach, this.served));
  }
}
