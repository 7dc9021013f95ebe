import { getDesignPolicy } from "../../model/restoration";
import type { ResultKind } from "../../model/inputsHash";
import { applyDesignBound, type PolicyCostSummary } from "../../studies/whatIf/policies";
import {
  buildAvailabilityTables,
  describeAvailability,
  describeRates,
  describeSearch,
} from "../../studies/availability/summary";
import { markup, type Content } from "../../text/markup";
import { createMoneyFormatter } from "../../text/money";
import { describeCaveats } from "../../studies/whatIf/summary";
import { describePolicies, formatPolicyCells } from "../../studies/whatIf/policySummary";
import { renderTextTable } from "./tables";
import type { ReportData } from "./reportData";

export function renderAvailability(
  { project, availability, hasAvailabilitySection }: ReportData,
  kind: ResultKind,
): Content {
  const result = hasAvailabilitySection && project[kind] && availability?.[kind];
  if (!result) return false;
  const tables = buildAvailabilityTables(project, result).map(
    ({ title, noun, cells }) => markup`<h3>${title}</h3>${renderTextTable(cells, noun)}`,
  );
  return markup`<section>
<h2>Availability of the ${kind}</h2>
<p>${describeAvailability(result)}</p>
<p class="note">${describeSearch(result)} ${describeRates(result, project)}</p>
${tables}
</section>`;
}

export function renderPolicies(reportData: ReportData): Content {
  const { project } = reportData;
  if (!reportData.policies) return false;
  const policies = {
    ...reportData.policies,
    policies: applyDesignBound(project, reportData.policies.policies).map((row) => alignWithSummary(reportData, row)),
  };
  const caveats = describeCaveats(policies);
  return markup`<section class="together">
<h2>What moving wavelengths is worth</h2>
<p>${describePolicies(policies)}</p>
${renderTextTable(formatPolicyCells(policies, createMoneyFormatter(project.settings)), "policy")}
<p class="note">“Saves” compares the designs that were found. The proven saving is between the best possible ones, and so is a range.</p>
${caveats && markup`<p class="omission">${caveats}</p>`}
</section>`;
}

/** The policy study may have used another search budget for this design. Use the summary's availability for both. */
function alignWithSummary({ project, availability }: ReportData, row: PolicyCostSummary): PolicyCostSummary {
  const isCurrentDesign = row.restoration === getDesignPolicy(project) && row.cost === project.design?.cost;
  return isCurrentDesign
    ? { ...row, label: `${row.label} (this plan)`, availability: availability?.design?.network ?? row.availability }
    : row;
}
