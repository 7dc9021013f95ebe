import type { Failure } from "../../model/failures";
import type { Design, IpLink, Link, Project } from "../../model/schema";
import type { LinkLoad, OverlayLink, RoutingSweep } from "../../routing/network/results";
import type { DesignSweep, LoadedLink } from "../../sox/results";
import type { Theme } from "./palette";
import type { MapFrame } from "./projection";
import type { Colouring, NetworkItem, Layers, Legend, Mode, SceneEdge } from "./scene";

/** A verified design at one recovery stage. */
export interface DesignSceneData {
  design: Design;
  /** The IP links that are up. */
  links: readonly (IpLink | LoadedLink)[];
  down?: readonly IpLink[];
  setUp?: readonly IpLink[];
  /** Needed to colour by failure impact. */
  sweep?: DesignSweep;
}

/** A verified routing at one recovery stage. */
export interface TrafficSceneData {
  /** The links that are up after optical restoration. Defaults to the project's links. */
  links?: Link[];
  loads?: readonly LinkLoad[];
  /** How many rules each switch holds. */
  rules?: ReadonlyMap<string, number>;
  overlay?: readonly OverlayLink[];
  /** Needed to colour by worst case or failure impact. */
  sweep?: RoutingSweep;
}

export interface Annotation {
  text: string;
  tone: "more" | "less";
}

/** Differences to write on the map: nodes by id, and edges by span or link id. */
export interface Annotations {
  title: string;
  nodes: ReadonlyMap<string, Annotation>;
  edges: ReadonlyMap<string, Annotation>;
}

/** The items related to the selection. The rest of the map is faded. */
export interface Highlight {
  items: readonly NetworkItem[];
  /** Nodes where the highlighted IP links are regenerated. */
  regens?: readonly string[];
  /** Detail text by node id. */
  details?: ReadonlyMap<string, string>;
  /** Links that a demand used before the failure. */
  previousLinks?: readonly string[];
}

export interface SceneInput {
  project: Project;
  mode: Mode;
  theme: Theme;
  frame?: MapFrame;
  layers?: Layers;
  colouring?: Colouring;
  failure?: Failure;
  matrix?: string;
  design?: DesignSceneData;
  traffic?: TrafficSceneData;
  highlight?: Highlight;
  annotations?: Annotations;
}

/** One layer's edges and legend. */
export interface Layer extends Legend {
  edges: SceneEdge[];
}

/** A colour scale for spans. */
export interface SpanColourScale {
  heat: Legend["heat"];
  classifySpan(span: string): { step: number; label: string } | undefined;
}
