// The screen, the report and the command line all write a plan's bound and gap with these.
import { formatPercent } from "../model/units";
import type { MoneyFormatter } from "./money";

/** Rounds a large bound down to an integer, which keeps it valid. */
export function formatBound(bound: number, formatMoney: MoneyFormatter): string {
  return formatMoney(bound < 1000 ? bound : Math.floor(bound));
}

/** The relative gap of `cost` over `bound`. It is "0%" only if they are equal within tolerance. */
export function formatGap(cost: number | null | undefined, bound: number | null | undefined): string | undefined {
  if (typeof cost !== "number" || typeof bound !== "number") return undefined;
  if (cost - bound <= 1e-6 * cost) return "0%";
  return bound > 0 ? formatPercent(Math.max(1e-4, cost / bound - 1), cost / bound < 1.1 ? 2 : 1) : undefined;
}
