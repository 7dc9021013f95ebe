import type { DemandEstimate } from "./estimateDemands";
import { sumBy } from "../../model/collections";
import type { LoadFit } from "../../model/measured";
import { formatGbps, formatPercent } from "../../model/units";
import { formatCount, joinSentences } from "../../text/phrases";

/** A misfit above this exceeds normal counter error. */
const POOR_FIT = 0.1;

export function isPoorFit({ misfit }: LoadFit): boolean {
  return misfit > POOR_FIT;
}

export function describeFit({ misfit }: LoadFit): string {
  return `Simulated loads differ from the measured ones by ${formatPercent(misfit)} in all`;
}

/** `replacedCount` is the number of demands that the project had. */
export function summarizeEstimate(estimate: DemandEstimate, replacedCount: number): string {
  const { demands, ends, endsWithoutTotals, loads } = estimate;
  const headline = `Estimated ${formatCount(demands.length, "demand")} among ${formatCount(ends, "node")}, ${formatGbps(sumBy(demands, ({ gbps }) => gbps))} in all`;
  return joinSentences(
    replacedCount > 0
      ? `${headline}, in place of the project's ${formatCount(replacedCount, "demand")}.`
      : `${headline}.`,
    loads.length > 0 ? `${describeFit(estimate)}.` : "No link is measured, so this is the gravity model alone.",
    isPoorFit(estimate) && "That is a poor fit: check the metrics, the units, and that the counters are of one moment.",
    endsWithoutTotals > 0 &&
      `Totals sent and received, which ${formatCount(endsWithoutTotals, "node")} lacked, would make it closer.`,
  );
}
