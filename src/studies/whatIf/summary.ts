import { formatCount, joinSentences } from "../../text/phrases";
import { formatGbps, formatPercent } from "../../model/units";
import type { Comparison } from "./comparisons";
import type { Difference } from "./difference";
import type { Exposure } from "./exposure";
import type { CostSummary, WhatIfResult } from "./study";
import { formatBound } from "../../text/bound";
import type { MoneyFormatter } from "../../text/money";

// The studio and the command line state results in the same words.

export function describeBound({ lowerBound, isOptimal }: CostSummary, money: MoneyFormatter): string {
  return isOptimal ? "optimal" : lowerBound === null ? "no bound" : `at least ${formatBound(lowerBound, money)}`;
}

export function describeRange({ least: lowerBound, most: upperBound }: Difference, money: MoneyFormatter): string {
  if (lowerBound === upperBound) return `exactly ${money(lowerBound)}`;
  return `${money(lowerBound)} to ${money(upperBound)}${lowerBound <= 0 && upperBound > 0 ? ", so perhaps nothing" : ""}`;
}

export function describeExposure({ atRiskGbps, harmfulFailures }: Exposure): string {
  return harmfulFailures === 0 ? "none" : `${formatGbps(atRiskGbps)} in ${formatCount(harmfulFailures, "failure")}`;
}

/** `subject` is the start of a sentence, such as "The option costs". */
export function describeComparison(subject: string, createComparisonStudy: Comparison, money: MoneyFormatter): string {
  const { label, lBandCost } = createComparisonStudy.sides.at(-1) ?? {};
  const caveat = createComparisonStudy.isPriceAssumed ? ", at an assumed price" : "";
  const amplifiers = !!lBandCost && `${label} includes ${money(lBandCost)} for L-band amplifiers${caveat}.`;
  return joinSentences(describeDifference(subject, createComparisonStudy, money), amplifiers);
}

function describeDifference(
  subject: string,
  { sides: [stricter], difference }: Comparison,
  money: MoneyFormatter,
): string {
  if (!difference) return "";
  const percentClause =
    stricter.cost > 0 ? `, ${formatPercent(difference.found / stricter.cost)} of the dearer design` : "";
  return `${subject} ${money(difference.found)}${percentClause}. The bounds prove ${describeRange(difference, money)}.`;
}

export const COMPARISON_SUBJECTS = {
  matrices: "Designing for each matrix saves",
  "top-class": "Surviving on rerouting alone costs",
  band: "After the cost of its amplifiers, the L band saves",
} as const;

export const UNEVEN_EXPOSURE =
  "These designs protect different traffic. What no equipment could protect is not paid for, so read each cost with its traffic at risk.";

export function isExposureUneven(exposures: Exposure[]): boolean {
  return new Set(exposures.map(({ harmfulFailures }) => harmfulFailures)).size > 1;
}

/** Above this gap, suboptimality may exceed the differences under study. */
const COARSE_GAP = 0.1;

/** Why a study's results are incomplete or approximate, if they are. */
export function describeCaveats({
  ending,
  error,
  done: completedCount,
  total,
  widestGap,
  tooFull = [],
}: WhatIfResult<object>): string {
  const after = `after ${completedCount} of ${formatCount(total, "design")}`;
  const caveats = [
    ending === "stopped" && `Stopped ${after}.`,
    ending === "failed" && `Failed ${after}. ${error}`,
    ...tooFull.map(({ label, reason }) => `${label} has no design. ${reason.replace(/\.?$/, ".")}`),
    widestGap > COARSE_GAP &&
      `These figures are rough: up to ${formatPercent(widestGap, 0)} of a design may be needless. A longer time limit may help.`,
  ];
  return joinSentences(...caveats);
}
