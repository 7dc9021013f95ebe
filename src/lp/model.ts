import type { Model as NativeModel } from "highs";
import { formatLpText } from "./lpText";
import { readSolution, type LpSolution } from "./solution";
import { requireIdle, getSolver } from "./solver";
import { SparseMatrixBuilder } from "./sparse";
import { minus, type Constraint, type Expression, type Variable } from "./terms";
import { runWithCallbacks, type MipCallbacks } from "./callbacks";

export interface VariableSpec {
  cost?: number;
  lower?: number;
  upper?: number;
  integer?: boolean;
  /** Its coefficients in constraints that already exist, for column generation. */
  column?: Iterable<readonly [Constraint, number]>;
}

export interface SolveOptions extends MipCallbacks {
  seconds?: number;
  /** For an LP. Primal simplex suits added columns, and dual simplex changed bounds or added rows. */
  method?: "primal" | "dual" | "interior";
  /** Skipping presolve is faster on a small model that is re-solved many times. */
  presolve?: boolean;
  /** For a MIP: the relative gap at which to stop. */
  gap?: number;
  seed?: number;
  /** A complete or partial MIP start. */
  start?: ReadonlyMap<Variable, number>;
  /** Additional HiGHS options. They persist across solves. */
  tuning?: Record<string, number | string | boolean>;
}

type Bounds = [lower: number, upper: number];

const SIMPLEX_STRATEGY = { dual: 1, primal: 4, interior: 1 };

/** A minimization LP or MIP that can be modified between warm-started solves. Changes are sent to HiGHS in batches. */
export class Model {
  private readonly highs = getSolver();
  private readonly nativeModel = this.highs.createModel();
  private sentVariables = 0;
  private sentConstraints = 0;
  private newVariables = {
    cost: [] as number[],
    lower: [] as number[],
    upper: [] as number[],
    entries: new SparseMatrixBuilder(),
  };
  private newConstraints = { lower: [] as number[], upper: [] as number[], entries: new SparseMatrixBuilder() };
  private readonly integers = new Set<Variable>();
  private readonly changedIntegrality = new Map<number, boolean>();
  private readonly changedCosts = new Map<number, number>();
  private readonly changedBounds = new Map<number, Bounds>();
  private readonly changedRowBounds = new Map<number, Bounds>();

  /** HiGHS's tolerances are absolute, so costs are divided by `costUnit` on input and multiplied by it on output. */
  constructor(private readonly costUnit = 1) {
    this.native.options.set({ output_flag: false });
  }

  private get native(): NativeModel {
    requireIdle(this.highs);
    return this.nativeModel;
  }

  get variableCount(): number {
    return this.sentVariables + this.newVariables.cost.length;
  }

  get constraintCount(): number {
    return this.sentConstraints + this.newConstraints.lower.length;
  }

  /** By default the variable is continuous and non-negative, with cost 0. */
  addVariable({ cost = 0, lower = 0, upper = Infinity, integer = false, column = [] }: VariableSpec = {}): Variable {
    const variable = this.variableCount as Variable;
    this.newVariables.cost.push(cost / this.costUnit);
    this.newVariables.lower.push(lower);
    this.newVariables.upper.push(upper);
    if (integer) this.setInteger(variable, true);
    for (const [row, value] of column) {
      if (row < this.sentConstraints) this.newVariables.entries.add(variable - this.sentVariables, row, value);
      else this.newConstraints.entries.add(row - this.sentConstraints, variable, value);
    }
    return variable;
  }

  addLessEqual(left: Expression, right: Expression | number): Constraint {
    return typeof right === "number" ? this.addRange(left, -Infinity, right) : this.addLessEqual(minus(left, right), 0);
  }

  addGreaterEqual(left: Expression, right: Expression | number): Constraint {
    return typeof right === "number"
      ? this.addRange(left, right, Infinity)
      : this.addGreaterEqual(minus(left, right), 0);
  }

  addEqual(left: Expression, right: Expression | number): Constraint {
    return typeof right === "number" ? this.addRange(left, right, right) : this.addEqual(minus(left, right), 0);
  }

  addRange(terms: Expression, lower: number, upper: number): Constraint {
    const constraint = this.constraintCount as Constraint;
    const line = this.newConstraints.lower.length;
    this.newConstraints.lower.push(lower);
    this.newConstraints.upper.push(upper);
    for (const [variable, value] of terms) this.newConstraints.entries.add(line, variable, value);
    return constraint;
  }

  setCost(variable: Variable, cost: number): void {
    this.changedCosts.set(variable, cost / this.costUnit);
  }

  setBounds(variable: Variable, lower: number, upper: number): void {
    this.changedBounds.set(variable, [lower, upper]);
  }

