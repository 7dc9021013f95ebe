import { resolveDefaultUnit, type ReadContext } from "../draft/draft";
import type { DiagnosticsScope } from "../draft/diagnostics";
import { toFiniteNumber, scaleValue } from "../../text/numbers";
import { quoteValue } from "../../text/phrases";
import type { Unit } from "../text/units";

/** Parses a required non-negative number. Otherwise reports a bad row that names `label`, and returns undefined. */
export function parseRequiredAmount(
  text: string | undefined,
  label: string,
  where: string,
  notes: DiagnosticsScope,
): number | undefined {
  const amount = toFiniteNumber(text);
  if (amount !== undefined && amount >= 0) return amount;
  return notes.rejectRow(
    where,
    text === undefined ? `The ${label} is missing` : `The ${label} ${quoteValue(text)} is not a number of zero or more`,
  );
}

/** Parses a node's position. Returns an empty object if both are absent, or after reporting an invalid pair. */
export function parseOptionalPoint(
  x: string | undefined,
  y: string | undefined,
  where: string,
  notes: DiagnosticsScope,
): { x?: number; y?: number } {
  if (x === undefined && y === undefined) return {};
  const point = { x: toFiniteNumber(x), y: toFiniteNumber(y) };
  if (point.x !== undefined && point.y !== undefined) return point;
  notes.rejectRow(where, `The position ${quoteValue(x)}, ${quoteValue(y)} is not two numbers`);
  return {};
}

/** Returns a converter to Gbps. Without `statedUnit`, the first non-zero rate records the assumed unit. */
export function createGbpsConverter(
  context: ReadContext,
  statedUnit?: Unit,
  defaultUnit?: string,
): (amount: number) => number {
  let unit = statedUnit;
  return (amount) => amount && scaleValue(amount, (unit ??= resolveDefaultUnit(context, "rate", defaultUnit)).factor);
}
