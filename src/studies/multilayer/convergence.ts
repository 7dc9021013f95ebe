import type { Failure } from "../../model/failures";
import { getIgpRouting } from "../../model/routing";
import { withNewMetrics } from "../../model/routingChanges";
import type { Project, ScenarioPlan } from "../../model/schema";
import { getSavedMethod } from "../routing/methods";
import { refreshRouting, findRoutingShortfalls } from "../routing/savedRouting";
import { withLinks } from "./designLinks";
import { computeLinkChanges } from "./replacement";
import { computeRestoredStage } from "./restoredStage";
import type { Replacement } from "./results";

/** The saved metrics and waypoints on the IP links of a failure's scenario. A new link has the metric 1. */
export function computeIgpConvergence(
  project: Project,
  failed: Failure,
  scenario: ScenarioPlan,
  matrix?: string,
): Replacement {
  const saved = getIgpRouting(project)!;
  const tuned = withNewMetrics(project, saved);
  const moved = computeLinkChanges(tuned, failed, scenario, matrix);
  const relinked = { ...withLinks(tuned, moved.links), routing: { ...saved, metrics: undefined } };
  const routed = getSavedMethod(relinked).getNormalState(relinked);
  return {
    ...moved,
    routing: refreshRouting(relinked),
    stage: computeRestoredStage(routed, failed),
    timedOut: false,
    unmetLatency: findRoutingShortfalls(relinked).unmetLatency.map((unmet) => ({ ...unmet, failed })),
  };
}
