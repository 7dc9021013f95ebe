import { addTo, sumBy } from "../../model/collections";
import type { InternedRoute } from "../assembly/internedRoutes";
import { computeCapacity, isWithinCapacity } from "../problem/placement";
import { unpackRoutes } from "../problem/plan";
import type { Route } from "../problem/route";
import type { Run } from "../run";
import { replaceRoutes } from "../search/minimizePlanChanges";
import { createSearchState } from "../search/createSearchState";
import { createRecoveryPlans, getMaxTearDown, type RecoveryPlans, type FailurePlan } from "./recoveryPlans";

/** How many of the next worst failures vote on which lightpaths to replace. */
const VOTING_FAILURE_COUNT = 4;

/**
 * A failure that needs nearly all the equipment has few feasible plans, so the no-failure plan is moved towards its
 * plan. A step can increase the tear-down of the next worst failure, so steps shrink until none reduces the maximum.
 */
export function rebalanceBasePlan(run: Run, start: RecoveryPlans, deadlineMs: number): RecoveryPlans {
  let recoveryPlans = start;
  while (recoveryPlans.failures.length > 0 && run.clock.isBefore(deadlineMs)) {
    const moved = moveTowardsWorst(run, recoveryPlans);
    if (!moved || getMaxTearDown(moved) >= getMaxTearDown(recoveryPlans)) break;
    recoveryPlans = moved;
  }
  return recoveryPlans;
}

function moveTowardsWorst(run: Run, { placement, normal, plan, failures }: RecoveryPlans): RecoveryPlans | undefined {
  const [worst, ...others] = failures.toSorted(
    (a, b) => b.reconfiguration.tearDownCount - a.reconfiguration.tearDownCount,
  );
  const lead = worst.reconfiguration.tearDownCount - (others[0]?.reconfiguration.tearDownCount ?? 0);
  const count = Math.ceil(Math.max(lead / 2, worst.reconfiguration.tearDownCount / 20));
  const capacity = computeCapacity(placement, [normal]);
  const searchState = createSearchState(run.problem, normal, {
    plan,
    capacity,
    survivingRoutes: unpackRoutes(worst.plan),
  });
  if (count === 0 || !searchState.solutionState.isWithinCapacity(capacity)) return undefined;
  const moved = replaceRoutes(
    searchState,
    rankRoutesToReplace(worst, others.slice(0, VOTING_FAILURE_COUNT)),
    count,
    run.nextSeed(),
  );
  if (!isWithinCapacity(moved.usage, capacity)) return undefined;
  const attempts = failures.map((failure) => ({ ...failure, attemptCount: 0, stallCount: 0 }));
  return createRecoveryPlans(run.problem, { placement, normal, plan: moved }, attempts);
}

/** The routes that `worst` tears down, in descending order of how many of `others` also tear them down. */
function rankRoutesToReplace(worst: FailurePlan, others: readonly FailurePlan[]): Route[] {
  const copies = new Map<InternedRoute, number>();
  const voted = worst.reconfiguration.tornDownRoutes.map((interned) => {
    addTo(copies, interned, 1);
    const countVote = ({ reconfiguration }: FailurePlan): number =>
      reconfiguration.tornDownRoutes.filter((each) => each === interned).length >= copies.get(interned)! ? 1 : 0;
    return { route: interned.route, votes: sumBy(others, countVote) };
  });
  return voted.sort((a, b) => b.votes - a.votes).map(({ route }) => route);
}
