import type { ReactNode } from "react";
import { formatNumber } from "../../../model/units";
import type { SolveRun } from "../../state/runs";

const WIDTH = 296;
const HEIGHT = 64;
const INSET = 4;

type Series = [seconds: number, value: number][];

/** A step chart of the cost and lower bound over time. The band between them is the optimality gap. */
export function ConvergenceChart({
  run: { history, elapsedSeconds, ending },
  quantity,
}: {
  run: SolveRun;
  quantity: string;
}): ReactNode {
  const getSeries = (field: "cost" | "lowerBound"): Series =>
    history.flatMap((point): Series => (point[field] ? [[point.seconds, point[field]]] : []));
  const [costs, bounds] = [getSeries("cost"), getSeries("lowerBound")];
  if (costs.length === 0) return !ending && <div className="convergence" />;
  if (ending && history.length < 3) return null;

  const [bestCost, bestBound] = [costs.at(-1)![1], (bounds.at(-1) ?? costs.at(-1)!)[1]];
  // A poor initial solution would flatten the rest of the chart, so the y range is clamped.
  const yMargin = Math.max(4 * (bestCost - bestBound), 0.12 * bestCost);
  const [top, bottom] = [
    Math.min(costs[0][1], bestCost + yMargin),
    Math.max(bounds[0]?.[1] ?? bestCost, bestBound - yMargin / 2),
  ];
  const start = history[0].seconds;
  const scaleX = (seconds: number): number => ((WIDTH - INSET) * (seconds - start)) / (elapsedSeconds - start || 1);
  const scaleY = (value: number): number =>
    INSET + (HEIGHT - 2 * INSET) * Math.min(1, Math.max(0, (top - value) / (top - bottom || 1)));
  const buildStepPath = (series: Series): string =>
    series
      .map(([seconds, value], step) =>
        step === 0 ? `M${scaleX(seconds)} ${scaleY(value)}` : `H${scaleX(seconds)}V${scaleY(value)}`,
      )
      .join("") + `H${WIDTH - INSET}`;
  const buildAreaPath = (series: Series): string => `${buildStepPath(series)}V${HEIGHT}H${scaleX(series[0][0])}Z`;
  return (
    <svg
      className="convergence"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`${quantity} fell from ${formatNumber(costs[0][1])} to ${formatNumber(bestCost)}`}
    >
      <path className="gap" d={buildAreaPath(costs)} />
      {bounds.length > 0 && <path className="settled" d={buildAreaPath(bounds)} />}
      {bounds.length > 0 && <path className="bound" d={buildStepPath(bounds)} />}
      <path className="cost" d={buildStepPath(costs)} />
    </svg>
  );
}
