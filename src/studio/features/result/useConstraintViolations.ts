import { isOverloaded } from "../../../render/map/heatmap";
import { isNoFailure } from "../../../model/failures";
import { listLinkMembers } from "../../../model/linkBundles";
import type { Project } from "../../../model/schema";
import type { ResultKind } from "../../../model/inputsHash";
import {
  describeMissedBounds,
  describeMissedCeiling,
  describeMissedConstraints,
  hasLatencyBounds,
  hasRoutingConstraints,
} from "../../../studies/routing/constraints";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { tableLatenciesQuery, routingSweepQuery, shortfallsQuery } from "../../state/queries";
import type { QueryState } from "../../state/defineQuery";
import { useFailureForMode } from "../../state/failure";
import { hasDesignedLinks } from "../../../model/userLinks";
import { useProject } from "../../state/project";

const MAX_AUTO_SWEEP_LINKS = 300;
const AT_THIS_STAGE = "at this stage";

/** A larger network's failure sweep is slow and runs only on request. Until then, only its normal state is checked. */
export function canAutoSweep({ links }: Project): boolean {
  return links.flatMap(listLinkMembers).length <= MAX_AUTO_SWEEP_LINKS;
}

/** Describes each constraint that the displayed result violates. Undefined while the check is pending. */
export function useConstraintViolations(kind: ResultKind): string[] | undefined {
  const designViolations = useDesignViolations(kind === "design");
  const routingViolations = useRoutingViolations(kind === "routing");
  return kind === "design" ? designViolations : routingViolations;
}

function useDesignViolations(isEnabled: boolean): string[] | undefined {
  const project = useProject();
  const hasBounds = isEnabled && hasLatencyBounds(project);
  const latencies = tableLatenciesQuery.use(hasBounds);
  const peak = useDisplayedDesign()?.stage?.maxUtilization ?? 0;
  const hasFailure = !isNoFailure(useFailureForMode("design"));
  const violations = [
    ...describeMissedBounds(project, latencies.data),
    ...describeMissedCeiling(project, peak, hasFailure ? AT_THIS_STAGE : undefined),
  ];
  return violations.length > 0 || !hasBounds ? violations : getEmptyResult(latencies);
}

function useRoutingViolations(isEnabled: boolean): string[] | undefined {
  const project = useProject();
  const hasConstraints = isEnabled && hasRoutingConstraints(project);
  const needsSweep = hasConstraints && canAutoSweep(project);
  const sweep = routingSweepQuery.use(needsSweep);
  const normal = shortfallsQuery.use(isEnabled);
  const facts = useDisplayedRouting();
  if (!isEnabled || !project.routing) return [];

  const normalLatencies = normal.data?.unmetLatency.map(({ demand, bestLatencyMs }) => ({
    demand,
    latencyMs: bestLatencyMs,
    worstLatencyMs: bestLatencyMs,
  }));
  const violations = sweep.data
    ? describeMissedConstraints(project, sweep.data, hasDesignedLinks(project))
    : [
        ...describeMissedBounds(project, normalLatencies),
        ...describeMissedCeiling(project, project.routing.maxUtilization),
      ];
  if (violations.length > 0) return violations;

  const peak = facts?.stage.maxUtilization ?? 0;
  if (isOverloaded(peak)) return [`Overloaded ${AT_THIS_STAGE}`];
  const stageViolations = describeMissedCeiling(project, peak, AT_THIS_STAGE);
  return stageViolations.length > 0 || !hasConstraints ? stageViolations : getEmptyResult(needsSweep ? sweep : normal);
}

/** The result when no violation was found, which is conclusive only once the analysis has finished. */
function getEmptyResult({ status }: QueryState<unknown>): string[] | undefined {
  return status === "ready" ? [] : status === "failed" ? ["Constraints could not be checked"] : undefined;
}
