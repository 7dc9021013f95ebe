import { roundFloatError } from "../model/units";
const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Accepts a finite number, or a string in decimal or scientific notation. */
export function toFiniteNumber(value: unknown): number | undefined {
  const number = typeof value === "string" && PLAIN_NUMBER.test(value.trim()) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

/** Multiplies and rounds off floating-point error, so that 220,500 Mbps is exactly 220.5 Gbps. */
export function scaleValue(value: number, factor: number): number {
  return factor === 1 ? value : roundFloatError(value * factor);
}

/** For an even count, the upper of the two middle values. */
export function computeMedian(values: readonly number[]): number | undefined {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}
