import { LENGTH_UNITS } from "../../../model/checks/lengths";
import type { Draft, EdgeFields } from "../../draft/draft";
import { computeMedian, scaleValue } from "../../../text/numbers";
import { formatCount, formatTruncatedList } from "../../../text/phrases";

/** A line whose stated length has no unit. */
export interface UnitlessLength {
  where: string;
  fields: EdgeFields & { km: number };
  drawnKm: number;
}

/** A ratio of stated to drawn length above this implies metres or feet. */
const SMALL_UNIT_RATIO = 100;
/** The threshold between metres (a ratio of 1,000) and feet (3,281), with a margin for route detours. */
const FEET_RATIO = 2800;
/** Miles give a ratio of 0.62. A length in km is never this far below the drawn length. */
const MILES_RATIO = { min: 0.58, max: 0.8 };

/** Infers metres, feet or miles from the ratio of stated to drawn length, converts `lengths` to km, and warns. */
export function inferLengthUnit(lengths: UnitlessLength[], { diagnostics: notes }: Draft): void {
  const computeRatio = ({ fields, drawnKm }: UnitlessLength): number => fields.km / drawnKm;
  const convertLengths = (selected: UnitlessLength[], unit: keyof typeof LENGTH_UNITS, evidence: string): void => {
    for (const { fields } of selected) fields.km = scaleValue(fields.km, LENGTH_UNITS[unit]);
    const description = `Read ${formatCount(selected.length, "length")} as ${unit}, which in km ${evidence} what is drawn`;
    if (selected.length === lengths.length) notes.collector.dropAssumptions(notes.source, "lengthUnit");
    notes.warn(undefined, `${description}: ${formatTruncatedList(selected.map(({ where }) => where))}`, {
      option: "lengthUnit",
      offers: [{ label: "Read as km", settings: { lengthUnit: "km" } }],
    });
  };
  const drawn = lengths.filter(({ drawnKm }) => drawnKm > 0);
  const medianRatio = computeMedian(drawn.map(computeRatio)) ?? 1;
  // A map seldom mixes units, so if the median ratio implies a unit, it also applies to borderline lengths.
  const oversized =
    medianRatio > SMALL_UNIT_RATIO
      ? lengths.filter((length) => computeRatio(length) > 10)
      : drawn.filter((length) => computeRatio(length) > SMALL_UNIT_RATIO && length.drawnKm > 0.1);
  if (oversized.length > 0) {
    const ratio = computeMedian(oversized.filter(({ drawnKm }) => drawnKm > 0).map(computeRatio))!;
    convertLengths(oversized, ratio > FEET_RATIO ? "feet" : "metres", "would far exceed");
  } else if (medianRatio >= MILES_RATIO.min && medianRatio <= MILES_RATIO.max)
    convertLengths(lengths, "miles", "would be shorter than");
}
