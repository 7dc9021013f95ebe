import { PALETTES, type Palette } from "../palette";
import type { Legend, LegendEntry, Scene } from "../scene";
import { markup, type Markup } from "../../../text/markup";
import { renderMarker } from "./network";

const MARGIN_PX = 16;
const ROW_PX = 24;
const STEP_PX = 60;
const CHARACTER_PX = 6.1;

interface LegendItem {
  width: number;
  /** Drawn from x = 0, centred on y = 0. */
  svg: Markup;
}

/** Renders the legend as a band below the map, wrapping its items into rows. */
export function renderLegend(
  { legend, theme }: Scene,
  caption: string,
  width: number,
): { svg: Markup; height: number } {
  const palette = PALETTES[theme];
  const items = [
    ...(legend.heat ? [renderHeatScale(legend.heat, palette)] : []),
    ...legend.entries.map((entry) => renderLegendEntry(entry, palette)),
  ];
  let [x, y] = [MARGIN_PX, MARGIN_PX + ROW_PX];
  const placed = items.map((item) => {
    if (x > MARGIN_PX && x + item.width > width - MARGIN_PX) [x, y] = [MARGIN_PX, y + ROW_PX];
    const svg = markup`<g transform="translate(${x} ${y})">${item.svg}</g>`;
    x += item.width + MARGIN_PX;
    return svg;
  });
  const height = y + ROW_PX;
  const svg = markup`<rect width="${width}" height="${height}" fill="${palette.background}"/>
<g font-size="11" fill="${palette.foreground}"><text x="${MARGIN_PX}" y="${MARGIN_PX + 5}" font-size="13" font-weight="600">${caption}</text>${placed}</g>`;
  return { svg, height };
}

function renderHeatScale({ title, labels }: NonNullable<Legend["heat"]>, palette: Palette): LegendItem {
  const start = title.length * CHARACTER_PX + 4;
  const steps = labels.map((label, step) => {
    const x = start + step * STEP_PX;
    return markup`<rect x="${x}" y="5" width="${STEP_PX - 2}" height="5" fill="${palette.heat[step]}"/><text x="${x + STEP_PX / 2 - 1}" y="1" font-size="10" text-anchor="middle">${label}</text>`;
  });
  // An infinite width gives the heat scale its own row, so that the other entries stay together below it.
  return { width: Infinity, svg: markup`<text y="4">${title}</text>${steps}` };
}

function renderLegendEntry({ label, colour, mark, hollow }: LegendEntry, { background }: Palette): LegendItem {
  const sample =
    mark === "line" || mark === "dashed"
      ? markup`<path d="M0 0h16" stroke="${colour}" stroke-width="2.5"${mark === "dashed" && markup` stroke-dasharray="4 2"`}/>`
      : renderMarker({
          x: 10,
          y: 0,
          shape: mark,
          size: 8,
          fill: hollow ? background : colour,
          stroke: colour,
          opacity: 1,
        });
  return { width: 21 + label.length * CHARACTER_PX, svg: markup`${sample}<text x="21" y="4">${label}</text>` };
}
