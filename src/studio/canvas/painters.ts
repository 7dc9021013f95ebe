import { filterVisibleShapes, type Basemap, type Shape } from "../../render/map/basemap";
import { getEdgeMidpoint } from "../../render/map/curves";
import { placeLabels } from "../../render/map/labels";
import { PALETTES, type Palette } from "../../render/map/palette";
import type { Point } from "../../render/map/projection";
import type { Scene } from "../../render/map/scene";
import { computeGridStep, toScreenPoint, type Box } from "../../render/map/viewport";
import { memoizeWeak } from "../state/memoizeWeak";
import type { Painter } from "./CanvasLayer";

const LABEL_FONT = '"Inter Variable", system-ui, sans-serif';

/** Canvas text does not wait for fonts to load. The sample text selects the Latin and Greek subsets. */
export function loadLabelFont(): Promise<unknown> {
  return document.fonts.load(`600 12px ${LABEL_FONT}`, "1 λ");
}

const getPath = memoizeWeak(({ path }: Shape) => new Path2D(path()));

export function createBasemapPainter({ land, borders }: Basemap, palette: Palette): Painter {
  return (context, viewport) => {
    const { zoom, pan } = viewport;
    context.transform(zoom, 0, 0, zoom, pan.x, pan.y);
    const visible = filterVisibleShapes(land, viewport).map(getPath);
    context.fillStyle = palette.land;
    for (const path of visible) context.fill(path);
    // Lines narrower than one device pixel render much faster.
    context.lineWidth = 0.99 / (zoom * devicePixelRatio);
    context.strokeStyle = palette.border;
    for (const shape of filterVisibleShapes(borders, viewport)) context.stroke(getPath(shape));
    context.strokeStyle = palette.coast;
    for (const path of visible) context.stroke(path);
  };
}

export function createGridPainter(palette: Palette): Painter {
  return (context, viewport) => {
    const { width, height, zoom, pan } = viewport;
    const step = computeGridStep(viewport) * zoom;
    context.fillStyle = palette.grid;
    for (let x = pan.x % step; x < width; x += step) context.fillRect(Math.round(x), 0, 1, height);
    for (let y = pan.y % step; y < height; y += step) context.fillRect(0, Math.round(y), width, 1);
  };
}

export function createLabelPainter(scene: Scene, obstacles: Box[]): Painter {
  return (context, viewport) => {
    const palette = PALETTES[scene.theme];
    Object.assign(context, {
      textBaseline: "middle",
      lineJoin: "round",
      lineWidth: 3,
      strokeStyle: palette.background,
    });
    for (const label of placeLabels(scene, viewport, obstacles)) {
      const { text, x, y, anchor, size, weight, colour, opacity, background: plate, leader } = label;
      context.font = `${weight} ${size}px ${LABEL_FONT}`;
      context.textAlign = anchor === "middle" ? "center" : anchor;
      context.globalAlpha = 0.88 * opacity;
      if (plate) paintLabelBackground(context, plate, palette);
      else context.strokeText(text, x, y);
      context.globalAlpha = opacity;
      context.fillStyle = colour;
      context.fillText(text, x, y);
      if (leader) paintLeader(context, leader, colour);
    }
    context.globalAlpha = 1;
    const points = new Map(scene.nodes.map((node) => [node.id, toScreenPoint(viewport, node)]));
    for (const edge of scene.edges) if (edge.failed) paintCross(context, getEdgeMidpoint(edge, points), palette);
  };
}

function paintLeader(context: CanvasRenderingContext2D, [from, to]: [Point, Point], colour: string): void {
  context.save();
  Object.assign(context, { strokeStyle: colour, lineWidth: 1 });
  context.stroke(new Path2D(`M${from.x} ${from.y}L${to.x} ${to.y}`));
  context.restore();
}

function paintLabelBackground(
  context: CanvasRenderingContext2D,
  { left, top, right, bottom }: Box,
  palette: Palette,
): void {
  context.fillStyle = palette.background;
  context.beginPath();
  context.roundRect(left, top, right - left, bottom - top, (bottom - top) / 2);
  context.fill();
}

function paintCross(context: CanvasRenderingContext2D, { x, y }: Point, palette: Palette): void {
  Object.assign(context, { fillStyle: palette.failed, lineWidth: 1.75, lineCap: "round" });
  const disc = new Path2D();
  disc.arc(x, y, 9, 0, 2 * Math.PI);
  context.fill(disc);
  context.stroke(disc);
  context.stroke(new Path2D(`M${x - 3} ${y - 3}l6 6m0 -6l-6 6`));
}
