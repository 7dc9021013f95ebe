import { markup, type Content, type Markup } from "../../text/markup";
import { formatCount } from "../../text/phrases";

export interface ReportColumn<Row> {
  heading: string;
  isNumeric?: boolean;
  cell(row: Row): string;
}

export const MAX_ROWS = 15;

export function createNumericColumn<Row>(heading: string, cell: (row: Row) => string): ReportColumn<Row> {
  return { heading, cell, isNumeric: true };
}

export function renderTable<Row>(columns: readonly ReportColumn<Row>[], rows: readonly Row[], total?: Row): Markup {
  const renderAlignment = ({ isNumeric }: ReportColumn<Row>): Content => isNumeric && markup` class="number"`;
  const renderCells = (row: Row): Markup[] =>
    columns.map((column) => markup`<td${renderAlignment(column)}>${column.cell(row)}</td>`);
  return markup`<table>
<thead><tr>${columns.map((column) => markup`<th scope="col"${renderAlignment(column)}>${column.heading}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${renderCells(row)}</tr>\n`)}${total && markup`<tr class="total">${renderCells(total)}</tr>`}</tbody>
</table>`;
}

/** Renders text rows, headings first. All columns but the first are numeric. Returns false if there are no rows. */
export function renderTextTable([headings, ...rows]: string[][], noun: string): Content {
  const columns = headings.map((heading, column) => ({
    heading,
    isNumeric: column > 0,
    cell: (row: string[]) => row[column],
  }));
  return rows.length > 0 && renderTopRows(columns, rows, noun);
}

/** Renders the first `MAX_ROWS` of a ranking, with the total count if truncated. */
export function renderTopRows<Row>(columns: readonly ReportColumn<Row>[], rows: readonly Row[], noun: string): Markup {
  const note =
    rows.length > MAX_ROWS && markup`<p class="note">The worst ${MAX_ROWS} of ${formatCount(rows.length, noun)}.</p>`;
  return markup`${renderTable(columns, rows.slice(0, MAX_ROWS))}${note}`;
}
