import { isRed } from "../../model/routing";
import type { Design, IgpRouting, Routing } from "../../model/schema";
import { isOverCapacity } from "../../routing/network/delayCost";
import type { DesignOutcome } from "../../sox/results";

export type Result = Design | Routing;

/**
 * Whether the valid result `previous` should be retained over `found`, from a solve of the same inputs. It is if it is
 * better and the solve is unfinished. A completed solve wins even at a higher cost, as does one that reached its time
 * limit with a different method. `ending` is undefined while the solve runs.
 */
export function shouldRetainPrevious(previous: Result, found: Result, ending?: DesignOutcome["ending"]): boolean {
  if (isRouting(previous) && getObjectiveKey(previous) !== getObjectiveKey(found as Routing)) return false;
  const isUnfinished =
    ending === "time-limit"
      ? getMethodKey(previous) === getMethodKey(found)
      : ending === undefined || ending === "stopped" || ending === "failed";
  if (!isUnfinished) return false;
  return isRouting(previous) ? isBetterRouting(previous, found as Routing) : isBetterDesign(previous, found as Design);
}

function isRouting(result: Result): result is Routing {
  return "phi" in result;
}

/** Routings are comparable only if their keys are equal. */
function getObjectiveKey(routing: Routing): string {
  return isRed(routing) ? "red" : [routing.method, routing.forFailures, routing.maxChanges].join();
}

function getMethodKey(result: Result): string | undefined {
  if (!isRouting(result)) return [result.algorithm, result.k1].join();
  return isRed(result) ? [result.selection, result.k1, result.k2, result.dpm].join() : result.method;
}

/** The higher lower bound breaks a tie in cost. */
function isBetterDesign(one: Design, other: Design): boolean {
  return one.cost === other.cost ? (one.lowerBound ?? 0) > (other.lowerBound ?? 0) : one.cost < other.cost;
}

/** Routings of different matrices are incomparable. */
function isBetterRouting(one: Routing, other: Routing): boolean {
  if (!isRed(one) && !isRed(other))
    return one.matrix === other.matrix && getObjectivePeak(one) < getObjectivePeak(other);
  const isOnlyFeasible = !isOverCapacity(one.maxUtilization) && isOverCapacity(other.maxUtilization);
  return one.matrix === other.matrix && (one.phi < other.phi || isOnlyFeasible);
}

/** The objective of the search that produced the routing. */
function getObjectivePeak({ tradeoff, maxUtilization, forFailures }: IgpRouting): number {
  return forFailures ? (tradeoff?.at(-1)?.peak ?? Infinity) : maxUtilization;
}
