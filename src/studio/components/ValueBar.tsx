import type { ReactNode } from "react";
import { getHeatColour } from "../../render/map/heatmap";
import { formatFraction } from "../../text/resultFigures";
import { usePreferences } from "../state/preferences";

interface ValueBarProps {
  /** The filled fraction of the track, from 0 to 1. */
  fraction: number;
  colour?: string;
  children: ReactNode;
}

/** A value with a proportional bar, for comparing the rows of a column. */
export function ValueBar({ fraction, colour = "var(--accent)", children }: ValueBarProps): ReactNode {
  return (
    <span className="bar-figure">
      <span className="track">
        <span style={{ width: `${100 * Math.min(1, fraction)}%`, background: colour }} />
      </span>
      <span className="figure-text">{children}</span>
    </span>
  );
}

/**
 * Uses the map's heat colours. `peak` is the column's maximum, and scales the bar so that overloads are
 * distinguishable.
 */
export function UtilizationBar({ utilization, peak }: { utilization: number; peak: number }): ReactNode {
  const theme = usePreferences((preferences) => preferences.theme);
  return (
    <ValueBar fraction={utilization / Math.max(1, peak)} colour={getHeatColour(utilization, theme)}>
      {formatFraction(utilization)}
    </ValueBar>
  );
}
