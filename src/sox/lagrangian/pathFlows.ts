import type { Flow } from "../problem/plan";
import type { Traffic } from "../problem/traffic";
import type { Layout } from "./layout";
import { getPositivePart } from "./positivePart";

/** Arcs are stored as 16-bit integers. */
export const MAX_SITE_COUNT = 181;
const MAX_PATHS = 6;
const MAX_HOPS = 8;
/** So many hops of every path are summed without a loop. Arc 0, a self-loop with no price, pads shorter paths. */
const UNROLLED_HOPS = 4;
/** Breaks ties towards fewer hops. */
const HOP_COST = 1e-5;
/** An arc with less capacity than this is treated as unlit, and gets no margin. */
const MIN_LIT_CAPACITY = 0.3;

/** The IP layer of one scenario: path flows under an augmented Lagrangian on load ≤ capacity. */
export class PathFlows {
  /** These four are by arc. */
  readonly loads: Float64Array;
  readonly capacities: Float64Array;
  readonly multipliers: Float64Array;
  /** multiplier + penalty × (load − capacity), not clamped. Its positive part is the arc's price. */
  readonly gradients: Float64Array;
  penalty = 0;

  /** By commodity, in the layout's order. Commodity c owns the paths from c × MAX_PATHS. */
  private readonly pathCounts: Uint8Array;
  /** These two are by path. Path p owns the arcs from p × MAX_HOPS. */
  private readonly hopCounts: Uint8Array;
  private readonly amounts: Float64Array;
  private readonly pathArcs: Int16Array;

  /** Scratch space for one destination. `tableFlows` is by source × siteCount + next hop, and the rest by site. */
  private readonly tableFlows: Float64Array;
  private readonly tableSizes: Uint8Array;
  private readonly distances: Float64Array;
  private readonly nextHops: Int32Array;
  private readonly unsettled: Int32Array;
  private readonly candidate = new Int16Array(MAX_HOPS);
  private readonly pathCosts = new Float64Array(MAX_PATHS);

  /** Every commodity starts on its direct arc. */
  constructor(
    private readonly layout: Layout,
    private readonly traffic: Traffic,
  ) {
    const { arcCount, siteCount, commodities, directArcs, unitCapacity } = layout;
    this.loads = new Float64Array(arcCount);
    this.capacities = new Float64Array(arcCount);
    this.multipliers = new Float64Array(arcCount);
    this.gradients = new Float64Array(arcCount);
    this.pathCounts = new Uint8Array(commodities.length);
    this.hopCounts = new Uint8Array(commodities.length * MAX_PATHS);
    this.amounts = new Float64Array(commodities.length * MAX_PATHS);
    this.pathArcs = new Int16Array(commodities.length * MAX_PATHS * MAX_HOPS);
    this.tableFlows = new Float64Array(arcCount);
    this.tableSizes = new Uint8Array(siteCount);
    this.distances = new Float64Array(siteCount);
    this.nextHops = new Int32Array(siteCount);
    this.unsettled = new Int32Array(siteCount);
    commodities.forEach((index, commodity) => {
      if (traffic.amounts[index] === 0) return;
      const path = commodity * MAX_PATHS;
      this.pathCounts[commodity] = this.hopCounts[path] = 1;
      this.pathArcs[path * MAX_HOPS] = directArcs[commodity];
      this.addFlow(path, traffic.amounts[index] / unitCapacity);
    });
  }

  updateMultipliers(stepSize: number, penalty: number, margin: number): void {
    const { gradients, multipliers, loads, capacities } = this;
    this.penalty = penalty;
    for (let arc = 0; arc < gradients.length; arc++) {
      multipliers[arc] += stepSize * (getPositivePart(gradients[arc]) - multipliers[arc]);
      const excess = loads[arc] - capacities[arc] + (capacities[arc] > MIN_LIT_CAPACITY ? margin : 0);
      gradients[arc] = multipliers[arc] + penalty * excess;
    }
  }

  computeOverload(): number {
    const { loads, capacities } = this;
    let overload = 0;
    for (let arc = 0; arc < loads.length; arc++) overload += getPositivePart(loads[arc] - capacities[arc]);
    return overload;
  }

  /** Adds each commodity's shortest path. With `limitsTables`, a site whose table is full may use only its largest entries. */
  generatePaths(limitsTables: boolean): void {
    const { directArcs, siteCount } = this.layout;
    for (let first = 0, end = 0; first < directArcs.length; first = end) {
      const target = directArcs[first] % siteCount;
      end = this.findEndOfTarget(first);
      if (!limitsTables) this.tableSizes.fill(0);
      const wasOversized = limitsTables && this.trimTables(first, end);
      this.computeTree(target);
      for (let commodity = first; commodity < end; commodity++)
        if (this.pathCounts[commodity] > 0) this.addTreePath(commodity, target, limitsTables, wasOversized);
    }
  }

