import { minBy } from "../../model/collections";
import type { Design, Project } from "../../model/schema";
import { formatGbps, formatNumber } from "../../model/units";
import type { UnprotectedTraffic } from "../../sox/results";
import { markup, type Content, type Markup } from "../../text/markup";
import { toSentenceCase, formatCount } from "../../text/phrases";
import { describeStage, formatStageHeading } from "../../text/stages";
import { renderBillOfMaterials } from "./billOfMaterials";
import { createNumericColumn, renderTable, renderTopRows, type ReportColumn } from "./tables";
import { createDeliveredFractionGetter } from "../../studies/failures/classDelivery";
import { getDesignLatencies } from "./latencies";
import { formatFraction } from "../../text/resultFigures";
import type { ReportData } from "./reportData";
import { renderProjectSvg } from "./projectSvg";
import { renderPurchaseReasons } from "./reasonsSection";
import { renderClassTable, renderLatencyTable } from "./serviceTables";
import { renderForwardingTableSizes } from "./forwardingSection";
import {
  formatFailureName,
  createFailureDescriber,
  rankDesignFailures,
  type DesignFailure,
} from "../../studies/failures/ranking";

export async function renderDesignSection(
  reportData: ReportData,
  design: Design,
  formatLength: (km: number) => string,
): Promise<Markup> {
  const { project, designSweep, unprotected = [] } = reportData;
  const failures = designSweep ? rankDesignFailures(project, designSweep, unprotected) : [];
  const finalHeading = toSentenceCase(describeStage(project, "replaced").moment);
  return markup`<section>
<h2>Design: what to buy</h2>
<figure>${await renderProjectSvg(reportData, "design")}</figure>
${renderBillOfMaterials(project, design)}
${renderForwardingTableSizes(design)}
${renderFailureTable(failures, finalHeading)}
${renderUnprotectedTable(project, unprotected)}
${renderClassTable<DesignFailure>(project, failures, { [formatStageHeading("rerouted")]: createDeliveredFractionGetter("transientShare"), [finalHeading]: createDeliveredFractionGetter("deliveredShare") })}
${renderLatencyTable(project, getDesignLatencies(reportData), describeLatencySource(reportData, design))}
${renderPurchaseReasons(reportData, formatLength)}
</section>`;
}

function describeLatencySource({ isLayered }: ReportData, { k1 }: Design): string {
  const source = k1 === undefined ? "the design's links" : "the design's forwarding tables";
  return `Each latency is that of the slowest path on ${source}, after all recovery${isLayered ? ", or of the routing on those links if that is slower" : ""}.`;
}

function renderFailureTable(failures: DesignFailure[], finalHeading: string): Content {
  if (failures.length === 0) return false;
  const columns: ReportColumn<DesignFailure>[] = [
    { heading: "Failure", cell: ({ name, matrix }) => formatFailureName(name, matrix) },
    { heading: "Kind", cell: ({ kind }) => kind },
    createNumericColumn(formatStageHeading("rerouted"), (row) => formatFraction(row.transientShare)),
    createNumericColumn(finalHeading, (row) => formatFraction(row.deliveredShare)),
    createNumericColumn("Wavelengths lost", (row) => formatNumber(row.wavelengthsDown)),
    createNumericColumn("Torn down", (row) => formatNumber(row.wavelengthsTornDown)),
    ...(failures.some(({ sparesTornDown }) => sparesTornDown)
      ? [createNumericColumn<DesignFailure>("Spares torn down", (row) => formatNumber(row.sparesTornDown ?? 0))]
      : []),
    createNumericColumn("Set up", (row) => formatNumber(row.wavelengthsSetUp)),
  ];
  return markup`<h3>Worst failures</h3>
<p>Within seconds, traffic is rerouted over the IP links that survive. ${describeMoves(failures)} Percentages are of the traffic that is carried.</p>
${renderTopRows(columns, failures, "failure")}`;
}

function describeMoves(failures: DesignFailure[]): string {
  if (failures.every(({ wavelengthsSetUp }) => wavelengthsSetUp === 0)) return "No wavelength moves.";
  const { name, matrix, wavelengthsTornDown } = minBy(failures, (failure) => -failure.wavelengthsTornDown)!;
  const tearDown =
    wavelengthsTornDown === 0
      ? "No working wavelength is ever torn down."
      : `The worst tear-down is ${formatCount(wavelengthsTornDown, "working wavelength")}, for ${formatFailureName(name, matrix)}.`;
  const maxSpares = failures.reduce((max, { sparesTornDown = 0 }) => Math.max(max, sparesTornDown), 0);
  const spares =
    maxSpares > 0
      ? ` One failure tears down at most ${formatCount(maxSpares, "spare wavelength")}, which normal traffic does not need.`
      : "";
  return `Within minutes, IP links move onto spare tails and regens. ${tearDown}${spares}`;
}

function renderUnprotectedTable(project: Project, unprotected: UnprotectedTraffic[]): Content {
  // Traffic that only misses its latency bound is in the latency table.
  const lost = unprotected.filter(({ bestLatencyMs }) => bestLatencyMs === undefined);
  if (lost.length === 0) return false;
  const describeFailure = createFailureDescriber(project);
  const columns: ReportColumn<UnprotectedTraffic>[] = [
    { heading: "Failure", cell: ({ failed, matrix }) => formatFailureName(describeFailure(failed).name, matrix) },
    { heading: "Cause", cell: ({ cause }) => cause },
    createNumericColumn("Traffic", ({ gbps }) => formatGbps(gbps)),
  ];
  return markup`<h3>Traffic that no equipment could protect</h3>${renderTable(columns, lost)}`;
}
