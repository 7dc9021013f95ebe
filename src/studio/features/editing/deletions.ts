import { sumBy } from "../../../model/collections";
import { listModeRows } from "../../../model/edits/catalogue";
import { EQUIPMENT_KINDS } from "../../../model/equipment";
import type { Project, RiskGroup } from "../../../model/schema";
import { formatNumber } from "../../../model/units";
import { formatList, formatCount, joinSentences } from "../../../text/phrases";
import { formatShortcut } from "../../shell/commands/shortcuts";
import { notify } from "../../state/notices";
import { editProject, getProject } from "../../state/project";

/** Applies `change`, and shows a notice that lists what it deleted. */
export function editAndReportDeletions(label: string, change: (project: Project) => Project): void {
  const before = getProject();
  const description = editProject(label, change) && describeDeletions(before, getProject());
  if (description) notify(`${description} ${formatShortcut("mod+z")} undoes this.`);
}

/** Describes the deleted rows by kind, and the remaining rows that lost a reference. Empty if nothing was deleted. */
export function describeDeletions(before: Project, after: Project): string {
  const remaining = countByKind(after);
  const deleted = Object.entries(countByKind(before)).flatMap(([noun, count]) => {
    const deletedCount = count - remaining[noun];
    if (deletedCount <= 0) return [];
    return noun === "class" && deletedCount > 1
      ? `${formatNumber(deletedCount)} classes`
      : formatCount(deletedCount, noun);
  });
  if (deleted.length === 0) return "";
  const countClassified = ({ demands }: Project): number => demands.filter((demand) => demand.class).length;
  const unclassifiedCount =
    before.demands.length === after.demands.length ? countClassified(before) - countClassified(after) : 0;
  const losses = [
    [countReduced(before.links, after.links, ({ spans }) => spans?.length ?? 0), "link", "the fibre route"],
    [countReduced(before.nodes, after.nodes, ({ home }) => (home ? 1 : 0)), "node", "the home"],
    [countReduced(before.riskGroups ?? [], after.riskGroups ?? [], countMembers), "risk group", "members"],
    [unclassifiedCount, "demand", "the class"],
  ] as const;
  const removed = losses.flatMap(([count, noun, part]) => (count > 0 ? `${part} of ${formatCount(count, noun)}` : []));
  return joinSentences(
    `Deleted ${formatList(deleted)}.`,
    removed.length > 0 && `This also removed ${formatList(removed)}.`,
  );
}

function countByKind(project: Project): Record<string, number> {
  const installedCounts = EQUIPMENT_KINDS.map((kind) => [
    `installed ${kind.slice(0, -1)}`,
    sumBy(Object.values(project.installed?.[kind] ?? {}), (count) => count),
  ]);
  return {
    node: project.nodes.length,
    span: project.spans.length,
    "candidate span": project.candidateSpans?.length ?? 0,
    link: project.links.length,
    demand: project.demands.length,
    "risk group": project.riskGroups?.length ?? 0,
    class: project.classes?.length ?? 0,
    mode: listModeRows(project).length,
    transceiver: project.settings.transceivers?.length ?? 0,
    ...(Object.fromEntries(installedCounts) as Record<string, number>),
  };
}

/** The number of rows in both lists whose `getSize` has decreased. */
function countReduced<Row extends { id: string }>(before: Row[], after: Row[], getSize: (row: Row) => number): number {
  const previousSizes = new Map(before.map((row) => [row.id, getSize(row)]));
  return after.filter((row) => getSize(row) < (previousSizes.get(row.id) ?? 0)).length;
}

function countMembers({ spans = [], routers = [], links = [] }: RiskGroup): number {
  return spans.length + routers.length + links.length;
}