  /** Gradient projection: each commodity shifts flow to its cheapest known path by a Newton step. */
  shiftFlows(): void {
    const { gradients, pathCounts, hopCounts, pathArcs, amounts, pathCosts, penalty } = this;
    for (let commodity = 0; commodity < pathCounts.length; commodity++) {
      const pathCount = pathCounts[commodity];
      if (pathCount < 2) continue;
      const first = commodity * MAX_PATHS;
      let best = 0;
      for (let index = 0; index < pathCount; index++) {
        const start = (first + index) * MAX_HOPS;
        const hopCount = hopCounts[first + index];
        let cost =
          hopCount * HOP_COST +
          getPositivePart(gradients[pathArcs[start]]) +
          getPositivePart(gradients[pathArcs[start + 1]]) +
          getPositivePart(gradients[pathArcs[start + 2]]) +
          getPositivePart(gradients[pathArcs[start + 3]]);
        for (let hop = UNROLLED_HOPS; hop < hopCount; hop++) cost += getPositivePart(gradients[pathArcs[start + hop]]);
        pathCosts[index] = cost;
        if (cost < pathCosts[best]) best = index;
      }
      for (let index = pathCount - 1; index >= 0; index--) {
        const path = first + index;
        if (amounts[path] === 0 || pathCosts[index] <= pathCosts[best]) continue;
        const curvature = penalty * (hopCounts[path] + hopCounts[first + best]);
        const amount = Math.min(amounts[path], (pathCosts[index] - pathCosts[best]) / curvature);
        this.addFlow(path, -amount);
        this.addFlow(first + best, amount);
        pathCosts[best] += amount * penalty * hopCounts[first + best];
      }
    }
  }

  /** Whether every site is within its limit on next hops, for every destination. */
  areTablesWithinLimits(): boolean {
    const { directArcs, tableLimits } = this.layout;
    for (let first = 0, end = 0; first < directArcs.length; first = end) {
      this.sumTableFlows(first, (end = this.findEndOfTarget(first)));
      if (this.tableSizes.some((size, site) => size > tableLimits[site])) return false;
    }
    return true;
  }

  /** The flows in integer traffic units. Each commodity's largest path takes the rounding error. */
  listFlows(): Flow[] {
    const { commodities, directArcs, siteCount, unitCapacity } = this.layout;
    const { pathCounts, hopCounts, pathArcs, amounts } = this;
    const flows: Flow[] = [];
    commodities.forEach((commodity, index) => {
      const first = index * MAX_PATHS;
      const end = first + pathCounts[index];
      let largest = first;
      for (let path = first; path < end; path++) if (amounts[path] > amounts[largest]) largest = path;
      let remaining = this.traffic.amounts[commodity];
      const addPath = (path: number, amount: number): void => {
        if (amount <= 0) return;
        const terminals = [Math.floor(directArcs[index] / siteCount)];
        for (let hop = 0; hop < hopCounts[path]; hop++) terminals.push(pathArcs[path * MAX_HOPS + hop] % siteCount);
        flows.push({ commodity, amount, terminals });
        remaining -= amount;
      };
      for (let path = first; path < end; path++)
        if (path !== largest) addPath(path, Math.min(remaining, Math.round(amounts[path] * unitCapacity)));
      addPath(largest, remaining);
    });
    return flows;
  }

  private findEndOfTarget(first: number): number {
    const { directArcs, siteCount } = this.layout;
    let end = first + 1;
    while (end < directArcs.length && directArcs[end] % siteCount === directArcs[first] % siteCount) end++;
    return end;
  }

  private addFlow(path: number, amount: number): void {
    const { pathArcs, loads, gradients, penalty } = this;
    this.amounts[path] += amount;
    for (let hop = path * MAX_HOPS, end = hop + this.hopCounts[path]; hop < end; hop++) {
      loads[pathArcs[hop]] += amount;
      gradients[pathArcs[hop]] += amount * penalty;
    }
  }

  private sumTableFlows(first: number, end: number): void {
    const { tableFlows, tableSizes, pathCounts, hopCounts, pathArcs, amounts } = this;
    const { siteCount } = this.layout;
    tableFlows.fill(0);
    tableSizes.fill(0);
    for (let commodity = first; commodity < end; commodity++) {
      for (let path = commodity * MAX_PATHS, last = path + pathCounts[commodity]; path < last; path++) {
        if (amounts[path] === 0) continue;
        for (let hop = path * MAX_HOPS, stop = hop + hopCounts[path]; hop < stop; hop++) {
          const arc = pathArcs[hop];
          if (tableFlows[arc] === 0) tableSizes[(arc / siteCount) | 0]++;
          tableFlows[arc] += amounts[path];
        }
      }
    }
  }

