import type { Project } from "../../../model/schema";
import type { NetworkItem } from "../../state/selection";
import type { Column, Table } from "./table";

/** A table whose rows are stored in the project. */
export interface ProjectTable<Row> extends Table<Row> {
  /** The rows' item kind, if they are selectable on the map. */
  kind?: NetworkItem["kind"];
  getRowId(index: number): string;
  /** Creates a row from the map selection. The Add button adds it directly, without a draft row. */
  createFromSelection?(project: Project): Partial<Row> & { id: string };
  remove(project: Project, indices: number[]): Project;
}

export function getRowIds(rows: readonly { id: string }[], indices: readonly number[]): string[] {
  return indices.map((index) => rows[index].id);
}

/** Appends the result columns, so that a pasted block maps to the same columns before and after a solve. */
export function withColumns<Row>(table: ProjectTable<Row>, results: Column<Row>[] = []): ProjectTable<Row> {
  return { ...table, columns: [...table.columns, ...results] };
}
