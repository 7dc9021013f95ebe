import type { ResultKind } from "../../model/inputsHash";
import {
  describeMissedBounds,
  describeMissedCeiling,
  describeMissedConstraints,
} from "../../studies/routing/constraints";
import { markup, type Content } from "../../text/markup";
import { renderExecutiveSummary } from "./summary/executiveSummary";
import { buildDesignSummary } from "./summary/designSummary";
import { describeNormalLoad, buildRoutingSummary } from "./summary/routingSummary";
import { getDesignLatencies } from "./latencies";
import type { ReportData } from "./reportData";
import { explainEmptyResult } from "../../text/emptyResult";

/** Renders the first page. It covers one result only, so that it has no conflicting figures. */
export function renderSummarySection(reportData: ReportData): Content {
  const { design, routing } = reportData.project;
  if (!design && !routing) return markup`<p>This network has no current design or routing.</p>`;
  return markup`<section class="summary">
<h2>Summary</h2>
${renderResultSummary(reportData, design ? "design" : "routing")}
${design && routing && markup`<p class="note">This page is about what to buy. How to route has a section of its own.</p>`}
<p class="signature"><span>Approved by</span><span>Date</span></p>
</section>`;
}

export function renderResultSummary(reportData: ReportData, kind: ResultKind): Content {
  const misses = listMissedConstraints(reportData, kind).map((miss) => markup`<p class="omission">${miss}.</p>`);
  return markup`${misses}${renderSummaryBody(reportData, kind)}`;
}

function listMissedConstraints(reportData: ReportData, kind: ResultKind): string[] {
  const { project, routingSweep, isLayered } = reportData;
  if (kind === "design") return describeMissedBounds(project, getDesignLatencies(reportData));
  // The design's count of latency bounds covers a routing on its links.
  if (isLayered) return describeMissedCeiling(project, project.routing!.maxUtilization);
  return routingSweep ? describeMissedConstraints(project, routingSweep, false) : [];
}

function renderSummaryBody(reportData: ReportData, kind: ResultKind): Content {
  const { project, isLayered } = reportData;
  const reason = explainEmptyResult(project, kind);
  if (reason) return markup`<p>${reason}.</p>`;
  if (kind === "design")
    return renderExecutiveSummary(reportData, kind, buildDesignSummary(reportData, project.design!));
  if (!isLayered) return renderExecutiveSummary(reportData, kind, buildRoutingSummary(reportData, project.routing!));
  return markup`<p>${describeNormalLoad(reportData)} The summary takes rerouting to find the best paths. Here it keeps to this method's rules, so a failure may lose more in the minutes until links move.</p>`;
}
