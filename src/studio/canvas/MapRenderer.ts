import cytoscape, { type Core } from "cytoscape";
import { loadBasemap, type Basemap } from "../../render/map/basemap";
import { PALETTES } from "../../render/map/palette";
import type { GeographicFrame, MapFrame, Point } from "../../render/map/projection";
import type { Scene } from "../../render/map/scene";
import {
  computeBoundingBox,
  fitAroundControls,
  isAnyCovered,
  getVisibleBox,
  type Box,
  type Viewport,
} from "../../render/map/viewport";
import { showRetryNotice } from "../state/loadErrors";
import { applyElements, buildElements, getNodeKey, STYLESHEET, type Presentation } from "./elements";
import { createBasemapPainter, createGridPainter, createLabelPainter, loadLabelFont } from "./painters";
import { OVERSCAN_PX, CanvasLayer } from "./CanvasLayer";
import type { MapHandle } from "./mountedMap";

/** Debounce delay after a viewport change, before elements are resized and labels are laid out again. */
const REDRAW_DELAY_MS = 110;

/** Margins for the outermost labels, the toolbar and the top row of controls. */
const MARGIN_PX: Box = { left: 110, top: 66, right: 76, bottom: 28 };

/** The selector of the controls that overlay the map. */
const CONTROLS_SELECTOR = ".floating, .legend";

/**
 * Space is reserved for the timeline, so that a failure does not move the map, if this fraction of the zoom remains.
 */
const MIN_ZOOM_RATIO_WITH_TIMELINE = 0.85;

/** Renders scenes with Cytoscape, between a basemap canvas below and a label canvas above. */
export class MapRenderer implements MapHandle {
  readonly cy: Core;
  private readonly backgroundLayer: CanvasLayer;
  private readonly labelLayer: CanvasLayer;
  private readonly resizeObserver = new ResizeObserver(() => this.handleResize());
  private basemap?: { frameKey: string; shapes?: Basemap };
  private redrawTimer?: ReturnType<typeof setTimeout>;
  private animationFrameId = 0;
  private styledZoom = 1;
  private pointer?: Point;
  /** True until the user pans or zooms. While true, the map refits on resize. */
  private isFitted = true;

  constructor(
    private readonly container: HTMLElement,
    public scene: Scene,
    private presentation: Presentation,
  ) {
    this.backgroundLayer = new CanvasLayer(container, "ground");
    const network = container.appendChild(document.createElement("div"));
    network.className = "network";
    this.cy = cytoscape({ container: network, style: STYLESHEET, autounselectify: true, minZoom: 1e-3, maxZoom: 500 });
    this.labelLayer = new CanvasLayer(container, "labels");
    this.cy.on("viewport", () => this.handleViewportChange());
    this.cy.on("dragpan scrollzoom pinchzoom", () => (this.isFitted = false));
    this.cy.on("mousemove", ({ position }) => (this.pointer = position));
    network.addEventListener("pointerleave", () => (this.pointer = undefined));
    this.resizeObserver.observe(container);
    void loadLabelFont().then(() => this.paintLabels());
    this.setFrame(scene.frame);
  }

  get viewport(): Viewport {
    return { width: this.cy.width(), height: this.cy.height(), zoom: this.cy.zoom(), pan: { ...this.cy.pan() } };
  }

  renderScene(scene: Scene, presentation: Presentation): void {
    const previousScene = this.scene;
    this.scene = scene;
    this.presentation = presentation;
    if (scene.frame !== previousScene.frame) return this.setFrame(scene.frame);
    if (scene.nodes.length !== previousScene.nodes.length) this.isFitted = false;
    // A new result or failure can add controls that cover nodes.
    if (
      this.isFitted &&
      scene !== previousScene &&
      isAnyCovered(scene.nodes, this.viewport, this.measureBoxes(CONTROLS_SELECTOR))
    )
      this.fitToNodes();
    this.syncElements();
    if (scene !== previousScene) this.paintLabels();
    if (scene.theme !== previousScene.theme) this.paintBackground();
  }

  zoomBy(factor: number): void {
    const { width, height, zoom } = this.viewport;
    this.isFitted = false;
    this.cy.zoom({ level: zoom * factor, renderedPosition: { x: width / 2, y: height / 2 } });
  }

  getFocusPoint(): Point {
    const { left, top, right, bottom } = getVisibleBox(this.viewport);
    return this.pointer ?? { x: (left + right) / 2, y: (top + bottom) / 2 };
  }

  /** Changes the viewport only if some of `points` are outside it. Never zooms in. */
  bringIntoView(points: Point[]): void {
    const { width, height, zoom } = this.viewport;
    const [view, box] = [getVisibleBox(this.viewport), computeBoundingBox(points)];
    if (box.left >= view.left && box.right <= view.right && box.top >= view.top && box.bottom <= view.bottom) return;
    const fitted = this.computeFitViewport(points);
    const pan = { x: (width - zoom * (box.left + box.right)) / 2, y: (height - zoom * (box.top + box.bottom)) / 2 };
    this.isFitted = false;
    this.cy.viewport(points.length > 1 && fitted.zoom < zoom ? fitted : { zoom, pan });
  }

