import Papa from "papaparse";
import type { ImportOptions } from "../../../io/draft/options";
import { describeNote, type ImportProblem } from "../../../io/draft/outcome";
import { escapeCell } from "../../../io/readers/tables/sheet";
import { addNode } from "../../../model/edits/nodes";
import { InputError } from "../../../model/errors";
import type { Project } from "../../../model/schema";
import { formatList, formatTruncatedList } from "../../../text/phrases";
import { createReadContext } from "../readValue";
import { parseBlock, type PreviewRequest } from "./parseBlock";
import { createNodeIndex, readBlock } from "./readBlock";
import { formatRowCount, type CellValue, type Table } from "./table";
import { writeBlock } from "./writeBlock";

/** The cursor position and selection in a table. */
export interface Cursor {
  /** The indices of the visible rows, from the cursor down. */
  indicesBelow: number[];
  /** The indices of the visible selected rows, if the cursor is in a multi-row selection. */
  selected?: number[];
  column: number;
}

type PasteResult = { project: Project; summary: string } | { problems: ImportProblem[] } | PreviewRequest;

/** The studio copies with decimal points, so pasting this text has no ambiguous decimal mark. */
let lastCopiedText: string | undefined;

/** The cell at the cursor, or the selected rows under their headings. */
export function copyCells<Row>({ rows, columns }: Table<Row>, { indicesBelow, selected, column }: Cursor): string {
  const block: CellValue[][] = selected
    ? [
        columns.map(({ name }) => name),
        ...selected.map((index) => columns.map(({ getValue: value }) => value(rows[index]))),
      ]
    : indicesBelow.slice(0, 1).map((index) => [columns[column].getValue(rows[index])]);
  const escapedBlock = block.map((cells) => cells.map((cell) => (typeof cell === "string" ? escapeCell(cell) : cell)));
  return (lastCopiedText = Papa.unparse(escapedBlock, { delimiter: "\t", newline: "\n" }));
}

/** Computes the result of pasting `text` at `cursor`. `choices` holds the options chosen to resolve previous issues. */
export function computePaste<Row>(
  project: Project,
  table: Table<Row>,
  cursor: Cursor,
  text: string,
  choices: ImportOptions = {},
): PasteResult {
  if (!table.writer) throw new InputError("This table shows results, so it cannot be edited");
  const isStudioCopy = text.replaceAll("\r\n", "\n") === lastCopiedText;
  const context = createReadContext(isStudioCopy ? { decimal: "point", ...choices } : choices);
  const nodeIndex = createNodeIndex(project.nodes);
  const block = parseBlock(text, { table, columnIndex: cursor.column, nodeIndex, context });
  if ("importOptions" in block) return block;

  const { columns, rows, hasHeadings } = block;
  const isFill = cursor.selected && !hasHeadings && rows.length === 1 && columns.length === 1;
  const indices = isFill ? cursor.selected! : cursor.indicesBelow;
  const filledBlock = isFill ? { ...block, rows: indices.map(() => rows[0]) } : block;
  const patches = readBlock(table, filledBlock, indices, nodeIndex, context);
  const { hasErrors: failed, problems, assumptions } = context.diagnostics.collector;
  // The importer derives a new node's id from its name, and finds a home among the pasted nodes.
  const lacksIds = rows.length > indices.length && !columns.some(({ column }) => column.field === "id");
  const hasUnknownHome = problems.some(({ option, rename }) => option === "addNodes" || rename);
  if (hasHeadings && table.importAs?.kind === "nodes" && (lacksIds || hasUnknownHome))
    return { importOptions: { tables: [{ kind: "nodes" }] } };
  if (failed) return { problems };

  const addedCount = patches.filter(({ index }) => index === undefined).length;
  const counts = Object.entries({ updated: patches.length - addedCount, added: addedCount })
    .filter(([, count]) => count > 0)
    .map(([verb, count]) => `${verb} ${formatRowCount(table, count)}`);
  const notes = [...assumptions.map(describeNote), formatTruncatedList(problems.map(describeNote))].filter(Boolean);
  return {
    project: writeBlock(nodeIndex.all.slice(project.nodes.length).reduce(addNode, project), table, patches),
    summary: [`The paste ${formatList(counts) || "changed nothing"}`, ...notes].join(". "),
  };
}
