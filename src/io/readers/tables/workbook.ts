import * as XLSX from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel";
import { InputError, getErrorMessage } from "../../../model/errors";
import { enforceLimit } from "../../../model/limits";
import { parseQuantity } from "../../records/quantities";
import { parseUnit } from "../../text/units";
import { addRow, unescapeCell, type Cell, type Row, type Sheet } from "./sheet";

// Workbooks from before Excel 97 hold text in a code page.
XLSX.set_cptable(codePages);

export function parseWorkbook(bytes: Uint8Array, source: string): Sheet[] {
  let workbook: XLSX.WorkBook;
  try {
    workbook = XLSX.read(bytes, {
      type: "array",
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
      WTF: false,
    });
  } catch (error) {
    const isEncrypted = /password|encrypt/i.test(getErrorMessage(error));
    throw new InputError(
      `${source}: ${isEncrypted ? "this workbook has a password. Save a copy without one" : `not a workbook that can be read (${getErrorMessage(error)})`}`,
    );
  }
  let cellCount = 0;
  const countCells = (cells: number): void => enforceLimit("cells", (cellCount += cells), source);
  return workbook.SheetNames.map((name) => {
    const sheet = workbook.Sheets[name];
    if (!sheet) throw new InputError(`${source}: the sheet "${name}" is damaged`);
    const grid = sheet["!data"] ?? [];
    fillMergedCells(grid, sheet["!merges"] ?? [], countCells);
    const rows: Row[] = [];
    grid.forEach((cells: (XLSX.CellObject | undefined)[], index: number) => {
      countCells(cells.length);
      addRow(rows, index + 1, Array.from(cells, readCell));
    });
    return { format: "workbook", name, rows };
  });
}

/** Copies a vertically merged text cell to every row of its range. */
function fillMergedCells(grid: XLSX.CellObject[][], merges: XLSX.Range[], countCells: (cells: number) => void): void {
  for (const { s: start, e: end } of merges) {
    const cell = grid[start.r]?.[start.c];
    if (cell?.t !== "s" || end.c !== start.c) continue;
    const last = Math.min(end.r, grid.length - 1);
    countCells(Math.max(0, last - start.r));
    for (let row = start.r + 1; row <= last; row++) if (grid[row]) grid[row][start.c] = cell;
  }
}

function readCell(cell: XLSX.CellObject | undefined): Cell {
  if (!cell) return "";
  const { t: type, v: value, f: formula, z: format } = cell;
  // A formula with no cached value is returned as text, so that it is not read as blank.
  if (type === "z" || value === undefined) return formula ? `=${formula}` : "";
  if (type === "e") return XLSX.utils.format_cell(cell);
  if (typeof value !== "number") return unescapeCell(String(value));
  if (typeof format !== "string" || format === "General") return value;
  if (XLSX.SSF.is_date(format)) return XLSX.SSF.format("yyyy-mm-dd", value);
  if (/^0{2,15}$/.test(format) && Number.isInteger(value) && value >= 0)
    return String(value).padStart(format.length, "0");
  return withFormatUnit(value, format);
}

/** Appends the unit that a number format such as `0 "Mbps"` displays. */
function withFormatUnit(value: number, format: string): Cell {
  const word = (/"([^"]+)"/.exec(format)?.[1] ?? "").trim();
  const text = `${value.toExponential().replace(/\.(\d{3})e/, ".$10e")} ${word}`;
  const isScaled = /[0#],+(\\? )?"/.test(format);
  return !isScaled && (parseUnit(word, "length") ?? parseUnit(word, "rate")) && parseQuantity(text) ? text : value;
}
