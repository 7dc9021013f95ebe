import type { Range } from "./results";
import type { Loss, DemandGroup } from "./model";

/** Bounds on the expected loss in Gbps. The rows are the commodities, then the classes, then the network. */
export interface LostTraffic {
  low: Float64Array;
  high: Float64Array;
}

export function listCommodityClasses(commodities: readonly DemandGroup[]): (string | undefined)[] {
  return [...new Set(commodities.map((commodity) => commodity.class))];
}

export function computeLossRange({ lostGbps, lowerBoundGbps }: Loss): Range {
  let high = 0;
  for (let commodity = 0; commodity < lostGbps.length; commodity++) high += lostGbps[commodity];
  return { low: Math.min(lowerBoundGbps, high), high };
}

/** Accumulates probability-weighted losses. A negative probability reverses a previous `add`. */
export class LossAccumulator implements LostTraffic {
  readonly low: Float64Array;
  readonly high: Float64Array;
  private readonly classIndices: Int32Array;
  private readonly byClass: LostTraffic;

  constructor(private readonly commodities: readonly DemandGroup[]) {
    const classes = listCommodityClasses(commodities);
    this.classIndices = Int32Array.from(commodities, (commodity) => classes.indexOf(commodity.class));
    this.low = new Float64Array(commodities.length + classes.length + 1);
    this.high = this.low.slice();
    this.byClass = { low: new Float64Array(classes.length), high: new Float64Array(classes.length) };
  }

  get network(): Range {
    return { low: this.low.at(-1)!, high: this.high.at(-1)! };
  }

  /** With `isOffset`, `loss` is subtracted from another, so its upper bound contributes to the lower bound. */
  add(loss: Loss, probability: number, isOffset = false): void {
    const { commodities, classIndices, byClass } = this;
    const [low, high] = isOffset ? [this.high, this.low] : [this.low, this.high];
    const total = computeLossRange(loss);
    if (total.high === 0) return;
    // An upper bound on what a better plan could recover for any one row.
    const gapGbps = total.high - total.low;
    const addToRow = (row: number, disconnectedGbps: number, lostGbps: number): void => {
      low[row] += probability * Math.max(disconnectedGbps, lostGbps - gapGbps);
      high[row] += probability * lostGbps;
    };
    byClass.low.fill(0);
    byClass.high.fill(0);
    for (let commodity = 0; commodity < commodities.length; commodity++) {
      const disconnectedGbps = loss.isDisconnected[commodity] * commodities[commodity].gbps;
      addToRow(commodity, disconnectedGbps, loss.lostGbps[commodity]);
      byClass.low[classIndices[commodity]] += disconnectedGbps;
      byClass.high[classIndices[commodity]] += loss.lostGbps[commodity];
    }
    byClass.low.forEach((disconnectedGbps, index) =>
      addToRow(commodities.length + index, disconnectedGbps, byClass.high[index]),
    );
    addToRow(low.length - 1, 0, total.high);
  }
}
