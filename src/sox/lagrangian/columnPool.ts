import { copyWithDoubleCapacity } from "../../model/collections";
import { getRouteKey, listRouteResources, type Route } from "../problem/route";
import type { Layout } from "./layout";
import { getPositivePart } from "./positivePart";

/** The lightpath columns that one worker's scenarios share, as a compressed sparse matrix over resources. */
export class ColumnPool {
  /** The following are by column. */
  readonly routes: Route[] = [];
  starts = new Int32Array(1024);
  rates = new Float64Array(1024);
  /** The sum of each squared amount times its resource's penalty scale. */
  curvatures = new Float64Array(1024);
  /** These two are by matrix entry. */
  resources = new Int32Array(1024);
  amounts = new Float64Array(1024);
  private readonly columnsByKey = new Map<string, number>();

  constructor(private readonly layout: Layout) {}

  /** Returns the column of `route`, and adds it if it is new. */
  getColumn(route: Route): number {
    return this.columnsByKey.getOrInsertComputed(getRouteKey(route), () => this.addColumn(route));
  }

  /** The cost of one lightpath of `column`, at the positive part of `prices`. */
  computeCost(column: number, prices: Float64Array): number {
    const { starts, resources, amounts } = this;
    let cost = 0;
    for (let entry = starts[column], end = starts[column + 1]; entry < end; entry++)
      cost += getPositivePart(prices[resources[entry]]) * amounts[entry];
    return cost;
  }

  private addColumn({ pinnedSlots, ...route }: Route): number {
    const { backbone, unitCapacity, unitSlots, penaltyScales } = this.layout;
    const { capacity, slots } = backbone.modes[route.mode];
    const column = this.routes.push(route) - 1;
    if (column + 1 === this.starts.length) {
      this.starts = copyWithDoubleCapacity(this.starts, Int32Array);
      this.rates = copyWithDoubleCapacity(this.rates, Float64Array);
      this.curvatures = copyWithDoubleCapacity(this.curvatures, Float64Array);
    }
    let entry = this.starts[column];
    const addEntry = (resource: number, amount: number): void => {
      if (entry === this.resources.length) {
        this.resources = copyWithDoubleCapacity(this.resources, Int32Array);
        this.amounts = copyWithDoubleCapacity(this.amounts, Float64Array);
      }
      this.resources[entry] = resource;
      this.amounts[entry++] = amount;
      this.curvatures[column] += amount * amount * penaltyScales[resource];
    };
    for (const resource of listRouteResources(backbone, route)) addEntry(resource, 1);
    for (const span of route.spans) addEntry(backbone.firstSpanResource + span, slots / unitSlots);
    this.starts[column + 1] = entry;
    this.rates[column] = capacity / unitCapacity;
    return column;
  }
}
