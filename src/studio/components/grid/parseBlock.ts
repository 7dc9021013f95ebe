import type { ReadContext } from "../../../io/draft/draft";
import { RECORD_KINDS, type ImportOptions } from "../../../io/draft/options";
import type { NodeIndex } from "../../../io/import/nodeIndex";
import { normalizeHeading, splitUnit } from "../../../io/records/columns";
import { parseDelimited } from "../../../io/readers/tables/delimited";
import { mapTableColumns } from "../../../io/readers/tables/kinds";
import { isNonDataRow } from "../../../io/readers/tables/list";
import { listNonBlankCells, isNumeric, type Row as SheetRow, type Sheet } from "../../../io/readers/tables/sheet";
import { splitTables, type SheetTable } from "../../../io/readers/tables/split";
import { normalizeName } from "../../../io/text/spelling";
import type { Unit } from "../../../io/text/units";
import { InputError } from "../../../model/errors";
import { formatTruncatedList, quoteValue } from "../../../text/phrases";
import type { Column, Table } from "./table";

/** Cells to write into a table, with the destination of each of their columns. */
export interface Block<Row> {
  columns: { column: Column<Row>; unit?: Unit }[];
  rows: SheetRow[];
  /** Undefined for typed cells. */
  delimiter?: string;
  hasHeadings?: boolean;
}

/** The result for text whose headings do not match the table's columns, which opens the import preview. */
export interface PreviewRequest {
  importOptions: ImportOptions;
}

interface Destination<Row> {
  table: Table<Row>;
  /** The first column of a block without headings. */
  columnIndex: number;
  nodeIndex: NodeIndex;
  context: ReadContext;
}

type ColumnMatch<Row> = Block<Row>["columns"][number] | undefined;

/** Splits clipboard text with the importer's table reader, and maps its columns to those of the table. */
export function parseBlock<Row>(clipboardText: string, destination: Destination<Row>): Block<Row> | PreviewRequest {
  const { table, columnIndex, context } = destination;
  const text = clipboardText.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const sheet = parseDelimited(text, context.source, "\t");
  // Commas and semicolons also occur within cells, so they are delimiters only under headings.
  const mayBeCsv = !text.includes("\t") && sheet.rows.length > 1;
  const block =
    (mayBeCsv ? parseWithHeadings(parseDelimited(text, context.source), destination) : undefined) ??
    parseWithHeadings(sheet, destination);
  if (block) return block;

  // The reader omits blank rows and trailing blank cells. Here they clear the cells that they cover.
  const columnCount = sheet.rows.reduce((max, { cells }) => Math.max(max, cells.length), countLeadingCells(text));
  const rows = Array.from({ length: sheet.rows.at(-1)?.number ?? 1 }, (_, index): SheetRow => {
    return { number: index + 1, cells: [] };
  });
  for (const row of sheet.rows) rows[row.number - 1] = row;
  const columns = table.columns.slice(columnIndex, columnIndex + columnCount).map((column) => ({ column }));
  return { columns, rows, delimiter: "\t" };
}