  /** Uses Cytoscape's node positions, which are newer than the scene's during a drag. */
  paintLabels(): void {
    if (this.cy.destroyed()) return;
    const nodes = this.scene.nodes.map((node) => ({
      ...node,
      ...this.cy.getElementById(getNodeKey(node.id)).position(),
    }));
    this.labelLayer.paint(this.viewport, createLabelPainter({ ...this.scene, nodes }, this.listLabelObstacles()));
  }

  destroy(): void {
    clearTimeout(this.redrawTimer);
    this.resizeObserver.disconnect();
    this.cy.destroy();
    this.container.replaceChildren();
  }

  private syncElements(): void {
    cancelAnimationFrame(this.animationFrameId);
    if (this.cy.destroyed() || !applyElements(this.cy, buildElements(this.scene, this.presentation, this.styledZoom)))
      return;
    // After the frame, so that adding and drawing are separate tasks.
    this.animationFrameId = requestAnimationFrame(() => setTimeout(() => this.syncElements()));
  }

  /** The bounding boxes of the elements matching `selector`, in container pixels, offset by `shiftPx` on both axes. */
  private measureBoxes(selector: string, shiftPx = 0): Box[] {
    const containerRect = this.container.getBoundingClientRect();
    const [x, y] = [shiftPx - containerRect.left, shiftPx - containerRect.top];
    return Array.from(this.container.parentElement!.querySelectorAll(selector), (control) => {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
    });
  }

  /** The boxes that labels must avoid, in label canvas pixels: the controls, and the area outside the viewport. */
  private listLabelObstacles(): Box[] {
    const view = {
      left: OVERSCAN_PX,
      top: OVERSCAN_PX,
      right: OVERSCAN_PX + this.cy.width(),
      bottom: OVERSCAN_PX + this.cy.height(),
    };
    const edges = [{ right: view.left }, { bottom: view.top }, { left: view.right }, { top: view.bottom }];
    return [...this.measureBoxes(CONTROLS_SELECTOR, OVERSCAN_PX), ...edges.map((edge) => ({ ...view, ...edge }))];
  }

  private setFrame(frame: MapFrame): void {
    const frameKey = JSON.stringify(frame);
    if (frameKey !== this.basemap?.frameKey) {
      this.basemap = { frameKey };
      if (frame.kind === "geographic") this.drawBasemap(frame, this.basemap);
    }
    this.fitToNodes();
  }

  private drawBasemap(frame: GeographicFrame, basemap: { shapes?: Basemap }): void {
    loadBasemap(frame).then(
      (shapes) => {
        basemap.shapes = shapes;
        if (basemap === this.basemap && !this.cy.destroyed()) this.paintBackground();
      },
      () => showRetryNotice("The basemap", () => this.drawBasemap(frame, basemap)),
    );
  }

  private fitToNodes(): void {
    this.isFitted = true;
    this.cy.viewport(this.computeFitViewport(this.scene.nodes));
    this.redraw();
  }

  private computeFitViewport(points: Point[]): Viewport {
    const [withoutTimeline, withTimeline] = [CONTROLS_SELECTOR, `${CONTROLS_SELECTOR}, .timeline-room`].map(
      (selector) =>
        fitAroundControls(points, this.cy.width(), this.cy.height(), MARGIN_PX, this.measureBoxes(selector)),
    );
    return withTimeline.zoom >= MIN_ZOOM_RATIO_WITH_TIMELINE * withoutTimeline.zoom ? withTimeline : withoutTimeline;
  }

  private handleResize(): void {
    const { width, height } = this.viewport;
    this.cy.resize();
    if (width === this.cy.width() && height === this.cy.height()) return;
    if (this.isFitted && this.scene.nodes.length > 0) this.fitToNodes();
    else this.redraw();
  }

  private handleViewportChange(): void {
    const { viewport } = this;
    this.backgroundLayer.trackViewport(viewport);
    this.labelLayer.trackViewport(viewport);
    clearTimeout(this.redrawTimer);
    this.redrawTimer = setTimeout(
      () => this.redraw(),
      this.backgroundLayer.isPannedOutside(viewport) ? 0 : REDRAW_DELAY_MS,
    );
  }

  private redraw(): void {
    clearTimeout(this.redrawTimer);
    this.styledZoom = this.cy.zoom();
    if (this.cy.nodes(":grabbed").empty()) this.syncElements();
    this.paintBackground();
    this.paintLabels();
  }

  private paintBackground(): void {
    const palette = PALETTES[this.scene.theme];
    const shapes = this.basemap?.shapes;
    this.container.style.background = shapes ? palette.sea : palette.land;
    const isSchematic = this.scene.frame.kind === "schematic";
    this.backgroundLayer.paint(
      this.viewport,
      shapes ? createBasemapPainter(shapes, palette) : isSchematic ? createGridPainter(palette) : () => {},
    );
  }
}
