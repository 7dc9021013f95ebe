import { skipDemand, type Draft, type EdgeLayer } from "../../draft/draft";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { findColumn, getDimension, parseTitleUnit, type SourceColumn } from "../../records/columns";
import { DEVICE, FIELDS, isRepeatable, type Field, type RecordKind } from "../../records/fields";
import { addDemand, addEdge, addLoad, addNode, setValue, type Values } from "../../records/records";
import { warnOfUnreadNumbers } from "../../records/unreadTraffic";
import { ValueIssue, createValueReader, type ValueReader } from "../../records/values";
import { formatCount, formatTruncatedList, quoteValue } from "../../../text/phrases";
import { createDecimalMarkResolver } from "./decimalMark";
import { formatColumnLetters, listNonBlankCells, isNumeric, isProse, isSeparatorRow, isTotal, type Row } from "./sheet";
import type { SheetTable } from "./split";

const REQUIRED: Record<RecordKind, string[][]> = {
  nodes: [["name", "id"]],
  edges: [["a"], ["b"]],
  demands: [["from"], ["to"], ["gbps"]],
  loads: [
    ["a", "id"],
    ["b", "id"],
    ["measuredGbps", "reverseMeasuredGbps", "utilization", "reverseUtilization"],
  ],
};

const SAMPLE_CELLS = 200;
const LINK_ONLY_FIELDS = /^(reverse)?(metric|measuredGbps)$|^(spans|route)$/i;
const DEVICE_HEADING = new RegExp(DEVICE, "i");

export interface ListLayout {
  kind: RecordKind;
  columns: SourceColumn[];
  layer?: EdgeLayer;
  delimiter?: string;
}

interface ColumnReader {
  index: number;
  field: Field;
  heading: string;
  read: ValueReader;
}

/** Reads a table with one node, edge, demand or load per row. */
export function readList(table: SheetTable, { kind, columns, layer, delimiter }: ListLayout, draft: Draft): void {
  const { diagnostics: notes } = draft;
  if (!hasRequiredColumns(kind, columns, draft)) return;
  const unused = columns.filter(({ field, heading }) => !field && heading).map(({ heading }) => heading);
  if (unused.length > 0) notes.assume(`Columns that are not used: ${formatTruncatedList(unused)}`);
  const linkColumns = columns.filter(({ field }) => layer === "spans" && LINK_ONLY_FIELDS.test(field?.name ?? ""));
  if (linkColumns.length > 0 && !["links", "both"].includes(draft.options.edges)) {
    const summary = `Left out ${formatTruncatedList(linkColumns.map(({ heading }) => quoteValue(heading)))} in ${formatCount(table.rows.length, "row")}`;
    notes.warn(undefined, `${summary}, which are read as fibre and not as IP links`, { option: "edges" });
  }
  const [rate, quantity] = [findColumn(columns, "gbps"), findColumn(columns, "quantity")];
  if (rate && quantity)
    notes.assume(
      `${quoteValue(rate.heading)} is multiplied by ${quoteValue(quantity.heading)}, where that is not blank`,
    );
  if (kind !== "loads") warnOfUnreadNumbers(listUnreadNumericColumns(table, columns), kind === "demands", notes);
  const numeric = columns.flatMap(({ field }, index) =>
    field && field.type !== "text" && !isRepeatable(field) ? [index] : [],
  );
  const readers = columns.flatMap(({ field, ...column }, index) => {
    if (!field) return [];
    const unit = column.unit ?? findTitleUnit(table, { ...column, field }, draft);
    const defaultUnit = field.type === "rate" ? table.rateUnit : undefined;
    const resolveDecimalMark = createDecimalMarkResolver(table.rows, [index], numeric, delimiter, draft);
    return [
      {
        index,
        field,
        heading: column.heading,
        read: createValueReader({ ...column, field, unit, defaultUnit }, draft, resolveDecimalMark),
      },
    ];
  });
  const unitColumn = columns.findIndex(({ field }) => field?.name === "unit");
  const nonDataRows: string[] = [];

  for (const [rowIndex, row] of table.rows.entries()) {
    const { cells } = row;
    const where = `row ${row.number}`;
    if (!draft.isExact && isNonDataRow(table, rowIndex, kind))
      nonDataRows.push(`${where} (${quoteValue(listNonBlankCells(row)[0])})`);
    else if (cells.length > columns.length && delimiter) {
      if (kind === "demands") skipDemand(draft, where);
      notes.rejectRow(
        where,
        `${cells.length} cells, but ${columns.length} headings. Put quotes around a value that holds ${quoteValue(delimiter)}`,
      );
    } else {
      const rowUnit = unitColumn < 0 ? undefined : `${cells[unitColumn] ?? ""}`;
      const { values, isSound: isValid } = readRow(row, readers, rowUnit, layer, notes);
      // An invalid node keeps its id and name, to avoid cascading errors in the rows that reference it.
      if (kind === "nodes") addNode(draft, where, isValid ? values : { id: values.id, name: values.name });
      else if (isValid && kind === "edges") addEdge(draft, where, values, { layer });
      else if (isValid && kind === "loads") addLoad(draft, where, values);
      else if (isValid) addDemand(draft, where, values);
      else if (kind === "demands") skipDemand(draft, where);
    }
  }
  if (nonDataRows.length > 0)
    notes.assume(`Left out as notes, totals or repeated headings: ${formatTruncatedList(nonDataRows)}`);
}

