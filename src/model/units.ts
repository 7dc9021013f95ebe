export const KM_PER_MILE = 1.609344;

/** Light covers a kilometre of fibre in 5 microseconds. */
export const LATENCY_MS_PER_KM = 0.005;

/** Cached by decimal count: constructing a format is far slower than using one. */
const formats: Intl.NumberFormat[] = [];

export function formatNumber(value: number, decimals = 0): string {
  return (formats[decimals] ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: decimals })).format(value);
}

export function formatKm(km: number): string {
  return `${formatNumber(km)} km`;
}

export function formatGbps(gbps: number): string {
  return `${formatNumber(gbps, gbps < 1 ? 3 : 1)} Gbps`;
}

export function formatGhz(ghz: number): string {
  return `${formatNumber(ghz, 2)} GHz`;
}

export function formatDb(db: number): string {
  return `${formatNumber(db, 1)} dB`;
}

export function formatPercent(fraction: number, decimals = 1): string {
  return `${formatNumber(100 * fraction, decimals)}%`;
}

/** Rounds to 14 significant digits, to remove the floating-point error of a product or sum. */
export function roundFloatError(value: number): number {
  return Number(value.toPrecision(14));
}

/** Removes solver tolerance and cancellation error. Adding 0 converts -0 to 0. */
export function toSixDecimals(value: number): number {
  return Number(value.toFixed(6)) + 0;
}
