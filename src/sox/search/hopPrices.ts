import type { Outage } from "../problem/outage";
import type { Prices } from "./prices";
import { LOAD_WEIGHT } from "./tuning";

const CACHE_ROUNDS = 4;

/** For one source node and mode, by destination node: the spectrum cost of the cheapest transparent segment. */
interface HopRow {
  /** The cost at the spans' load prices, and at their marginal prices. */
  loadPrices: Float64Array;
  marginalPrices: Float64Array;
}

/**
 * Caches hop prices for `CACHE_ROUNDS` price rounds, because pricing every transparent segment in every search is slow.
 */
export class HopPrices {
  /** By mode and node. */
  private readonly rows: HopRow[] = [];
  private readonly pricedInRound: Int32Array;
  /** By transparent segment. */
  private sums = { loadPrices: new Float64Array(0), marginalPrices: new Float64Array(0) };

  constructor(
    private readonly prices: Prices,
    private readonly outage: Outage,
  ) {
    const { modes, nodeCount } = outage.backbone;
    this.pricedInRound = new Int32Array(modes.length * nodeCount).fill(-CACHE_ROUNDS);
  }

  /** `state` is mode * nodeCount + node. */
  getRow(state: number): HopRow {
    const { prices, outage } = this;
    if (this.pricedInRound[state] > prices.round - CACHE_ROUNDS) return this.rows[state];
    this.pricedInRound[state] = prices.round;
    const { nodeCount, modes, firstSpanResource, maxSlotWidth } = outage.backbone;
    const { slots, limits } = modes[(state / nodeCount) | 0];
    const { count, parent, span, node, km, noise } = outage.reach.getSegmentsFrom(state % nodeCount);
    if (this.sums.loadPrices.length < count)
      this.sums = { loadPrices: new Float64Array(2 * count), marginalPrices: new Float64Array(2 * count) };
    const { loadPrices, marginalPrices } = this.sums;
    const row = (this.rows[state] ??= {
      loadPrices: new Float64Array(nodeCount),
      marginalPrices: new Float64Array(nodeCount),
    });
    row.loadPrices.fill(Infinity);
    row.marginalPrices.fill(Infinity);
    const width = slots / maxSlotWidth;
    for (let segment = 1; segment < count && km[segment] <= limits.km; segment++) {
      if (noise[segment] > limits.noise) continue;
      const resource = firstSpanResource + span[segment];
      const load = (loadPrices[segment] = loadPrices[parent[segment]] + width * prices.resourcePrices[resource]);
      const next = (marginalPrices[segment] =
        marginalPrices[parent[segment]] + width * prices.getMarginalPrice(resource, slots));
      const to = node[segment];
      if (
        row.loadPrices[to] < Infinity &&
        next + LOAD_WEIGHT * load >= row.marginalPrices[to] + LOAD_WEIGHT * row.loadPrices[to]
      )
        continue;
      row.loadPrices[to] = load;
      row.marginalPrices[to] = next;
    }
    return row;
  }

  /**
   * The spans of a hop's cheapest transparent segment at current prices, in reverse order. With `hasLatencyLimit`,
   * those of the shortest.
   */
  traceCheapestSpans(mode: number, from: number, to: number, hasLatencyLimit: boolean): number[] {
    const { prices, outage } = this;
    const { firstSpanResource, modes } = outage.backbone;
    const segments = outage.reach.getSegmentsFrom(from);
    let best = segments.findBest(to, modes[mode]);
    for (
      let segment = best, min = Infinity;
      segment >= 0 && !hasLatencyLimit;
      segment = segments.findNext(segment, modes[mode])
    ) {
      let price = 0;
      for (let step = segment; step > 0; step = segments.parent[step]) {
        const resource = firstSpanResource + segments.span[step];
        price += prices.getMarginalPrice(resource, modes[mode].slots) + LOAD_WEIGHT * prices.resourcePrices[resource];
      }
      if (price < min) [best, min] = [segment, price];
    }
    return segments.traceSpans(best);
  }
}
