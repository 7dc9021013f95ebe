import { createDraft, type ReadContext } from "../../../io/draft/draft";
import { NodeResolver } from "../../../io/import/nodeResolver";
import { NodeIndex } from "../../../io/import/nodeIndex";
import { createDecimalMarkResolver } from "../../../io/readers/tables/decimalMark";
import type { Row as SheetRow } from "../../../io/readers/tables/sheet";
import { isInputError } from "../../../model/errors";
import type { NetworkNode } from "../../../model/schema";
import { formatCount } from "../../../text/phrases";
import { AmbiguousNumberError, stripCurrency } from "../numberText";
import type { Block } from "./parseBlock";
import type { Table } from "./table";

/** One row of a block, as a change to the table. */
export interface RowPatch<Row> {
  /** The row's number in the block, from 1. */
  number: number;
  /** The index of the table row to update. Undefined adds a row. */
  index?: number;
  patch: Partial<Row>;
}

export function createNodeIndex(nodes: readonly NetworkNode[]): NodeIndex {
  const nodeIndex = new NodeIndex();
  for (const node of nodes) nodeIndex.add(node, "The project");
  return nodeIndex;
}

/**
 * Reads the rows of `block` as updates of the table rows at `indices`, and any further ones as new rows.
 * An invalid row is reported to `context.notes` and omitted.
 */
export function readBlock<Row>(
  table: Table<Row>,
  { columns, rows, delimiter }: Block<Row>,
  indices: readonly number[],
  nodeIndex: NodeIndex,
  context: ReadContext,
): RowPatch<Row>[] {
  const { diagnostics: notes } = context;
  const finder = new NodeResolver(createDraft(context, context.source), new Map(), nodeIndex);
  const numericIndices = [...columns.keys()].filter((index) => columns[index].column.isNumeric);
  const amounts = rows.map((row) => ({ ...row, cells: row.cells.map((cell) => stripCurrency(`${cell}`)) }));
  const markChoosers = columns.map((_, index) =>
    delimiter ? createDecimalMarkResolver(amounts, [index], numericIndices, delimiter, context) : undefined,
  );

  const readRow = ({ number, cells }: SheetRow, existing?: Row): Partial<Row> | undefined => {
    const where = `row ${number}`;
    if (cells.length > columns.length)
      return notes.rejectRow(
        where,
        `There are ${formatCount(cells.length, "cell")}, but room for only ${columns.length}`,
      );
    const patch: Partial<Row> = {};
    let isValid = true;
    const findNodeId = (text: string): string => {
      const node = finder.resolve(text, where, false);
      if (!node) isValid = false;
      return node?.id ?? text;
    };
    for (const [index, { column, unit }] of columns.entries()) {
      const text = `${cells[index] ?? ""}`;
      if (!existing && text === "") continue;
      try {
        const change = column.parse?.(text, { unit, chooseMark: markChoosers[index], findNodeId });
        const displayed = existing && column.isRounded ? column.getValue(existing) : undefined;
        const isUnchanged = text === `${displayed}` && column.getValue({ ...existing!, ...change }) === displayed;
        if (!isUnchanged) Object.assign(patch, change);
      } catch (error) {
        if (!isInputError(error)) throw error;
        const hints = error instanceof AmbiguousNumberError ? { option: "decimal" as const } : undefined;
        notes.rejectRow(where, `${column.name}: ${error.message}`, hints);
        isValid = false;
      }
    }
    if (!isValid || existing) return isValid ? patch : undefined;
    const missing = table.columns.find((column) => column.isRequired && column.getValue(patch as Row) === undefined);
    return missing ? notes.rejectRow(where, `A new ${table.noun} needs a value for ${missing.name}`) : patch;
  };

  const patches = rows.flatMap((row, position) => {
    const index = indices.at(position);
    if (index === undefined && row.cells.length === 0) return [];
    const patch = readRow(row, index === undefined ? undefined : table.rows[index]);
    return patch ? [{ number: row.number, index, patch }] : [];
  });
  finder.reportAssumptions();
  return patches;
}
