import type { ReactNode } from "react";
import type { ImportSettings, TableKind } from "../../../io/draft/options";
import type { MarkChooser } from "../../../io/records/values";
import type { Dimension, Unit } from "../../../io/text/units";
import type { Project } from "../../../model/schema";
import { formatNumber } from "../../../model/units";

export type CellValue = string | number | undefined;

/** The context for parsing a cell's text. */
export interface CellContext {
  /** The unit that a pasted heading states. */
  unit?: Unit;
  /** The decimal mark of the pasted block. Undefined for typed text. */
  chooseMark?: MarkChooser;
  /** Resolves a node's id or name as the importer does. Reports an unknown or ambiguous one itself. */
  findNodeId: (text: string) => string;
}

export interface Column<Row> {
  name: string;
  /** The field that it edits. The importer's headings for a field of this name match the column. */
  field?: string;
  /** Lets a pasted heading state another unit. */
  dimension?: Dimension;
  /** In a matrix, the column's destination node. */
  nodeId?: string;
  /** The header's tooltip: one sentence. */
  help?: string;
  /** In pixels. */
  width: number;
  isNumeric?: boolean;
  /** The value used for sorting, filtering, copying and editing. */
  getValue(row: Row): CellValue;
  /** Renders the cell. Defaults to the formatted `getValue`. */
  renderCell?(row: Row): ReactNode;
  /** Makes the column editable. Throws an InputError for invalid text. */
  parse?(text: string, context: CellContext): Partial<Row>;
  /** Autocomplete suggestions. */
  suggestions?: readonly string[];
  /** The displayed value is rounded, so writing the same text back must not count as a change. */
  isRounded?: boolean;
  /** A new row must have a value in this column. */
  isRequired?: boolean;
}

/** Applies a table's changes to the project. */
export interface TableWriter<Row> {
  /** Calls `getPatch` for each row immediately before validating it, so that an error is attributable to its row. */
  update(project: Project, indices: number[], getPatch: (row: Row) => Partial<Row>): Project;
  add(project: Project, rows: Iterable<Partial<Row>>): Project;
}

export interface Table<Row> {
  /** Singular, in lower case. */
  noun: string;
  /** Defaults to `noun` + "s". */
  plural?: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  writer?: TableWriter<Row>;
  /** The importer's table kind, if it supports this table. */
  importAs?: { kind: TableKind; edges?: ImportSettings["edges"] };
}

/** "1 span", "1,200 spans". */
export function formatRowCount(
  { noun, plural = `${noun}s` }: Pick<Table<never>, "noun" | "plural">,
  count: number,
): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** Adapts a single-row `add` to `Writer.add`. */
export function createBatchAdder<Row>(add: (project: Project, row: Partial<Row>) => Project): TableWriter<Row>["add"] {
  return (project, rows) => {
    let updated = project;
    for (const row of rows) updated = add(updated, row);
    return updated;
  };
}
