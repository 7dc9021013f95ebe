import type { Draft, EdgeLayer } from "../../draft/draft";
import { enforceLimit } from "../../../model/limits";
import { normalizeHeading, matchColumns } from "../../records/columns";
import type { RecordKind } from "../../records/fields";
import { readList } from "./list";
import { listNonBlankCells, type Cell, type Row, type Sheet } from "./sheet";

/** A table with headings that its format defines. */
export class Section {
  readonly rows: Row[] = [];
  private readonly columns: Map<string, number>;
  private readonly indexCache = new Map<string, number>();

  constructor(readonly headings: string[]) {
    this.columns = new Map(headings.map((heading, index) => [normalizeHeading(heading), index]));
  }

  has(heading: string): boolean {
    return this.columns.has(normalizeHeading(heading));
  }

  getCell({ cells }: Row, heading: string): string {
    const index = this.indexCache.getOrInsertComputed(heading, () => this.columns.get(normalizeHeading(heading)) ?? -1);
    return `${cells[index] ?? ""}`;
  }

  /** Returns a function that gives a row's first non-blank cell under `headings`. */
  createCellGetter(...headings: string[]): (row: Row) => string {
    const columns = headings.flatMap((heading) => this.columns.get(normalizeHeading(heading)) ?? []);
    return ({ cells }) => `${columns.map((index) => cells[index] ?? "").find((cell) => cell !== "") ?? ""}`;
  }
}

/** Splits a sheet at the single-cell rows that match `title`, whose first group is the name. A header row follows each. */
export function splitSections(
  { rows }: Sheet,
  title: RegExp,
  { source, diagnostics: notes }: Draft,
): Map<string, Section> {
  const sections = new Map<string, Section>();
  let [name, section]: [string?, Section?] = [];
  for (const row of rows) {
    const filled = listNonBlankCells(row);
    const where = `row ${row.number}`;
    const sectionName =
      filled.length === 1 ? title.exec(`${filled[0]}`)?.[1].toLowerCase().replaceAll(" ", "_") : undefined;
    if (sectionName) [name, section] = [sectionName, undefined];
    else if (name === undefined || /^#(\s|$)/.test(`${filled[0]}`)) continue;
    else if (!section) {
      enforceLimit("columns", row.cells.length, source);
      if (sections.has(name)) notes.reportError(where, `The table "${name}" is given twice. Join the two`);
      sections.set(name, (section = new Section(row.cells.map(String))));
    } else if (row.cells.length > section.headings.length && filled.length > 1) {
      notes.rejectRow(where, `${row.cells.length} cells, but ${section.headings.length} headings`);
    } else if (row.cells.join() !== section.headings.join()) section.rows.push(row);
  }
  return sections;
}

/** Passes `rows` to `readList`. Each column is a heading for messages, a field name and a cell accessor. */
export function readRecords(
  rows: Row[],
  columns: [heading: string, field: string, cellOf: (row: Row) => Cell][],
  layout: { kind: RecordKind; layer?: EdgeLayer; delimiter?: string; rateUnit?: string },
  draft: Draft,
): void {
  const { rateUnit, ...rest } = layout;
  const headings = columns.map(([heading]) => heading);
  const projectedRows = rows.map((row) => ({ ...row, cells: columns.map(([, , getCell]) => getCell(row)) }));
  const matched = matchColumns(
    headings,
    layout.kind,
    columns.map(([, field]) => field),
  );
  readList({ titles: [], headings, rows: projectedRows, rateUnit }, { ...rest, columns: matched }, draft);
}
