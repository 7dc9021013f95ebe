import type { ReadContext } from "../../draft/draft";
import type { TableKind } from "../../draft/options";
import {
  findColumn,
  normalizeHeading,
  translateFieldName,
  matchColumns,
  type SourceColumn,
} from "../../records/columns";
import { assignLabelColumn, SAMPLE_ROWS, refineColumnsByContent } from "../../records/refineColumns";
import { CAPACITY_WORDS, MEASURED_WORDS, OTHER_FIELDS, TRAFFIC_WORDS, type RecordKind } from "../../records/fields";
import { isExportWithoutSites } from "../netbox/tables";
import type { SheetTable } from "./split";

function matchesSource(table: string | undefined, source: string): boolean {
  return table === undefined || table === source || source.endsWith(`/${table}`) || source.endsWith(`(${table})`);
}

export function getSpecifiedKind({ options, source }: ReadContext): TableKind | undefined {
  return options.tables.findLast(({ table }) => matchesSource(table, source))?.kind;
}

/** Numbers each repeated heading, as in "Site #1" and "Site #2", so that a correction can name one column. */
export function getColumnLabels(headings: string[]): string[] {
  const indicesByHeading = Map.groupBy(headings.keys(), (index) => headings[index].toLowerCase());
  return headings.map((heading, index) => {
    const indices = indicesByHeading.get(heading.toLowerCase())!;
    return indices.length > 1 ? `${heading} #${indices.indexOf(index) + 1}`.trim() : heading;
  });
}

/** Maps headings to fields. `options.columns` takes precedence over `fixed`, and both over automatic matching. */
export function mapTableColumns(
  { headings, rows, fixed = [] }: SheetTable,
  kind: RecordKind,
  { options, source }: ReadContext,
): SourceColumn[] {
  const corrections = options.columns.filter(({ table }) => matchesSource(table, source));
  const corrected = getColumnLabels(headings).map((label, index) => {
    const names = [label, headings[index]].map((name) => name.toLowerCase());
    return translateFieldName(
      corrections.findLast(({ heading }) => names.includes(heading.toLowerCase()))?.field,
      kind,
    );
  });
  const chosen = corrected.map(
    (field, index) => field ?? (fixed[index] && corrected.includes(fixed[index]) ? "ignore" : fixed[index]),
  );
  const columns = matchColumns(headings, kind, chosen);
  refineColumnsByContent(columns, kind, (index) => rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells[index]));
  if (kind === "edges") {
    const [a, b] = ["a", "b"].map((name) => columns.findIndex(({ field }) => field?.name === name));
    const edgeRows = rows.filter(({ cells }) => [a, b].every((end) => cells[end] && cells[end] !== headings[end]));
    assignLabelColumn(columns, (index) => edgeRows.map(({ cells }) => cells[index]));
  }
  return columns;
}

/** Whether the table has a length column or paired headings such as "port A" and "port B", which a node list lacks. */
function isEdgeList({ headings }: SheetTable, edges: SourceColumn[]): boolean {
  const compactHeadings = new Set(headings.map((heading) => heading.toLowerCase().replace(/[^a-z0-9]+/g, " ")));
  const hasPairedHeading = (heading: string): boolean =>
    /\ba\b/.test(heading) && ["b", "z"].some((side) => compactHeadings.has(heading.replace(/\ba\b/, side)));
  return (
    /length|distance|^km$/.test(normalizeHeading(findColumn(edges, "km")?.heading ?? "")) ||
    [...compactHeadings].some(hasPairedHeading)
  );
}

/**
 * Whether the table lists link counters. "From, to, load" is a demand list unless a heading or `label` implies
 * measurement.
 */
