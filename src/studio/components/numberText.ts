import { parseQuantity, type DecimalMark } from "../../io/records/quantities";
import type { MarkChooser } from "../../io/records/values";
import { parseUnit, type Dimension } from "../../io/text/units";
import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import { scaleValue } from "../../text/numbers";
import { quoteValue } from "../../text/phrases";
import { readValue } from "./readValue";

export interface NumberRule {
  min?: number;
  max?: number;
  isPositive?: boolean;
  isInteger?: boolean;
  /** Lets the text include a unit, such as "400G" or "120 mi". */
  dimension?: Exclude<Dimension, "time">;
  /** Accepts degrees, such as "9.14 W". */
  coordinate?: "latitude" | "longitude";
  /** The stored value per displayed unit. */
  factor?: number;
  /** The displayed unit, such as "ms", which the text may have as a suffix. */
  unit?: string;
}

/** The value depends on the decimal mark, and nothing determines the mark. */
export class AmbiguousNumberError extends InputError {}

export const DECIBELS: NumberRule = { min: -100, max: 100 };

const MARKS = ["point", "comma"] as const;
const CURRENCY = /^[A-Z]{0,2}\p{Sc}\s*|\s*\p{Sc}$/u;
const MULTIPLIERS = new Map([
  ["k", 1e3],
  ["K", 1e3],
  ["M", 1e6],
]);

/**
 * Reads a cell or a field in the importer's number syntax. Returns undefined for a blank. `chooseBlockMark` gives the
 * decimal mark of the pasted block that holds `text`; without it, `text` was typed.
 */
export function parseNumber(text: string, rule: NumberRule = {}, chooseBlockMark?: MarkChooser): number | undefined {
  const { number, factor } = splitAffixes(text.trim(), rule);
  const readWithMark = (mark: DecimalMark): number | undefined => {
    const type = rule.dimension ?? rule.coordinate ?? "signed";
    const value = readValue(number, type, { name: "", factor }, mark) as number | undefined;
    return value === undefined || rule.dimension ? value : scaleValue(value, factor);
  };
  const values = { point: readWithMark("point"), comma: readWithMark("comma") };
  if (values.point === undefined) return undefined;
  const validMarks = MARKS.filter((mark) => !describeRangeViolation(values[mark]!, rule));
  const mark =
    values.point === values.comma
      ? "point"
      : ((chooseBlockMark ? chooseBlockMark(number) : inferTypedMark(text.trim())) ??
        (validMarks.length < 2 ? (validMarks[0] ?? "point") : undefined));
  if (!mark) {
    const { point, comma } = parseQuantity(number)!.valuesByMark;
    const readings = chooseBlockMark
      ? `${point} or ${comma}. Say which decimal mark the pasted text uses`
      : `${formatUnambiguously(point!)} or ${formatUnambiguously(comma!)}: write one of those`;
    throw new AmbiguousNumberError(`${quoteValue(text)} could be ${readings}`);
  }
  const violation = describeRangeViolation(values[mark]!, rule);
  if (violation) throw new InputError(`${quoteValue(text)} must be ${violation}`);
  return values[mark];
}

/** Parses a field's `text`, and returns the value in `unit`. */
export function parseNumberField(text: string, unit?: string): number {
  const dimension = (["rate", "length"] as const).find((kind) => unit && parseUnit(unit, kind));
  const factor = dimension ? parseUnit(unit!, dimension)!.factor : 1;
  // A price "per km" accepts currency signs and multipliers.
  const value = parseNumber(text, {
    min: -Infinity,
    dimension,
    factor,
    unit: unit?.startsWith("per ") ? undefined : unit,
  });
  if (value === undefined) throw new InputError(`${quoteValue(text)} is not a number`);
  return factor === 1 ? value : Number((value / factor).toPrecision(12));
}

export function stripCurrency(text: string): string {
  return text.replace(CURRENCY, "");
}

/** Removes the affixes that the importer does not read: `rule.unit`, or those of a price such as "$1.5M". */
function splitAffixes(
  text: string,
  { dimension, coordinate, factor = 1, unit }: NumberRule,
): { number: string; factor: number } {
  if (dimension ?? coordinate) return { number: text, factor };
  if (unit !== undefined) {
    const hasUnit = text.toLowerCase().endsWith(unit.toLowerCase()) && text.length > unit.length;
    return { number: hasUnit ? text.slice(0, -unit.length).trim() : text, factor };
  }
  const amount = stripCurrency(text) || text;
  const multiplier = /\d\s*.$/.test(amount) ? MULTIPLIERS.get(amount.at(-1)!) : undefined;
  return multiplier ? { number: amount.slice(0, -1).trim(), factor: factor * multiplier } : { number: amount, factor };
}

/**
 * Infers the decimal mark of ambiguous typed text. "1.125" has a decimal point, as the studio displays, unless the
 * locale, a trailing zero or a currency sign suggests a thousands separator. "$12,000" also implies a decimal point.
 */
function inferTypedMark(text: string): DecimalMark | undefined {
  if (text.includes(",")) return /^[A-Z]{0,2}[$£¥₹]/.test(text) ? "point" : undefined;
  const hasPointLocale = (0.5).toLocaleString(navigator.language).includes(".");
  return hasPointLocale && !/\.\d\d0|\p{Sc}/u.test(text) ? "point" : undefined;
}

/** Appends a fourth decimal if `value` would be ambiguous when typed. */
function formatUnambiguously(value: number): string {
  const text = String(value);
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) && !inferTypedMark(text) ? `${text}0` : text;
}

function describeRangeViolation(
  value: number,
  { min = 0, max = Infinity, isPositive, isInteger, factor = 1 }: NumberRule,
): string {
  if (isInteger && !Number.isSafeInteger(value)) return "a whole number";
  if (isPositive && value <= 0) return "more than 0";
  if (value < min) return `at least ${formatNumber(min / factor)}`;
  return value > max ? `at most ${formatNumber(max / factor)}` : "";
}
