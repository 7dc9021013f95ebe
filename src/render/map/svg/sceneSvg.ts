import type { Scene } from "../scene";
import type { Viewport } from "../viewport";
import { markup, type Markup } from "../../../text/markup";
import { renderBackground } from "./background";
import { renderLegend } from "./legend";
import { renderNetwork } from "./network";

export interface SvgOptions {
  caption: string;
  /** A font to embed, as a data URL. Defaults to the viewer's sans-serif font. */
  fontUrl?: string;
}

/** Renders a self-contained SVG of the map, with its basemap and legend. */
export async function renderSceneSvg(
  scene: Scene,
  viewport: Viewport,
  { caption, fontUrl }: SvgOptions,
): Promise<Markup> {
  const { width } = viewport;
  const legend = renderLegend(scene, caption, width);
  const height = viewport.height + legend.height;
  const font = fontUrl && markup`<style>@font-face{font-family:Inter;font-weight:100 900;src:url(${fontUrl})}</style>`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Inter, Helvetica, Arial, sans-serif" role="img">
<title>${caption}</title>${font}
<svg width="${width}" height="${viewport.height}">${await renderBackground(scene, viewport)}
${renderNetwork(scene, viewport)}</svg>
<g class="legend" transform="translate(0 ${viewport.height})">${legend.svg}</g>
</svg>
`;
}
