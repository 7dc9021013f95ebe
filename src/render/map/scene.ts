import type { Theme } from "./palette";
import type { MapFrame, Point } from "./projection";

export type Mode = "design" | "traffic";
export type Colouring = "now" | "spectrum" | "worst" | "impact";

export interface Layers {
  fibre: boolean;
  links: boolean;
  overlay: boolean;
}

/**
 * A selectable item. A demand's id is its index. A design's IP links and overlay links have a site pair's id. A
 * "newLink" is a link that a design sets up after a failure, in the Traffic view.
 */
export interface NetworkItem {
  kind: "node" | "span" | "link" | "demand" | "riskGroup" | "ipLink" | "newLink" | "overlay";
  id: string;
}

/** Positions are in map units. Sizes and widths are in screen pixels, at any zoom. */
export interface SceneNode extends Point {
  id: string;
  label: string;
  /** A second, smaller line, such as "24 tails · 3 regens". */
  detail?: string;
  /** Labels with a higher rank are placed first. */
  rank: number;
  shape: "circle" | "square" | "diamond";
  size: number;
  fill: string;
  stroke: string;
  opacity: number;
}

export interface Curve {
  a: string;
  b: string;
  /**
   * Offset of the quadratic control point from the midpoint along (-dy, dx), as a fraction of length. 0 is straight.
   */
  bend: number;
}

/** One fibre route of an IP link. `spans` are in path order, from either end. */
export interface FibreRoute {
  spans: readonly string[];
  /** Fraction of the link's size. */
  fraction: number;
}

/** One span of a routed edge, oriented along the route. */
export interface FibreHop extends Curve {
  span: string;
  /** Lateral offset from the span, along (-dy, dx). */
  lanePx: number;
}

export interface SceneEdge extends Curve {
  item: NetworkItem;
  width: number;
  /** The half that leaves a, and the half that leaves b. */
  colours: [string, string];
  dashed: boolean;
  opacity: number;
  /** Drawn at the midpoint, if it fits. */
  label?: string;
  isLabelMuted?: boolean;
  /** Drawn above its spans, which receive the clicks unless the user is selecting. */
  isArc?: boolean;
  /** If set, it is drawn along its fibre, as one routed edge per route. */
  routes?: readonly FibreRoute[];
  /** A routed edge follows these hops instead of its own curve. */
  hops?: readonly FibreHop[];
  /** One of the worst overloads. It is drawn on top with its label, whatever is selected. */
  isWorst?: boolean;
  /** Marked with a cross. */
  failed?: boolean;
}

export interface LegendEntry {
  label: string;
  colour: string;
  mark: "line" | "dashed" | SceneNode["shape"];
  hollow?: boolean;
}

export interface Legend {
  /** Present when links are coloured by the heatmap. */
  heat?: { title: string; labels: readonly string[] };
  entries: LegendEntry[];
}

/** Everything on the map, ready for any renderer. Edges are in drawing order. */
export interface Scene {
  theme: Theme;
  frame: MapFrame;
  nodes: SceneNode[];
  edges: SceneEdge[];
  legend: Legend;
}

export function parsePairId(id: string): [string, string] {
  return JSON.parse(id) as [string, string];
}

export function getItemKey({ kind, id }: NetworkItem): string {
  return `${kind}:${id}`;
}
