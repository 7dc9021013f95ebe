import type { Model } from "../../lp/model";
import { requireOptimal } from "../../lp/solution";
import { minBy, sumBy, sumValues } from "../../model/collections";
import { listRanks, type AggregateFlow } from "../network/flows";
import type { Path } from "../network/forwarding";
import { clampCapacities } from "../network/numericLimits";
import type { Network } from "../network/network";
import { FlowColumns } from "./flowColumns";
import type { LoadRows, Objective } from "./objectives";
import type { PricedRoute, RouteFinder, RouteSearch } from "./routeFinder";

export interface FlowProblem {
  network: Network;
  flows: readonly AggregateFlow[];
  objective: Objective;
  /** Background load that is not rerouted: by rank, then by arc. */
  fixedGbps?: ReadonlyMap<number, Float64Array>;
}

export interface StopCriteria {
  /** Stop at this relative optimality gap. */
  gap?: number;
  /** Stop once the lower bound reaches this cost. */
  cutoff?: number;
  /** Stop once `performance.now()` exceeds this, with a feasible but suboptimal solution. */
  deadlineMs?: number;
}

export interface FlowSolution {
  paths: Map<AggregateFlow, Path[]>;
  cost: number;
  /** A lower bound on `cost` over the finder's routes. */
  bound: number;
  /** The deadline ended the search. */
  timedOut: boolean;
}

/** The volume, in LP units, given to a zero-rate flow so that it gets a route. */
const ZERO_RATE_VOLUME = 1e-6;
/** The minimum LP unit as a fraction of all traffic, so that tiny flows do not scale up the background load. */
const MIN_UNIT_FRACTION = 1e-8;
const PRICE_TOLERANCE = 1e-6;
/** Limits the columns added per round: thousands of flows price out of one expensive link when a few would suffice. */
const COLUMNS_PER_ROUND = 300;
/** Steepest-edge weights would be recomputed after every round. */
const DEVEX_PRICING = { simplex_dual_edge_weight_strategy: 1 };

/** The path formulation of Figure 3.4, solved by column generation. Successive calls are warm-started. */
export class PathLp {
  private readonly unitGbps: number;
  private readonly loadRowGroups: LoadRows[];
  private readonly ranks: number[];
  private readonly columns: FlowColumns[];
  /** Indexed by rank, then by arc: the marginal cost of load. */
  private prices: Float64Array[] = [];

  constructor(
    private readonly lp: Model,
    private readonly problem: FlowProblem,
    initialPaths: ReadonlyMap<AggregateFlow, number[]>,
  ) {
    const { network, flows, objective, fixedGbps } = problem;
    // HiGHS's tolerances are absolute, so the mean flow is scaled to 1.
    const routedGbps = sumBy(flows, ({ gbps }) => gbps);
    const trafficGbps = routedGbps + sumBy(fixedGbps?.values() ?? [], sumValues);
    this.unitGbps = Math.max(routedGbps / (flows.length || 1), MIN_UNIT_FRACTION * trafficGbps) || 1;
    this.loadRowGroups = objective(
      lp,
      clampCapacities(network.capacityGbps, trafficGbps).map((gbps) => gbps / this.unitGbps),
    );
    this.ranks = this.loadRowGroups.length > 1 ? listRanks(flows) : [0];
    for (const rank of this.ranks) this.prices[rank] = network.capacityGbps.map(() => 1);
    this.columns = flows.map(
      (flow) =>
        new FlowColumns(
          lp,
          this.loadRowGroups,
          flow,
          flow.gbps / this.unitGbps || ZERO_RATE_VOLUME,
          initialPaths.get(flow)!,
        ),
    );
  }

