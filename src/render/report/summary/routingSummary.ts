import { isOverloaded } from "../../map/heatmap";
import { minBy, sumBy } from "../../../model/collections";
import { listMatrices } from "../../../model/project";
import { isRed } from "../../../model/routing";
import { getPendingChanges } from "../../../model/routingChanges";
import type { Project, Routing } from "../../../model/schema";
import { formatGbps, formatNumber, formatPercent } from "../../../model/units";
import type { Augment } from "../../../studies/augment/results";
import { describeDisconnection } from "../../../studies/routing/failureSummary";
import { formatCount, joinSentences } from "../../../text/phrases";
import { describeChanges } from "../../../studies/routing/summary";
import { describeCeiling, listAugmentedLinks, getStoredPlan } from "../augmentSection";
import {
  formatLoss,
  formatFraction,
  isFullyDelivered,
  computeServedFraction,
  FRACTION_TOLERANCE,
} from "../../../text/resultFigures";
import type { ReportData } from "../reportData";
import { listFailureKinds, rankRoutingFailures, type RoutingFailure } from "../../../studies/failures/ranking";
import type { ExecutiveSummary, SummaryPoint } from "./executiveSummary";
import { describeFailureEvent } from "./failureEvent";

type Addition = Pick<Augment, "link" | "addedGbps">;

/** Summarizes a routing on the project's links. Failure and availability figures apply after rerouting. */
export function buildRoutingSummary(reportData: ReportData, routing: Routing): ExecutiveSummary {
  const { project, routingSweep } = reportData;
  const failures = routingSweep ? rankRoutingFailures(project, routingSweep) : [];
  return {
    recommendation: joinSentences(
      describeAugmentOrder(reportData),
      describeConfiguration(project, routing),
      describeNormalLoad(reportData),
      describeSurvivability(failures, reportData),
      describeCeiling(reportData),
    ),
    cost: summarizeCost(reportData),
    worstFailure: describeWorstFailures(project, failures),
    assumptions: [
      describeTraffic(reportData, routing),
      "A link drops whatever it has no room for.",
      failures.length > 0 &&
        `The worst failure is that of one ${listFailureKinds(project)}. Availability also counts routers that fail, with their own traffic.`,
    ],
  };
}

function describeTraffic(reportData: ReportData, routing: Routing): string {
  const { project, matrix } = reportData;
  const matrixCount = routing.matrix === undefined ? listMatrices(project).length : 1;
  const scope =
    matrixCount > 1 ? ` in each of ${matrixCount} matrices, of which the worst counts` : matrix ? ` for ${matrix}` : "";
  const { years } = getGrowth(reportData);
  return `Traffic is as listed${scope}, with nothing added for growth${years > 0 ? ", except in the list of links to enlarge" : ""}.`;
}

/** The growth of the study that was just run, or else of the stored plan. */
function getGrowth(reportData: ReportData): { growthPercent: number; years: number } {
  const { growth: growthPercent = 0, years = 0 } = reportData.augments ?? {};
  return getStoredPlan(reportData) ?? { growthPercent, years };
}

/** Returns the capacity that the project already plans, and the further augments due now and later. */
function listCapacityAdditions(reportData: ReportData): Record<"planned" | "now" | "later", Addition[]> {
  const stored = getStoredPlan(reportData);
  const pending =
    stored?.augments.filter(({ year }) => year > stored.appliedYear) ?? reportData.augments?.augments ?? [];
  return {
    planned: listAugmentedLinks(reportData.project).map(({ id, gbpsToInstall }) => ({
      link: id,
      addedGbps: gbpsToInstall!,
    })),
    now: pending.filter(({ year }) => year === 0),
    later: pending.filter(({ year }) => year > 0),
  };
}

function describeGrowth(reportData: ReportData): string {
  const { growthPercent, years } = getGrowth(reportData);
  const { planned, later } = listCapacityAdditions(reportData);
  const stored = getStoredPlan(reportData);
  const ordered =
    stored?.augments.filter(
      ({ link, year }) => year > 0 && year <= stored.appliedYear && planned.some((row) => row.link === link),
    ) ?? [];
  const rate = `${formatPercent(growthPercent / 100)} a year`;
  return joinSentences(
    ordered.length > 0 && `Of that, ${formatTotalGbps(ordered)} is for growth of ${rate}, and is not due yet.`,
    later.length > 0 &&
      `Growth of ${rate} will take ${formatTotalGbps(later)} more within ${formatCount(years, "year")}.`,
  );
}

const formatTotalGbps = (additions: Addition[]): string => formatGbps(sumBy(additions, ({ addedGbps }) => addedGbps));

function describeAugmentOrder(reportData: ReportData): string | false {
  const { planned, now } = listCapacityAdditions(reportData);
  const due = [...planned, ...now];
  const links = formatCount(new Set(due.map(({ link }) => link)).size, "link");
  const purpose =
    now.length > 0
      ? `, to keep every load within ${formatFraction(reportData.augments!.maxUtilization)} after rerouting`
      : "";
  return due.length > 0 && `Enlarge ${links} by ${formatTotalGbps(due)} in all${purpose} (see “Links to enlarge”).`;
}

