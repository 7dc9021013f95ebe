import { tracePath, computeShortestPaths, type PathTree } from "../../graph/shortestPaths";
import type { Backbone } from "./backbone";
import { IncrementalShortestPaths } from "./incrementalShortestPaths";
import { TransparentSegmentTree } from "./transparentSegmentTree";

/** Cache limits in node pairs over all cuts: about 50 MB. Caching every cut of a large network would take gigabytes. */
const MAX_CACHED_PAIRS = { paths: 4e6, segments: 8e5 };
/** With a spectrum limit, the number of candidate transparent segments per node pair. */
const SEGMENTS_PER_PAIR = 5;

/**
 * The reach graphs, one per mode, under a set of cuts. Two nodes are adjacent if a live fibre path between them is
 * within the mode's reach. A lightpath is a path in its mode's graph, with a regen at each interior node.
 */
export class ReachGraph {
  readonly wordsPerNode: number;
  /** By arc. Infinity if the arc is cut or beyond every mode's reach. */
  readonly arcKm: Float64Array;
  /** A (row of `neighbours`, destination) pair for each hop that the cuts remove. */
  private readonly lostHops: Int32Array;
  private hops?: Int32Array;
  private trees: PathTree[] = [];
  private segmentTrees: TransparentSegmentTree[] = [];
  /** The backbone's reach graphs that have cached paths or hops, in LRU order. */
  private readonly cachedGraphs: Set<ReachGraph>;

  constructor(
    private readonly backbone: Backbone,
    readonly cutSpans: ReadonlySet<string>,
    /** The reach graph without cuts. Its shortest paths are reused if they avoid the cuts. */
    private readonly intact?: ReachGraph,
  ) {
    const { nodeCount, modes, spanKm, spanIndex } = backbone;
    this.cachedGraphs = intact?.cachedGraphs ?? new Set();
    const cutArcs = [...cutSpans].flatMap((id) =>
      spanIndex.has(id) ? [2 * spanIndex.get(id)!, 2 * spanIndex.get(id)! + 1] : [],
    );
    this.arcKm = new Float64Array(2 * spanKm.length).map((_, arc) => spanKm[arc >> 1]);
    for (const arc of cutArcs) this.arcKm[arc] = Infinity;
    this.wordsPerNode = Math.ceil(nodeCount / 32);
    if (!intact) this.hops = new Int32Array(modes.length * nodeCount * this.wordsPerNode);
    const lost = modes.map((): number[] => []);
    this.findHopsByLength(cutArcs, lost);
    this.findHopsByNoise(lost);
    this.lostHops = Int32Array.from(lost.flat());
  }

  /** Adjacency bit sets: one row of `wordsPerNode` words for each mode and node. */
  get neighbours(): Int32Array {
    return this.hops ?? this.unpackHops();
  }

  hasHop(mode: number, from: number, to: number): boolean {
    return (this.neighbours[(mode * this.backbone.nodeCount + from) * this.wordsPerNode + (to >> 5)] & (1 << to)) !== 0;
  }

  /** The length of the shortest live fibre path, whether or not it is within reach. */
  getDistanceKm(from: number, to: number): number {
    return this.getPathTree(from).distance[to];
  }

  /** The span indices of the shortest live fibre path. Both directions use the same spans. */
  getPathSpans(from: number, to: number): number[] {
    if (from > to) return this.getPathSpans(to, from).reverse();
    const intactSpans = this.intact?.getPathSpans(from, to);
    if (intactSpans && this.areSpansLive(intactSpans)) return intactSpans;
    return tracePath(this.backbone.fibre, this.getPathTree(from), to).map((arc) => arc >> 1);
  }

  areSpansLive(spans: readonly number[]): boolean {
    return spans.every((span) => this.arcKm[2 * span] < Infinity);
  }

  /** The length of the shortest feasible transparent segment. The nodes must be adjacent in `mode`. */
  getHopKm(mode: number, from: number, to: number): number {
    if (this.backbone.modes[mode].limits.noise === Infinity) return this.getDistanceKm(from, to);
    const segments = this.getSegmentsFrom(Math.min(from, to));
    return segments.km[segments.findBest(Math.max(from, to), this.backbone.modes[mode])];
  }

  /** The spans of the segment that `getHopKm` measures. */
  getHopSpans(mode: number, from: number, to: number): number[] {
    if (this.backbone.modes[mode].limits.noise === Infinity) return this.getPathSpans(from, to);
    if (from < to) return this.getHopSpans(mode, to, from).reverse();
    const segments = this.getSegmentsFrom(to);
    return segments.traceSpans(segments.findBest(from, this.backbone.modes[mode]));
  }