/** The cell count of the first line, up to any quoted cell. */
function countLeadingCells(text: string): number {
  return /^[^\n"]*/.exec(text)![0].split("\t").length;
}

/** Returns undefined if `sheet` has no headings. */
function parseWithHeadings<Row>(sheet: Sheet, destination: Destination<Row>): Block<Row> | PreviewRequest | undefined {
  if (sheet.rows.length < 2) return undefined;
  const { table, context } = destination;
  const [detected, ...otherTables] = splitTables(sheet);
  const isTitled = table.importAs && sheet.rows[0].cells.length === 1;
  // The importer detects only headings that make a complete record, and a paste may fill fewer columns.
  const top: SheetTable =
    detected.shape && (detected.titles.length === 0 || isTitled)
      ? detected
      : { titles: [], headings: sheet.rows[0].cells.map(String), rows: sheet.rows.slice(1) };
  const source = [top, ...(detected.shape && table.importAs ? [detected] : [])].find((candidate) =>
    hasHeadings(candidate, destination),
  );
  if (!source) return undefined;

  const matches = matchHeadings(source, destination);
  const mismatch = describeMismatch(source.headings, matches);
  if (source === detected && (otherTables.length > 0 || source.titles.length > 0 || mismatch) && table.importAs) {
    const { kind, edges } = table.importAs;
    const isSameShape = otherTables.length === 0 && (kind === "matrix") === (source.shape === "matrix");
    return { importOptions: { edges, tables: isSameShape ? [{ kind }] : [] } };
  }
  if (mismatch) throw new InputError(`Nothing was changed. ${mismatch}`);

  const body = { ...source, rows: source === detected && otherTables.length > 0 ? sheet.rows.slice(1) : source.rows };
  const recordKind = (table.importAs && RECORD_KINDS[table.importAs.kind]) ?? "nodes";
  const nonDataRows = new Set(body.rows.filter((_, position) => isNonDataRow(body, position, recordKind)));
  const rows = body.rows.filter((row) => !nonDataRows.has(row));
  if (nonDataRows.size > 0) {
    const labels = Array.from(nonDataRows, (row) => `row ${row.number} (${quoteValue(listNonBlankCells(row)[0])})`);
    context.diagnostics.assume(`Left out as notes, totals or repeated headings: ${formatTruncatedList(labels)}`);
  }
  return { columns: matches.map((match) => match!), rows, delimiter: sheet.delimiter ?? "\t", hasHeadings: true };
}

function hasHeadings<Row>(source: SheetTable, destination: Destination<Row>): boolean {
  const { table, nodeIndex } = destination;
  const { shape, headings } = source;
  if (shape === "matrix" && table.importAs && !headings.some(isNumeric)) return true;
  const matches = matchHeadings(source, destination);
  const isMostlyMatched = 2 * matches.filter(Boolean).length > headings.length;
  if (table.importAs?.kind === "matrix" && matches[0] && isMostlyMatched)
    return shape === "matrix" || !headings.some(isNumeric);
  // In "A, B, 100 Gbps" each cell matches a column, but is a node or a value.
  const isHeading = (heading: string, index: number): boolean =>
    matches[index] !== undefined &&
    heading.length > (headings.length > 1 ? 0 : 1) &&
    !isNumeric(heading) &&
    nodeIndex.findByName(heading).size === 0;
  return (isMostlyMatched || (shape !== undefined && shape !== "matrix")) && headings.some(isHeading);
}

/** Matches each heading by a column's full name, else by the importer's synonyms, else by a part of the name. */
function matchHeadings<Row>(source: SheetTable, { table, nodeIndex, context }: Destination<Row>): ColumnMatch<Row>[] {
  const { columns, importAs } = table;
  if (importAs?.kind === "matrix") return matchMatrixHeadings(source.headings, columns, nodeIndex);
  const recordKind = importAs && RECORD_KINDS[importAs.kind];
  const imported = recordKind ? mapTableColumns(source, recordKind, context) : [];
  return source.headings.map((heading, index) => {
    const fieldName = imported[index]?.field?.name;
    const column =
      columns.find(({ name }) => normalizeName(name) === normalizeName(heading)) ??
      columns.find(({ field }) => field !== undefined && field === fieldName) ??
      columns.find(({ name, dimension }) => {
        const stem = dimension ? splitUnit(heading, dimension).stem || heading : heading;
        return stem !== "" && name.split(/[()]/).map(normalizeName).includes(normalizeName(stem));
      });
    const unit = column?.dimension && splitUnit(heading, column.dimension).unit;
    const bracketed = /[([]([^)\]]+)[)\]]/.exec(heading)?.[1];
    const hasUnknownUnit =
      column?.isNumeric && !unit && bracketed && !normalizeName(column.name).includes(`(${normalizeName(bracketed)})`);
    return column && !hasUnknownUnit ? { column, unit } : undefined;
  });
}

/** The corner may state the unit. Each other heading names a node. */
function matchMatrixHeadings<Row>(
  [corner = "", ...headings]: string[],
  [sourceColumn, ...columns]: readonly Column<Row>[],
  nodeIndex: NodeIndex,
): ColumnMatch<Row>[] {
  const { stem, unit } = splitUnit(corner, "rate");
  const matches = headings.map((heading) => {
    const nodes = nodeIndex.byId.has(heading)
      ? [nodeIndex.byId.get(heading)!]
      : nodeIndex.findCandidates(heading, false);
    const column = columns.find(
      ({ name, nodeId }) => name === heading || (nodes.length === 1 && nodeId === nodes[0].id),
    );
    return column && { column, unit };
  });
  return [
    /^$|^(from|source|src|origin)/.test(normalizeHeading(stem)) ? { column: sourceColumn } : undefined,
    ...matches,
  ];
}

function describeMismatch<Row>(headings: string[], matches: ColumnMatch<Row>[]): string | undefined {
  for (const [index, match] of matches.entries()) {
    if (!match) return `This table has no column ${quoteValue(headings[index])}`;
    const firstIndex = matches.findIndex((other) => other?.column === match.column);
    if (firstIndex < index)
      return `Columns ${firstIndex + 1} and ${index + 1} are both ${quoteValue(match.column.name)}`;
  }
  return undefined;
}