  /** The finder must have a route for every flow. */
  optimize(
    finder: RouteFinder,
    { gap = 1e-7, cutoff = Infinity, deadlineMs = Infinity }: StopCriteria = {},
  ): FlowSolution {
    const { columns } = this;
    this.restrictColumns(finder);
    let bound = 0;
    for (;;) {
      const { values, cost } = this.solveMaster();
      const search = this.createPricingSearch(finder);
      const improvingColumns: { column: FlowColumns; found: PricedRoute; saving: number }[] = [];
      let zeroRateCost = 0;
      for (const column of columns) {
        const price = column.getMinPrice(this.prices[this.getPricingRank(column.flow)]);
        if (column.flow.gbps === 0) zeroRateCost += column.volume * price;
        const found = search(column.flow);
        if (!found || found.violatesLatency || found.price >= price * (1 - PRICE_TOLERANCE)) continue;
        improvingColumns.push({ column, found, saving: column.volume * (price - found.price) });
      }
      bound = Math.max(bound, cost - (sumBy(improvingColumns, ({ saving }) => saving) + zeroRateCost) * this.unitGbps);
      const isWithinGap = improvingColumns.length === 0 || cost - bound <= gap * cost;
      const isConverged = isWithinGap || bound >= cutoff;
      if (isConverged || performance.now() > deadlineMs) {
        return {
          paths: new Map(columns.map((column) => [column.flow, column.readPaths(values)])),
          cost,
          bound,
          timedOut: !isConverged,
        };
      }
      for (const { column, found } of improvingColumns.sort((a, b) => b.saving - a.saving).slice(0, COLUMNS_PER_ROUND))
        column.addPath(found.listArcs());
    }
  }

  /** Indexed by arc: the marginal cost of load of the highest class in the last solution. */
  get lastPrices(): Float64Array {
    return this.prices[this.ranks[0]] ?? this.problem.network.capacityGbps.map(() => 1);
  }

  /** Disables the paths that `finder` forbids, and adds a path for each flow that has none left. */
  private restrictColumns(finder: RouteFinder): void {
    const search = this.createPricingSearch(finder);
    for (const column of this.columns) {
      if (!column.restrictPaths((arcs) => finder.allowsPath(column.flow, arcs)))
        column.addPath(search(column.flow)!.listArcs());
    }
  }

  private solveMaster(): { values: Float64Array; cost: number } {
    let constantCost = 0;
    for (const { maxRank, rows, thresholds } of this.loadRowGroups) {
      const load = this.computeConstantLoad(maxRank);
      rows.forEach((row, arc) => this.lp.setRowBounds(row, -Infinity, thresholds[arc] - load[arc]));
      if (maxRank === Infinity) constantCost = sumValues(load);
    }
    let solution = this.lp.solve({ presolve: false, tuning: DEVEX_PRICING });
    if (solution.status !== "optimal") solution = this.lp.solve({ method: "interior" });
    const { values, duals, objective } = requireOptimal("routing", solution);
    for (const rank of this.ranks) {
      const loadRowGroups = this.loadRowGroups.filter(({ maxRank }) => rank <= maxRank);
      this.prices[rank] = this.prices[rank].map(
        (_, arc) => 1 + sumBy(loadRowGroups, ({ rows }) => Math.max(0, -duals[rows[arc]])),
      );
    }
    return { values, cost: (objective + constantCost) * this.unitGbps };
  }

  private computeConstantLoad(maxRank: number): Float64Array {
    const load = new Float64Array(this.problem.network.capacityGbps.length);
    for (const [rank, fixed] of this.problem.fixedGbps ?? []) {
      if (rank <= maxRank) fixed.forEach((gbps, arc) => (load[arc] += gbps / this.unitGbps));
    }
    for (const { flow, basePath, volume } of this.columns)
      if (flow.rank <= maxRank) for (const arc of basePath) load[arc] += volume;
    return load;
  }

  private createPricingSearch(finder: RouteFinder): RouteSearch {
    const byRank: RouteSearch[] = [];
    return (flow) =>
      (byRank[this.getPricingRank(flow)] ??= finder.createSearch(this.prices[this.getPricingRank(flow)]))(flow);
  }

  private getPricingRank({ rank }: AggregateFlow): number {
    return this.loadRowGroups.length > 1 ? rank : 0;
  }
}

/** Indexed by arc: the load of the flows on `paths`. */
export function computePathLoads({ capacityGbps }: Network, paths: Iterable<[AggregateFlow, Path[]]>): Float64Array {
  const loadGbps = new Float64Array(capacityGbps.length);
  for (const [{ gbps }, split] of paths)
    for (const { arcs, splitRatio } of split) for (const arc of arcs) loadGbps[arc] += gbps * splitRatio;
  return loadGbps;
}

/** Each flow's path with the largest split ratio, as a warm start for `PathLp`. */
export function selectLargestPaths(paths: ReadonlyMap<AggregateFlow, Path[]>): Map<AggregateFlow, number[]> {
  return new Map(Array.from(paths, ([flow, split]) => [flow, minBy(split, ({ splitRatio }) => -splitRatio)!.arcs]));
}
