import { toProject } from "../../model/projectFile";
import { createDraft, type Draft, type DraftEntry, type ReadContext } from "../draft/draft";
import { PROJECT_FORMAT } from "../draft/outcome";

export function readProjectDraft(json: unknown, context: ReadContext): Draft {
  const { nodes, spans, links, demands, ...rest } = toProject(json, context.source, (note) =>
    context.diagnostics.warn(undefined, note),
  );
  const toEntries = <Fields>(table: string, rows: Fields[]): DraftEntry<Fields>[] =>
    rows.map((fields, index) => ({ where: `${table} row ${index + 1}`, fields }));
  return {
    ...createDraft(context, PROJECT_FORMAT),
    nodes: toEntries("nodes", nodes),
    edges: [
      ...toEntries("spans", spans).map((edge) => ({ ...edge, layer: "spans" as const })),
      ...toEntries("links", links).map((edge) => ({ ...edge, layer: "links" as const })),
    ],
    demands: toEntries("demands", demands),
    rest,
    isExact: true,
  };
}
