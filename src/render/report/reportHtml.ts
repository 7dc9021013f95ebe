import { formatKm } from "../../model/units";
import { Markup, markup } from "../../text/markup";
import { renderAssumptions } from "./assumptions";
import { renderAvailability, renderPolicies } from "./availabilitySection";
import { renderComparison, type Alternative } from "./comparison";
import { renderDesignSection } from "./designSection";
import { formatFigure, listNetworkFigures } from "./keyFigures";
import type { ReportData } from "./reportData";
import { renderProjectSvg } from "./projectSvg";
import styles from "./report.css?raw";
import { renderRoutingSection } from "./routingSection";
import { renderSummarySection } from "./summarySection";

export interface ReportStyle {
  /** By default, in kilometres. */
  formatLength?: (km: number) => string;
}

/** Renders a self-contained HTML page with no scripts, styled for screen and print. */
export async function renderReportHtml(
  reportData: ReportData,
  { formatLength = formatKm }: ReportStyle = {},
  alternative?: Alternative,
): Promise<string> {
  const { project, omissions = [] } = reportData;
  const { name, design, routing } = project;
  const sizes = listNetworkFigures(project).flatMap((figure) =>
    figure.value ? `${figure.label}: ${formatFigure(figure, project.settings, formatLength)}` : [],
  );
  const sections = [
    renderSummarySection(reportData),
    alternative && renderComparison(reportData, alternative, formatLength),
    design && (await renderDesignSection(reportData, design, formatLength)),
    renderAvailability(reportData, "design"),
    renderPolicies(reportData),
    routing && (await renderRoutingSection(reportData, routing)),
    renderAvailability(reportData, "routing"),
    !design && !routing && markup`<figure>${await renderProjectSvg(reportData)}</figure>`,
    renderAssumptions(reportData, formatLength),
  ];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: network plan</title>
<style>${new Markup(styles)}</style>
</head>
<body>
<main>
<p class="note">Network plan by Fenway · ${new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}</p>
<h1>${name || "Untitled"}</h1>
<p class="note">${sizes.join(" · ")}</p>
${omissions.map((omission) => markup`<p class="omission">${omission}</p>`)}
${sections}
</main>
</body>
</html>
`.text;
}
