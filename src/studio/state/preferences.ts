import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Theme } from "../../render/map/palette";
import { formatNumber, KM_PER_MILE } from "../../model/units";

interface Preferences {
  theme: Theme;
  lengthUnit: "km" | "mi";
  /** Whether an edit to a solved project starts a new design. */
  replans: boolean;
}

export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      theme: matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light",
      lengthUnit: "km",
      replans: true,
    }),
    { name: "fenway.preferences", version: 1 },
  ),
);

export function setPreferences(preferences: Partial<Preferences>): void {
  try {
    usePreferences.setState(preferences);
  } catch {
    // localStorage is full or blocked. The in-memory state is already set, and lasts until a reload.
  }
}

export interface LengthUnit {
  symbol: "km" | "mi";
  fromKm(km: number): number;
  toKm(length: number): number;
  format(km: number): string;
}

function createLengthUnit(symbol: LengthUnit["symbol"], kmPerUnit: number): LengthUnit {
  return {
    symbol,
    fromKm: (km) => Math.round((1000 * km) / kmPerUnit) / 1000,
    toKm: (length) => length * kmPerUnit,
    format: (km) => `${formatNumber(km / kmPerUnit)} ${symbol}`,
  };
}

const LENGTH_UNITS = { km: createLengthUnit("km", 1), mi: createLengthUnit("mi", KM_PER_MILE) };

export function useLengthUnit(): LengthUnit {
  return LENGTH_UNITS[usePreferences((state) => state.lengthUnit)];
}

export function getLengthUnit(): LengthUnit {
  return LENGTH_UNITS[usePreferences.getState().lengthUnit];
}
