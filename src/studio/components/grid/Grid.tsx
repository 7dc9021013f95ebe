import "react-data-grid/lib/styles.css";
import "./grid.css";
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ClipboardEvent,
  type ReactNode,
  type Ref,
} from "react";
import { DataGrid, type CellKeyboardEvent, type CellKeyDownArgs, type DataGridHandle } from "react-data-grid";
import { unescapeCell } from "../../../io/readers/tables/sheet";
import { isGlobalShortcut } from "../../shell/commands/shortcuts";
import { useDialog } from "../../state/dialog";
import { notify } from "../../state/notices";
import { commitFocusedInput } from "../Field";
import { useDock } from "../../shell/dock/tabs";
import { setCells } from "./cellEdits";
import { copyCells, type Cursor } from "./clipboard";
import { createGridColumns, DRAFT_ROW_INDEX, type GridRow } from "./gridColumns";
import { pasteCells } from "./pasteCells";
import type { Sort } from "./rowOrder";
import { computeSelection } from "./selectionGestures";
import type { Table } from "./table";
import { useFocusLeave } from "./useFocusLeave";
import { useRowDraft } from "./useRowDraft";

export interface GridProps<Row> {
  label: string;
  table: Table<Row>;
  /** The indices of the rows to show. */
  order: readonly number[];
  sort?: Sort;
  onSort?(sort: Sort | undefined): void;
  selected: ReadonlySet<number>;
  onSelect(indices: number[]): void;
  onCursor?(index: number | undefined, column: number): void;
  /** Called on Enter or a double click, in a table that cannot be edited. */
  onOpen?(row: Row): void;
  /** Appends a draft row for entering a new row. */
  canAdd?: boolean;
  /** Called on Enter in an empty draft row. */
  onAddEmpty?(): void;
  /** Called after the draft row is committed. */
  onAdded?(): void;
  /** Receives the indices of the rows that are both selected and visible. */
  onRemove?(indices: number[]): void;
}

export interface GridHandle {
  /** Moves the cursor to the first required cell of the draft row. */
  focusDraftRow(): void;
}

const ROW_HEIGHT_PX = 27;

const getRowKey = ({ index }: GridRow): number => index;
const getRowClass = ({ index }: GridRow): string | undefined => (index === DRAFT_ROW_INDEX ? "new-row" : undefined);

