import { minBy } from "../../model/collections";
import { createNames } from "../../model/names";
import type { Link, Project, StoredAugmentPlan } from "../../model/schema";
import { formatGbps, formatPercent } from "../../model/units";
import { hashAugmentInputs } from "../../studies/augment/inputsHash";
import { formatAugmentRows, summarizeAugments } from "../../studies/augment/summary";
import { describePeakBeforeRerouting } from "../../studies/routing/failureSummary";
import { markup, type Content } from "../../text/markup";
import { formatCount, joinSentences } from "../../text/phrases";
import { formatDueYear } from "../../studies/augment/summary";
import { isOverCapacity } from "../../routing/network/delayCost";
import { createNumericColumn, renderTable } from "./tables";
import { formatFraction } from "../../text/resultFigures";
import type { ReportData } from "./reportData";

const NUMERIC_COLUMNS = new Set([2, 3]);

/** The links with planned capacity. All report figures treat it as installed. */
export function listAugmentedLinks({ links }: Project): Link[] {
  return links.filter(({ gbpsToInstall }) => gbpsToInstall);
}

/** Returns the stored augment plan, unless it is stale or a newer study supersedes it. */
export function getStoredPlan({ project, augments }: ReportData): StoredAugmentPlan | undefined {
  const plan = project.augmentPlan;
  return !augments && plan?.inputsHash === hashAugmentInputs(project) ? plan : undefined;
}

/**
 * Compares the stored utilization ceiling with the report's loads, before and after rerouting. The plan may be stale.
 */
export function describeCeiling({ project, normalRouting, routingSweep, augments }: ReportData): string | undefined {
  if (augments || !project.augmentPlan || !routingSweep) return undefined;
  const { maxUtilization: ceiling } = project.augmentPlan;
  const { scenarios } = routingSweep;
  const peak = scenarios.reduce((max, entry) => Math.max(max, entry.maxUtilization), normalRouting!.maxUtilization);
  const [limit, reached] = [formatFraction(ceiling), formatFraction(peak)];
  if (isOverCapacity(peak / ceiling))
    return `The ceiling of ${limit} that the links were sized for is exceeded: after rerouting, the highest load is ${reached}.`;
  const worstLocal = minBy(scenarios, ({ localMaxUtilization }) => -localMaxUtilization);
  return joinSentences(
    `Links are sized for a ceiling of ${limit}: with today's traffic, the highest load in any one failure is ${reached}.`,
    worstLocal && describePeakBeforeRerouting(project, ceiling, worstLocal),
  );
}

function renderGrowthPlan(reportData: ReportData): Content {
  const { project } = reportData;
  if (reportData.augments || !project.augmentPlan?.years) return false;
  const { growthPercent, years, appliedYear, augments, matrix } = project.augmentPlan;
  const scope = `${formatPercent(growthPercent / 100)} growth a year for ${formatCount(years, "year")}${matrix ? `, under the matrix “${matrix}”` : ""}`;
  if (!getStoredPlan(reportData))
    return markup`<p class="omission">The plan for ${scope} is left out, because the network, its traffic or its routing has changed since. Find the links to enlarge again.</p>`;
  if (augments.length === 0) return markup`<p>With ${scope}, no link needs enlarging.</p>`;
  const names = createNames(project);
  type Row = StoredAugmentPlan["augments"][number];
  const columns = [
    { heading: "Link", cell: ({ link }: Row) => names.link(link) },
    { heading: "Due", cell: ({ year }: Row) => formatDueYear(year) },
    createNumericColumn<Row>("Add", ({ addedGbps }) => formatGbps(addedGbps)),
    { heading: "In this report's figures", cell: ({ year }: Row) => (year <= appliedYear ? "Counted" : "Not counted") },
  ];
  return markup`<p>The growth plan keeps the ceiling with ${scope}.</p>${renderTable(columns, augments)}`;
}

/** An order list, so it is never truncated: first the project's planned capacity, then the study's augments. */
export function renderAugments(reportData: ReportData): Content {
  const { project, augments: plan } = reportData;
  const augmentedLinks = listAugmentedLinks(project);
  if (augmentedLinks.length === 0 && !plan && !project.augmentPlan?.years) return false;
  const names = createNames(project);
  const plannedColumns = [
    { heading: "Link", cell: ({ id }: Link) => names.link(id) },
    createNumericColumn<Link>("In place", ({ gbps, gbpsToInstall }) => formatGbps(Math.max(0, gbps - gbpsToInstall!))),
    createNumericColumn<Link>("Add", ({ gbpsToInstall }) => formatGbps(gbpsToInstall!)),
    createNumericColumn<Link>("Then", ({ gbps }) => formatGbps(gbps)),
  ];
  const [headings, ...rows] = plan ? formatAugmentRows(project, plan) : [[]];
  const studyColumns = headings.map((heading, column) => ({
    heading,
    isNumeric: NUMERIC_COLUMNS.has(column),
    cell: (row: string[]) => row[column],
  }));
  return markup`<h3>Links to enlarge</h3>
${augmentedLinks.length > 0 && markup`<p>Every figure in this report counts on this capacity being added.</p>${renderTable(plannedColumns, augmentedLinks)}`}
${renderGrowthPlan(reportData)}
${plan && markup`<p>${augmentedLinks.length > 0 && "Beyond that: "}${summarizeAugments(project, plan)}${rows.length > 0 && " The report's other figures are without this capacity."}</p>`}
${rows.length > 0 && renderTable(studyColumns, rows)}`;
}