  setRowBounds(constraint: Constraint, lower: number, upper: number): void {
    this.changedRowBounds.set(constraint, [lower, upper]);
  }

  setInteger(variable: Variable, integer: boolean): void {
    if (integer) this.integers.add(variable);
    else this.integers.delete(variable);
    this.changedIntegrality.set(variable, integer);
  }

  solve(options: SolveOptions = {}): LpSolution {
    const { seconds = Infinity, method = "dual", presolve = true, gap = 0, seed = 0, start, tuning } = options;
    const isMip = this.integers.size > 0;
    this.flush();
    // HiGHS accumulates `time_limit` over all solves of a model.
    this.native.zeroAllClocks();
    this.native.options.set({
      time_limit: Math.min(Math.max(seconds, 1e-3), 1e9),
      presolve: presolve ? "choose" : "off",
      // Setting `solver` on a MIP would make HiGHS ignore integrality.
      solver: method === "interior" && !isMip ? "ipm" : "choose",
      simplex_strategy: SIMPLEX_STRATEGY[method],
      // After a restart, HiGHS 1.15 has reported a suboptimal solution as optimal.
      mip_allow_restart: false,
      // Feasibility jump takes most of a small MIP's time, and is redundant with a MIP start.
      ...(isMip && { mip_rel_gap: gap, random_seed: seed, mip_heuristic_run_feasibility_jump: !start?.size }),
      ...tuning,
    });
    if (start?.size) this.native.setSolution({ indices: [...start.keys()], values: [...start.values()] });
    runWithCallbacks(this.highs, this.native, isMip ? options : {}, this.costUnit);
    return readSolution(this.highs, this.native, { isMip, costUnit: this.costUnit });
  }

  /** Exports the model for another solver. `names` must be legal identifiers, so never pass user ids. */
  toText(format: "lp" | "mps", names: ReadonlyMap<Variable, string> = new Map()): string {
    this.flush();
    const allNames = Array.from(
      { length: this.variableCount },
      (_, index) => names.get(index as Variable) ?? `x${index}`,
    );
    if (format === "lp") return formatLpText(this.native.getLp("csr"), allNames);
    allNames.forEach((name, index) => this.native.passColName(index, name));
    return new TextDecoder().decode(this.native.exportModel("mps"));
  }

  /** Frees the WASM memory, which the garbage collector cannot. */
  [Symbol.dispose](): void {
    this.native.dispose();
  }

  private flush(): void {
    this.sendNewVariables();
    this.sendNewConstraints();
    const { native } = this;
    flushChanges(this.changedIntegrality, (set, flags) =>
      native.changeColsIntegrality(set, Int32Array.from(flags, Number)),
    );
    flushChanges(this.changedCosts, (set, costs) => native.changeColsCost(set, costs));
    flushChanges(this.changedBounds, (set, bounds) => native.changeColsBounds(set, ...unzip(bounds)));
    flushChanges(this.changedRowBounds, (set, limits) => native.changeRowsBounds(set, ...unzip(limits)));
  }

  private sendNewVariables(): void {
    const { cost, lower, upper, entries } = this.newVariables;
    if (cost.length === 0) return;
    const shape = { numCols: cost.length, numRows: this.sentConstraints };
    this.native.addCols({
      cost: Float64Array.from(cost),
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      matrix: { format: "csc", ...shape, ...entries.compress(shape.numCols, shape.numRows) },
    });
    this.sentVariables += cost.length;
    this.newVariables = { cost: [], lower: [], upper: [], entries: new SparseMatrixBuilder() };
  }

  private sendNewConstraints(): void {
    const { lower, upper, entries } = this.newConstraints;
    if (lower.length === 0) return;
    const shape = { numRows: lower.length, numCols: this.sentVariables };
    this.native.addRows({
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      matrix: { format: "csr", ...shape, ...entries.compress(shape.numRows, shape.numCols) },
    });
    this.sentConstraints += lower.length;
    this.newConstraints = { lower: [], upper: [], entries: new SparseMatrixBuilder() };
  }
}

function flushChanges<Value>(
  changes: Map<number, Value>,
  send: (selection: { kind: "set"; indices: Int32Array }, values: Value[]) => void,
): void {
  if (changes.size === 0) return;
  const indices = Int32Array.from(changes.keys()).sort();
  send(
    { kind: "set", indices },
    Array.from(indices, (index) => changes.get(index)!),
  );
  changes.clear();
}

function unzip(bounds: Bounds[]): [number[], number[]] {
  return [bounds.map(([lower]) => lower), bounds.map(([, upper]) => upper)];
}
