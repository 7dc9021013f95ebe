import type { CSSProperties, ReactNode } from "react";
import { PALETTES } from "../../render/map/palette";
import type { Legend as LegendContent } from "../../render/map/scene";
import { usePreferences } from "../state/preferences";

export function Legend({ legend: { heat, entries } }: { legend: LegendContent }): ReactNode {
  const palette = PALETTES[usePreferences((preferences) => preferences.theme)];
  if (!heat && entries.length === 0) return null;
  return (
    <section className="legend" aria-label="Legend">
      {heat && (
        <div className="legend-heat">
          <span>{heat.title}</span>
          <ol>
            {heat.labels.map((label, step) => (
              <li key={label} style={{ borderColor: palette.heat[step] }}>
                {label}
              </li>
            ))}
          </ol>
        </div>
      )}
      <ul>
        {entries.map(({ label, colour, mark, hollow }) => (
          <li key={label}>
            <i
              className={`mark ${mark}`}
              style={{ color: colour, background: hollow ? palette.background : undefined } as CSSProperties}
            />
            {label}
          </li>
        ))}
      </ul>
    </section>
  );
}
