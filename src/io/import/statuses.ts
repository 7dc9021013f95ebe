import { getNodeName } from "../../model/project";
import type { NetworkNode, Project } from "../../model/schema";
import type { Draft, DraftEntry } from "../draft/draft";
import type { DiagnosticsScope } from "../draft/diagnostics";
import { formatCount, formatTruncatedList, quoteValue } from "../../text/phrases";

/** Removes a draft's retired edges and demands, and reports how each status was handled. */
export function dropRetired(draft: Draft): void {
  const { diagnostics } = draft;
  const filterInService = <Row extends DraftEntry<unknown>>(rows: Row[], noun: string): Row[] => {
    if (!rows.some(({ status }) => status)) return rows;
    const byStage = Map.groupBy(rows, ({ status }) => status?.stage);
    const [retired = [], unknown = []] = [byStage.get("retired"), byStage.get("unknown")];
    if (retired.length > 0)
      diagnostics.assume(`Left out ${formatCount(retired.length, `retired ${noun}`)}: ${describeStatuses(retired)}`);
    if (unknown.length > 0)
      diagnostics.warn(
        undefined,
        `A status that Fenway does not know is read as in service: ${describeStatuses(unknown)}`,
      );
    return rows.filter(({ status }) => status?.stage !== "retired");
  };
  draft.retiredEdges = draft.edges.filter(({ status }) => status?.stage === "retired").concat(draft.retiredEdges ?? []);
  draft.edges = filterInService(draft.edges, "edge");
  draft.demands = filterInService(draft.demands, "demand");
  const planned = draft.demands.filter(({ status }) => status?.stage === "planned");
  if (planned.length > 0) diagnostics.assume(`Planned traffic is included: ${describeStatuses(planned)}`);
}

export function describeStatuses(rows: DraftEntry<unknown>[]): string {
  return formatTruncatedList([
    ...new Set(rows.map(({ where, status }) => `${where} (${quoteValue(status?.word.toLowerCase())})`)),
  ]);
}

/** A retired node is removed only if unreferenced, since fibre in service may still pass through it. */
export function removeRetiredNodes(
  project: Project,
  retired: ReadonlySet<NetworkNode>,
  diagnostics: DiagnosticsScope,
): NetworkNode[] {
  const { nodes, spans, links, demands, candidateSpans = [] } = project;
  if (retired.size === 0) return nodes;
  const used = new Set(nodes.map(({ home }) => home));
  for (const { a, b } of [...spans, ...links, ...candidateSpans]) used.add(a).add(b);
  for (const { from, to } of demands) used.add(from).add(to);
  const byUse = Map.groupBy(retired, ({ id }) => used.has(id));
  const [retained, removed] = [true, false].map((isUsed) => (byUse.get(isUsed) ?? []).map(getNodeName));
  if (removed.length > 0)
    diagnostics.assume(`Left out ${formatCount(removed.length, "retired node")}: ${formatTruncatedList(removed)}`);
  if (retained.length > 0)
    diagnostics.warn(
      undefined,
      `Kept ${formatCount(retained.length, "retired node")} that edges or traffic still use: ${formatTruncatedList(retained)}`,
    );
  return nodes.filter((node) => !retired.has(node) || used.has(node.id));
}
