import FlatQueue from "flatqueue";
import { copyWithDoubleCapacity } from "../../model/collections";
import type { Backbone } from "./backbone";
import type { TransmissionMode } from "./modes";

export interface SegmentSearchOptions {
  /** By arc. Infinity removes it. */
  arcKm: Float64Array;
  /** A segment is pruned once this many segments to the same node dominate it in weight, length and noise. */
  maxPerNode: number;
  /** By span. If set, segments are enumerated by weight instead of by length. */
  weights?: Float64Array;
}

const queue = new FlatQueue<number>();
/** Breaks ties in weight by length. */
const WEIGHT_PER_KM = 1e-13;

/** The transparent segments from one node, as a prefix tree: each segment extends its parent by one span. */
export class TransparentSegmentTree {
  /** Segment 0 is the root, which has no span. */
  count = 0;
  /** By segment. */
  node = new Int32Array(16);
  span = new Int32Array(16);
  parent = new Int32Array(16);
  km = new Float64Array(16);
  noise = new Float64Array(16);
  weight = new Float64Array(16);
  /** Linked lists of the segments to each node, in order: `first` by node, `next` by segment. -1 ends a list. */
  private readonly first: Int32Array;
  private next = new Int32Array(16);

  constructor(private readonly backbone: Backbone) {
    this.first = new Int32Array(backbone.nodeCount);
  }

  /** Even with `maxPerNode` of 1, the tree contains each mode's minimum-weight feasible segment to each node. */
  search(source: number, { arcKm, maxPerNode, weights }: SegmentSearchOptions): this {
    const { fibre, spanNoise, modes } = this.backbone;
    const { to, firstOut, outArcs } = fibre;
    const arcCount = to.length;
    this.count = 0;
    this.first.fill(-1);
    queue.clear();
    for (let segment = this.add(source, -1, -1, 0, 0, 0); ;) {
      for (let slot = firstOut[this.node[segment]]; slot < firstOut[this.node[segment] + 1]; slot++) {
        const arc = outArcs[slot];
        const km = this.km[segment] + arcKm[arc];
        const noise = this.noise[segment] + spanNoise[arc >> 1];
        if (km === Infinity || !isWithinAnyMode(modes, km, noise) || this.isDominated(to[arc], km, noise, maxPerNode))
          continue;
        if (maxPerNode > 1 && this.visitsNode(segment, to[arc])) continue;
        queue.push(
          segment * arcCount + arc,
          weights ? this.weight[segment] + weights[arc >> 1] + WEIGHT_PER_KM * km : km,
        );
      }
      for (segment = -1; segment < 0;) {
        const step = queue.pop();
        if (step === undefined) return this;
        const arc = step % arcCount;
        const parent = (step - arc) / arcCount;
        const km = this.km[parent] + arcKm[arc];
        const noise = this.noise[parent] + spanNoise[arc >> 1];
        if (this.isDominated(to[arc], km, noise, maxPerNode)) continue;
        segment = this.add(to[arc], arc >> 1, parent, km, noise, weights ? this.weight[parent] + weights[arc >> 1] : 0);
      }
    }
  }

  isFeasible(segment: number, { limits }: TransmissionMode): boolean {
    return this.km[segment] <= limits.km && this.noise[segment] <= limits.noise;
  }

  /** The first segment to `node` that is feasible in `mode`, or -1. */
  findBest(node: number, mode: TransmissionMode): number {
    return this.findFeasible(this.first[node], mode);
  }

  /** The next feasible segment to the same node, or -1. */
  findNext(segment: number, mode: TransmissionMode): number {
    return this.findFeasible(this.next[segment], mode);
  }

  /** In order from the segment's end node to the root. */
  traceSpans(segment: number): number[] {
    const spans: number[] = [];
    for (let ancestor = segment; ancestor > 0; ancestor = this.parent[ancestor]) spans.push(this.span[ancestor]);
    return spans;
  }

  private findFeasible(start: number, mode: TransmissionMode): number {
    let segment = start;
    while (segment >= 0 && !this.isFeasible(segment, mode)) segment = this.next[segment];
    return segment;
  }

  private isDominated(node: number, km: number, noise: number, maxPerNode: number): boolean {
    for (let segment = this.first[node], better = 0; segment >= 0; segment = this.next[segment]) {
      if (this.km[segment] <= km && this.noise[segment] <= noise && ++better >= maxPerNode) return true;
    }
    return false;
  }

  private visitsNode(segment: number, node: number): boolean {
    for (let ancestor = segment; ancestor >= 0; ancestor = this.parent[ancestor])
      if (this.node[ancestor] === node) return true;
    return false;
  }

  private add(node: number, span: number, parent: number, km: number, noise: number, weight: number): number {
    if (this.count === this.node.length) {
      for (const field of ["node", "span", "parent", "next"] as const)
        this[field] = copyWithDoubleCapacity(this[field], Int32Array);
      for (const field of ["km", "noise", "weight"] as const)
        this[field] = copyWithDoubleCapacity(this[field], Float64Array);
    }
    const segment = this.count++;
    this.node[segment] = node;
    this.span[segment] = span;
    this.parent[segment] = parent;
    this.km[segment] = km;
    this.noise[segment] = noise;
    this.weight[segment] = weight;
    this.next[segment] = -1;
    let last = this.first[node];
    if (last < 0) this.first[node] = segment;
    else {
      while (this.next[last] >= 0) last = this.next[last];
      this.next[last] = segment;
    }
    return segment;
  }
}

function isWithinAnyMode(modes: readonly TransmissionMode[], km: number, noise: number): boolean {
  for (const { limits } of modes) if (km <= limits.km && noise <= limits.noise) return true;
  return false;
}
