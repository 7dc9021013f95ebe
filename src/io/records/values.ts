import { MAX_ROUTERS_PER_NODE } from "../../model/schema";
import { resolveDefaultUnit, type ReadContext } from "../draft/draft";
import type { ImportNote } from "../draft/outcome";
import { isObject, parseJson, toText } from "../text/json";
import { toFiniteNumber, scaleValue } from "../../text/numbers";
import { parseRateName } from "../../text/rateNames";
import { parseUnit, type Unit } from "../text/units";
import { getDimension, type SourceColumn } from "./columns";
import type { Field } from "./fields";
import { parseDegrees, parseQuantity, type DecimalMark, type Quantity } from "./quantities";
import { FLAGS, parseStatus } from "./status";

/** A validation failure. For a cell, `cause` completes a sentence whose subject is the cell's value. */
export class ValueIssue {
  constructor(
    readonly cause: string,
    readonly option?: ImportNote["option"],
  ) {}
}

/** Chooses the decimal mark for an ambiguous number such as "1,234". Returns undefined if there is no evidence. */
export type MarkChooser = (text: string) => DecimalMark | undefined;

/** Returns the value in project units, undefined for a blank cell, or a `ValueIssue`. */
export type ValueReader = (value: unknown, rowUnit?: string) => unknown;

const BLANK = /^(-+|–|—|n\/?a|null|none|nan|unknown|tbd|\?)$/i;
const ROLES = ["edge", "waypoint", "little"];

export function createValueReader(
  column: SourceColumn & { field: Field },
  context: ReadContext,
  chooseMark: MarkChooser,
): ValueReader {
  const { type } = column.field;
  const readNumber = createNumberReader(column, context, chooseMark);
  return (value, rowUnit) => {
    if (value === undefined || value === null || value === "") return undefined;
    if (type === "list" && BLANK.test(`${toText(value)}`)) return undefined;
    if (column.field.name.endsWith("Device") && BLANK.test(`${toText(value)}`)) return undefined;
    if (type === "json" || type === "list") return parseStructuredValue(value, type, context.source);
    if (type === "risks") return [value].flat().flatMap((cell) => parseRiskNames(toText(cell) ?? ""));
    if (typeof value === "object") return new ValueIssue("is not a single value");
    if (type === "text") return String(value);
    const text = typeof value === "number" ? value : String(value).trim();
    if (typeof text === "string" && (text === "" || BLANK.test(text))) return undefined;
    if (type === "status") return [parseStatus(`${text}`, column.heading) ?? []].flat();
    if (type === "flag") {
      return (
        FLAGS.true.test(`${text}`) || (FLAGS.false.test(`${text}`) ? false : new ValueIssue("is neither yes nor no"))
      );
    }
    if (type === "role") {
      return ROLES.find((role) => role === `${text}`.toLowerCase()) ?? new ValueIssue(`is none of ${ROLES.join(", ")}`);
    }
    if (type === "latitude") return parseCoordinate(text, "NS", 90);
    if (type === "longitude") return parseCoordinate(text, "EW", 360);
    return readNumber(text, rowUnit);
  };
}

function createNumberReader(
  { field, unit, defaultUnit }: SourceColumn & { field: Field },
  context: ReadContext,
  chooseMark: MarkChooser,
) {
  const dimension = getDimension(field);
  let columnUnit: Unit | undefined = unit;
  return (text: string | number, rowUnit?: string): number | ValueIssue => {
    const named = dimension === "rate" && typeof text === "string" ? parseRateName(text) : undefined;
    if (named !== undefined) return named;
    const quantity: Quantity | undefined =
      typeof text === "number" ? { valuesByMark: { point: text }, suffix: "" } : parseQuantity(text);
    if (!quantity)
      return new ValueIssue(`is not a number${dimension === "rate" ? ", nor a rate such as STM-64 or OTU4" : ""}`);
    const { point, comma } = quantity.valuesByMark;
    let value = point ?? comma!;
    if (point !== undefined && comma !== undefined && point !== comma) {
      const mark = chooseMark(`${text}`);
      if (!mark)
        return new ValueIssue(`could be ${point} or ${comma}. Say which decimal mark the file uses`, "decimal");
      value = mark === "point" ? point : comma;
    }
    if (!dimension) {
      const isPlain = ["", field.type === "percent" ? "%" : ""].includes(quantity.suffix);
      return isPlain ? (validateRange(value, field) ?? value) : new ValueIssue("is not a number");
    }
    const unitName = quantity.suffix || rowUnit;
    const cellUnit = unitName
      ? parseUnit(unitName, dimension)
      : (columnUnit ??= resolveDefaultUnit(context, dimension, defaultUnit));
    if (!cellUnit) return new ValueIssue(`has "${unitName}", which is no unit of ${dimension}`);
    return validateRange(value * cellUnit.factor, field) ?? scaleValue(value, cellUnit.factor);
  };
}

function validateRange(value: number, { type, name }: Field): ValueIssue | undefined {
  if (!Number.isFinite(value)) return new ValueIssue("is not a finite number");
  if (type !== "signed" && value < 0) return new ValueIssue("is negative");
  if ((type === "count" || type === "size") && !Number.isInteger(value)) return new ValueIssue("is not a whole number");
  if ((type === "positive" || type === "size") && value === 0) return new ValueIssue("must be above zero");
  if (name === "routers" && value > MAX_ROUTERS_PER_NODE) return new ValueIssue(`is more than ${MAX_ROUTERS_PER_NODE}`);
  return undefined;
}

function parseCoordinate(text: string | number, hemispheres: "NS" | "EW", maxDegrees: number): number | ValueIssue {
  const value = toFiniteNumber(text) ?? parseDegrees(`${text}`, hemispheres) ?? NaN;
  if (Number.isNaN(value)) return new ValueIssue("is not a number of degrees");
  const hint = hemispheres === "NS" ? ". Are latitude and longitude swapped?" : "";
  return Math.abs(value) <= maxDegrees ? value : new ValueIssue(`is beyond ${maxDegrees} degrees${hint}`);
}

/** Splits "101 102" or "duct-1 duct-2" at spaces, but not "Mill Lane bridge" or "Duct 7". */
function parseRiskNames(cell: string): string[] {
  const isName = (name: string): boolean => name !== "" && !BLANK.test(name) && !/^(yes|no|true|false|0)$/i.test(name);
  const splitNames = (text: string, separators: RegExp): string[] =>
    text
      .split(separators)
      .map((name) => name.trim())
      .filter(isName);
  return splitNames(cell.replace(/[["\]]/g, ""), /[;,|\n]/)
    .flatMap((name) => splitNames(name, /[/+]/))
    .flatMap((name) => (name.split(/\s+/).every((word) => /\d/.test(word)) ? name.split(/\s+/) : name));
}

function parseStructuredValue(value: unknown, type: "json" | "list", source: string): unknown {
  if (type === "list" && typeof value !== "object" && !String(value).startsWith("[")) {
    return String(value)
      .split(/[;|,]/)
      .map((id) => id.trim())
      .filter(Boolean);
  }
  try {
    const parsed = typeof value === "string" ? parseJson(value, source) : value;
    if (type === "json" ? isObject(parsed) : Array.isArray(parsed)) return parsed;
  } catch {
    // Invalid JSON is returned as an issue below, so that the caller can report its row.
  }
  return new ValueIssue(`is not a JSON ${type === "json" ? "object" : "list"}`);
}
