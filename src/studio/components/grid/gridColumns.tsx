import { useId, type ReactNode } from "react";
import type { Column as GridColumn, RenderEditCellProps } from "react-data-grid";
import type { Column, Table } from "./table";

/** A grid row: its index in the table, and the uncommitted text of its cell editor. */
export interface GridRow {
  index: number;
  draft?: string;
  /** The uncommitted cells. Set only on the draft row. */
  draftCells?: readonly string[];
}

/** The index of the draft row, which is last in the grid. */
export const DRAFT_ROW_INDEX = -1;

// Shared, since constructing a formatter per cell would dominate the cost of scrolling.
const NUMBER_FORMAT = new Intl.NumberFormat("en-US", { maximumFractionDigits: 4 });
const SMALL_NUMBER_FORMAT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

export function createGridColumns<Row>(
  { noun, rows, columns }: Table<Row>,
  isSortable: boolean,
): GridColumn<GridRow>[] {
  return columns.map((column, columnIndex) => ({
    key: String(columnIndex),
    name: <span title={column.help ?? column.name}>{column.name}</span>,
    width: column.width,
    frozen: columnIndex === 0,
    resizable: true,
    sortable: isSortable,
    sortDescendingFirst: column.isNumeric,
    headerCellClass: column.isNumeric ? "numeric" : undefined,
    cellClass: ({ index, draftCells }) =>
      column.isNumeric && (index !== DRAFT_ROW_INDEX || draftCells?.[columnIndex]) ? "numeric" : undefined,
    editable: column.parse !== undefined,
    editorOptions: { closeOnExternalRowChange: false },
    renderCell: ({ row: { index, draftCells = [] } }) => {
      if (index !== DRAFT_ROW_INDEX) return renderCellContent(column, rows[index]);
      if (draftCells[columnIndex]) return <span className="entered">{draftCells[columnIndex]}</span>;
      if (draftCells.some(Boolean)) return column.isRequired && `${column.name}?`;
      return columnIndex === 0 && `+ New ${noun}`;
    },
    renderEditCell: (props) => {
      const { index, draftCells } = props.row;
      const text = index === DRAFT_ROW_INDEX ? draftCells?.[columnIndex] : column.getValue(rows[index]);
      return <CellEditor {...props} source={column} text={String(text ?? "")} />;
    },
  }));
}

function renderCellContent<Row>(column: Column<Row>, row: Row): ReactNode {
  if (column.renderCell) return column.renderCell(row);
  const value = column.getValue(row);
  return typeof value === "number" ? (Math.abs(value) < 1 ? SMALL_NUMBER_FORMAT : NUMBER_FORMAT).format(value) : value;
}

interface CellEditorProps extends RenderEditCellProps<GridRow> {
  source: { name: string; suggestions?: readonly string[] };
  text: string;
}

function CellEditor({ row, source: { name, suggestions }, text, onRowChange, onClose }: CellEditorProps): ReactNode {
  const listId = useId();
  return (
    <>
      <input
        ref={selectAll}
        aria-label={name}
        list={suggestions && listId}
        autoComplete="off"
        spellCheck={false}
        value={row.draft ?? text}
        onChange={(event) => onRowChange({ ...row, draft: event.target.value })}
        onBlur={() => onClose(true, false)}
      />
      <datalist id={listId}>
        {suggestions?.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
    </>
  );
}

function selectAll(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}
