import * as XLSX from "@e965/xlsx";
import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import { escapeCell, unescapeCell } from "../readers/tables/sheet";
import { escapeCharacters } from "../text/escapes";
import type { OutputCell, OutputTable } from "./table";

const MAX_SHEET_ROWS = 1_048_575;
const WIDTH = { sampledRows: 200, min: 9, max: 48 };

export function writeWorkbook(tables: OutputTable[]): Uint8Array<ArrayBuffer> {
  const workbook = XLSX.utils.book_new();
  for (const { name, headings, rows } of tables) {
    if (rows.length > MAX_SHEET_ROWS) {
      throw new InputError(
        `"${name}" has ${formatNumber(rows.length)} rows, more than a sheet can hold. Export it as CSV`,
      );
    }
    const grid = [headings, ...rows.map((row) => row.map(toWorkbookCell))];
    const sheet = XLSX.utils.aoa_to_sheet(grid, { dense: true });
    sheet["!cols"] = headings.map((_, column) => ({ wch: computeColumnWidth(grid, column) }));
    sheet["!autofilter"] = { ref: sheet["!ref"]! };
    XLSX.utils.book_append_sheet(workbook, sheet, name);
  }
  // Without shared strings, the library reads "&amp;" back as "&".
  return new Uint8Array(XLSX.write(workbook, { type: "array", bookType: "xlsx", bookSST: true, compression: true }));
}

/** A text cell is never evaluated as a formula, so only text that an import would alter is escaped. */
function toWorkbookCell(cell: OutputCell): OutputCell {
  if (typeof cell !== "string") return cell;
  return escapeCharacters(unescapeCell(cell) === cell && !cell.includes("\r") ? cell : escapeCell(cell));
}

function computeColumnWidth(grid: OutputCell[][], column: number): number {
  const lengths = grid.slice(0, WIDTH.sampledRows).map((row) => `${row[column] ?? ""}`.length + 3);
  return Math.min(WIDTH.max, Math.max(WIDTH.min, ...lengths));
}
