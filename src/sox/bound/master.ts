import { Model } from "../../lp/model";
import { requireOptimal } from "../../lp/solution";
import type { Variable } from "../../lp/terms";
import type { Clock } from "../clock";
import { addEquipment } from "../exact/equipment";
import type { Backbone } from "../problem/backbone";
import { getInstalledPlacement, computePlacementCost, type Placement } from "../problem/placement";
import { computeSlack, toInequalityTerms, type Inequality } from "./inequality";

export interface MasterSolution {
  /** By item. */
  counts: Float64Array;
  /** No valid design costs less. */
  bound: number;
}

/**
 * The Benders master problem: the cheapest equipment that meets every inequality so far. Its bound is valid at any
 * time, since inequalities only remove invalid designs.
 */
export class MasterProblem {
  readonly inequalities: Inequality[] = [];
  private readonly lp: Model;
  private readonly counts: Variable[];

  constructor(
    private readonly backbone: Backbone,
    private readonly clock: Clock,
  ) {
    this.lp = new Model(backbone.costUnit);
    this.counts = addEquipment(this.lp, backbone, getInstalledPlacement(backbone), false);
  }

  add(inequality: Inequality): void {
    this.inequalities.push(inequality);
    this.lp.addGreaterEqual(toInequalityTerms(inequality, this.counts), inequality.rightHandSide);
  }

  solveFractional(): MasterSolution {
    const { values } = requireOptimal("master", this.lp.solve({ presolve: false }));
    const counts = Float64Array.from(this.counts, (count) => values[count]);
    return { counts, bound: computePlacementCost(this.backbone, counts) };
  }

  /**
   * Solves for integer counts. Inequalities that are far from binding at `reference` are added lazily, when violated.
   * `staysNear` bounds each count below by the floor of `reference`, and then the returned bound is not valid.
   */
  solveInteger(
    reference: Float64Array,
    { deadlineMs, staysNear }: { deadlineMs: number; staysNear?: boolean },
  ): { placement: Placement; bound: number; isOptimal: boolean } {
    using lp = new Model(this.backbone.costUnit);
    const counts = addEquipment(lp, this.backbone, getInstalledPlacement(this.backbone));
    if (staysNear) counts.forEach((count, item) => lp.setBounds(count, Math.floor(reference[item] + 1e-6), Infinity));
    const roundedUp = Int32Array.from(reference, (count) => Math.ceil(count - 1e-6));
    const start = new Map(counts.map((count, item) => [count, roundedUp[item]]));
    let pending = this.inequalities.filter(
      (inequality) => computeSlack(inequality, reference) < 1 + inequality.maxCoefficient,
    );
    for (let bound = 0; ;) {
      for (const inequality of pending)
        lp.addGreaterEqual(toInequalityTerms(inequality, counts), inequality.rightHandSide);
      const solution = lp.solve({ start, ...this.clock.getMipLimits(deadlineMs) });
      bound = Math.max(bound, solution.bound);
      if (!solution.feasible) return { placement: roundedUp, bound, isOptimal: false };
      const placement = Int32Array.from(counts, (count) => Math.round(solution.values[count]));
      pending = this.inequalities.filter(
        (inequality) => computeSlack(inequality, placement) < -1e-4 * inequality.maxCoefficient,
      );
      const isOptimal = solution.status === "optimal";
      if (pending.length === 0 || !isOptimal) return { placement, bound, isOptimal };
    }
  }

  [Symbol.dispose](): void {
    this.lp[Symbol.dispose]();
  }
}
