import { sumBy } from "../../model/collections";
import { isNoFailure } from "../../model/failures";
import { createNames } from "../../model/names";
import type { Project } from "../../model/schema";
import { formatGbps, formatPercent } from "../../model/units";
import type { Augment, AugmentPlan, BottleneckType } from "./results";
import { describeDisconnection, describePeakBeforeRerouting } from "../routing/failureSummary";
import { formatCount, joinSentences } from "../../text/phrases";

/** The augments as text cells, with a header row. */
export function formatAugmentRows(project: Project, { augments }: AugmentPlan): string[][] {
  const names = createNames(project);
  const describeDriver = ({ failed, matrix }: Augment): string =>
    (isNoFailure(failed) ? "Normal traffic" : names.failure(failed)) + (matrix ? ` (${matrix})` : "");
  return [
    ["Link", "Due", "Add", "Load without it", "Driven by", "Cure"],
    ...augments.map((augment) => [
      ...[names.link(augment.member ?? augment.link), formatDueYear(augment.year)],
      ...[formatGbps(augment.addedGbps), formatPercent(augment.utilization)],
      ...[describeDriver(augment), BOTTLENECK_LABELS[augment.cure]],
    ]),
  ];
}

export function summarizeAugments(project: Project, plan: AugmentPlan): string {
  const { maxUtilization, peakBeforeRerouting: peak, disconnections } = plan;
  return joinSentences(
    describeOrder(plan),
    peak && describePeakBeforeRerouting(project, maxUtilization, peak, peak.year),
    describeDisconnection(project, disconnections),
  );
}

function describeOrder({ augments, maxUtilization, growth, years, matrix }: AugmentPlan): string {
  const until = years > 0 ? `, for ${formatCount(years, "year")} at ${formatPercent(growth / 100)} growth a year` : "";
  const goal = `within ${formatPercent(maxUtilization)}, normally and in any one failure${until}${matrix ? `, under the matrix “${matrix}”` : ""}`;
  if (augments.length === 0) return `Nothing needs enlarging: every link stays ${goal}.`;
  const sumGbps = (bottleneckType?: BottleneckType): number =>
    sumBy(augments, ({ cure, addedGbps }) => (cure === (bottleneckType ?? cure) ? addedGbps : 0));
  const links = formatCount(new Set(augments.map(({ link }) => link)).size, "link");
  return joinSentences(
    `${formatGbps(sumGbps())} more on ${links} keeps every load ${goal}.`,
    sumGbps("routing") > 0 &&
      `Better routing could ${years > 0 ? "spare or put off" : "spare"} ${formatGbps(sumGbps("routing"))} of that.`,
    sumGbps("capacity") > 0 && `${formatGbps(sumGbps("capacity"))} is on cuts that are too small for any routing.`,
    sumGbps("unknown") > 0 && `For ${formatGbps(sumGbps("unknown"))}, the time limit came before the cure was known.`,
  );
}

export const BOTTLENECK_LABELS: Record<BottleneckType, string> = {
  capacity: "Only capacity",
  routing: "Better routing would do",
  unknown: "Not known in time",
};

export function formatDueYear(year: number): string {
  return year === 0 ? "Now" : `Year ${year}`;
}