function isCounterList(columns: SourceColumn[], label: string): boolean {
  const [id, a, b] = ["id", "a", "b"].map((name) => findColumn(columns, name));
  const counter = ["measuredGbps", "reverseMeasuredGbps", "utilization"]
    .map((name) => findColumn(columns, name))
    .find(Boolean);
  if (!counter || !(id ?? (a && b))) return false;
  const impliesMeasurement = new RegExp(`${MEASURED_WORDS}|neighbou?r`).test(
    normalizeHeading(counter.heading) + normalizeHeading(b?.heading ?? ""),
  );
  const lacksCapacity = !columns.some(({ heading }) => new RegExp(CAPACITY_WORDS).test(normalizeHeading(heading)));
  if (/demand|matri/i.test(label)) return false;
  return (
    impliesMeasurement ||
    !b ||
    (lacksCapacity && (counter.field!.type === "percent" || /counter|snmp|link.?load|measured.?load/i.test(label)))
  );
}

/** Infers a table's kind from its columns. `label`, its title and name, only resolves ambiguous cases. */
export function inferTableKind(table: SheetTable, label: string, context: ReadContext): TableKind | undefined {
  if (table.shape === "matrix" || table.shape === "settings") return table.shape;
  const [nodes, edges, demands] = (["nodes", "edges", "demands"] as const).map((kind) =>
    mapTableColumns(table, kind, context),
  );
  const hasColumn = (columns: SourceColumn[], ...names: string[]): boolean =>
    names.some((name) => findColumn(columns, name));
  // With a capacity or a metric beside them, counters are columns of a table of links.
  const isLinkList =
    hasColumn(edges, "a") &&
    hasColumn(edges, "b") &&
    hasColumn(edges, "measuredGbps") &&
    hasColumn(edges, "gbps", "metric");
  if (isLinkList && !hasColumn(edges, "km")) return "links";
  if (!hasColumn(edges, "km", "metric") && isCounterList(mapTableColumns(table, "loads", context), label))
    return "loads";
  if (!hasColumn(edges, "a") || !hasColumn(edges, "b")) {
    if (isExportWithoutSites(table)) return undefined;
    const isPlainList = table.shape === "nodes" || table.headings.length === 1;
    const isNodeList =
      hasColumn(nodes, "lat", "x", "routers", "sentGbps", "receivedGbps") || (isPlainList && !isEdgeList(table, edges));
    return isNodeList && hasColumn(nodes, "id", "name") ? "nodes" : undefined;
  }
  const rate = findColumn(demands, "gbps") ?? findColumn(edges, "gbps");
  const matchesRateHeading = (words: string): boolean => new RegExp(words).test(normalizeHeading(rate?.heading ?? ""));
  const isTrafficLabel = /demand|traffic|matri|service|flow/i.test(label);
  const isLinkLabel = /link|capacit|circuit|trunk/i.test(label);
  const hasLength = hasColumn(edges, "km");
  if (!rate) {
    if (hasLength || !isTrafficLabel) return !hasLength && hasColumn(edges, "metric") ? "links" : "spans";
    return "demands";
  }
  if (hasColumn(edges, "spans", "metric") && (!hasLength || hasColumn(edges, OTHER_FIELDS))) return "links";
  if (hasLength && !isTrafficLabel && !matchesRateHeading(TRAFFIC_WORDS)) return "spans";
  if (matchesRateHeading(TRAFFIC_WORDS) || hasColumn(demands, "class", "matrix", "maxLatencyMs") || isTrafficLabel)
    return "demands";
  if (matchesRateHeading(CAPACITY_WORDS) || isLinkLabel) return "links";
  if (/span|fib(er|re)|edge/i.test(label)) return "spans";
  // Capacity is seldom given for each direction.
  if (hasColumn(demands, "reverseGbps")) return "demands";
  const kind = /^(a|aend|nodea|sitea)$/.test(normalizeHeading(findColumn(edges, "a")!.heading)) ? "links" : "demands";
  context.diagnostics.assume(`"${rate.heading}" could be traffic or capacity: the rows are read as ${kind}`);
  return kind;
}
