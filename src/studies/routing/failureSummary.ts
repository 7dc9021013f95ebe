import { minBy } from "../../model/collections";
import { createNames } from "../../model/names";
import type { Project } from "../../model/schema";
import { formatGbps, formatPercent } from "../../model/units";
import { isOverCapacity } from "../../routing/network/delayCost";
import type { RoutingSweepEntry } from "../../routing/network/results";
import { formatCount } from "../../text/phrases";

/** Names the traffic that failures leave with no route. It loads no link, so the peak utilization does not show it. */
export function describeDisconnection(
  project: Project,
  scenarios: readonly Pick<RoutingSweepEntry, "failed" | "disconnectedGbps">[],
): string | undefined {
  const disconnecting = scenarios.filter(({ disconnectedGbps }) => disconnectedGbps > 0);
  const worst = minBy(disconnecting, ({ disconnectedGbps }) => -disconnectedGbps);
  if (!worst) return undefined;
  return `In ${formatCount(disconnecting.length, "failure")}, some traffic has no route at any capacity: up to ${formatGbps(worst.disconnectedGbps)}, if ${createNames(project).failure(worst.failed)} fails.`;
}

/** Compares a utilization ceiling with the peak after local recovery, which lasts until the network has rerouted. */
export function describePeakBeforeRerouting(
  project: Project,
  ceiling: number,
  { failed, localMaxUtilization }: Pick<RoutingSweepEntry, "failed" | "localMaxUtilization">,
  year = 0,
): string {
  const peak = `${formatPercent(localMaxUtilization)}${year > 0 ? ` in year ${year}` : ""}`;
  return isOverCapacity(localMaxUtilization / ceiling)
    ? `The ceiling holds only after rerouting: until then the peak is ${peak}, if ${createNames(project).failure(failed)} fails.`
    : `The ceiling is for loads after rerouting. Before rerouting, the peak is ${peak}.`;
}
