import { isNoFailure } from "../../model/failures";
import { createNames } from "../../model/names";
import { getIgpRouting } from "../../model/routing";
import type { Project } from "../../model/schema";
import { formatGbps, formatNumber } from "../../model/units";
import type { UnmetLatency } from "../../routing/network/results";

export function formatMs(ms: number): string {
  return `${formatNumber(ms, 3)} ms`;
}

export function createDemandDescriber(project: Project): (demand: number) => string {
  const names = createNames(project);
  return (demand) => {
    const { from, to, gbps } = project.demands[demand];
    return `demands row ${demand + 1} (${names.node(from)} to ${names.node(to)}, ${formatGbps(gbps)})`;
  };
}

export function listLatencyWarnings(project: Project, unmet: readonly UnmetLatency[]): string[] {
  const [names, describe] = [createNames(project), createDemandDescriber(project)];
  return unmet.map(({ demand, failed, maxLatencyMs, bestLatencyMs }) => {
    const when = isNoFailure(failed) ? "" : ` with ${names.failure(failed)} down`;
    const [verb, best] = getIgpRouting(project)
      ? ["misses", "its slowest path takes"]
      : ["cannot meet", "the best possible is"];
    return `warning: ${describe(demand)} ${verb} its limit of ${formatMs(maxLatencyMs)}${when}: ${best} ${formatMs(bestLatencyMs)}`;
  });
}
