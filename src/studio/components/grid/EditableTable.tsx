import { useMemo, useState, type ReactNode } from "react";
import { editAndReportDeletions } from "../../features/editing/deletions";
import { editProject, getProject } from "../../state/project";
import { revealItems, getSelectedIds, useSelection } from "../../state/selection";
import { focusPanel } from "../../shell/dock/focus";
import { formatRowCount } from "./table";
import { TableView } from "./TableView";
import type { ProjectTable } from "./projectTable";

interface EditableTableProps<Row> {
  label: string;
  table: ProjectTable<Row>;
  /** The empty state's text, which explains the table's purpose. */
  empty: string;
  /** False for a table that lacks the columns which a new row needs. */
  canAdd?: boolean;
  leading?: ReactNode;
  children?: ReactNode;
}

/** An editable project table, whose selection is shared with the map. */
export function EditableTable<Row>({ table, empty, canAdd = true, ...view }: EditableTableProps<Row>): ReactNode {
  const { kind, noun, rows, getRowId } = table;
  const items = useSelection((selection) => selection.items);
  const [localIndices, setLocalIndices] = useState<number[]>([]);
  const selected = useMemo(() => {
    if (!kind) return new Set(localIndices.filter((index) => index < rows.length));
    const ids = getSelectedIds(kind, items);
    if (kind === "demand") return new Set(ids.map(Number).filter((index) => index < rows.length));
    const idSet = new Set(ids);
    return new Set([...rows.keys()].filter((index) => idSet.has(getRowId(index))));
  }, [kind, items, localIndices, rows, getRowId]);

  const selectIds = (ids: string[]): void => revealItems(ids.map((id) => ({ kind: kind!, id })));
  const addSelection = (): void => {
    const row = table.createFromSelection!(getProject());
    if (!editProject(`Add a ${noun}`, (project) => table.writer!.add(project, [row]))) return;
    selectIds([row.id]);
    focusPanel();
  };
  const deleteRows = (indices: number[]): void => {
    editAndReportDeletions(`Delete ${formatRowCount(table, indices.length)}`, (project) =>
      table.remove(project, indices),
    );
    setLocalIndices([]);
  };
  return (
    <TableView
      {...view}
      table={table}
      selected={selected}
      onSelect={(indices) => (kind ? selectIds(indices.map(getRowId)) : setLocalIndices(indices))}
      canAdd={canAdd}
      onAddEmpty={table.createFromSelection && addSelection}
      onRemove={deleteRows}
      empty={
        <p>
          {empty}
          <br />
          {canAdd && `Click “New ${noun}”, then type a row or paste from a spreadsheet.`}
        </p>
      }
    />
  );
}
