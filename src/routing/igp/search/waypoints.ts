import type { FlowEndpoints } from "../forward/state";
import type { EcmpRoutes } from "../forward/routes";
import { getUnitFlows, type UnitFlows } from "../forward/unitFlows";

/** Finds cheap waypoints in one scenario, given a price for each arc. */
export class WaypointFinder {
  private readonly byTarget: (UnitFlows | undefined)[];

  constructor(readonly routes: EcmpRoutes) {
    this.byTarget = new Array<undefined>(routes.network.graph.nodeCount);
  }

  getUnitFlows(target: number): UnitFlows {
    return (this.byTarget[target] ??= getUnitFlows(this.routes, target));
  }

  /** The cheapest allowed list that inserts one of `candidates` into `via`, which has at most one waypoint. */
  findCheapestInsertion(
    { source, target }: FlowEndpoints,
    via: readonly number[],
    candidates: readonly number[],
    prices: Float64Array,
    isAllowed: (via: number[]) => boolean,
  ): number[] | undefined {
    const endpoints = [source, ...via, target];
    const segmentPrices = endpoints
      .slice(1)
      .map((endpoint, segment) => this.computeSegmentPrice(endpoints[segment], endpoint, prices, Infinity));
    let cheapest: number[] | undefined;
    let minPrice = Infinity;
    segmentPrices.forEach((_, segment) => {
      const otherPrice = via.length > 0 ? segmentPrices[1 - segment] : 0;
      for (const waypoint of candidates) {
        if (waypoint === source || waypoint === target || waypoint === via[0]) continue;
        let price =
          otherPrice + this.computeSegmentPrice(waypoint, endpoints[segment + 1], prices, minPrice - otherPrice);
        if (price < minPrice) price += this.computeSegmentPrice(endpoints[segment], waypoint, prices, minPrice - price);
        if (!(price < minPrice)) continue;
        const extended = via.toSpliced(segment, 0, waypoint);
        if (isAllowed(extended)) [cheapest, minPrice] = [extended, price];
      }
    });
    return cheapest;
  }

  /** Infinity if the segment has no path. Stops summing at `cutoff`. */
  private computeSegmentPrice(from: number, to: number, prices: Float64Array, cutoff: number): number {
    const { offsets, arcs, fractions } = this.getUnitFlows(to);
    const endOffset = offsets[from + 1];
    if (offsets[from] === endOffset) return Infinity;
    let price = 0;
    for (let entry = offsets[from]; entry < endOffset && price < cutoff; entry++)
      price += fractions[entry] * prices[arcs[entry]];
    return price;
  }
}
