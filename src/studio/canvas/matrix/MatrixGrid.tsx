import {
  useEffect,
  useMemo,
  useRef,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  type SyntheticEvent,
} from "react";
import { getItemKey } from "../../../render/map/scene";
import type { SiteMatrix } from "../../../render/map/siteMatrix";
import { toPairKey } from "../../../model/collections";
import { selectItems, useSelection } from "../../state/selection";
import { toggleMatrix } from "../viewOptions";
import { getCellAppearance, type CellMeasure } from "./cellAppearance";

const PAGE_ROW_COUNT = 10;
const MAX_NAME_LENGTH = 14;
const NAME_SUFFIX_LENGTH = 5;

/** The row and column offsets of each navigation key. */
const KEY_OFFSETS: Partial<Record<string, [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROW_COUNT, 0],
  PageDown: [PAGE_ROW_COUNT, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** A cell selects its links, or its site if on the diagonal. Enter or a double click returns to the map. */
export function MatrixGrid({ table, measure }: { table: SiteMatrix; measure: CellMeasure }): ReactNode {
  const { sites, cells } = table;
  const grid = useRef<HTMLTableElement>(null);
  const getCell = (row: number, column: number): HTMLTableCellElement => {
    const clampIndex = (index: number): number => Math.min(sites.length - 1, Math.max(0, index));
    return grid.current!.tBodies[0].rows[clampIndex(row)].cells[clampIndex(column) + 1];
  };
  const getCellIndices = (target: EventTarget | null): [number, number] | undefined => {
    const cell = (target as Element | null)?.closest("td");
    return cell ? [(cell.parentElement as HTMLTableRowElement).sectionRowIndex, cell.cellIndex - 1] : undefined;
  };
  const selectCell = ({ target }: SyntheticEvent): void => {
    const [from, to] = getCellIndices(target)?.map((index) => sites[index].id) ?? [];
    if (from === undefined) return;
    selectItems(from === to ? [{ kind: "node", id: from }] : (cells.get(toPairKey(from, to))?.items ?? []));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [row, column] = getCellIndices(event.target) ??
      getCellIndices(grid.current!.querySelector("[aria-selected]")) ?? [0, 0];
    const offset = KEY_OFFSETS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (offset) getCell(row + offset[0], column + offset[1]).focus();
    else if (["Enter", "Escape", "m"].includes(event.key)) toggleMatrix();
    else return;
    event.preventDefault();
  };
  // Focuses the table, since focusing a cell would change the selection.
  useEffect(() => grid.current!.focus(), []);
  const body = useMemo(() => renderRows(table, measure), [table, measure]);
  useSelectedCells(grid, table);
  return (
    <div className="matrix-scroller" style={{ "--sites": sites.length } as CSSProperties}>
      <table
        ref={grid}
        role="grid"
        aria-label="IP links from the row's site to the column's"
        tabIndex={0}
        onKeyDown={onKeyDown}
        onFocus={selectCell}
        onClick={selectCell}
        onDoubleClick={({ target }) => getCellIndices(target) && toggleMatrix()}
      >
        <thead>
          <tr>
            <th className="muted">From</th>
            {sites.map(({ id, name }) => (
              <th key={id} scope="col" title={name}>
                <span>{truncateName(name)}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{body}</tbody>
      </table>
    </div>
  );
}

/** Sets `aria-selected` directly in the DOM, since re-rendering thousands of cells would slow keyboard navigation. */
function useSelectedCells(grid: RefObject<HTMLTableElement | null>, { sites, cells }: SiteMatrix): void {
  const { items } = useSelection();
  useEffect(() => {
    const keys = new Set(items.map(getItemKey));
    const indexBySite = new Map(sites.map(({ id }, index) => [id, index]));
    const { rows } = grid.current!.tBodies[0];
    const diagonal = sites.map(({ id }) => ({ from: id, to: id, items: [{ kind: "node", id } as const] }));
    const selectedCells = [...cells.values(), ...diagonal]
      .filter(
        ({ from, to, items: cellItems }) =>
          indexBySite.has(from) && indexBySite.has(to) && cellItems.some((item) => keys.has(getItemKey(item))),
      )
      .map(({ from, to }) => rows[indexBySite.get(from)!].cells[indexBySite.get(to)! + 1]);
    for (const cell of selectedCells) cell.setAttribute("aria-selected", "true");
    return () => selectedCells.forEach((cell) => cell.removeAttribute("aria-selected"));
  }, [grid, items, sites, cells]);
}

/** Truncates in the middle, since router names often differ only in their suffix. */
function truncateName(name: string): string {
  return name.length > MAX_NAME_LENGTH
    ? `${name.slice(0, MAX_NAME_LENGTH - NAME_SUFFIX_LENGTH - 2)}…${name.slice(-NAME_SUFFIX_LENGTH)}`
    : name;
}

function renderRows({ sites, cells, unit }: SiteMatrix, measure: CellMeasure): ReactNode {
  const maxSize = [...cells.values()].reduce((max, { size }) => Math.max(max, size), 0) || 1;
  return sites.map((from) => (
    <tr key={from.id}>
      <th scope="row" title={from.name}>
        {truncateName(from.name)}
      </th>
      {sites.map((to) => {
        const cell = cells.get(toPairKey(from.id, to.id));
        if (!cell) return <td key={to.id} tabIndex={-1} className={from === to ? "own" : undefined} />;
        const { text, shade, state, description } = getCellAppearance(cell, unit, measure, maxSize);
        const label = `${from.name} to ${to.name}: ${description}`;
        const style = { "--shade": shade.toFixed(2) } as CSSProperties;
        return (
          <td
            key={to.id}
            tabIndex={-1}
            className={`linked ${state ?? ""}`}
            style={style}
            title={label}
            aria-label={label}
          >
            {text}
          </td>
        );
      })}
    </tr>
  ));
}
