import FlatQueue from "flatqueue";
import { getRegenResource, type Backbone } from "../../problem/backbone";
import { EPSILON_GBPS } from "./lightpaths";
import type { LightpathCandidate, ResidualNetwork } from "./residualNetwork";

/** Weights per Gbps. Equipment weights are divided by the mode's capacity fraction. */
export interface MultilayerWeights {
  /** By arc, for existing lightpaths. */
  arcs: Float64Array;
  /**
   * By resource: for leaving on a tail or passing a regen, and for arriving on a tail. Infinity forbids new lightpaths.
   */
  leaving: Float64Array;
  arriving: Float64Array;
}

/** One IP hop of a path. `candidate` is set if the hop needs a new lightpath. */
export interface Hop {
  arc: number;
  candidate?: LightpathCandidate;
}

export function createZeroWeights({ terminals, firstSpanResource }: Backbone): MultilayerWeights {
  const [leaving, arriving] = [new Float64Array(firstSpanResource), new Float64Array(firstSpanResource)];
  return { arcs: new Float64Array(terminals.length ** 2), leaving, arriving };
}

const queue = new FlatQueue<number>();

/**
 * Dijkstra's algorithm over both layers: IP arcs with residual capacity, and candidate lightpaths. The states are the
 * terminals, followed by one optical state per mode and node.
 */
export class MultilayerPathSearch {
  private readonly distance: Float64Array;
  private readonly predecessor: Int32Array;
  /** By optical state: the source node of its lightpath, where it must not terminate. */
  private readonly lightpathSource: Int32Array;
  private readonly terminalCount: number;

  /** With `joinsRouters`, traffic passes freely between the terminals of a node. */
  constructor(
    private readonly network: ResidualNetwork,
    private readonly weights: MultilayerWeights,
    private readonly joinsRouters = false,
  ) {
    const { terminals, modes, nodeCount } = network.outage.backbone;
    this.terminalCount = terminals.length;
    this.distance = new Float64Array(terminals.length + modes.length * nodeCount);
    this.predecessor = new Int32Array(this.distance.length);
    this.lightpathSource = new Int32Array(this.distance.length);
  }

  /** Computes the shortest paths from `source` to all nodes, or stops at `target`. */
  search(source: number, target = -1): void {
    const { distance, terminalCount } = this;
    const { outage } = this.network;
    const { terminals, terminalsAt } = outage.backbone;
    distance.fill(Infinity);
    queue.clear();
    for (const terminal of terminalsAt[source]) if (outage.isLive(terminal)) this.relax(terminal, -1, 0);
    while (queue.length > 0) {
      const reached = queue.peekValue()!;
      const state = queue.pop()!;
      if (reached > distance[state]) continue;
      if (state >= terminalCount) this.expandOpticalState(state);
      else if (terminals[state].node === target) return;
      else this.expandTerminal(state);
    }
  }

  /** By node: whether the last search, which must not have stopped early, found no path. */
  listUnreachable(): boolean[] {
    return this.network.outage.served.map((_, node) => this.findNearestTerminal(node) < 0);
  }

  getDistance(node: number): number {
    const terminal = this.findNearestTerminal(node);
    return terminal < 0 ? Infinity : this.distance[terminal];
  }

  /** In order from the source. `node` must be reachable. */
  traceHops(node: number): Hop[] {
    const { predecessor, terminalCount } = this;
    const { nodeCount } = this.network.outage.backbone;
    const hops: Hop[] = [];
    for (let b = this.findNearestTerminal(node); predecessor[b] >= 0;) {
      let a = predecessor[b];
      const mode = Math.floor((a - terminalCount) / nodeCount);
      const stops: number[] = [];
      for (; a >= terminalCount; a = predecessor[a]) stops.push((a - terminalCount) % nodeCount);
      const candidate = stops.length > 0 ? { a, b, mode, regens: stops.reverse().slice(1) } : undefined;
      hops.push({ arc: a * terminalCount + b, candidate });
      b = a;
    }
    return hops.reverse();
  }

  private findNearestTerminal(node: number): number {
    let [nearest, min] = [-1, Infinity];
    for (const terminal of this.network.outage.backbone.terminalsAt[node]) {
      if (this.distance[terminal] < min) min = this.distance[(nearest = terminal)];
    }
    return nearest;
  }

  private expandTerminal(from: number): void {
    const { terminalCount, weights } = this;
    const { residual, spare, outage } = this.network;
    const { terminals, terminalsAt, modes, nodeCount } = outage.backbone;
    const { node, tailResources } = terminals[from];
    const stateDistance = this.distance[from];
    for (let to = 0, arc = from * terminalCount; to < terminalCount; to++, arc++) {
      if (residual[arc] > EPSILON_GBPS) this.relax(to, from, stateDistance + weights.arcs[arc]);
    }
    if (this.joinsRouters)
      for (const sibling of terminalsAt[node]) if (outage.isLive(sibling)) this.relax(sibling, from, stateDistance);
    for (let mode = 0; mode < modes.length; mode++) {
      const resource = tailResources[modes[mode].transceiver];
      if (spare[resource] <= 0) continue;
      this.relax(
        terminalCount + mode * nodeCount + node,
        from,
        stateDistance + weights.leaving[resource] / modes[mode].capacityFraction,
      );
    }
  }

  private expandOpticalState(state: number): void {
    const { leaving, arriving } = this.weights;
    const { spare, fullHops, outage } = this.network;
    const { backbone } = outage;
    const { terminals, terminalsAt, nodeCount } = backbone;
    const { neighbours, wordsPerNode } = outage.reach;
    const row = state - this.terminalCount;
    const firstOfMode = state - (row % nodeCount);
    const { transceiver, capacityFraction } = backbone.modes[Math.floor(row / nodeCount)];
    const stateDistance = this.distance[state];
    for (let word = 0; word < wordsPerNode; word++) {
      for (let bits = neighbours[row * wordsPerNode + word]; bits !== 0; bits ^= bits & -bits) {
        const node = 32 * word + 31 - Math.clz32(bits & -bits);
        if (fullHops.size > 0 && fullHops.has(row * nodeCount + node)) continue;
        const regens = getRegenResource(backbone, transceiver, node);
        if (spare[regens] > 0)
          this.relax(firstOfMode + node, state, stateDistance + leaving[regens] / capacityFraction);
        if (node === this.lightpathSource[state]) continue;
        for (const terminal of terminalsAt[node]) {
          const tails = terminals[terminal].tailResources[transceiver];
          if (spare[tails] > 0) this.relax(terminal, state, stateDistance + arriving[tails] / capacityFraction);
        }
      }
    }
  }

  private relax(state: number, from: number, weight: number): void {
    if (weight >= this.distance[state]) return;
    this.distance[state] = weight;
    this.predecessor[state] = from;
    if (state >= this.terminalCount) {
      const { terminals } = this.network.outage.backbone;
      this.lightpathSource[state] = from < this.terminalCount ? terminals[from].node : this.lightpathSource[from];
    }
    queue.push(state, weight);
  }
}
