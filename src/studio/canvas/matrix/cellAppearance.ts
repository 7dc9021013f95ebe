import { formatLoad, isOverloaded } from "../../../render/map/heatmap";
import type { MatrixCell, SiteMatrix } from "../../../render/map/siteMatrix";
import { formatGbps } from "../../../model/units";
import { formatCount } from "../../../text/phrases";

export type CellMeasure = "size" | "load";

export interface CellAppearance {
  text: string;
  /** The background intensity, from 0 to 1. Redundant with `text`. */
  shade: number;
  state?: "down" | "overloaded" | "less" | "more";
  /** The accessible description. */
  description: string;
}

const STATE_SYMBOLS = { down: "", overloaded: "!", less: "▾", more: "▴" };
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** Relative tolerance for rounding error in sums of capacities. */
const SIZE_TOLERANCE = 1e-9;

export function formatCaption({ unit, cells }: SiteMatrix, measure: CellMeasure): string {
  const states = new Set(Array.from(cells.values(), (cell) => getCellState(cell, measure)));
  return [
    measure === "load" ? "Load in percent, from row to column." : `In ${unit}, from row to column.`,
    (states.has("more") || states.has("less")) && "▴\u00a0more and ▾\u00a0less than with nothing down.",
    states.has("down") && "×\u00a0none left.",
    states.has("overloaded") && "!\u00a0overloaded.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function getCellAppearance(
  cell: MatrixCell,
  unit: SiteMatrix["unit"],
  measure: CellMeasure,
  maxSize: number,
): CellAppearance {
  const { size, baselineSize: usualSize, utilization } = cell;
  const state = getCellState(cell, measure);
  const formatSize = (amount: number): string =>
    unit === "Gbps" ? formatGbps(amount) : formatCount(amount, "wavelength");
  const load = utilization === undefined ? undefined : formatLoad(utilization);
  if (state === "down") return { text: "×", shade: 0, state, description: `none left of ${formatSize(usualSize)}` };
  const text = measure === "size" ? COMPACT.format(size) : (load?.replace("%", "") ?? "·");
  return {
    text: text + (state ? STATE_SYMBOLS[state] : ""),
    shade: measure === "size" ? Math.sqrt(size / maxSize) : Math.min(1, utilization ?? 0) ** 2,
    state,
    description: [formatSize(size), getSizeChange(cell) && `usually ${formatSize(usualSize)}`, load && `${load} full`]
      .filter(Boolean)
      .join(", "),
  };
}

function getSizeChange({ size, baselineSize: usualSize }: MatrixCell): "less" | "more" | undefined {
  if (Math.abs(size - usualSize) <= SIZE_TOLERANCE * usualSize) return undefined;
  return size < usualSize ? "less" : "more";
}

function getCellState(cell: MatrixCell, measure: CellMeasure): CellAppearance["state"] {
  if (cell.size === 0 && cell.baselineSize > 0) return "down";
  if (isOverloaded(cell.utilization ?? 0)) return "overloaded";
  // Beside a utilization, a size change marker would be misread as a utilization change.
  return measure === "size" ? getSizeChange(cell) : undefined;
}
