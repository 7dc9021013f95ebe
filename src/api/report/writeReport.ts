import { isInputError } from "../../model/errors";
import type { ReportData } from "../../render/report/reportData";
import { renderReportHtml, type ReportStyle } from "../../render/report/reportHtml";
import { rankRoutingFailures } from "../../studies/failures/ranking";
import type { Project } from "../../model/schema";
import { listReliabilityInputs } from "../../model/reliability";
import { comparePolicies } from "../../studies/whatIf/policies";
import { measureAvailability } from "../availability/measureAvailability";
import { runStudy } from "../whatIf/runStudy";
import { simulateRecoveryTimeline } from "../multilayer/simulateRecoveryTimeline";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { measureDesignLatencies } from "../design/designLatencies";
import type { ReportStudy } from "../files/exportFormats";
import { collectReportData, withSweeps, type ReportProgress } from "./collectReportData";
import { findPurchaseReasons } from "../design/explainDesign";

const MAX_TIMELINES = 3;
/** The summary shows only the lower bound on availability, so a wide gap is acceptable. */
const SUMMARY_LIMITS = { gap: 0.2, timeLimit: 30 };

export interface ReportRequest
  extends
    ReportStyle,
    Pick<
      ReportData,
      "matrix" | "designSweep" | "routingSweep" | "overloadSweep" | "availability" | "policies" | "augments"
    > {
  /** Studies to run, unless their results are supplied. Availability is also detailed if the project states failure rates. */
  studies?: ReportStudy[];
  /** A second plan to compare with. */
  comparedWith?: { name: string; project: Project };
}

/** Renders the self-contained HTML report. It lists any result that is omitted as stale or invalid. */
export async function writeReport(
  pool: WorkerPool,
  input: Project,
  { signal, onProgress }: JobControls<ReportProgress> = {},
  {
    matrix,
    designSweep,
    routingSweep,
    overloadSweep,
    availability,
    policies,
    augments,
    studies = [],
    comparedWith,
    ...style
  }: ReportRequest = {},
): Promise<string> {
  onProgress?.({ activity: "Checking the results" });
  const baseData = await collectReportData(pool, input, matrix, { signal });
  const reportData = await withSweeps(pool, { ...baseData, designSweep, routingSweep }, { signal, onProgress });
  const { project } = reportData;
  if (project.design && project.demands.some(({ maxLatencyMs }) => maxLatencyMs !== undefined)) {
    reportData.designLatencies = await measureDesignLatencies(pool, project, undefined, {
      signal,
      onProgress: (steps) => onProgress?.({ activity: "Finding each demand's delay", ...steps }),
    });
  }
  const reportActivity = (activity: string): void => onProgress?.({ activity });
  if (project.design) reportData.reasons = await findPurchaseReasons(pool, project, { signal });
  const isRequested = studies.includes("availability") || listReliabilityInputs(project).length > 0;
  Object.assign(
    reportData,
    await findAvailability(pool, reportData, { cached: availability, isRequested }, { signal, onProgress }),
  );
  reportData.augments = augments;
  reportData.policies = policies;
  if (studies.includes("restoration")) {
    const controls = { signal, onProgress: ({ activity }: { activity: string }) => reportActivity(activity) };
    reportData.policies ??= await runStudy(pool, comparePolicies(project), {}, controls);
  }
  if (reportData.isLayered) {
    reportData.overloadSweep = overloadSweep;
    reportData.timelines = [];
    const worst = rankRoutingFailures(project, reportData.routingSweep!).slice(0, MAX_TIMELINES);
    for (const [done, { failed }] of worst.entries()) {
      onProgress?.({ activity: "Playing the worst failures", done, total: worst.length });
      reportData.timelines.push(await simulateRecoveryTimeline(pool, project, failed, { signal }));
    }
  }
  if (!comparedWith) return renderReportHtml(reportData, style);
  const other = await collectReportData(pool, comparedWith.project, reportData.matrix, { signal });
  return renderReportHtml(reportData, style, {
    name: comparedWith.name,
    reportData: await withSweeps(pool, other, { signal, onProgress }),
  });
}

/** Measures availability for each result's summary. A routing on a design has no summary, so it needs `isRequested`. */
async function findAvailability(
  pool: WorkerPool,
  { project, isLayered }: ReportData,
  { cached = {}, isRequested }: { cached: ReportData["availability"]; isRequested: boolean },
  { signal, onProgress }: JobControls<ReportProgress>,
): Promise<Pick<ReportData, "availability" | "availabilityError" | "hasAvailabilitySection">> {
  const availability = { ...cached };
  const result = { availability, hasAvailabilitySection: isRequested || Object.values(cached).some(Boolean) };
  const limits = isRequested ? {} : SUMMARY_LIMITS;
  try {
    for (const kind of ["design", "routing"] as const) {
      if (!project[kind] || (kind === "routing" && isLayered && !isRequested)) continue;
      onProgress?.({ activity: `Finding the ${kind}'s availability` });
      availability[kind] ??= await measureAvailability(pool, project, kind, limits, { signal });
    }
    return result;
  } catch (error) {
    if (isRequested || !isInputError(error)) throw error;
    return { ...result, availabilityError: error.message };
  }
}
