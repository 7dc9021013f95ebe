import type { Solution } from "../problem/solution";
import { solveAuto } from "../auto/auto";
import { submitInitialDesign } from "../auto/initialDesign";
import type { Run } from "../run";
import { hasTimeFor, checkModelSize, estimateTotalVariables } from "./size";
import { solveJointMip } from "./jointMip";

/** Solves the exact MIP over all scenarios. With `warmStart`, it starts from the design and inequalities of `auto`. */
export async function solveOptimal(run: Run, deadlineMs: number): Promise<Solution> {
  const variables = estimateTotalVariables(run.problem);
  checkModelSize('"optimal"', variables);

  const warmUntilMs = Date.now() + Math.min((deadlineMs - Date.now()) / 3, 1000 + variables / 4);
  if (!run.options.warmStart) submitInitialDesign(run);
  const inequalities = run.options.warmStart ? await solveAuto(run, warmUntilMs) : [];
  const known = { best: run.incumbent!, inequalities };
  return run.isWithinGap || !hasTimeFor(variables, deadlineMs) ? known.best : solveJointMip(run, known, deadlineMs);
}
