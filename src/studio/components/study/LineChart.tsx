import "uplot/dist/uPlot.min.css";
import { Fragment, useEffect, useRef, useState, type ReactNode } from "react";
import uPlot from "uplot";
import { formatNumber, formatPercent } from "../../../model/units";
import { getCurrency } from "../../../text/money";
import { useInputs } from "../../state/inputs";
import type { MoneyFormatter } from "../../../text/money";
import { usePreferences } from "../../state/preferences";
import { useMoney } from "../formatting";

interface Axis {
  label: string;
  unit: "share" | "number" | "money" | "count";
  /** Values that the axis range must include, besides the data. */
  includedValues?: number[];
}

interface Series {
  name: string;
  ys: (number | null)[];
}

/** Memoize it: a new object rebuilds the plot. */
export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  xs: number[];
  lines: Series[];
  /** Draws a step chart, in which each value extends before or after its x. */
  steps?: "before" | "after";
}

// The Okabe-Ito colour-blind-safe palette. Dash patterns also distinguish the series.
const COLOURS = {
  light: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b88700", "#566372"],
  dark: ["#56b4e9", "#f5913a", "#35c79e", "#e79ac5", "#f0e442", "#9ba8b7"],
};
const DASHES = [[], [7, 3], [2, 3], [10, 3, 2, 3], [4, 4], [1, 2]];
/** Keeps tick labels in the millions within the axis width. */
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });
const INTEGER_STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500];

export function LineChart({ chart }: { chart: Chart }): ReactNode {
  const money = useMoney();
  const currency = getCurrency(useInputs().settings);
  const containerRef = useRef<HTMLDivElement>(null);
  const theme = usePreferences((preferences) => preferences.theme);
  const [hoveredIndex, setHoveredIndex] = useState<number | null>();
  useEffect(() => {
    const element = containerRef.current!;
    const options = buildPlotOptions(chart, currency, COLOURS[theme], (plot) => setHoveredIndex(plot.cursor.idx));
    const plot = new uPlot(options, [chart.xs, ...chart.lines.map(({ ys }) => ys)], element);
    const observer = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [chart, currency, theme]);
  const { title, x, y, xs, lines } = chart;
  const renderLegendKey = (index: number): ReactNode => (
    <svg width="15" height="8" aria-hidden>
      <path
        d="M0 4h15"
        stroke={getCyclic(COLOURS[theme], index)}
        strokeWidth="2"
        strokeDasharray={getCyclic(DASHES, index).join(" ")}
      />
    </svg>
  );
  return (
    <figure className="chart">
      <figcaption>
        <h3>{title}</h3>
        {lines.length > 1 &&
          lines.map(({ name }, index) => (
            <span key={name} className="muted">
              {renderLegendKey(index)}
              {name}
            </span>
          ))}
      </figcaption>
      <div
        className="plot"
        ref={containerRef}
        role="img"
        aria-label={`${title}: ${y.label} against ${x.label.toLowerCase()}`}
      />
      <p className="muted">{x.label}</p>
      {typeof hoveredIndex === "number" && (
        <div className={2 * xs[hoveredIndex] > xs[0] + xs.at(-1)! ? "readout" : "readout right"}>
          <span className="muted">{x.label}</span> <b>{formatValue(x, xs[hoveredIndex])}</b>
          {lines.map(({ name, ys }, index) => (
            <Fragment key={name}>
              <span>
                {renderLegendKey(index)}
                {name}
              </span>{" "}
              <b>{formatValue(y, ys[hoveredIndex], money)}</b>
            </Fragment>
          ))}
        </div>
      )}
    </figure>
  );
}

function buildPlotOptions(
  { x, y, lines, steps }: Chart,
  currency: string | undefined,
  colours: string[],
  onCursor: (plot: uPlot) => void,
): uPlot.Options {
  const tokens = getComputedStyle(document.documentElement);
  const font = `11px ${tokens.getPropertyValue("--font")}`;
  const buildAxis = (axis: Axis): uPlot.Axis => ({
    font,
    labelFont: font,
    stroke: tokens.getPropertyValue("--text-muted"),
    grid: { stroke: tokens.getPropertyValue("--border"), width: 1 },
    ticks: { show: false },
    values: (_, splits) =>
      splits.map((value) => (axis.unit === "money" ? COMPACT.format(value) : formatValue(axis, value))),
    ...(axis.unit === "count" && { incrs: INTEGER_STEPS }),
  });
  const buildScale = ({ includedValues = [] }: Axis): uPlot.Scale => ({
    time: false,
    range(_, min, max) {
      const [low, high] = [Math.min(min, ...includedValues), Math.max(max, ...includedValues)];
      const margin = 0.03 * (high - low || high || 1);
      return [low - margin, high + margin];
    },
  });
  return {
    width: 0,
    height: 0,
    padding: [6, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false } },
    hooks: { setCursor: [onCursor] },
    scales: { x: buildScale(x), y: buildScale(y) },
    axes: [
      { ...buildAxis(x), size: 22 },
      {
        ...buildAxis(y),
        size: 44,
        space: 24,
        label: y.unit === "money" && currency ? `${y.label} (${currency})` : y.label,
        labelSize: 16,
      },
    ],
    series: [
      {},
      ...lines.map((_, index): uPlot.Series => ({
        stroke: getCyclic(colours, index),
        dash: getCyclic(DASHES, index).map((length) => length * devicePixelRatio),
        width: 2,
        points: { show: !steps, size: 6, fill: getCyclic(colours, index) },
        ...(steps && { paths: uPlot.paths.stepped!({ align: steps === "after" ? 1 : -1 }) }),
      })),
    ],
  };
}

function formatValue({ unit }: Axis, value: number | null | undefined, money?: MoneyFormatter): string {
  if (typeof value !== "number") return "";
  if (unit === "money" && money) return money(value);
  return unit === "share" ? formatPercent(value + 0) : formatNumber(value + 0, 2);
}

function getCyclic<Item>(items: Item[], index: number): Item {
  return items[index % items.length];
}
