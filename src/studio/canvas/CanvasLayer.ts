import type { Viewport } from "../../render/map/viewport";

export type Painter = (context: CanvasRenderingContext2D, viewport: Viewport) => void;

/** The margin painted outside each side of the viewport, so that a pan exposes no blank area. */
export const OVERSCAN_PX = 240;

/** A canvas below or above the network. It tracks the viewport by a CSS transform, and repaints only in `paint`. */
export class CanvasLayer {
  private readonly canvas = document.createElement("canvas");
  private paintedViewport?: Viewport;

  constructor(parent: HTMLElement, className: string) {
    this.canvas.className = `sheet ${className}`;
    parent.append(this.canvas);
  }

  paint(viewport: Viewport, painter: Painter): void {
    const { width, height, zoom, pan } = viewport;
    const area = {
      zoom,
      width: width + 2 * OVERSCAN_PX,
      height: height + 2 * OVERSCAN_PX,
      pan: { x: pan.x + OVERSCAN_PX, y: pan.y + OVERSCAN_PX },
    };
    const { canvas } = this;
    const [widthPx, heightPx] = [area.width, area.height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== widthPx || canvas.height !== heightPx)
      Object.assign(canvas, { width: widthPx, height: heightPx });
    Object.assign(canvas.style, { width: `${area.width}px`, height: `${area.height}px` });
    const context = canvas.getContext("2d")!;
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    painter(context, area);
    this.paintedViewport = area;
    this.trackViewport(viewport);
  }

  trackViewport({ zoom, pan }: Viewport): void {
    if (!this.paintedViewport) return;
    const scale = zoom / this.paintedViewport.zoom;
    const [x, y] = [pan.x - scale * this.paintedViewport.pan.x, pan.y - scale * this.paintedViewport.pan.y];
    this.canvas.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${scale})`;
  }

  /** Whether the viewport has panned beyond the painted area. */
  isPannedOutside({ zoom, pan }: Viewport): boolean {
    if (zoom !== this.paintedViewport?.zoom) return false;
    const { x, y } = this.paintedViewport.pan;
    return Math.max(Math.abs(pan.x + OVERSCAN_PX - x), Math.abs(pan.y + OVERSCAN_PX - y)) > OVERSCAN_PX;
  }
}
