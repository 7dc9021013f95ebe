import { MINUTES_PER_YEAR } from "../../model/reliability";
import type { Range } from "../availability/results";
import { getSignificantGain } from "./candidateSpans";
import { isWithinNoise, type Difference } from "./difference";
import { formatLostMinutes } from "../availability/summary";
import type { MoneyFormatter } from "../../text/money";

/** A gain in minutes a year that rounds to 0 at the three decimals of `formatLostMinutes`. */
const NEGLIGIBLE_MINUTES = 5e-4;

/** The saving found, or "none" if it is within the search's noise. Not for an extra cost, which "none" would understate. */
export function formatSaving(saving: Difference, money: MoneyFormatter): string {
  return isWithinNoise(saving) ? "none" : money(saving.found);
}

/** A gain in availability as minutes a year, or "none" if its bounds leave its sign open. */
export function formatMinutesGained(gain: Range): string {
  if (Math.max(Math.abs(gain.low), Math.abs(gain.high)) * MINUTES_PER_YEAR < NEGLIGIBLE_MINUTES) return "0";
  return getSignificantGain(gain) === 0 ? "none" : formatLostMinutes(gain);
}
