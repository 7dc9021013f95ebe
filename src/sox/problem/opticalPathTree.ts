import FlatQueue from "flatqueue";
import type { Backbone } from "./backbone";
import type { ReachGraph } from "./reachGraph";

/** Weights per wavelength. Infinity forbids the choice. */
export interface OpticalWeights {
  /**
   * By regen resource (transceiver and node): the weight of passing a node in one mode, and of terminating at its
   * routers.
   */
  passing: Float64Array;
  terminating: Float64Array;
  /** Returns the spectrum weight of each hop from `state`, indexed by destination node. */
  getHopWeights?: (state: number) => Float64Array;
}

const queue = new FlatQueue<number>();

/**
 * Minimum-weight paths from one site for one WAVELENGTH of traffic, which needs proportionally more wavelengths in a
 * slower mode. A state is a (mode, node) pair with index mode * nodeCount + node.
 */
export class OpticalPathTree {
  /** By node: the distance to its routers, and the last state of that path. */
  readonly distance: Float64Array;
  readonly endState: Int32Array;
  /** By state: the distance on arrival, and the predecessor state. */
  readonly arrival: Float64Array;
  readonly predecessor: Int32Array;
  /** By state: 1 if its best departure originates at the node's routers, 0 if it passes through. */
  readonly starts: Uint8Array;
  private readonly departure: Float64Array;
  /** By mode: a bit set of the nodes whose arrival distance may still decrease. */
  private readonly open: Int32Array;

  constructor(private readonly backbone: Backbone) {
    const { nodeCount, modes } = backbone;
    this.distance = new Float64Array(nodeCount);
    this.endState = new Int32Array(nodeCount);
    this.arrival = new Float64Array(modes.length * nodeCount);
    this.predecessor = new Int32Array(this.arrival.length);
    this.starts = new Uint8Array(this.arrival.length);
    this.departure = new Float64Array(this.arrival.length);
    this.open = new Int32Array(modes.length * Math.ceil(nodeCount / 32));
  }

  /**
   * Dijkstra's algorithm. Most hops have zero weight and settle their state at once, so a bit set skips most
   * relaxations.
   */
  search(
    source: number,
    { neighbours, wordsPerNode }: ReachGraph,
    { passing, terminating, getHopWeights }: OpticalWeights,
  ): this {
    const { distance, endState, arrival, predecessor, departure, starts, open } = this;
    const { nodeCount, modes } = this.backbone;
    distance.fill(Infinity)[source] = 0;
    arrival.fill(Infinity);
    departure.fill(Infinity);
    open.fill(-1);
    for (let mode = 0; mode < modes.length; mode++) open[mode * wordsPerNode + (source >> 5)] &= ~(1 << source);
    queue.clear();
    this.pushDepartures(source, terminating);
    for (let remaining = modes.length * (nodeCount - 1); remaining > 0 && queue.length > 0;) {
      const weight = queue.peekValue()!;
      const from = queue.pop()!;
      if (from < 0) {
        if (weight === distance[~from]) this.pushDepartures(~from, terminating);
        continue;
      }
      if (weight > departure[from]) continue;
      const mode = (from / nodeCount) | 0;
      const wavelengths = 1 / modes[mode].capacityFraction;
      const firstResource = modes[mode].transceiver * nodeCount;
      const hops = getHopWeights?.(from);
      for (let word = 0; word < wordsPerNode; word++) {
        let bits = neighbours[from * wordsPerNode + word] & open[mode * wordsPerNode + word];
        for (; bits !== 0; bits &= bits - 1) {
          const node = 32 * word + 31 - Math.clz32(bits & -bits);
          const state = mode * nodeCount + node;
          const arrivalWeight = hops ? weight + wavelengths * hops[node] : weight;
          if (arrivalWeight === weight) {
            open[mode * wordsPerNode + word] &= ~(1 << node);
            remaining--;
          }
          if (arrivalWeight >= arrival[state]) continue;
          arrival[state] = arrivalWeight;
          predecessor[state] = from;
          const departureWeight = arrivalWeight + wavelengths * passing[firstResource + node];
          if (departureWeight < departure[state]) {
            starts[state] = 0;
            queue.push(state, (departure[state] = departureWeight));
          }
          const terminalWeight = arrivalWeight + wavelengths * terminating[firstResource + node];
          if (terminalWeight < distance[node]) {
            distance[node] = terminalWeight;
            endState[node] = state;
            // With one mode, terminating and restarting is equivalent to passing through.
            if (modes.length > 1) queue.push(~node, terminalWeight);
          }
        }
      }
    }
    return this;
  }

  private pushDepartures(node: number, terminating: Float64Array): void {
    const { nodeCount, modes } = this.backbone;
    for (let mode = 0; mode < modes.length; mode++) {
      const state = mode * nodeCount + node;
      const weight =
        this.distance[node] + terminating[modes[mode].transceiver * nodeCount + node] / modes[mode].capacityFraction;
      if (weight >= this.departure[state]) continue;
      this.starts[state] = 1;
      queue.push(state, (this.departure[state] = weight));
    }
  }
}
