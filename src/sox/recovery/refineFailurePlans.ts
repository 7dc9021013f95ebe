import { minBy } from "../../model/collections";
import type { SubproblemWorkerProxy } from "../workerGroup";
import { computeCapacity } from "../problem/placement";
import type { Run } from "../run";
import { Reconfiguration } from "./reconfiguration";
import type { RecoveryPlans, FailurePlan } from "./recoveryPlans";

const MOVES_PER_WAVELENGTH = 4;
/** A failure is skipped after this many consecutive attempts without improvement. */
const MAX_STALL_COUNT = 2;
/** Multiplies a failure's priority per attempt, so that the hardest failures do not use the whole time budget. */
const PRIORITY_DECAY = 0.7;

/** Searches for plans that retain more surviving lightpaths, starting with the largest tear-down. */
export async function refineFailurePlans(run: Run, recoveryPlans: RecoveryPlans, deadlineMs: number): Promise<void> {
  const getPriority = ({ reconfiguration, attemptCount }: FailurePlan): number =>
    reconfiguration.tearDownCount * PRIORITY_DECAY ** attemptCount;
  function* selectFailures(): Generator<FailurePlan> {
    while (run.clock.isBefore(deadlineMs)) {
      const eligible = recoveryPlans.failures.filter(
        ({ reconfiguration, stallCount }) => reconfiguration.tearDownCount > 0 && stallCount < MAX_STALL_COUNT,
      );
      if (eligible.length === 0) return;
      yield minBy(eligible, (failure) => -getPriority(failure))!;
    }
  }
  await run.workerGroup.forEach(selectFailures(), (worker, failure) =>
    refineFailurePlan(run, worker, recoveryPlans, failure, deadlineMs),
  );
}

/** A plan inherited from a dominant scenario changes far more lightpaths than necessary, and is quick to improve. */
export async function replaceInheritedPlans(run: Run, recoveryPlans: RecoveryPlans, deadlineMs: number): Promise<void> {
  const inheritors = new Set(
    run.problem.groups.flatMap(({ dominant, members }) =>
      members.filter(({ outage }) => outage.reach !== dominant.outage.reach && outage.deadRouters.size === 0),
    ),
  );
  const worstFirst = recoveryPlans.failures
    .filter(({ scenario }) => inheritors.has(scenario))
    .sort((a, b) => b.reconfiguration.tearDownCount - a.reconfiguration.tearDownCount);
  await run.workerGroup.forEach(worstFirst, async (worker, failure) => {
    if (run.clock.isBefore(deadlineMs)) await refineFailurePlan(run, worker, recoveryPlans, failure, deadlineMs);
  });
}

async function refineFailurePlan(
  run: Run,
  worker: SubproblemWorkerProxy,
  { placement, plan: before }: RecoveryPlans,
  failure: FailurePlan,
  deadlineMs: number,
): Promise<void> {
  const { scenario, survivors } = failure;
  const capacity = computeCapacity(placement, [scenario]);
  const isFirstAttempt = failure.attemptCount++ === 0;
  failure.stallCount++;
  const plan = await worker.minimizePlanChanges(run.getScenarioIndex(scenario), {
    capacity,
    survivingRoutes: survivors,
    previousPlan: isFirstAttempt ? before : undefined,
    feasiblePlan: failure.plan,
    moves: MOVES_PER_WAVELENGTH * survivors.length,
    seed: run.nextSeed(),
    deadlineMs,
  });
  const reconfiguration = new Reconfiguration(run.problem.backbone, plan, capacity, survivors);
  const gain = failure.reconfiguration.tearDownCount - reconfiguration.tearDownCount;
  if ((gain || failure.reconfiguration.setUpCount - reconfiguration.setUpCount) >= 0)
    Object.assign(failure, { plan, reconfiguration });
  if (gain > 0) failure.stallCount = 0;
}
