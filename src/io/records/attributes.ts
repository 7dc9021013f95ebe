import type { ReadContext } from "../draft/draft";
import { enforceLimit } from "../../model/limits";
import { toFiniteNumber } from "../../text/numbers";
import { formatTruncatedList, quoteValue } from "../../text/phrases";
import { findColumn, translateFieldName, matchColumns, type SourceColumn } from "./columns";
import { assignLabelColumn, SAMPLE_ROWS, refineColumnsByContent } from "./refineColumns";
import type { RecordKind } from "./fields";
import { setValue, type Values } from "./records";
import { warnOfUnreadNumbers } from "./unreadTraffic";
import { ValueIssue, createValueReader } from "./values";

export type Attributes = ReadonlyMap<string, unknown>;

/** Fields that come from the graph structure, never from an attribute. */
const STRUCTURAL_FIELDS = ["a", "b", "from", "to"];

/** Other tools give these attribute names other meanings, so an invalid value is a warning, not an error. */
const AMBIGUOUS_FIELDS = [
  "role",
  "weight",
  "metric",
  "spans",
  "estimated",
  "status",
  "state",
  "country",
  "device",
  "quantity",
];

/**
 * Parses node or edge attributes like table columns. Returns each record's values, or undefined for an invalid record.
 * `reservedNames` are the attributes that the caller parses itself.
 */
export function readAttributes(
  records: { where: string; id?: string; attributes: Attributes }[],
  kind: RecordKind,
  context: ReadContext,
  reservedNames: string[] = [],
): (Values | undefined)[] {
  const { diagnostics, source } = context;
  const names = new Set<string>();
  for (const { attributes } of records)
    for (const name of attributes.keys()) if (!reservedNames.includes(name)) names.add(name);
  enforceLimit("columns", names.size, source);
  const getCells = (index: number): unknown[] =>
    records.slice(0, SAMPLE_ROWS).map(({ attributes }) => attributes.get(columns[index].heading));
  const columns = matchAttributeColumns([...names], kind, context);
  refineColumnsByContent(columns, kind, getCells);
  if (kind === "edges" && records.every(({ id }) => !id))
    assignLabelColumn(columns, (index) => records.map(({ attributes }) => attributes.get(columns[index].heading)));
  const readers = new Map(
    [...columns, ...findAlternateColumns(columns, records, kind)].flatMap(({ field, ...column }) =>
      field && !STRUCTURAL_FIELDS.includes(field.name)
        ? [[column.heading, { field, read: createValueReader({ ...column, field }, context, () => "point") }] as const]
        : [],
    ),
  );
  const unused = [...names].filter((name) => !readers.has(name));
  if (unused.length > 0) diagnostics.assume(`Attributes of ${kind} that are not used: ${formatTruncatedList(unused)}`);
  const numericNames = new Set<string>();
  for (const { attributes } of records)
    for (const [name, rawValue] of attributes) if (toFiniteNumber(rawValue) !== undefined) numericNames.add(name);
  const unread = columns.filter(
    ({ heading, isExplicit }) => !isExplicit && !readers.has(heading) && numericNames.has(heading),
  );
  warnOfUnreadNumbers(
    unread.map(({ heading }) => heading),
    kind === "demands",
    diagnostics,
  );

  return records.map(({ where, attributes }) => {
    const values: Values = {};
    let isValid = true;
    for (const [name, rawValue] of attributes) {
      const reader = readers.get(name);
      const value = reader?.read(reader.field.type === "text" ? rawValue : (toFiniteNumber(rawValue) ?? rawValue));
      if (!reader || value === undefined) continue;
      if (!(value instanceof ValueIssue)) setValue(values, reader.field, value);
      else if (AMBIGUOUS_FIELDS.includes(reader.field.name))
        diagnostics.warn(where, `${name} ${quoteValue(rawValue)} ${value.cause}, and is left out`);
      else {
        diagnostics.rejectRow(where, `${name} ${quoteValue(rawValue)} ${value.cause}`);
        isValid = false;
      }
    }
    return isValid ? values : undefined;
  });
}

/** Maps attribute names to fields, applying the overrides in `options.columns`. */
export function matchAttributeColumns(names: string[], kind: RecordKind, { options }: ReadContext): SourceColumn[] {
  const overrides = names.map((name) =>
    translateFieldName(options.columns.findLast(({ table, heading }) => !table && heading === name)?.field, kind),
  );
  return matchColumns(names, kind, overrides);
}

/** Finds second attributes for a mapped field: a merged file may use "lat" in some records, "Latitude" in others. */
function findAlternateColumns(
  columns: SourceColumn[],
  records: { attributes: Attributes }[],
  kind: RecordKind,
): SourceColumn[] {
  const unmappedHeadings = columns
    .filter(({ field, isExplicit }) => !field && !isExplicit)
    .map(({ heading }) => heading);
  return matchColumns(unmappedHeadings, kind).filter(({ heading, field }) => {
    const primaryColumn = field && field.name !== "id" && findColumn(columns, field.name);
    return (
      primaryColumn &&
      !records.some(({ attributes }) => attributes.has(heading) && attributes.has(primaryColumn.heading))
    );
  });
}
