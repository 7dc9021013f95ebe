import { findHeader, type TableShape } from "./headers";
import { formatColumnLetters, listNonBlankCells, isNumeric, isUnitRow, type Row, type Sheet } from "./sheet";

export interface SheetTable {
  /** Undefined if no header was recognized. */
  shape?: TableShape;
  /** The rows above the header. */
  titles: Row[];
  headings: string[];
  rows: Row[];
  /** By column, the field that the file's format gives it, or "ignore". */
  fixed?: (string | undefined)[];
  /** The format's unit for rates that state none. */
  rateUnit?: string;
}

/** Finds a sheet's tables. One may follow another after a blank row. */
export function splitTables({ rows }: Sheet): SheetTable[] {
  const tables: SheetTable[] = [];
  let start = 0;
  let header = findHeader(rows);
  if (!header) return rows.length > 0 ? [createUnrecognizedTable(rows)] : [];
  while (header) {
    const { index, shape } = header;
    const next = findNextTable(rows, index);
    const table = {
      shape,
      titles: rows.slice(start, index),
      headings: rows[index].cells.map(String),
      rows: rows.slice(index + 1, next?.start),
    };
    tables.push(shape === "matrix" ? table : withUnitRow(table));
    [start, header] = [next?.start ?? rows.length, next?.header];
  }
  return tables;
}

function findNextTable(
  rows: Row[],
  headerIndex: number,
): { start: number; header: { index: number; shape: TableShape } } | undefined {
  for (let start = headerIndex + 1; start < rows.length; start++) {
    if (rows[start].number === rows[start - 1].number + 1) continue;
    const index = listNonBlankCells(rows[start]).length === 1 ? start + 1 : start;
    const cells = rows[index] ? listNonBlankCells(rows[index]) : [];
    // Prevents a data row such as "A,B" from matching as a header.
    if (cells.some(isNumeric) || cells.every((cell) => `${cell}`.length < 2)) continue;
    const header = findHeader(rows, index, 1);
    if (header && rows[index].cells.join() !== rows[headerIndex].cells.join()) return { start, header };
  }
  return undefined;
}

/** Appends the units in a row directly below the header to the headings. */
function withUnitRow(table: SheetTable): SheetTable {
  const [first, ...rows] = table.rows;
  if (!first || !/^-?$/.test(`${first.cells[0]}`) || !isUnitRow(first)) return table;
  return {
    ...table,
    rows,
    headings: table.headings.map((heading, index) => `${heading} ${first.cells[index] ?? ""}`.trim()),
  };
}

/** Builds a table for manual column mapping. The first full-width row is its header, unless it contains a number. */
function createUnrecognizedTable(rows: Row[]): SheetTable {
  const width = Math.max(...rows.slice(0, 50).map((row) => listNonBlankCells(row).length));
  const index = rows.findIndex((row) => listNonBlankCells(row).length === width);
  const { cells } = rows[index];
  const titles = rows.slice(0, index);
  if (cells.some(isNumeric))
    return {
      titles,
      headings: cells.map((_, column) => `Column ${formatColumnLetters(column)}`),
      rows: rows.slice(index),
    };
  return { titles, headings: cells.map(String), rows: rows.slice(index + 1) };
}
