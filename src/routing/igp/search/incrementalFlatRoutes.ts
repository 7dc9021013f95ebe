import FlatQueue from "flatqueue";
import { copyWithDoubleCapacity } from "../../../model/collections";
import { TIE_FACTOR } from "../forward/metrics";
import type { EcmpRoutes } from "../forward/routes";
import { listTargets, type IncrementalRoutes, type LoadLimit } from "./incrementalRoutes";

/** An update with fewer journal writes is never aborted: it is cheap to finish, and may end within the limit. */
const MIN_WRITES_BEFORE_ABORT = 200;

const queue = new FlatQueue<number>();

/** Dynamic shortest paths for a flat network. An update visits only the nodes whose distance or traffic changes. */
export class IncrementalFlatRoutes implements IncrementalRoutes {
  readonly metrics: Float64Array;
  readonly loadGbps: Float64Array;
  readonly targets: number[];
  /** Whether a change since the last `commit` disconnected a node from a target. */
  isDisconnected = false;

  /** Metrics, loads, then each target's distances and flows, in one array so that one undo journal covers them all. */
  private readonly state: Float64Array;
  private journalIndices = new Int32Array(1024);
  private journalValues = new Float64Array(1024);
  private journalLength = 0;

  private readonly graph;
  private readonly noTransit: Uint8Array;
  private target = 0;
  private distanceOffset = 0;
  private flowOffset = 0;
  private limit?: LoadLimit;
  private lastOverLimit = 0;
  /** The nodes whose next hops may have changed. */
  private readonly touched: number[] = [];
  private readonly lengthened: number[] = [];
  /** Indexed by node: flags that are all 0 between updates. */
  private readonly isLengthened: Uint8Array;
  private readonly isQueued: Uint8Array;

  /**
   * `trafficGbps` is indexed by target × nodeCount + source. `extraTargets` are tracked even if they have no traffic.
   */
  constructor(
    routes: EcmpRoutes,
    private readonly trafficGbps: Float64Array,
    extraTargets?: ReadonlySet<number>,
  ) {
    const { nodeCount, from } = (this.graph = routes.network.graph);
    this.noTransit = routes.noTransit;
    this.state = new Float64Array(2 * from.length + nodeCount * (nodeCount + from.length));
    this.metrics = this.state.subarray(0, from.length);
    this.loadGbps = this.state.subarray(from.length, 2 * from.length);
    this.metrics.set(routes.metrics);
    this.isLengthened = new Uint8Array(nodeCount);
    this.isQueued = new Uint8Array(nodeCount);
    this.targets = listTargets(nodeCount, trafficGbps, extraTargets);
    for (const target of this.targets) {
      this.selectTarget(target);
      this.state.set(routes.getNextHops(target).distance, this.distanceOffset);
      for (let node = 0; node < nodeCount; node++) this.enqueue(node);
      this.redistributeTraffic();
      this.commit();
    }
  }

  selectTarget(target: number): void {
    const { nodeCount, from } = this.graph;
    this.target = target;
    this.distanceOffset = 2 * from.length + target * (nodeCount + from.length);
    this.flowOffset = this.distanceOffset + nodeCount;
  }

  getFlowGbps(arc: number): number {
    return this.state[this.flowOffset + arc];
  }

  getSlack(arc: number): number {
    return this.isNextHop(arc) ? 0 : this.getLengthVia(arc) - this.state[this.distanceOffset + this.graph.from[arc]];
  }

  isNextHop(arc: number): boolean {
    const { state, distanceOffset, graph } = this;
    const distance = state[distanceOffset + graph.from[arc]];
    return (
      this.getLengthVia(arc) <= distance * TIE_FACTOR &&
      distance < Infinity &&
      state[distanceOffset + graph.to[arc]] < distance
    );
  }

  private getLengthVia(arc: number): number {
    const next = this.graph.to[arc];
    return this.noTransit[next] && next !== this.target
      ? Infinity
      : this.state[arc] + this.state[this.distanceOffset + next];
  }

  /** Infinity removes the arc. Returns false if it aborted at `limit`, after which only `rollback` is valid. */
  setMetric(arc: number, metric: number, limit?: LoadLimit): boolean {
    const { state, touched } = this;
    const previousMetric = state[arc];
    if (metric === previousMetric) return true;
    this.limit = limit;
    const [tail, head] = [this.graph.from[arc], this.graph.to[arc]];
    const min = Math.min(previousMetric, metric);
    this.write(arc, metric);
    for (const target of this.targets) {
      this.selectTarget(target);
      const costVia = min + state[this.distanceOffset + head];
      if (costVia > state[this.distanceOffset + tail] * TIE_FACTOR || costVia === Infinity) continue;
      if (this.noTransit[head] && head !== target) continue;
      touched.length = 0;
      touched.push(tail);
      if (metric > previousMetric) this.increaseDistances(tail);
      else if (costVia * TIE_FACTOR < state[this.distanceOffset + tail]) this.decreaseDistance(tail, costVia);
      this.propagateDistances();
      for (const node of touched) this.clearStaleFlows(node);
      this.redistributeTraffic();
      if (this.journalLength > MIN_WRITES_BEFORE_ABORT && this.isOverLimit(this.lastOverLimit)) return false;
    }
    return true;
  }

  private isOverLimit(arc: number): boolean {
    const { limit } = this;
    return limit !== undefined && this.loadGbps[arc] > limit.utilization * limit.capacityGbps[arc];
  }

  commit(): void {
    this.journalLength = 0;
    this.isDisconnected = false;
  }

