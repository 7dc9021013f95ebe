import type { Settings } from "../model/schema";

/** Formats an amount. All displayed costs use one. */
export type MoneyFormatter = (amount: number) => string;

/** Significant digits and maximum decimals for amounts under 1, such as prices per kilometre. */
const SMALL = { digits: 3, decimals: 6 };

export function getCurrency({ currency }: Settings): string | undefined {
  return currency !== undefined && /^[A-Z]{3}$/.test(currency) ? currency : undefined;
}

/** Formats in the project's currency, or as plain numbers if it has none. */
export function createMoneyFormatter(settings: Settings, decimals = 2): MoneyFormatter {
  const currency = getCurrency(settings);
  const createFormat = (fractionDigits: number): Intl.NumberFormat =>
    new Intl.NumberFormat("en-US", {
      maximumFractionDigits: fractionDigits,
      signDisplay: "negative",
      ...(currency && {
        style: "currency",
        currency,
        minimumFractionDigits: Math.min(decimals, fractionDigits),
        trailingZeroDisplay: "stripIfInteger",
      }),
    });
  const formats: Intl.NumberFormat[] = [];
  return (amount) => {
    const magnitude = Math.abs(amount);
    const fractionDigits =
      magnitude < 1 ? Math.min(SMALL.decimals, SMALL.digits - 1 - Math.floor(Math.log10(magnitude))) : decimals;
    return (formats[fractionDigits] ??= createFormat(fractionDigits)).format(amount);
  };
}
