import { findConstrainedShortestPath } from "../../graph/constrainedShortestPath";
import { tracePath, computeShortestPaths, type PathTree } from "../../graph/shortestPaths";
import type { Model } from "../../lp/model";
import { requireOptimal, type LpSolution } from "../../lp/solution";
import { sum, type Constraint, type Variable } from "../../lp/terms";
import { sumBy } from "../../model/collections";
import type { Backbone } from "../problem/backbone";
import { getNodeVertex, type IpLayer } from "../problem/ipLayer";
import type { ClassCommodity } from "./classCommodities";

export interface RoutingTask {
  layer: IpLayer;
  classCommodities: readonly ClassCommodity[];
  /** By trunk. */
  residualGbps: number[];
  /** By class commodity. */
  requestedGbps: number[];
  balanceLoad: boolean;
}

/** `classCommodity` and `trunks` are indices into the task's arrays. */
export interface RoutedPath {
  classCommodity: number;
  trunks: number[];
  gbps: number;
}

/** A convex piecewise linear load cost. Each step covers a fraction of the trunk's capacity at `maxUtilization`. */
const LOAD_STEPS = [
  { fraction: 0.5, cost: 0 },
  { fraction: 0.25, cost: 1e-4 },
  { fraction: 0.25, cost: 5e-4 },
];
const COST_PER_HOP = 2e-5;
const COST_PER_KM = 2e-8;

/** Offset that orders each class's best-effort traffic after the required traffic of all classes. */
const BEST_EFFORT_TIER = 1e6;
/** The last tier minimizes load above `settings.maxUtilization`, so only traffic that cannot fit below it exceeds it. */
const CEILING_TIER = 2 * BEST_EFFORT_TIER;

/** A path-based multicommodity flow LP, solved by column generation and lexicographically by tier. */
export class RoutingProgram {
  /** By trunk and by class commodity. Undefined for zero capacity or zero demand. */
  private readonly trunkRows: (Constraint | undefined)[];
  private readonly demandRows: (Constraint | undefined)[];
  private readonly shortfallsByTier = new Map<number, Variable[]>();
  private readonly paths: (Omit<RoutedPath, "gbps"> & { variable: Variable })[] = [];

  /** By trunk, after `solve`: the last tier's dual value of one more Gbps. Infinity for a trunk with no capacity. */
  trunkDuals: number[] = [];

  constructor(
    private readonly lp: Model,
    private readonly backbone: Backbone,
    private readonly task: RoutingTask,
  ) {
    this.trunkRows = task.residualGbps.map((gbps) => (gbps > 0 ? this.addTrunkConstraint(gbps) : undefined));
    this.demandRows = task.requestedGbps.map((gbps, classCommodity) =>
      gbps > 0 ? this.addDemandConstraint(task.classCommodities[classCommodity], gbps) : undefined,
    );
  }

  solve(): RoutedPath[] {
    const { lp } = this;
    let solution: LpSolution | undefined;
    for (const [, shortfalls] of [...this.shortfallsByTier].sort(([one], [other]) => one - other)) {
      for (const shortfall of shortfalls) lp.setCost(shortfall, 1);
      do {
        solution = requireOptimal("rerouting", lp.solve({ method: "primal", presolve: false }));
      } while (solution.objective > 1e-9 && this.addPaths(solution.duals));
      const { values } = solution;
      const minShortfallGbps = shortfalls.reduce((gbps, each) => gbps + values[each], 1e-7);
      lp.addLessEqual(sum(shortfalls), minShortfallGbps);
      for (const shortfall of shortfalls) lp.setCost(shortfall, 0);
    }
    this.trunkDuals = this.trunkRows.map((row) =>
      row === undefined ? Infinity : Math.max(0, -(solution?.duals[row] ?? 0)),
    );
    return this.paths
      .map(({ variable, ...path }) => ({ ...path, gbps: solution!.values[variable] }))
      .filter(({ gbps }) => gbps > 1e-6);
  }

  /** Equation 2.6. Path variables are added to the left-hand side as they are generated. */
  private addTrunkConstraint(gbps: number): Constraint {
    const { lp } = this;
    if (!this.task.balanceLoad) return lp.addLessEqual([], gbps);
    const { maxUtilization = 1 } = this.backbone.project.settings;
    const steps = LOAD_STEPS.map(({ fraction, cost }) =>
      lp.addVariable({ cost, upper: fraction * maxUtilization * gbps }),
    );
    if (maxUtilization < 1) {
      const excess = lp.addVariable({ cost: LOAD_STEPS.at(-1)!.cost, upper: (1 - maxUtilization) * gbps });
      this.shortfallsByTier.getOrInsertComputed(CEILING_TIER, () => []).push(excess);
      steps.push(excess);
    }
    return lp.addLessEqual([], sum(steps));
  }

  /** Equations 2.4 and 2.5: path flows plus shortfalls equal `requestedGbps`. */
  private addDemandConstraint({ rank, offeredGbps, requiredGbps }: ClassCommodity, requestedGbps: number): Constraint {
    const bestEffortGbps = offeredGbps - requiredGbps;
    const parts = [
      { tier: rank, gbps: requestedGbps - bestEffortGbps },
      { tier: rank + BEST_EFFORT_TIER, gbps: bestEffortGbps },
    ];
    const shortfalls = parts
      .filter(({ gbps }) => gbps > 0)
      .map(({ tier, gbps }) => {
        // The epsilon keeps zero flow feasible despite rounding.
        const shortfall = this.lp.addVariable({ upper: gbps + 1e-9 });
        this.shortfallsByTier.getOrInsertComputed(tier, () => []).push(shortfall);
        return shortfall;
      });
    return this.lp.addEqual(sum(shortfalls), requestedGbps);
  }

  /** Pricing: adds each commodity's shortest path if its reduced cost is negative. Returns whether any was added. */
  private addPaths(duals: Float64Array): boolean {
    const { trunkRows, task } = this;
    const { graph, trunks, noTransit } = task.layer;
    const baseCosts = trunks.map(({ km }) => (task.balanceLoad ? COST_PER_HOP + COST_PER_KM * km : 0));
    const costs = new Float64Array(graph.from.length);
    const lengths = new Float64Array(graph.from.length);
    trunkRows.forEach((row, trunk) => {
      // The epsilon breaks ties towards fewer hops.
      costs[trunk] = row === undefined ? Infinity : baseCosts[trunk] + Math.max(0, -duals[row]) + 1e-10;
      lengths[trunk] = trunks[trunk].km;
    });
    const trees: PathTree[] = [];
    const before = this.paths.length;
    this.demandRows.forEach((row, classCommodity) => {
      if (row === undefined) return;
      const { commodity, limitKm } = task.classCommodities[classCommodity];
      const [source, target] = [commodity.from, commodity.to].map((node) => getNodeVertex(this.backbone, node));
      const arcs =
        limitKm < Infinity
          ? findConstrainedShortestPath(graph, { costs, lengths }, { source, target, limit: limitKm, noTransit })
          : tracePath(graph, (trees[source] ??= computeShortestPaths(graph, costs, source, { noTransit })), target);
      const used = arcs?.slice(1, -1) ?? [];
      if (used.length === 0 || sumBy(used, (trunk) => costs[trunk]) > duals[row] - 1e-6) return;
      const cost = sumBy(used, (trunk) => baseCosts[trunk]);
      const column = [row, ...used.map((trunk) => trunkRows[trunk]!)].map((each) => [each, 1] as const);
      this.paths.push({ variable: this.lp.addVariable({ cost, column }), classCommodity, trunks: used });
    });
    return this.paths.length > before;
  }
}