function summarizeCost(reportData: ReportData): SummaryPoint {
  const { planned, now } = listCapacityAdditions(reportData);
  const due = [...planned, ...now];
  const growth = describeGrowth(reportData);
  if (due.length === 0) {
    const inPlace = `The routing uses the ${formatCount(reportData.project.links.length, "IP link")} in place.`;
    return {
      headline: "No purchase",
      statement: joinSentences(inPlace, growth || "Enlarging links or adding them is not priced here."),
    };
  }
  const counts =
    now.length === 0
      ? "count it as in place"
      : planned.length === 0
        ? "are for the network without it"
        : `count only ${formatTotalGbps(planned)} of it as in place`;
  return {
    headline: `${formatTotalGbps(due)} to add`,
    statement: joinSentences(`Link capacity has no price here. The other figures on this page ${counts}.`, growth),
  };
}

function describeConfiguration(project: Project, routing: Routing): string {
  if (isRed(routing))
    return "Load the switches with this plan's forwarding tables, which spread traffic over several paths.";
  return getPendingChanges(project, routing).count === 0
    ? "Keep routing on today's shortest paths."
    : `Configure ${describeChanges(project, routing)}, to steer traffic off the busiest links (see “Changes to make”).`;
}

export function describeNormalLoad({ normalRouting }: ReportData): string {
  const served = computeServedFraction(normalRouting!);
  const loss = isFullyDelivered(served) ? "" : `, and ${formatLoss(served)} of the traffic is lost`;
  return `With nothing failed, the busiest link runs at ${formatFraction(normalRouting!.maxUtilization)} of its capacity${loss}.`;
}

function describeSurvivability(failures: RoutingFailure[], reportData: ReportData): string | false {
  const disconnectingCount = failures.filter(({ deliveredShare }) => !isFullyDelivered(deliveredShare)).length;
  const overloadingCount = failures.filter(({ maxUtilization }) => isOverloaded(maxUtilization)).length;
  const formatFailureCount = (count: number): string =>
    `${formatNumber(count)} of the ${formatCount(failures.length, "failure")} tried`;
  if (disconnectingCount + overloadingCount === 0)
    return (
      failures.length > 0 && `All traffic survives the failure of any one ${listFailureKinds(reportData.project)}.`
    );
  const isOrdered = listCapacityAdditions(reportData).now.length > 0;
  return joinSentences(
    isOrdered ? "Today's links do not survive every failure." : "That is not enough to survive every failure.",
    overloadingCount > 0 &&
      `In ${formatFailureCount(overloadingCount)}, some link is overloaded after rerouting${isOrdered ? "" : ": plan more capacity"}.`,
    describeDisconnection(reportData.project, failures),
    disconnectingCount > 0 && "Only another link, route or router can protect it.",
  );
}

/** Describes the worst failure, and any other with a higher loss or utilization. */
function describeWorstFailures(project: Project, failures: RoutingFailure[]): SummaryPoint {
  const point = summarizeWorstFailure(project, failures);
  const [worst] = failures;
  if (!worst) return point;
  const busiest = minBy(failures, ({ maxUtilization }) => -maxUtilization)!;
  const lossiest = minBy(failures, ({ servedShare }) => servedShare)!;
  const statement = joinSentences(
    point.statement,
    lossiest.servedShare < worst.servedShare - FRACTION_TOLERANCE &&
      `The highest loss is ${formatLoss(lossiest.servedShare)}, if ${describeFailureEvent(project, { ...lossiest, matrix: undefined })}.`,
    isOverloaded(busiest.maxUtilization) &&
      busiest.maxUtilization > worst.maxUtilization + FRACTION_TOLERANCE &&
      `The highest load is ${formatFraction(busiest.maxUtilization)}, if ${describeFailureEvent(project, busiest)}.`,
  );
  return { ...point, statement };
}

function summarizeWorstFailure(project: Project, [worst]: RoutingFailure[]): SummaryPoint {
  if (!worst) return { headline: "Not tried", statement: "There is no link to fail." };
  const { servedShare, deliveredShare, maxUtilization, relieved } = worst;
  // `worst.matrix` is that of the highest peak, which need not be that of the highest loss.
  const event = `If ${describeFailureEvent(project, { ...worst, matrix: undefined })}`;
  if (isFullyDelivered(servedShare)) {
    const statement = `${event}, all traffic flows again after rerouting, and the busiest link runs at ${formatFraction(maxUtilization)}.`;
    return { headline: "Seconds of loss", statement };
  }
  const causes = [
    !isFullyDelivered(deliveredShare) && "some has no path left",
    isOverloaded(maxUtilization) &&
      `the busiest link is offered ${formatFraction(maxUtilization)} of what it can carry`,
  ].filter(Boolean);
  const relievedFraction = relieved && relieved.servedShare > servedShare + 1e-3 && relieved.servedShare;
  return {
    headline: `${formatLoss(servedShare)} lost`,
    statement: joinSentences(
      `${event}, ${formatLoss(servedShare)} of the traffic is lost after rerouting${causes.length > 0 ? `: ${causes.join(", and ")}` : ""}.`,
      relievedFraction
        ? `The controller then relieves the overload, which ${isFullyDelivered(relievedFraction) ? "ends the loss" : `leaves ${formatLoss(relievedFraction)} lost`}.`
        : "That lasts until the repair.",
    ),
  };
}