/** Returns the headings of the unmapped columns whose cells are mostly numeric. */
function listUnreadNumericColumns({ rows }: SheetTable, columns: SourceColumn[]): string[] {
  return columns.flatMap(({ field, heading, isExplicit: isChosen }, index) => {
    if (field || isChosen) return [];
    const cells = rows.map((row) => row.cells[index] ?? "").filter((cell) => /[\p{L}\d]/u.test(`${cell}`));
    const sample = cells.slice(0, SAMPLE_CELLS);
    return sample.filter(isNumeric).length > sample.length / 2
      ? [heading || `column ${formatColumnLetters(index)}`]
      : [];
  });
}

/** Returns the values of a row's valid cells, and reports the invalid ones. */
function readRow(
  { number, cells }: Row,
  readers: ColumnReader[],
  rowUnit: string | undefined,
  layer: EdgeLayer | undefined,
  notes: DiagnosticsScope,
): { values: Values; isSound: boolean } {
  const values: Values = {};
  let isValid = true;
  for (const { index, field, heading, read } of readers) {
    let value = read(cells[index], rowUnit);
    if (value === 0 && field.name === "gbps" && layer === "links") value = new ValueIssue("must be above zero");
    if (value instanceof ValueIssue) {
      const [where, message] = [`row ${number}`, `${heading} ${quoteValue(cells[index])} ${value.cause}`];
      if (field.type === "role") notes.warn(where, `${message}, and is left out`);
      else {
        notes.rejectRow(where, message, value.option && { option: value.option });
        isValid = false;
      }
    } else if (value !== undefined) setValue(values, field, value);
    // With no column for the site, "SEA#2" under "A router" gives both.
    if (/^[ab]$/.test(field.name) && /#\s*\d+$/.test(`${cells[index]}`) && DEVICE_HEADING.test(heading))
      values[`${field.name}Device`] ??= value;
  }
  return { values, isSound: isValid };
}

function hasRequiredColumns(kind: RecordKind, columns: SourceColumn[], { diagnostics: notes }: Draft): boolean {
  const missing = REQUIRED[kind].filter((names) => !names.some((name) => findColumn(columns, name)));
  for (const [name] of missing) {
    const { label } = FIELDS[kind].find((field) => field.name === name)!;
    notes.reportError(
      undefined,
      `No column is marked as "${label}" (${name}) among ${formatTruncatedList(columns.map(({ heading }) => quoteValue(heading)))}. Choose one in the preview, or with --column "HEADING=${name}"`,
    );
  }
  return missing.length === 0;
}

/** Returns the unit in a title such as "Traffic in Mbps", for a column whose heading has none. */
function findTitleUnit(
  { titles }: SheetTable,
  { field, heading }: Required<Pick<SourceColumn, "field" | "heading">>,
  { diagnostics: notes }: Draft,
): SourceColumn["unit"] {
  const dimension = getDimension(field);
  if (!dimension) return undefined;
  const bracketed = /[([]([^)\]]{1,20})[)\]]/.exec(heading)?.[1];
  const option = ({ length: "lengthUnit", rate: "rateUnit", time: undefined } as const)[dimension];
  if (bracketed)
    notes.warn(undefined, `${quoteValue(bracketed)} in ${quoteValue(heading)} is no unit that Fenway knows`, {
      option,
    });
  // A time in a title is more likely a sampling interval than the unit of a latency bound.
  if (dimension === "time") return undefined;
  const unit = parseTitleUnit(titles.flatMap(listNonBlankCells).join(" "), dimension);
  if (unit) notes.assume(`${quoteValue(heading)} is read as ${unit.name}, as the title says`);
  return unit;
}

export function isNonDataRow({ rows, headings }: SheetTable, rowIndex: number, kind: RecordKind): boolean {
  const row = rows[rowIndex];
  const filled = listNonBlankCells(row);
  const first = `${filled[0]}`;
  if (isSeparatorRow(row) || (first === headings[0] && row.cells.join() === headings.join())) return true;
  if (isTotal(first) && filled.slice(1).every(isNumeric) && (kind !== "nodes" || rowIndex === rows.length - 1))
    return true;
  if (/^(#\s|\/\/)/.test(first) && !filled.slice(1).some(isNumeric)) return true;
  if (filled.length > 1 || headings.length === 1) return false;
  const isAfterGap = rowIndex > 0 && row.number > rows[rowIndex - 1].number + 1;
  return isProse(first) || (kind !== "nodes" && isAfterGap);
}
