import { formatNumber, formatPercent } from "../../model/units";
import type { Difference } from "./difference";
import type { PolicyComparison } from "./policies";
import { formatDelivered, formatMinutes, type Cells } from "../availability/summary";
import type { MoneyFormatter } from "../../text/money";
import { describeBound } from "./summary";
import { formatCount, joinSentences } from "../../text/phrases";

/** The proven range of a saving, rounded outwards. */
export function describeSavingRange({ least: lowerBound, most: upperBound }: Difference): string {
  if (lowerBound >= upperBound) return `exactly ${formatPercent(lowerBound)}`;
  return `${formatNumber(Math.floor(1000 * lowerBound) / 10, 1)} to ${formatPercent(Math.ceil(1000 * upperBound) / 1000)}`;
}

export function formatPolicyCells({ policies }: PolicyComparison, money: MoneyFormatter): Cells {
  const hasSpares = policies.some(({ disturbance }) => disturbance!.maxSpares);
  return [
    [
      "After a failure",
      "Cost",
      "Bound",
      "Saves",
      "Proven saving",
      "Availability",
      "Minutes lost a year",
      "Most torn down",
      ...(hasSpares ? ["Most spares torn down"] : []),
    ],
    ...policies.map(({ saving, availability, disturbance, ...policy }) => [
      policy.label,
      money(policy.cost),
      describeBound(policy, money),
      saving ? formatPercent(saving.found) : "",
      saving ? describeSavingRange(saving) : "",
      formatDelivered(availability!),
      formatMinutes(availability!),
      formatNumber(disturbance!.most),
      ...(hasSpares ? [formatNumber(disturbance!.maxSpares ?? 0)] : []),
    ]),
  ];
}

export function describePolicies({ policies }: PolicyComparison): string {
  const [broken, all] = ["broken", "all"].map((policy) => policies.find(({ restoration }) => restoration === policy));
  const tornDown = all?.disturbance!.most
    ? `tears down up to ${formatCount(all.disturbance!.most, "working wavelength")} in one failure`
    : "tears down none that work";
  return joinSentences(
    broken?.saving && `Over fixed links, moving broken wavelengths saves ${describeSaving(broken.saving)}.`,
    all?.saving && `Moving any saves ${describeSaving(all.saving)}, and ${tornDown}.`,
    describeBestAvailability(policies),
  );
}

function describeSaving(saving: Difference): string {
  if (saving.least >= saving.most) return describeSavingRange(saving);
  return `${formatPercent(saving.found)} (the bounds prove ${describeSavingRange(saving)})`;
}

/** Undefined unless one design's availability range is above all the others. */
function describeBestAvailability(policies: PolicyComparison["policies"]): string | undefined {
  const best = policies.find((one) =>
    policies.every((other) => other === one || one.availability!.low > other.availability!.high),
  );
  if (!best || policies.length < 2) return undefined;
  return `The design in which ${best.label.toLowerCase()} loses least traffic: ${formatMinutes(best.availability!)} minutes a year.`;
}
