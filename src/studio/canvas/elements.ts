import type { Core, ElementDefinition, SingularElementArgument, StylesheetJson } from "cytoscape";
import { computeLanePoints } from "../../render/map/curves";
import { PALETTES } from "../../render/map/palette";
import type { Point } from "../../render/map/projection";
import { getItemKey, type NetworkItem, type Scene } from "../../render/map/scene";

/** All styles map from element data, because function styles bypass Cytoscape's caches. */
export const STYLESHEET = [
  {
    selector: "node",
    style: {
      shape: "data(shape)",
      // A diamond. Cytoscape's built-in diamond misses clicks on its vertical axis.
      "shape-polygon-points": "0.001 -1 1 0 -0.001 1 -1 0",
      width: "data(size)",
      height: "data(size)",
      "background-color": "data(fill)",
      "background-opacity": "data(opacity)",
      "border-color": "data(stroke)",
      "border-width": "data(outline)",
      "border-opacity": "data(opacity)",
      "z-index": "data(layer)",
      "underlay-shape": "ellipse",
    },
  },
  {
    selector: "edge",
    style: {
      "curve-style": "straight",
      width: "data(width)",
      "line-color": "data(colour)",
      "line-opacity": "data(opacity)",
      "z-index": "data(layer)",
    },
  },
  {
    selector: "edge[bow != 0]",
    style: {
      "curve-style": "unbundled-bezier",
      "edge-distances": "node-position",
      "control-point-distances": "data(bow)",
    },
  },
  {
    selector: "edge[?along]",
    style: {
      "curve-style": "segments",
      "edge-distances": "node-position",
      "segment-weights": "data(along)",
      "segment-distances": "data(aside)",
    },
  },
  {
    selector: "edge[?halves]",
    style: {
      "line-fill": "linear-gradient",
      "line-gradient-stop-colors": "data(halves)",
      "line-gradient-stop-positions": "0% 50% 50% 100%",
    },
  },
  { selector: "edge[?dashes]", style: { "line-style": "dashed", "line-dash-pattern": "data(dashes)" } },
  { selector: "[?inert]", style: { events: "no" } },
  {
    selector: "[?halo]",
    style: { "underlay-color": "data(halo)", "underlay-opacity": 0.3, "underlay-padding": "data(haloWidth)" },
  },
  { selector: ":active", style: { "overlay-opacity": 0 } },
  {
    selector: "core",
    style: {
      "active-bg-opacity": 0,
      "selection-box-color": "#5b93e6",
      "selection-box-border-color": "#5b93e6",
      "selection-box-opacity": 0.2,
    },
  },
] as StylesheetJson;

const SHAPES = { circle: "ellipse", square: "rectangle", diamond: "polygon" };
const HALO_PX = 5;

export interface Presentation {
  selection: readonly NetworkItem[];
  /** If false, clicks pass through arcs to the spans and links below. True only for the select tool. */
  areArcsClickable: boolean;
}

export function getNodeKey(id: string): string {
  return getItemKey({ kind: "node", id });
}

export function getElementItem(element: SingularElementArgument): NetworkItem {
  return { kind: element.data("kind") as NetworkItem["kind"], id: element.data("itemId") as string };
}

/** Sizes are divided by `zoom`, so that elements have a constant size on screen. */
export function buildElements(
  scene: Scene,
  { selection, areArcsClickable }: Presentation,
  zoom: number,
): ElementDefinition[] {
  const selected = new Set(selection.map(getItemKey));
  const points = new Map(scene.nodes.map((node) => [node.id, node]));
  const pixels = new Map(scene.nodes.map(({ id, x, y }) => [id, { x: x * zoom, y: y * zoom }]));
  const getItemData = (item: NetworkItem, haloPx: number): object => {
    const halo = selected.has(getItemKey(item)) && PALETTES[scene.theme].selected;
    return { kind: item.kind, itemId: item.id, halo, haloWidth: haloPx / zoom };
  };
  const nodes = scene.nodes.map(({ id, x, y, shape, size, rank, fill, stroke, opacity }): ElementDefinition => ({
    position: { x, y },
    data: {
      id: getNodeKey(id),
      ...getItemData({ kind: "node", id }, HALO_PX),
      shape: SHAPES[shape],
      layer: Math.floor(rank),
      size: size / zoom,
      outline: Math.min(1.5, size / 4) / zoom,
      fill,
      stroke,
      opacity,
    },
  }));
  const edges = scene.edges.map(
    ({
      item,
      a,
      b,
      width,
      colours: [first, second],
      bend,
      hops,
      dashed,
      opacity,
      label,
      isArc = false,
      isWorst,
    }): ElementDefinition => {
      const [from, to] = [points.get(a)!, points.get(b)!];
      const data = {
        // The id includes the endpoints, which Cytoscape cannot update. A bundle's failed wavelengths are a second
        // edge.
        id: JSON.stringify([item.kind, item.id, a, b, isArc && dashed, hops?.map(({ span }) => span)]),
        ...getItemData(item, width / 2 + HALO_PX - 1),
        source: getNodeKey(a),
        target: getNodeKey(b),
        width: width / zoom,
        colour: first,
        halves: first !== second && `${first} ${first} ${second} ${second}`,
        bow: bend * Math.hypot(to.x - from.x, to.y - from.y),
        ...(hops && computeSegments(computeLanePoints(hops, pixels), pixels.get(a)!, pixels.get(b)!, zoom)),
        dashes: dashed && `${5 / zoom} ${4 / zoom}`,
        opacity,
        layer: Math.round(10 * opacity) + (isWorst ? 40 : isArc ? 20 : item.kind === "link" ? 10 : 0) + (label ? 1 : 0),
        inert: isArc && (!areArcsClickable || opacity < 0.1),
      };
      return { data };
    },
  );
  return [...nodes, ...edges];
}

/**
 * Converts `corners` to Cytoscape's segment weights (fractions of the line `from`-`to`) and distances from that line.
 */
function computeSegments(corners: Point[], from: Point, to: Point, zoom: number): { along: string; aside: string } {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  return {
    along: corners.map(({ x, y }) => (((x - from.x) * dx + (y - from.y) * dy) / length ** 2).toFixed(5)).join(" "),
    aside: corners.map(({ x, y }) => (((y - from.y) * dx - (x - from.x) * dy) / length / zoom).toFixed(5)).join(" "),
  };
}

/** A design has hundreds of arcs. Adding them all in one frame would block the main thread. */
const MAX_NEW_ARCS_PER_FRAME = 60;

/** Updates only the changed elements, since restyling is expensive. Returns whether arcs remain for the next frame. */
export function applyElements(cy: Core, elements: ElementDefinition[]): boolean {
  const expectedIds = new Set(elements.map(({ data }) => data.id));
  let newArcCount = 0;
  cy.batch(() => {
    cy.remove(cy.elements().filter((element) => !expectedIds.has(element.id())));
    const added = elements.filter(({ data, position }) => {
      const element = cy.getElementById(data.id!);
      if (element.empty()) return data.kind !== "ipLink" || ++newArcCount <= MAX_NEW_ARCS_PER_FRAME;
      const currentData = element.data() as Record<string, unknown>;
      if (Object.keys(data).some((field) => currentData[field] !== data[field])) element.data(data);
      const currentPosition = position && !element.grabbed() && element.position();
      if (currentPosition && (currentPosition.x !== position.x || currentPosition.y !== position.y))
        element.position(position);
      return false;
    });
    cy.add(added);
  });
  return newArcCount > MAX_NEW_ARCS_PER_FRAME;
}
