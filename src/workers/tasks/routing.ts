import { estimateDemands } from "../../studies/estimate/estimateDemands";
import type { Failure } from "../../model/failures";
import { planAugments } from "../../studies/augment/planAugments";
import { planVerifiedRouting } from "../../studies/routing/methods";
import { boundPeaks } from "../../studies/comparison/peakBounds";
import { findDemandRoute, findDemandsOnLink, recoverFully, sweepFailures } from "../../studies/routing/savedRouting";
import type { RecoveredView } from "../../routing/simulation/drillDown";

import { planControllerChanges } from "../../routing/red/recover/controllerPlan";
import { findBaselines } from "../../studies/comparison/baselines";
import { runWaypointExperiments } from "../../studies/experiments/experiments";
import { planUpgrades } from "../../studies/switchUpgrades/planUpgrades";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import { createTask } from "../createTask";

type FailureOptions = RecoveredView & { failed: Failure };

export const routingTasks = {
  planRouting: createTask(planVerifiedRouting),
  verifyRouting,
  recoverRouting: createTask((project, options: FailureOptions) => recoverFully(project, options.failed, options)),
  planControllerChanges: createTask((project, options: FailureOptions) =>
    planControllerChanges(project, options.failed, options),
  ),
  sweepRouting: createTask(sweepFailures),
  findDemandsOnLink: createTask((project, options: FailureOptions & { link: string }) =>
    findDemandsOnLink(project, options.link, options.failed, options),
  ),
  findDemandRoute: createTask((project, options: FailureOptions & { demand: number }) =>
    findDemandRoute(project, options.demand, options.failed, options),
  ),
  planAugments: createTask(planAugments),
  estimateDemands,
  boundPeaks: createTask(boundPeaks),
  compareBaselines: createTask(findBaselines),
  recommendUpgrades: createTask(planUpgrades),
  runExperiments: createTask(runWaypointExperiments),
};
