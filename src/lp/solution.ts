import type { Highs, Model as NativeModel } from "highs";

type SolveStatus = "optimal" | "infeasible" | "unbounded" | "stopped" | "failed";

export interface LpSolution {
  /** "optimal" means within the requested gap; "stopped" means that a limit ended the solve. */
  status: SolveStatus;
  /** Whether `values` is primal feasible. It is undefined data otherwise. */
  feasible: boolean;
  objective: number;
  /** The dual bound, or -Infinity if there is none. */
  bound: number;
  /** By variable. */
  values: Float64Array;
  /** By constraint, for an LP: the change in the objective per unit increase of the right-hand side. */
  duals: Float64Array;
}

export function readSolution(
  highs: Highs,
  native: NativeModel,
  { isMip, costUnit }: { isMip: boolean; costUnit: number },
): LpSolution {
  const status = readStatus(highs, native);
  const { colValue: values, rowDual: duals } = readArrays(highs, native);
  const optimal = status === "optimal";
  const feasible = optimal || native.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
  const objective = feasible ? costUnit * Number(native.info.get("objective_function_value")) : Infinity;
  let bound = optimal ? objective : -Infinity;
  if (isMip && (optimal || status === "stopped")) bound = costUnit * Number(native.info.get("mip_dual_bound"));
  if (costUnit !== 1) duals.forEach((dual, row) => (duals[row] = costUnit * dual));
  return { status, feasible, objective, bound, values, duals };
}

/** Throws unless `solution` is optimal. For LPs that are always feasible and bounded. */
export function requireOptimal(name: string, solution: LpSolution): LpSolution {
  if (solution.status !== "optimal") throw new Error(`The ${name} LP ended as "${solution.status}"`);
  return solution;
}

function readStatus(highs: Highs, native: NativeModel): SolveStatus {
  const codes = highs.constants.modelStatus;
  switch (native.getModelStatus()) {
    case codes.optimal:
    case codes.empty:
      return "optimal";
    case codes.infeasible:
    case codes.unboundedOrInfeasible:
      return "infeasible";
    case codes.unbounded:
      return "unbounded";
    case codes.timeLimit:
    case codes.iterationLimit:
    case codes.solutionLimit:
    case codes.objectiveBound:
    case codes.objectiveTarget:
    case codes.interrupted:
      return "stopped";
    default:
      return "failed";
  }
}

/** `getSolution` throws for a model without variables and after some solver errors. Returns zeros in those cases. */
function readArrays(highs: Highs, native: NativeModel): { colValue: Float64Array; rowDual: Float64Array } {
  try {
    return native.getSolution();
  } catch (error) {
    if (!(error instanceof highs.errors.HighsError)) throw error;
    const { numCols, numRows } = native.getDimensions();
    return { colValue: new Float64Array(numCols), rowDual: new Float64Array(numRows) };
  }
}
