import { getProjectMethod } from "../../model/routing";
import type { IgpRouting, Project } from "../../model/schema";
import { getPendingChanges } from "../../model/routingChanges";
import type { RecoveryKind } from "../../routing/network/results";
import { formatCount } from "../../text/phrases";
import { STAGES } from "../../text/stages";

/** The last stage that a failure needs for all traffic to have a next hop. */
export function getRecoveryLabel(recovery: RecoveryKind): string {
  return { none: "Not needed", local: STAGES.local.name, global: STAGES.rerouted.name }[recovery];
}

/** The stages of a routing's recovery, each with its name. Shortest paths have no controller, and so no relief. */
export function listNamedStages<Stage>(
  project: Project,
  { instant, local, global, relieved }: Record<"instant" | "local" | "global" | "relieved", Stage>,
): [name: string, stage: Stage][] {
  const named: [string, Stage][] = [
    [STAGES.instant.name, instant],
    [STAGES.local.name, local],
    [STAGES.rerouted.name, global],
  ];
  return getProjectMethod(project) === "red" ? [...named, [STAGES.relieved.name, relieved]] : named;
}

/** Such as "new metrics on 12 links". */
export function describeChanges(project: Project, routing: IgpRouting): string {
  const { metrics, count } = getPendingChanges(project, routing);
  const parts = [
    metrics.length > 0 && `new metrics on ${formatCount(metrics.length, "link")}`,
    count > metrics.length && `waypoints for ${formatCount(count - metrics.length, "pair")}`,
  ];
  return parts.filter(Boolean).join(" and ") || "no changes";
}

/** One number if a link has the same metric both ways. */
export function formatMetrics([forward, reverse]: readonly number[]): string {
  return forward === reverse ? String(forward) : `${forward} / ${reverse}`;
}
