import type { Network } from "../../network/network";
import type { AreaGraph } from "../forward/areaGraph";
import { AreaRouter, type AreaNextHops } from "../forward/areaRouter";
import type { EcmpRoutes } from "../forward/routes";
import { listTargets, type IncrementalRoutes } from "./incrementalRoutes";

interface TargetFlows {
  nextHops: AreaNextHops;
  /** Indexed by arc. */
  flowGbps: Float64Array;
  deliveredGbps: number;
}

/** Immutable, so `rollback` only restores a reference. */
interface Snapshot {
  metrics: Float64Array;
  loadGbps: Float64Array;
  router: AreaRouter;
  flowsByTarget: ReadonlyMap<number, TargetFlows>;
}

const RELATIVE_TOLERANCE = 1e-9;

/** For a network with areas or levels. A change recomputes each destination whose routes it can affect. */
export class IncrementalAreaRoutes implements IncrementalRoutes {
  readonly targets: number[];
  private readonly network: Network;
  private committed: Snapshot;
  private current: Snapshot;
  private target = 0;

  /** `trafficGbps` is by target × nodeCount + source. */
  constructor(
    { network, metrics }: EcmpRoutes,
    private readonly areas: AreaGraph,
    private readonly trafficGbps: Float64Array,
    extraTargets?: ReadonlySet<number>,
  ) {
    this.network = network;
    this.targets = listTargets(network.graph.nodeCount, trafficGbps, extraTargets);
    const router = new AreaRouter(network, areas, metrics);
    const flowsByTarget = new Map(this.targets.map((target) => [target, this.routeTraffic(router, target)]));
    const loadGbps = new Float64Array(metrics.length);
    for (const flows of flowsByTarget.values()) addFlows(loadGbps, flows, 1);
    this.committed = this.current = { metrics, loadGbps, router, flowsByTarget };
  }

  get metrics(): Float64Array {
    return this.current.metrics;
  }

  get loadGbps(): Float64Array {
    return this.current.loadGbps;
  }

  selectTarget(target: number): void {
    this.target = target;
  }

  getFlowGbps(arc: number): number {
    return this.getFocusedFlows().flowGbps[arc];
  }

  getSlack(arc: number): number {
    if (this.isNextHop(arc)) return 0;
    const { nextHops } = this.getFocusedFlows();
    return this.current.router.getCostVia(arc, nextHops, this.target) - nextHops.distance[this.network.graph.from[arc]];
  }

  isNextHop(arc: number): boolean {
    return this.getFocusedFlows().nextHops.arcs.includes(arc);
  }

  /** Rejects a metric that draws traffic to an area exit with no route, which would lower the loads by dropping it. */
  setMetric(arc: number, metric: number): boolean {
    const previous = this.current;
    if (metric === previous.metrics[arc]) return true;
    const metrics = previous.metrics.with(arc, metric);
    const router = new AreaRouter(this.network, this.areas, metrics);
    const [loadGbps, flowsByTarget] = [previous.loadGbps.slice(), new Map(previous.flowsByTarget)];
    let dropsTraffic = false;
    for (const [target, previousFlows] of previous.flowsByTarget) {
      if (router.canReuse(previous.router, previousFlows.nextHops, [arc])) continue;
      const flows = this.routeTraffic(router, target);
      dropsTraffic ||= flows.deliveredGbps < previousFlows.deliveredGbps * (1 - RELATIVE_TOLERANCE);
      addFlows(loadGbps, previousFlows, -1);
      addFlows(loadGbps, flows, 1);
      flowsByTarget.set(target, flows);
    }
    this.current = { metrics, loadGbps, router, flowsByTarget };
    return !dropsTraffic;
  }

  commit(): void {
    this.committed = this.current;
  }

  rollback(): void {
    this.current = this.committed;
  }

  private getFocusedFlows(): TargetFlows {
    return this.current.flowsByTarget.get(this.target)!;
  }

  private routeTraffic(router: AreaRouter, target: number): TargetFlows {
    const { nodeCount, from, to } = this.network.graph;
    const nextHops = router.findNextHops(target);
    const { arcs, nextHopCounts } = nextHops;
    const nodeGbps = this.trafficGbps.slice(target * nodeCount, (target + 1) * nodeCount);
    const flowGbps = new Float64Array(from.length);
    for (let step = arcs.length - 1; step >= 0; step--) {
      const arc = arcs[step];
      nodeGbps[to[arc]] += flowGbps[arc] = nodeGbps[from[arc]] / nextHopCounts[from[arc]];
    }
    return { nextHops, flowGbps, deliveredGbps: nodeGbps[target] };
  }
}

function addFlows(loadGbps: Float64Array, { nextHops, flowGbps }: TargetFlows, sign: number): void {
  for (const arc of nextHops.arcs) loadGbps[arc] += sign * flowGbps[arc];
}
