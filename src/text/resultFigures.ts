import { formatPercent } from "../model/units";

/** Fractions that differ by less than this are equal within solver tolerance. */
export const FRACTION_TOLERANCE = 1e-6;

export function isFullyDelivered(fraction: number): boolean {
  return fraction > 1 - FRACTION_TOLERANCE;
}

/** A small loss or a small overload must not round to 100%. */
export function formatFraction(fraction: number): string {
  const excess = Math.abs(fraction - 1);
  return formatPercent(excess > FRACTION_TOLERANCE && excess < 1e-3 ? 1 + Math.sign(fraction - 1) * 1e-3 : fraction);
}

/** Formats `1 - deliveredFraction`, with a minimum of 0.1% so that a small loss does not round to zero. */
export function formatLoss(deliveredFraction: number): string {
  return formatPercent(Math.max(1e-3, 1 - deliveredFraction));
}

/** The fraction of offered traffic that is routed and within link capacity. */
export function computeServedFraction({
  servedGbps,
  offeredGbps,
}: {
  servedGbps: number;
  offeredGbps: number;
}): number {
  return offeredGbps > 0 ? servedGbps / offeredGbps : 1;
}

/** Returns `lowerBound`, omitting the trivial bound of 0 unless `cost` is 0. */
export function getProvenBound({
  cost,
  lowerBound,
}: {
  cost?: number | null;
  lowerBound?: number | null;
}): number | undefined {
  return lowerBound || (cost === 0 ? 0 : undefined);
}
