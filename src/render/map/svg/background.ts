import { loadBasemap, filterVisibleShapes, type Shape } from "../basemap";
import { PALETTES } from "../palette";
import type { Point } from "../projection";
import type { Scene } from "../scene";
import { computeGridStep, toScreenPoint, type Viewport } from "../viewport";
import { markup, type Markup } from "../../../text/markup";

/** Simplification tolerance: closer points increase the file size with no visible effect. */
const MIN_SEGMENT_PX = 0.8;

/** Renders the background: land and sea, or a schematic's grid. */
export async function renderBackground({ frame, theme }: Scene, viewport: Viewport): Promise<Markup> {
  const palette = PALETTES[theme];
  const renderFill = (colour: string): Markup =>
    markup`<rect width="${viewport.width}" height="${viewport.height}" fill="${colour}"/>`;
  if (frame.kind === "schematic") {
    return markup`${renderFill(palette.land)}<path d="${buildGridPath(viewport)}" stroke="${palette.grid}"/>`;
  }
  const { land, borders } = await loadBasemap(frame);
  const renderPaths = (shapes: Shape[]): Markup[] =>
    filterVisibleShapes(shapes, viewport).map(({ path }) => markup`<path d="${simplifyPath(path(), viewport)}"/>`);
  return markup`${renderFill(palette.sea)}
<g fill="${palette.land}" stroke="${palette.coast}" stroke-width="0.8" stroke-linejoin="round">${renderPaths(land)}</g>
<g fill="none" stroke="${palette.border}" stroke-width="0.8">${renderPaths(borders)}</g>`;
}

function buildGridPath(viewport: Viewport): string {
  const { width, height, zoom, pan } = viewport;
  const step = computeGridStep(viewport) * zoom;
  let path = "";
  for (let x = pan.x % step; x < width; x += step) path += `M${Math.round(x) + 0.5} 0V${height}`;
  for (let y = pan.y % step; y < height; y += step) path += `M0 ${Math.round(y) + 0.5}H${width}`;
  return path;
}

/** Converts `path` to screen coordinates, dropping points that are off screen or within `MIN_SEGMENT_PX`. */
function simplifyPath(path: string, viewport: Viewport): string {
  const computeOutcode = ({ x, y }: Point): number =>
    +(x < -2) | (+(x > viewport.width + 2) << 1) | (+(y < -2) << 2) | (+(y > viewport.height + 2) << 3);
  const lines = path.split("M").slice(1);
  return lines
    .map((line) => {
      const points = Array.from(line.matchAll(/(-?[\d.]+),(-?[\d.]+)/g), ([, x, y]) =>
        toScreenPoint(viewport, { x: +x, y: +y }),
      );
      const retained = points.slice(0, 1);
      for (let index = 1; index < points.length; index++) {
        const [last, point, next] = [retained.at(-1)!, points[index], points[index + 1]];
        const isRedundant =
          next &&
          (computeOutcode(last) & computeOutcode(point) & computeOutcode(next) ||
            Math.hypot(point.x - last.x, point.y - last.y) < MIN_SEGMENT_PX);
        if (!isRedundant) retained.push(point);
      }
      return `M${retained.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ")}${line.endsWith("Z") ? "Z" : ""}`;
    })
    .join("");
}
