import type { Backbone } from "../problem/backbone";
import { OpticalPathTree, type OpticalWeights } from "../problem/opticalPathTree";
import type { Outage } from "../problem/outage";
import { TransparentSegmentTree } from "../problem/transparentSegmentTree";
import type { ResourceUsage } from "./pathList";
import type { Resources } from "./resources";

/** A span weight below this counts as 0, which can only lower a bound. */
const MIN_SPAN_WEIGHT = 1e-8;

/** Shortest paths between sites under resource weights, over every mode, regen and transparent segment. */
export class ShortestPathOracle {
  private readonly tree: OpticalPathTree;
  private readonly weights: OpticalWeights;
  private readonly spanWeights: Float64Array;
  private outage!: Outage;
  private source = -1;
  /** By node, and then by state: computed lazily after `setWeights`. */
  private readonly segmentTrees: TransparentSegmentTree[] = [];
  private readonly hopWeights: Float64Array[] = [];
  private readonly isCached: Uint8Array;

  constructor(
    private readonly backbone: Backbone,
    private readonly resources: Resources,
  ) {
    this.tree = new OpticalPathTree(backbone);
    this.spanWeights = new Float64Array(resources.idle - resources.spans);
    this.isCached = new Uint8Array(backbone.nodeCount);
    this.weights = {
      passing: new Float64Array(resources.ends),
      terminating: new Float64Array(resources.ends),
      getHopWeights: backbone.maxSlotWidth > 0 ? (state) => this.getHopWeights(state) : undefined,
    };
  }

  /** Weights are by resource, and not negative. */
  setWeights(outage: Outage, weights: Float64Array): this {
    return this.updateWeights(outage, weights, true);
  }

  /** Unless `updatesSpans`, it retains the previous span weights and the segments computed from them. */
  updateWeights(outage: Outage, weights: Float64Array, updatesSpans: boolean): this {
    const { ends, spans, chargesEnds } = this.resources;
    const { passing, terminating } = this.weights;
    this.outage = outage;
    for (let resource = 0; resource < ends; resource++) {
      const node = resource % this.backbone.nodeCount;
      passing[resource] = outage.relays[node] ? weights[resource] : Infinity;
      terminating[resource] = !outage.served[node]
        ? Infinity
        : chargesEnds
          ? (weights[resource] + weights[ends + resource]) / 2
          : 0;
    }
    if (!updatesSpans) return this;
    for (let span = 0; span < this.spanWeights.length; span++) {
      this.spanWeights[span] = weights[spans + span] < MIN_SPAN_WEIGHT ? 0 : weights[spans + span];
    }
    this.isCached.fill(0);
    return this;
  }

  /** By node: the shortest-path distance from `source`. */
  computeDistances(source: number): Float64Array {
    return this.tree.search((this.source = source), this.outage.reach, this.weights).distance;
  }

  /** Adds to `usage` the resources on the shortest path from the last source to `target`. */
  tracePath(target: number, usage: ResourceUsage): void {
    const { endState, predecessor, starts } = this.tree;
    const { nodeCount, modes, maxSlotWidth } = this.backbone;
    for (let node = target; node !== this.source;) {
      let state = endState[node];
      const firstState = state - node;
      const mode = modes[firstState / nodeCount];
      const firstResource = mode.transceiver * nodeCount;
      this.addEnd(usage, firstResource + node, mode.capacityFraction);
      for (;;) {
        const to = node;
        state = predecessor[state];
        node = state - firstState;
        if (maxSlotWidth > 0) {
          const segments = this.segmentTrees[node];
          for (let segment = segments.findBest(to, mode); segment > 0; segment = segments.parent[segment]) {
            usage.add(this.resources.spans + segments.span[segment], mode.slots / maxSlotWidth / mode.capacityFraction);
          }
        }
        if (starts[state]) break;
        usage.add(firstResource + node, 1 / mode.capacityFraction);
      }
      this.addEnd(usage, firstResource + node, mode.capacityFraction);
    }
  }

  private addEnd(usage: ResourceUsage, resource: number, capacityFraction: number): void {
    if (!this.resources.chargesEnds) return;
    usage.add(resource, 0.5 / capacityFraction);
    usage.add(this.resources.ends + resource, 0.5 / capacityFraction);
  }

  private getHopWeights(state: number): Float64Array {
    const { nodeCount, modes, maxSlotWidth } = this.backbone;
    const node = state % nodeCount;
    if (this.isCached[node]) return this.hopWeights[state];
    this.isCached[node] = 1;
    const segments = (this.segmentTrees[node] ??= new TransparentSegmentTree(this.backbone));
    segments.search(node, { arcKm: this.outage.reach.arcKm, maxPerNode: 1, weights: this.spanWeights });
    modes.forEach((rules, mode) => {
      const row = (this.hopWeights[mode * nodeCount + node] ??= new Float64Array(nodeCount)).fill(Infinity);
      // In reverse, so that the minimum-weight segment to each node is written last.
      for (let segment = segments.count - 1; segment > 0; segment--) {
        if (segments.isFeasible(segment, rules))
          row[segments.node[segment]] = (segments.weight[segment] * rules.slots) / maxSlotWidth;
      }
    });
    return this.hopWeights[state];
  }
}
