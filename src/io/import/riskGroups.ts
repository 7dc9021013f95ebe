import { indexById } from "../../model/project";
import type { Project } from "../../model/schema";
import type { Draft, EdgeLayer } from "../draft/draft";
import type { DiagnosticsScope } from "../draft/diagnostics";
import { formatCount, formatTruncatedList } from "../../text/phrases";

export interface RiskMember {
  risk: string;
  layer: EdgeLayer;
  id: string;
}

/** Adds `members` to their risk groups, extending the groups that `project` already has. */
export function addRiskGroups({ diagnostics, options }: Draft, members: RiskMember[], project: Project): void {
  if (options.edges === "candidates")
    return warnOfLostRisks(
      members.map(({ risk }) => risk),
      diagnostics,
    );
  if (members.length === 0) return;
  const groups = indexById(Array.isArray(project.riskGroups) ? project.riskGroups : []);
  const byRisk = Map.groupBy(members, ({ risk }) => risk);
  for (const [id, groupMembers] of byRisk) {
    const group = { ...groups.get(id), id };
    for (const [layer, rows] of Map.groupBy(groupMembers, ({ layer }) => layer))
      group[layer] = [...new Set([...(group[layer] ?? []), ...rows.map(({ id }) => id)])];
    groups.set(id, group);
  }
  project.riskGroups = [...groups.values()];
  diagnostics.assume(
    `Read ${formatCount(byRisk.size, "risk group")}, whose members fail together: ${formatTruncatedList([...byRisk.keys()])}`,
  );
}

/** Removes links from risk groups, and deletes the groups that become empty. */
export function removeRiskGroupLinks(
  project: Project,
  shouldRemove: (groupId: string, linkId: string) => boolean,
  diagnostics: DiagnosticsScope,
): void {
  const changedIds: string[] = [];
  const riskGroups = (Array.isArray(project.riskGroups) ? project.riskGroups : []).flatMap((group) => {
    const links = group.links?.filter((linkId) => !shouldRemove(group.id, linkId));
    if (links?.length === group.links?.length) return group;
    changedIds.push(group.id);
    return [links, group.spans, group.routers].some((ids) => ids?.length) ? { ...group, links } : [];
  });
  if (changedIds.length === 0) return;
  project.riskGroups = riskGroups;
  diagnostics.assume(
    `Took links out of ${formatCount(changedIds.length, "risk group")}: ${formatTruncatedList(changedIds)}`,
  );
}

export function warnOfLostRisks(risks: string[], diagnostics: DiagnosticsScope): void {
  if (risks.length === 0) return;
  diagnostics.warn(
    undefined,
    `A candidate span has no risk groups. Add these when it is built: ${formatTruncatedList([...new Set(risks)])}`,
  );
}
