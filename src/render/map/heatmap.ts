import { formatPercent } from "../../model/units";
import { PALETTES, type Theme } from "./palette";
import type { LegendEntry, SceneEdge } from "./scene";

/** The upper bound of each step except the last, which covers all utilizations above 100%. */
export const HEAT_STEPS = [0.25, 0.5, 0.75, 0.9, 1] as const;

export const HEAT_LABELS = ["0–25%", "25–50%", "50–75%", "75–90%", "90–100%", "over 100%"] as const;

/** Solver tolerance: a utilization within this of 1 is not an overload. */
const TOLERANCE = 1e-6;

export function getHeatStep(utilization: number): number {
  const step = HEAT_STEPS.findIndex((upperBound) => utilization <= upperBound + TOLERANCE);
  return step < 0 ? HEAT_STEPS.length : step;
}

export function isOverloaded(utilization: number): boolean {
  return getHeatStep(utilization) === HEAT_STEPS.length;
}

/** Formats as an integer percentage. An overload is never rounded down to 100%. */
export function formatLoad(utilization: number): string {
  return formatPercent(isOverloaded(utilization) ? Math.max(1.01, utilization) : utilization, 0);
}

export function getHeatColour(utilization: number, theme: Theme): string {
  return PALETTES[theme].heat[getHeatStep(utilization)];
}

/**
 * A design fills its links intentionally, so only an overload gets a warning colour. Other loads are shades of blue.
 */
export function getDesignLoadColour(utilization: number, theme: Theme): string {
  return PALETTES[theme].heat[isOverloaded(utilization) ? HEAT_STEPS.length : utilization > 0.75 ? 1 : 0];
}

/** Returns legend entries for the design load colours that `edges` use. */
export function buildDesignLoadLegend(edges: readonly SceneEdge[], theme: Theme): LegendEntry[] {
  const used = new Set(edges.flatMap(({ colours }) => colours));
  return [
    { label: "IP link", colour: PALETTES[theme].link },
    { label: "IP link, up to 75% full", colour: getDesignLoadColour(0, theme) },
    { label: "IP link, fuller", colour: getDesignLoadColour(1, theme) },
    { label: "IP link, overloaded", colour: getDesignLoadColour(2, theme) },
  ].flatMap((entry) => (used.has(entry.colour) ? { ...entry, mark: "line" as const } : []));
}
