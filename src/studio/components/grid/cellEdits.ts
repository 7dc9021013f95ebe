import { InputError } from "../../../model/errors";
import type { Project } from "../../../model/schema";
import { editAndReportDeletions } from "../../features/editing/deletions";
import { editProject } from "../../state/project";
import { createReadContext } from "../readValue";
import type { Block } from "./parseBlock";
import { createNodeIndex, readBlock } from "./readBlock";
import { formatRowCount, type Table } from "./table";
import { writeBlock } from "./writeBlock";

/** Sets one column of the rows at `indices` to typed text. */
export function setCells<Row>(table: Table<Row>, indices: number[], columnIndex: number, text: string): void {
  const column = table.columns[columnIndex];
  if (!column.parse || indices.every((index) => String(column.getValue(table.rows[index]) ?? "") === text)) return;
  const block = { columns: [{ column }], rows: indices.map((_, row) => ({ number: row + 1, cells: [text.trim()] })) };
  // Clearing a cell can delete rows: a pair's demands in the matrix, or the equipment of a node's routers.
  const applyEdit = text.trim() === "" ? editAndReportDeletions : editProject;
  applyEdit(`Edit ${formatRowCount(table, indices.length)}`, (project) =>
    writeTypedBlock(project, table, block, indices),
  );
}

/** Adds the draft row. If it is invalid, shows the error and returns false. */
export function addRow<Row>(table: Table<Row>, cells: string[]): boolean {
  const block = { columns: table.columns.map((column) => ({ column })), rows: [{ number: 1, cells }] };
  return editProject(`Add a ${table.noun}`, (project) =>
    writeTypedBlock(project, table, block, [], "The row is not added yet. "),
  );
}

function writeTypedBlock<Row>(
  project: Project,
  table: Table<Row>,
  block: Block<Row>,
  indices: number[],
  errorPrefix = "",
): Project {
  const context = createReadContext();
  const patches = readBlock(table, block, indices, createNodeIndex(project.nodes), context);
  const [issue] = context.diagnostics.collector.problems;
  if (issue) throw new InputError(errorPrefix + issue.message);
  return writeBlock(project, table, patches);
}
