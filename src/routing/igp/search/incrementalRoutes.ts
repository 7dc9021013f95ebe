/** The utilization at which `setMetric` may abort. */
export interface LoadLimit {
  capacityGbps: Float64Array;
  utilization: number;
}

/**
 * Routes and loads, updated incrementally per metric change. `rollback` reverts every change since the last `commit`.
 */
export interface IncrementalRoutes {
  /** This and `loadGbps` are indexed by arc. */
  readonly metrics: Float64Array;
  readonly loadGbps: Float64Array;
  /** The destinations that are tracked. */
  readonly targets: readonly number[];
  /** Selects the target that the next three methods refer to. */
  selectTarget(target: number): void;
  getFlowGbps(arc: number): number;
  /** The reduced cost of `arc`: the length of the best path that starts with it, minus the shortest distance. */
  getSlack(arc: number): number;
  isNextHop(arc: number): boolean;
  /** Returns false if the change is rejected, after which only `rollback` is valid. */
  setMetric(arc: number, metric: number, limit?: LoadLimit): boolean;
  commit(): void;
  rollback(): void;
}

/** The targets with traffic, and `extraTargets`. `trafficGbps` is by target × nodeCount + source. */
export function listTargets(
  nodeCount: number,
  trafficGbps: Float64Array,
  extraTargets?: ReadonlySet<number>,
): number[] {
  return Array.from({ length: nodeCount }, (_, target) => target).filter(
    (target) =>
      extraTargets?.has(target) ||
      trafficGbps.subarray(target * nodeCount, (target + 1) * nodeCount).some((gbps) => gbps > 0),
  );
}
