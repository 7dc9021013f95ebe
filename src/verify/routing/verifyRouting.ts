import { createNames } from "../../model/names";
import { listMatrices } from "../../model/project";
import { isRed } from "../../model/routing";
import type { Project, Routing } from "../../model/schema";
import { checkBundles, type VerificationContext } from "./commonChecks";
import { checkShortestPaths } from "./shortestPathCheck";
import { readTables } from "./tableCheck";
import { checkTraffic } from "./trafficCheck";

export interface RoutingVerificationResult {
  valid: boolean;
  faults: string[];
}

/**
 * Checks a saved routing from the project alone: it is well formed, delivers the traffic within its latency limits, and
 * has the stated delay cost and peak. It shares no logic with the planners.
 */
export function verifyRouting(project: Project): RoutingVerificationResult {
  const { routing } = project;
  if (!routing) return { valid: false, faults: ["The project holds no routing"] };
  const violations: string[] = [];
  if (routing.matrix !== undefined && !listMatrices(project).includes(routing.matrix)) {
    violations.push(`The routing is for the matrix "${routing.matrix}", which no demand names`);
  }
  const context: VerificationContext<Routing> = { project, routing, names: createNames(project), violations };
  checkBundles(context);
  if (isRed(routing)) checkTables({ ...context, routing });
  else checkShortestPaths({ ...context, routing });
  // Several matrices may report the same violation.
  return { valid: violations.length === 0, faults: [...new Set(violations)] };
}

/** Checks Red's tables for switch limits, loops and delivery. */
function checkTables(context: VerificationContext): void {
  const tables = readTables(context);
  // Traffic cannot be forwarded through malformed tables.
  if (context.violations.length === 0) checkTraffic(context, tables);
}

/** For a solver's output, where a violation is a bug: throws a plain Error, not an InputError. */
export function requireValidRouting(project: Project): void {
  const [violation] = verifyRouting(project).faults;
  if (violation) throw new Error(`its routing failed verification: ${violation}`);
}