  rollback(): void {
    const { state, journalIndices, journalValues } = this;
    for (let entry = this.journalLength - 1; entry >= 0; entry--) state[journalIndices[entry]] = journalValues[entry];
    this.commit();
  }

  private write(index: number, value: number): void {
    if (this.journalLength === this.journalIndices.length) {
      this.journalIndices = copyWithDoubleCapacity(this.journalIndices, Int32Array);
      this.journalValues = copyWithDoubleCapacity(this.journalValues, Float64Array);
    }
    this.journalIndices[this.journalLength] = index;
    this.journalValues[this.journalLength++] = this.state[index];
    this.state[index] = value;
  }

  /**
   * Finds the nodes that have lost all their shortest paths, and recomputes their distances from the unaffected nodes.
   */
  private increaseDistances(start: number): void {
    const { lengthened, isLengthened, state, distanceOffset } = this;
    const { to, firstOut, outArcs } = this.graph;
    if (this.hasUnaffectedNextHop(start)) return;
    lengthened.length = 0;
    lengthened.push(start);
    isLengthened[start] = 1;
    for (const node of lengthened) {
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
        const upstream = to[outArcs[slot]];
        if (isLengthened[upstream] || !this.isNextHop(outArcs[slot] ^ 1)) continue;
        this.touched.push(upstream);
        if (this.hasUnaffectedNextHop(upstream)) continue;
        isLengthened[upstream] = 1;
        lengthened.push(upstream);
      }
    }
    for (const node of lengthened) {
      let min = Infinity;
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
        if (!isLengthened[to[outArcs[slot]]]) min = Math.min(min, this.getLengthVia(outArcs[slot]));
      }
      this.write(distanceOffset + node, min);
      if (min < Infinity) queue.push(node, min);
    }
    this.propagateDistances(isLengthened);
    for (const node of lengthened) {
      isLengthened[node] = 0;
      if (state[distanceOffset + node] === Infinity) this.isDisconnected = true;
    }
  }

  private hasUnaffectedNextHop(node: number): boolean {
    const { to, firstOut, outArcs } = this.graph;
    for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
      if (!this.isLengthened[to[outArcs[slot]]] && this.isNextHop(outArcs[slot])) return true;
    }
    return false;
  }

  private decreaseDistance(node: number, distance: number): void {
    this.write(this.distanceOffset + node, distance);
    queue.push(node, distance);
  }

  /**
   * Continues Dijkstra's algorithm from the queued nodes, restricted to the nodes flagged in `nodeMask` if it is set.
   */
  private propagateDistances(nodeMask?: Uint8Array): void {
    const { state, distanceOffset } = this;
    const { to, firstOut, outArcs } = this.graph;
    while (queue.length > 0) {
      const reached = queue.peekValue()!;
      const node = queue.pop()!;
      if (reached > state[distanceOffset + node] || this.noTransit[node]) continue;
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
        const upstream = to[outArcs[slot]];
        if (nodeMask?.[upstream] === 0) continue;
        const costVia = reached + state[outArcs[slot] ^ 1];
        if (costVia > state[distanceOffset + upstream] * TIE_FACTOR) continue;
        if (!nodeMask) this.touched.push(upstream);
        if (costVia * TIE_FACTOR < state[distanceOffset + upstream]) this.decreaseDistance(upstream, costVia);
      }
    }
  }

  /**
   * Zeroes the flow on arcs that are no longer next hops of `node`, and queues it if its traffic must be split again.
   */
  private clearStaleFlows(node: number): void {
    const { nodeCount, firstOut, outArcs } = this.graph;
    let hasTraffic = this.trafficGbps[this.target * nodeCount + node] > 0;
    let hasChanged = false;
    for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
      const arc = outArcs[slot];
      const isUsed = this.getFlowGbps(arc) > 0;
      hasTraffic ||= isUsed;
      if (isUsed === this.isNextHop(arc)) continue;
      hasChanged = true;
      if (isUsed) this.setFlow(arc, 0);
    }
    if (hasTraffic && hasChanged) this.enqueue(node);
  }

  /** Splits the traffic of each queued node again, farthest first. */
  private redistributeTraffic(): void {
    const { nodeCount, firstOut, outArcs } = this.graph;
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      this.isQueued[node] = 0;
      let gbps = this.trafficGbps[this.target * nodeCount + node];
      let nextHopCount = 0;
      let lastHop = -1;
      for (let slot = firstOut[node]; slot < firstOut[node + 1]; slot++) {
        gbps += this.getFlowGbps(outArcs[slot] ^ 1);
        if (!this.isNextHop(outArcs[slot])) continue;
        nextHopCount++;
        lastHop = outArcs[slot];
      }
      if (nextHopCount === 1) this.setFlow(lastHop, gbps);
      for (let slot = firstOut[node]; nextHopCount > 1 && slot < firstOut[node + 1]; slot++) {
        if (this.isNextHop(outArcs[slot])) this.setFlow(outArcs[slot], gbps / nextHopCount);
      }
    }
  }

  private setFlow(arc: number, gbps: number): void {
    const addedGbps = gbps - this.getFlowGbps(arc);
    if (addedGbps === 0) return;
    this.write(this.flowOffset + arc, gbps);
    this.write(this.metrics.length + arc, this.loadGbps[arc] + addedGbps);
    if (addedGbps > 0 && this.isOverLimit(arc)) this.lastOverLimit = arc;
    this.enqueue(this.graph.to[arc]);
  }

  private enqueue(node: number): void {
    if (this.isQueued[node] || node === this.target) return;
    this.isQueued[node] = 1;
    queue.push(node, -this.state[this.distanceOffset + node]);
  }
}