  /** Removes the smallest entries of oversized tables from `tableFlows`. Returns whether there were any. */
  private trimTables(first: number, end: number): boolean {
    const { tableFlows, tableSizes } = this;
    const { siteCount, tableLimits } = this.layout;
    this.sumTableFlows(first, end);
    let wasOversized = false;
    for (let site = 0; site < siteCount; site++) {
      for (; tableSizes[site] > tableLimits[site]; tableSizes[site]--) {
        let smallest = -1;
        for (let arc = site * siteCount; arc < (site + 1) * siteCount; arc++)
          if (tableFlows[arc] > 0 && (smallest < 0 || tableFlows[arc] < tableFlows[smallest])) smallest = arc;
        tableFlows[smallest] = 0;
        wasOversized = true;
      }
    }
    return wasOversized;
  }

  /** Dense Dijkstra towards `target`. */
  private computeTree(target: number): void {
    const { gradients, distances, nextHops, unsettled, tableSizes, tableFlows } = this;
    const { siteCount, tableLimits } = this.layout;
    let count = 0;
    for (let site = 0; site < siteCount; site++) if (site !== target) unsettled[count++] = site;
    distances.fill(Infinity);
    distances[target] = 0;
    for (let current = target; count > 0;) {
      const base = distances[current] + HOP_COST;
      let nearest = -1;
      let nearestDistance = Infinity;
      for (let index = 0; index < count; index++) {
        const site = unsettled[index];
        const arc = site * siteCount + current;
        const cost = base + getPositivePart(gradients[arc]);
        let distance = distances[site];
        if (cost < distance && (tableSizes[site] < tableLimits[site] || tableFlows[arc] > 0)) {
          distance = distances[site] = cost;
          nextHops[site] = current;
        }
        if (distance < nearestDistance) {
          nearestDistance = distance;
          nearest = index;
        }
      }
      if (nearest < 0) return;
      current = unsettled[nearest];
      unsettled[nearest] = unsettled[--count];
    }
  }

  /** Adds the tree's path to a commodity's set. With `evictsTrimmedPaths`, it takes over the flow on trimmed entries. */
  private addTreePath(commodity: number, target: number, dropsIdlePaths: boolean, evictsTrimmedPaths: boolean): void {
    const { pathCounts, hopCounts, pathArcs, amounts, nextHops, candidate, tableFlows } = this;
    const { directArcs, siteCount } = this.layout;
    const source = (directArcs[commodity] - target) / siteCount;
    if (this.distances[source] === Infinity) return;
    let hopCount = 0;
    for (let site = source; site !== target; site = nextHops[site]) {
      if (hopCount === MAX_HOPS) return;
      candidate[hopCount++] = site * siteCount + nextHops[site];
    }
    const first = commodity * MAX_PATHS;
    let match = -1;
    let evicted = 0;
    let end = first + pathCounts[commodity];
    for (let path = first; path < end; path++) {
      let hop = 0;
      if (hopCounts[path] === hopCount)
        while (hop < hopCount && pathArcs[path * MAX_HOPS + hop] === candidate[hop]) hop++;
      if (hop === hopCount) {
        match = path;
        continue;
      }
      for (hop = 0; evictsTrimmedPaths && amounts[path] > 0 && hop < hopCounts[path]; hop++) {
        if (tableFlows[pathArcs[path * MAX_HOPS + hop]] > 0) continue;
        evicted += amounts[path];
        this.addFlow(path, -amounts[path]);
      }
      if (amounts[path] > 0 || (!dropsIdlePaths && end - first < 3)) continue;
      end--;
      amounts[path] = amounts[end];
      hopCounts[path] = hopCounts[end];
      for (hop = 0; hop < MAX_HOPS; hop++) pathArcs[path * MAX_HOPS + hop] = pathArcs[end * MAX_HOPS + hop];
      path--;
    }
    if (match < 0 && end < first + MAX_PATHS) {
      match = end++;
      amounts[match] = 0;
      hopCounts[match] = hopCount;
      for (let hop = 0; hop < MAX_HOPS; hop++) pathArcs[match * MAX_HOPS + hop] = hop < hopCount ? candidate[hop] : 0;
    }
    pathCounts[commodity] = end - first;
    if (evicted > 0) this.addFlow(match, evicted);
  }
}
