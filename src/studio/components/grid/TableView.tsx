import { Plus, Search, Trash2 } from "lucide-react";
import { useDeferredValue, useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from "react";
import { formatNumber } from "../../../model/units";
import { IconButton } from "../Button";
import { PanelToolbar } from "../PanelToolbar";
import { Grid, type GridHandle, type GridProps } from "./Grid";
import { computeRowOrder, type Sort } from "./rowOrder";
import { formatRowCount } from "./table";

interface TableViewProps<Row> extends Omit<GridProps<Row>, "order" | "sort" | "onSort" | "onAdded"> {
  /** Controls for the toolbar, before and after the filter. */
  leading?: ReactNode;
  children?: ReactNode;
  /** Displayed when the table has no rows. */
  empty?: ReactNode;
}

const FILTER_HELP = "Words match anywhere in a row. To look in one column: from:denver, gbps>100, class=gold";

/** A grid with its filter, its row count and its buttons. */
export function TableView<Row>({ leading, children, empty, ...grid }: TableViewProps<Row>): ReactNode {
  const { table, selected, canAdd, onAddEmpty: onAddUntyped, onRemove } = grid;
  const handle = useRef<GridHandle>(null);
  const [filter, setFilter] = useState("");
  const [sort, setSort] = useState<Sort>();
  const deferredFilter = useDeferredValue(filter);
  const order = useMemo(() => computeRowOrder(table, deferredFilter, sort), [table, deferredFilter, sort]);
  const visibleSelection = useMemo(() => order.filter((index) => selected.has(index)), [order, selected]);
  // The map's Delete acts on the shared selection, so rows that a new filter hides are deselected.
  const deselectHidden = useEffectEvent(() => {
    if (onRemove && visibleSelection.length < selected.size) grid.onSelect(visibleSelection);
  });
  useEffect(() => deselectHidden(), [deferredFilter]);
  // The filter might hide the new row.
  const clearFilter = (): void => setFilter("");
  const startNewRow = (): void => {
    clearFilter();
    if (onAddUntyped) onAddUntyped();
    else handle.current!.focusDraftRow();
  };
  return (
    <div className="table-view">
      <PanelToolbar>
        {leading}
        <label className="filter" title={FILTER_HELP}>
          <Search size={14} aria-hidden />
          <input
            type="search"
            aria-label={`Filter ${grid.label.toLowerCase()}`}
            placeholder={formatRowCount(table, table.rows.length)}
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        </label>
        <span className="muted row-count" role="status">
          {order.length < table.rows.length && `${formatNumber(order.length)} found`}
        </span>
        {children}
        {canAdd && <IconButton icon={Plus} label={`Add a ${table.noun}`} onClick={startNewRow} />}
        {onRemove && (
          <IconButton
            icon={Trash2}
            label={`Delete ${formatRowCount(table, visibleSelection.length || 1)}`}
            disabled={visibleSelection.length === 0}
            onClick={() => onRemove(visibleSelection)}
          />
        )}
      </PanelToolbar>
      <Grid {...grid} order={order} sort={sort} onSort={setSort} onAdded={clearFilter} ref={handle} />
      {order.length === 0 && (
        <div className="empty-state over-grid">{table.rows.length > 0 ? "No row matches the filter." : empty}</div>
      )}
    </div>
  );
}
