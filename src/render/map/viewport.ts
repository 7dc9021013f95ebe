import type { Point } from "./projection";

/** A map point has the screen position `point * zoom + pan`. */
export interface Viewport {
  width: number;
  height: number;
  zoom: number;
  pan: Point;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Limits the zoom for a single node or for nodes that are very close together. */
const MIN_EXTENT = 40;
const SINGLE_NODE_ZOOM = 0.6;

export function computeBoundingBox(points: Iterable<Point>): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

export function createCentredBox({ x, y }: Point, width: number, height: number): Box {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

export function expandBox({ left, top, right, bottom }: Box, padding: number): Box {
  return { left: left - padding, top: top - padding, right: right + padding, bottom: bottom + padding };
}

export function hasOverlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** Fits `points` in the viewport, with `margin` pixels on each side. */
export function fitViewport(
  points: readonly Point[],
  width: number,
  height: number,
  margin: Box = { left: 80, top: 50, right: 80, bottom: 50 },
): Viewport {
  const { left, top, right, bottom } = computeBoundingBox(points.length > 0 ? points : [{ x: 0, y: 0 }]);
  const available = { x: width - margin.left - margin.right, y: height - margin.top - margin.bottom };
  const computeZoom = (pixels: number, extent: number): number =>
    Math.max(pixels, MIN_EXTENT) / Math.max(extent, MIN_EXTENT);
  const zoom =
    points.length > 1
      ? Math.min(computeZoom(available.x, right - left), computeZoom(available.y, bottom - top))
      : SINGLE_NODE_ZOOM;
  const pan = {
    x: margin.left + (available.x - zoom * (left + right)) / 2,
    y: margin.top + (available.y - zoom * (top + bottom)) / 2,
  };
  return { width, height, zoom, pan };
}

/** Minimum distance from a node to a control, which leaves space for its name. */
const CLEARANCE_PX = { x: 30, y: 18 };
const ZOOM_STEP = 0.98;
const MIN_ZOOM_FRACTION = 0.4;

/** Candidate pan offsets, as fractions of the unused space, centre first. */
const SHIFTS = [0, 1, -1, 2, -2, 3, -3, 4, -4].map((eighths) => eighths / 8);

/** Whether any of the points lies under one of the `covered` parts of the screen. */
export function isAnyCovered(points: readonly Point[], viewport: Viewport, covered: readonly Box[]): boolean {
  return points.some((point) => {
    const { x, y } = toScreenPoint(viewport, point);
    return covered.some(({ left, top, right, bottom }) => x > left && x < right && y > top && y < bottom);
  });
}

/** Fits `points` at the largest zoom at which none is `covered`. A control may occupy an empty corner. */
export function fitAroundControls(
  points: readonly Point[],
  width: number,
  height: number,
  margin: Box,
  covered: readonly Box[],
): Viewport {
  const largest = fitViewport(points, width, height, margin);
  if (points.length < 2) return largest;
  const { x: byX, y: byY } = CLEARANCE_PX;
  const avoided = covered.map((box) => ({
    left: box.left - byX,
    top: box.top - byY,
    right: box.right + byX,
    bottom: box.bottom + byY,
  }));
  const { left, top, right, bottom } = computeBoundingBox(points);
  for (let zoom = largest.zoom; zoom > MIN_ZOOM_FRACTION * largest.zoom; zoom *= ZOOM_STEP) {
    const spareX = width - margin.left - margin.right - zoom * (right - left);
    const spareY = height - margin.top - margin.bottom - zoom * (bottom - top);
    for (const shiftX of SHIFTS) {
      for (const shiftY of SHIFTS) {
        const x = margin.left + (0.5 + shiftX) * spareX - zoom * left;
        const y = margin.top + (0.5 + shiftY) * spareY - zoom * top;
        const viewport = { width, height, zoom, pan: { x, y } };
        if (!isAnyCovered(points, viewport, avoided)) return viewport;
      }
    }
  }
  return largest;
}

export function toScreenPoint({ zoom, pan }: Viewport, { x, y }: Point): Point {
  return { x: x * zoom + pan.x, y: y * zoom + pan.y };
}

/** The part of the map that is on screen, in map units. */
export function getVisibleBox({ width, height, zoom, pan }: Viewport): Box {
  return { left: -pan.x / zoom, top: -pan.y / zoom, right: (width - pan.x) / zoom, bottom: (height - pan.y) / zoom };
}

/** The distance between a schematic's grid lines, in map units: 1, 2 or 5 times a power of ten. */
export function computeGridStep({ zoom }: Viewport): number {
  const min = 28 / zoom;
  const decade = 10 ** Math.floor(Math.log10(min));
  return decade * [1, 2, 5, 10].find((multiple) => decade * multiple >= min)!;
}