  /**
   * The shortest transparent segments from `node`, including the shortest feasible one for each mode and destination.
   */
  getSegmentsFrom(node: number): TransparentSegmentTree {
    if (this.segmentTrees[node]) return this.segmentTrees[node];
    this.evictCaches(MAX_CACHED_PAIRS.segments);
    const maxPerNode = this.backbone.maxSlotWidth > 0 ? SEGMENTS_PER_PAIR : 1;
    return (this.segmentTrees[node] = new TransparentSegmentTree(this.backbone).search(node, {
      arcKm: this.arcKm,
      maxPerNode,
    }));
  }

  /** Whether every plan that is feasible under the cuts of `other` is feasible here after rerouting its hops. */
  contains(other: ReachGraph): boolean {
    if (other === this) return true;
    // Rerouting a hop would consume spectrum on other spans.
    if (this.backbone.maxSlotWidth > 0) return [...this.cutSpans].every((span) => other.cutSpans.has(span));
    if (this.lostHops.length > other.lostHops.length) return false;
    // Both lists are sorted by row.
    const [lost, otherLost] = [this.lostHops, other.lostHops];
    for (let offset = 0, first = 0; offset < lost.length; offset += 2) {
      while (otherLost[first] < lost[offset]) first += 2;
      let otherOffset = first;
      while (otherLost[otherOffset] === lost[offset] && otherLost[otherOffset + 1] !== lost[offset + 1])
        otherOffset += 2;
      if (otherLost[otherOffset] !== lost[offset]) return false;
    }
    return true;
  }

  /** For modes with only a length limit, hops follow shortest paths, which are updated incrementally. */
  private findHopsByLength(cutArcs: number[], lost: number[][]): void {
    const { nodeCount, modes, fibre } = this.backbone;
    const detours = new IncrementalShortestPaths(fibre, this.arcKm, cutArcs);
    modes.forEach(({ limits }, mode) => {
      for (let from = 0; from < nodeCount && limits.noise === Infinity; from++) {
        const row = mode * nodeCount + from;
        if (this.intact) {
          for (const to of detours.updateTree(this.intact.getPathTree(from), limits.km))
            if (to > from && detours.km[to] > limits.km) lost[mode].push(row, to);
        } else {
          for (let to = from + 1; to < nodeCount; to++)
            if (this.getDistanceKm(from, to) <= limits.km) this.toggleHop(row, to);
        }
      }
    });
  }

  /** With both length and noise limits, the only feasible path may minimize neither. */
  private findHopsByNoise(lost: number[][]): void {
    const { nodeCount, modes } = this.backbone;
    if (modes.every(({ limits }) => limits.noise === Infinity)) return;
    const segments = new TransparentSegmentTree(this.backbone);
    for (let from = 0; from < nodeCount; from++) {
      segments.search(from, { arcKm: this.arcKm, maxPerNode: 1 });
      modes.forEach((rules, mode) => {
        for (let to = from + 1; to < nodeCount && rules.limits.noise < Infinity; to++) {
          const isHop = segments.findBest(to, rules) >= 0;
          if (!this.intact && isHop) this.toggleHop(mode * nodeCount + from, to);
          else if (!isHop && this.intact?.hasHop(mode, from, to)) lost[mode].push(mode * nodeCount + from, to);
        }
      });
    }
  }

  private toggleHop(row: number, to: number): void {
    const from = row % this.backbone.nodeCount;
    this.neighbours[row * this.wordsPerNode + (to >> 5)] ^= 1 << to;
    this.neighbours[(row - from + to) * this.wordsPerNode + (from >> 5)] ^= 1 << from;
  }

  private getPathTree(node: number): PathTree {
    if (this.trees[node]) return this.trees[node];
    this.evictCaches(MAX_CACHED_PAIRS.paths);
    return (this.trees[node] = computeShortestPaths(this.backbone.fibre, this.arcKm, node));
  }

  private unpackHops(): Int32Array {
    this.evictCaches(MAX_CACHED_PAIRS.paths);
    this.hops = this.intact!.neighbours.slice();
    for (let offset = 0; offset < this.lostHops.length; offset += 2)
      this.toggleHop(this.lostHops[offset], this.lostHops[offset + 1]);
    return this.hops;
  }

  private evictCaches(maxPairs: number): void {
    const { cachedGraphs, backbone } = this;
    if (this.intact) cachedGraphs.delete(this);
    for (const oldest of cachedGraphs) {
      if (cachedGraphs.size < Math.max(2, maxPairs / backbone.nodeCount ** 2)) break;
      cachedGraphs.delete(oldest);
      [oldest.trees, oldest.segmentTrees, oldest.hops] = [[], [], undefined];
    }
    if (this.intact) cachedGraphs.add(this);
  }
}
