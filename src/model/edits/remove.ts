import type { Project } from "../schema";
import { withoutDanglingReferences } from "./references";
import { applyPatch } from "./rows";

/** Rows by id; demands have none, so they go by index. */
export interface RowSelection {
  nodes?: readonly string[];
  spans?: readonly string[];
  links?: readonly string[];
  riskGroups?: readonly string[];
  demands?: readonly number[];
}

/** Removes the rows in `choice`, and cascades to the rows that depend on them. */
export function removeRows(project: Project, choice: RowSelection): Project {
  const demands = new Set(choice.demands);
  return withoutDanglingReferences(
    applyPatch(project, {
      nodes: omitRows(project.nodes, choice.nodes),
      spans: omitRows(project.spans, choice.spans),
      links: omitRows(project.links, choice.links),
      riskGroups: project.riskGroups && omitRows(project.riskGroups, choice.riskGroups),
      demands: demands.size > 0 ? project.demands.filter((_, index) => !demands.has(index)) : project.demands,
    }),
  );
}

function omitRows<Row extends { id: string }>(rows: Row[], ids: readonly string[] = []): Row[] {
  const removedIds = new Set(ids);
  return removedIds.size > 0 ? rows.filter(({ id }) => !removedIds.has(id)) : rows;
}
