import type { Backbone } from "../problem/backbone";

/** The maximum error of a solver's bound, as fractions of the maximum price and of the bound itself. */
const SOLVER_ERROR = { priceFraction: 1e-4, boundFraction: 1e-8 };
const MAX_DECIMALS = 9;

/** Every cost is a multiple of the prices' common divisor, so a bound may be raised to the next such multiple. */
export function roundBoundUp({ items }: Backbone, bound: number): number {
  const prices = [...new Set(items.map(({ price }) => price))];
  const safeBound = Math.max(
    0,
    bound - SOLVER_ERROR.priceFraction * Math.max(0, ...prices) - SOLVER_ERROR.boundFraction * bound,
  );
  for (let scale = 1; scale <= 10 ** MAX_DECIMALS; scale *= 10) {
    const scaled = prices.map((price) => Math.round(price * scale));
    if (scaled.some((integer, index) => integer / scale !== prices[index])) continue;
    const step = scaled.reduce(computeGcd, 0);
    return step === 0 ? 0 : (Math.ceil((scale * safeBound) / step) * step) / scale;
  }
  return safeBound;
}

function computeGcd(a: number, b: number): number {
  return b === 0 ? a : computeGcd(b, a % b);
}
