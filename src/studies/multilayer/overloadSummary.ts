import { listPricedEquipment, type EquipmentLine } from "../../model/equipmentList";
import { createNames } from "../../model/names";
import type { Project } from "../../model/schema";
import { getItemCount } from "../../model/inventory";
import { formatItemCounts, formatTruncatedList } from "../../text/phrases";
import type { AugmentProposal, ScenarioLoad } from "./results";

/** The scenarios that overload a link, worst first. */
export function rankOverloads(scenarios: readonly ScenarioLoad[]): ScenarioLoad[] {
  return scenarios
    .filter(({ overloaded }) => overloaded.length > 0)
    .sort((a, b) => b.maxUtilization - a.maxUtilization);
}

/** Returns the extra equipment by location. */
export function listPurchases(project: Project, { extra }: AugmentProposal): (EquipmentLine & { count: number })[] {
  return listPricedEquipment(project)
    .map((line) => ({ ...line, count: getItemCount(extra, line) }))
    .filter(({ count }) => count > 0);
}

/** Such as "4 tails, 1 regen". Empty when spare equipment is enough. */
export function describePurchase(project: Project, proposal: AugmentProposal): string {
  return formatItemCounts(listPurchases(project, proposal));
}

/** Lists the spans whose spectrum is exhausted, if that leaves an overload. */
export function describeFullSpans(project: Project, { fullSpans = [] }: AugmentProposal): string {
  if (fullSpans.length === 0) return "";
  return `More wavelengths find no free slots, nor fibre on offer, along ${formatTruncatedList(fullSpans.map(createNames(project).span))}.`;
}