/** A virtualized spreadsheet view of `table`. */
export function Grid<Row>({ ref, ...props }: GridProps<Row> & { ref?: Ref<GridHandle> }): ReactNode {
  const { label, table, order, sort, onSort, selected, onSelect, onCursor, onOpen, onRemove } = props;
  const { canAdd, onAddEmpty, onAdded } = props;
  const grid = useRef<DataGridHandle>(null);
  const gesture = useRef({
    anchor: 0,
    keys: {} as Partial<MouseEvent | KeyboardEvent>,
    keepsSelection: false,
    hadFocus: false,
  });
  const container = useRef<HTMLDivElement>(null);
  const [active, setActive] = useState({ position: -1, column: 0 });
  const rowDraft = useRowDraft(label, table);
  const draftCells = rowDraft.cells;
  // Adding rows or clearing the filter moves the draft row. The cursor tracks it until the next key press or click.
  const isTrackingDraftRow = useRef(false);
  const { hasFocus, ...focusHandlers } = useFocusLeave(container, () => {
    isTrackingDraftRow.current = false;
    rowDraft.commit();
  });
  const canSort = onSort !== undefined;
  const columns = useMemo(() => createGridColumns(table, canSort), [table, canSort]);
  const gridRows = useMemo(
    (): GridRow[] => [
      ...order.map((index) => ({ index })),
      ...(canAdd ? [{ index: DRAFT_ROW_INDEX, draftCells }] : []),
    ],
    [order, canAdd, draftCells],
  );
  const isOnDraftRow = canAdd === true && active.position === order.length;
  useScrollToSelection(grid, order, selected, active.position);

  const getVisibleSelection = (): number[] => order.filter((index) => selected.has(index));
  const getCursor = (): Cursor => ({
    indicesBelow: order.slice(active.position),
    selected: selected.size > 1 && selected.has(order[active.position]) ? getVisibleSelection() : undefined,
    column: active.column,
  });
  /** An edit of a selected row applies to all visible selected rows. */
  const editCells = (index: number, text: string): void =>
    setCells(
      table,
      selected.has(index) && order.includes(index) ? getVisibleSelection() : [index],
      active.column,
      text,
    );
  const removeSelection = (): void => {
    if (selected.has(order[active.position])) onRemove?.(getVisibleSelection());
    else if (onRemove) notify("Nothing was deleted: the row at the cursor is not selected.");
  };
  const selectAt = (position: number): void => {
    const { keys } = gesture.current;
    if (!keys.shiftKey) gesture.current.anchor = position;
    if (order[position] === undefined) return;
    onSelect(computeSelection(order, selected, { anchor: gesture.current.anchor, position }, keys));
  };
  const isFirstRowSkipped = useRef(false);
  const takeFocus = useEffectEvent(() => {
    const position = order.findIndex((index) => selected.has(index));
    // Focusing must not change the selection: that could apply a failure, or clear the input of `createFromSelection`.
    Object.assign(gesture.current, { anchor: Math.max(0, position), keys: {}, keepsSelection: true });
    isFirstRowSkipped.current = !table.writer && position < 0;
    focusCell(grid.current!, Math.max(0, position), 0);
  });
  const isFocusRequested = useDock(({ hasPendingFocus: offersFocus }) => offersFocus);
  useEffect(() => void (isFocusRequested && takeFocus()), [isFocusRequested]);

  // The grid's cursor is a position. When a sort, a filter or an edit reorders the rows, it follows the selection.
  const followSelection = useEffectEvent(() => {
    const position = order.findIndex((index) => selected.has(index));
    const isOnRow = active.position >= 0 && !isOnDraftRow && !isTrackingDraftRow.current;
    if (!table.writer || !isOnRow || position < 0 || selected.has(order[active.position])) return;
    // Moving the cursor would close an open editor.
    if (grid.current!.element!.querySelector("input")) return;
    Object.assign(gesture.current, { anchor: position, keepsSelection: true });
    grid.current!.setActivePosition({ rowIdx: position, idx: active.column }, { shouldFocus: hasFocus.current });
  });
  useEffect(() => followSelection(), [order]);

  const focusDraftRow = (): void => {
    isTrackingDraftRow.current = true;
    const firstRequiredIndex = table.columns.findIndex(({ isRequired }) => isRequired);
    focusCell(grid.current!, order.length, Math.max(0, firstRequiredIndex));
  };
  const trackDraftRow = useEffectEvent(() => isTrackingDraftRow.current && focusDraftRow());
  useLayoutEffect(() => void trackDraftRow(), [order.length]);
  useImperativeHandle(ref, (): GridHandle => ({ focusDraftRow }));
  const commitDraftRow = (): void => {
    isTrackingDraftRow.current = rowDraft.commit();
    if (isTrackingDraftRow.current) onAdded?.();
  };
  /** Returns false if `key` has no special handling in the draft row. */
  const onDraftRowKey = (args: CellKeyDownArgs<GridRow>, key: string): boolean => {
    if (args.mode === "EDIT") {
      if (key !== "Enter") return false;
      args.onClose(false);
      if (args.row.draft !== undefined) rowDraft.setCell(active.column, args.row.draft);
      commitDraftRow();
    } else if (key === "Enter" && draftCells.some(Boolean)) commitDraftRow();
    else if (key === "Enter" && onAddEmpty) onAddEmpty();
    else if (key === "Escape" && draftCells.some(Boolean)) rowDraft.clear();
    else if (key === "Delete") rowDraft.setCell(active.column, "");
    else return false;
    return true;
  };

  const onKeyDown = (args: CellKeyDownArgs<GridRow>, event: CellKeyboardEvent): void => {
    const { mode, row } = args;
    const isCommand = event.ctrlKey || event.metaKey;
    if (isGlobalShortcut(event.nativeEvent)) {
      if (args.mode === "EDIT") args.onClose(true);
      rowDraft.commit();
      return event.preventGridDefault();
    }
    if (row?.index === DRAFT_ROW_INDEX && !isCommand && onDraftRowKey(args, event.key)) return consumeEvent(event);
    if (mode === "EDIT") return;
    const startsAtTop = isFirstRowSkipped.current && active.position === 0 && selected.size === 0;
    isFirstRowSkipped.current = false;
    if (startsAtTop && event.key === "ArrowDown") selectAt(0);
    else if (isCommand && event.key === "a") onSelect([...order]);
    else if (event.key === "Escape") onSelect([]);
    else if (event.key === "Delete" && (isCommand || active.column === 0)) removeSelection();
    else if (event.key === "Delete" && row) editCells(row.index, "");
    else if (event.key === "Enter" && !isCommand && row && onOpen) onOpen(table.rows[row.index]);
    else return isCommand && event.key.length === 1 ? event.preventGridDefault() : undefined;
    consumeEvent(event);
  };
  const isEditorDiscarded = useRef(false);
  const onClipboard = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData("text/plain");
    const isBlock = /[\t\r\n]/.test(text.trim());
    // An open editor would join a block's cells into one value, so it receives single cells only.
    const isEditing = event.target instanceof HTMLInputElement;
    // The event may target the text selection, which can remain in a cell after the focus has left.
    const isFocused = event.currentTarget.contains(document.activeElement);
    if (!isFocused || (isEditing && !isBlock) || active.position < 0) return;
    event.preventDefault();
    if (event.type === "copy") return event.clipboardData.setData("text/plain", copyCells(table, getCursor()));
    if (text === "") return;
    if (isOnDraftRow && !isBlock) return rowDraft.setCell(active.column, unescapeCell(text));
    const restoreFocus = (): void =>
      queueMicrotask(() => {
        if (grid.current && !useDialog.getState().dialog) focusCell(grid.current, active.position, active.column);
      });
    if (isEditing) {
      isEditorDiscarded.current = true;
      commitFocusedInput();
      isEditorDiscarded.current = false;
      restoreFocus();
    }
    pasteCells(table, getCursor(), text, restoreFocus);
  };

  return (
    <div
      ref={container}
      className="grid"
      onCopy={onClipboard}
      onPaste={onClipboard}
      // A key that opens or closes an editor unmounts its target, so the global shortcut handler cannot attribute it to
      // the grid.
      onKeyDown={(event) => event.ctrlKey || event.metaKey || event.stopPropagation()}
      onMouseDownCapture={(event) => {
        isTrackingDraftRow.current = false;
        Object.assign(gesture.current, { keys: event.nativeEvent, keepsSelection: true, hadFocus: hasFocus.current });
      }}
      {...focusHandlers}
      onKeyDownCapture={(event) => {
        isTrackingDraftRow.current = false;
        Object.assign(gesture.current, {
          keys: { shiftKey: event.shiftKey && event.key !== "Tab" },
          keepsSelection: false,
        });
        // Tabbing through every cell would trap the keyboard in a long table, so Tab traverses only the draft row.
        const movesBetweenCells =
          event.target instanceof HTMLInputElement || (isOnDraftRow && !(event.shiftKey && active.column === 0));
        if (event.key === "Tab" && !movesBetweenCells) event.stopPropagation();
      }}
    >
      <DataGrid
        ref={grid}
        aria-label={label}
        columns={columns}
        rows={gridRows}
        rowHeight={ROW_HEIGHT_PX}
        rowKeyGetter={getRowKey}
        rowClass={getRowClass}
        selectedRows={selected}
        onSelectedRowsChange={(indices) => onSelect([...indices].filter((index) => index !== DRAFT_ROW_INDEX))}
        sortColumns={sort && [{ columnKey: String(sort.column), direction: sort.isDescending ? "DESC" : "ASC" }]}
        onSortColumnsChange={(sorts) => {
          const last = sorts.at(-1);
          onSort?.(last && { column: Number(last.columnKey), isDescending: last.direction === "DESC" });
        }}
        onActivePositionChange={({ rowIdx, column }) => {
          setActive({ position: rowIdx, column: column?.idx ?? 0 });
          onCursor?.(order[rowIdx], column?.idx ?? 0);
          if (isOnDraftRow && rowIdx !== active.position) rowDraft.commit();
          if (rowIdx !== active.position && !gesture.current.keepsSelection) selectAt(rowIdx);
        }}
        onCellMouseDown={({ rowIdx, row }, { shiftKey, ctrlKey, metaKey }) => {
          // A second click on the same row preserves the selection, so that a double click edits all selected rows.
          const isSecondClick = gesture.current.hadFocus && rowIdx === active.position;
          const preservesSelection = isSecondClick && selected.has(row.index) && !shiftKey && !ctrlKey && !metaKey;
          if (!preservesSelection) selectAt(rowIdx);
        }}
        onCellDoubleClick={({ row }) => onOpen?.(table.rows[row.index])}
        onCellKeyDown={onKeyDown}
        onRowsChange={(edited, { indexes: [position] }) => {
          const { index, draft } = edited[position];
          if (draft === undefined || isEditorDiscarded.current) return;
          // `index` is the row on which the editor opened. A solve may have reordered the rows since.
          if (index === DRAFT_ROW_INDEX) rowDraft.setCell(active.column, draft);
          else editCells(index, draft);
        }}
      />
    </div>
  );
}

function consumeEvent(event: CellKeyboardEvent): void {
  event.preventDefault();
  event.preventGridDefault();
}

function focusCell(grid: DataGridHandle, position: number, column: number): void {
  grid.setActivePosition({ rowIdx: position, idx: column }, { shouldFocus: true });
  // `setActivePosition` does not focus the cell if the position is unchanged.
  grid.element!.querySelector<HTMLElement>(".rdg-cell[aria-selected=true]")?.focus({ preventScroll: true });
}

/** Scrolls to a row that was selected outside the grid, such as on the map. */
function useScrollToSelection(
  grid: { current: DataGridHandle | null },
  order: readonly number[],
  selected: ReadonlySet<number>,
  activePosition: number,
): void {
  const [first] = selected;
  const position = useMemo(() => order.indexOf(first), [order, first]);
  const isAtCursor = selected.has(order[activePosition]);
  useEffect(() => {
    if (position >= 0 && !isAtCursor) grid.current?.scrollToCell({ rowIdx: position });
  }, [grid, position, isAtCursor]);
}
