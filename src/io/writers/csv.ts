import Papa from "papaparse";
import { escapeCell } from "../readers/tables/sheet";
import type { OutputTable } from "./table";

/** One table after another, with a blank row between them. */
export function writeCsv(...tables: OutputTable[]): string {
  const blocks = tables.map(({ headings, rows }) => {
    const cells = [headings, ...rows].map((row) =>
      Array.from({ length: Math.max(row.length, headings.length) }, (_, column) => {
        const cell = row[column];
        return typeof cell === "string" ? escapeCell(cell) : cell;
      }),
    );
    return `${Papa.unparse(cells, { quotes: (cell) => typeof cell === "string" && /[;\t]/.test(cell) })}\r\n`;
  });
  const text = blocks.join("\r\n");
  // Excel reads a file as UTF-8 only if it starts with a byte-order mark.
  return /[^\p{ASCII}]/u.test(text) ? `\uFEFF${text}` : text;
}
