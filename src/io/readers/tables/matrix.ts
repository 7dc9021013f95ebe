import { skipDemand, type Draft } from "../../draft/draft";
import { enforceLimit } from "../../../model/limits";
import { splitUnit, parseTitleUnit } from "../../records/columns";
import { FIELDS } from "../../records/fields";
import { warnOfUnreadNumbers } from "../../records/unreadTraffic";
import { ValueIssue, createValueReader } from "../../records/values";
import { formatTruncatedList, quoteValue } from "../../../text/phrases";
import { normalizeName } from "../../text/spelling";
import { createDecimalMarkResolver } from "./decimalMark";
import { isWord, findLabelColumn, isCornerMissing, findTrailingLabelColumn } from "./headers";
import { formatColumnLetters, listNonBlankCells, isNumeric, isProse, isSeparatorRow, isTotal, type Row } from "./sheet";
import type { SheetTable } from "./split";

const TRAFFIC = FIELDS.demands.find(({ name }) => name === "gbps")!;

interface MatrixLayout {
  /** A heading for each column. */
  columnHeadings: string[];
  sourceColumn: number;
  /** Whether numbers or remarks come before the sources. */
  isTrailing: boolean;
}

/** Reads a traffic matrix with a source per row and a destination per column. `label` may state the unit. */
export function readMatrix(
  { headings, rows }: SheetTable,
  label: string,
  delimiter: string | undefined,
  draft: Draft,
): void {
  const { diagnostics: notes } = draft;
  const layout = detectLayout(headings, rows);
  const { columnHeadings, sourceColumn } = layout;
  enforceLimit("columns", columnHeadings.length, draft.source);
  const corner = columnHeadings[sourceColumn] ?? "";
  const caption = `${label} ${corner}`;
  const unit = splitUnit(corner, "rate").unit ?? parseTitleUnit(label, "rate");
  if (!unit && /distance|length|\b(km|miles)\b|latency|delay/i.test(caption)) {
    return notes.reportError(
      undefined,
      "This matrix seems to hold distances or delays, not traffic. List spans with from, to and length columns",
    );
  }
  notes.assume(`Rows are sources and columns are destinations${unit ? `, in ${unit.name}` : ""}`);
  const { columns, unused } = partitionColumns(layout, rows);
  const read = createValueReader(
    { heading: "", field: TRAFFIC, unit },
    draft,
    createDecimalMarkResolver(rows, columns, [], delimiter, draft),
  );
  const omitted = unused.map(
    (index) => `column ${columnHeadings[index] ? quoteValue(columnHeadings[index]) : formatColumnLetters(index)}`,
  );
  const numeric = unused.filter(
    (index) => !isTotal(columnHeadings[index]) && rows.some(({ cells }) => isNumeric(cells[index] ?? "")),
  );
  warnOfUnreadNumbers(
    numeric.map((index) => columnHeadings[index] || `column ${formatColumnLetters(index)}`),
    true,
    notes,
  );
  const destinations = new Set(columns.map((index) => normalizeName(columnHeadings[index])));

  for (const row of rows) {
    const { cells, number } = row;
    const from = `${cells[sourceColumn] ?? ""}`;
    const filled = listNonBlankCells(row);
    if (isSeparatorRow(row) || isTotal(from) || (filled.length === 1 && isProse(`${filled[0]}`))) {
      omitted.push(`row ${number} (${quoteValue(from || filled[0])})`);
      continue;
    }
    const issue = validateRow(row, layout, destinations);
    if (issue) {
      skipDemand(draft, `row ${number}`, issue);
      continue;
    }
    for (const column of columns) {
      if (column >= cells.length) break;
      const to = columnHeadings[column];
      const gbps = read(cells[column]);
      if (!gbps || (from === to && /^\D$/.test(`${cells[column]}`))) continue;
      const where = `row ${number}, column ${formatColumnLetters(column)}`;
      if (gbps instanceof ValueIssue) {
        notes.rejectRow(where, `${quoteValue(cells[column])} ${gbps.cause}`, gbps.option && { option: gbps.option });
        skipDemand(draft, where);
      } else if (to === "") skipDemand(draft, where, "The column has no destination");
      else draft.demands.push({ where, fields: { from, to, gbps: gbps as number } });
    }
    enforceLimit("demands", draft.demands.length, draft.source);
  }
  if (omitted.length > 0) notes.assume(`Left out as notes or totals: ${formatTruncatedList(omitted)}`);
}

function detectLayout(headings: string[], rows: Row[]): MatrixLayout {
  const trailing = findTrailingLabelColumn(headings, rows);
  if (trailing !== undefined) {
    // Neither the labels nor the remarks after them need a heading.
    const width = rows.reduce((max, { cells }) => Math.max(max, cells.length), headings.length);
    const columnHeadings = Array.from({ length: width }, (_, index) => headings[index] ?? "");
    return { columnHeadings, sourceColumn: trailing, isTrailing: true };
  }
  const columnHeadings = isCornerMissing(headings, rows) ? ["", ...headings] : headings;
  return { columnHeadings, sourceColumn: rows.length > 0 ? findLabelColumn(rows) : 0, isTrailing: false };
}

/** Partitions the column indices into destinations, and totals or remarks. */
function partitionColumns(
  { columnHeadings, sourceColumn, isTrailing }: MatrixLayout,
  rows: Row[],
): { columns: number[]; unused: number[] } {
  const sources = new Set(rows.map(({ cells }) => normalizeName(`${cells[sourceColumn] ?? ""}`)).filter(Boolean));
  const endsTraffic =
    isTrailing && !columnHeadings.slice(sourceColumn + 1).some((heading) => sources.has(normalizeName(heading)));
  const isTrafficColumn = (index: number): boolean => {
    if (isTotal(columnHeadings[index])) return false;
    if (sources.has(normalizeName(columnHeadings[index]))) return true;
    // If the label column follows all destinations, a number after it, such as "100G", is a remark.
    return !(endsTraffic && index > sourceColumn) && rows.some(({ cells }) => isNumeric(cells[index] ?? ""));
  };
  const others = [...columnHeadings.keys()].filter((index) =>
    isTrailing ? index !== sourceColumn : index > sourceColumn,
  );
  const groups = Map.groupBy(others, isTrafficColumn);
  return { columns: groups.get(true) ?? [], unused: groups.get(false) ?? [] };
}

function validateRow(
  { cells }: Row,
  { columnHeadings, sourceColumn, isTrailing }: MatrixLayout,
  destinations: Set<string>,
): string | undefined {
  const from = `${cells[sourceColumn] ?? ""}`;
  if (from === "") return "The row has no source";
  if (cells.length > columnHeadings.length) return `${cells.length} cells, but ${columnHeadings.length} headings`;
  // An extra cell, as from a decimal comma, shifts a trailing label into the remark columns.
  const isShifted =
    isTrailing && cells.length > sourceColumn + 1 && !isWord(from) && !destinations.has(normalizeName(from));
  if (!isShifted) return undefined;
  return `Column ${formatColumnLetters(sourceColumn)} holds ${quoteValue(from)}, not a source. The row may have a cell too many`;
}
