import { isMesh } from "./bundles";
import { applyAnnotations, applyHighlight } from "./emphasis";
import { buildFibreLayer, isFibreColoured } from "./fibreLayer";
import { buildIpLinkLayer } from "./ipLinkLayer";
import { buildNodeLayer } from "./nodeLayer";
import { PALETTES } from "./palette";
import { computePositions } from "./positions";
import { isAcrossSeam, chooseMapFrame, type MapFrame, type Point } from "./projection";
import { getItemKey, type Layers, type Scene, type SceneEdge } from "./scene";
import type { Layer, SceneInput } from "./sceneInput";
import { routeAlongFibre } from "./routedEdges";
import { createEdge } from "./edgeStyles";
import { buildLinkLayer, buildOverlayLayer } from "./trafficLayers";

const SEAM_BEND = 0.42;
const MAX_DEMANDS_DRAWN = 200;

/** Converts a project, its results and the view state to a renderer-independent scene. */
export function buildScene(input: SceneInput): Scene {
  const { project, theme, frame = chooseMapFrame(project.nodes), highlight, annotations } = input;
  const positions = computePositions(project, frame);
  const { nodes, entries } = buildNodeLayer(input, positions);
  const fibre = buildFibreLayer(input);
  const layers = [...buildEdgeLayers(input, fibre), buildDemandLayer(input)];
  const adjustForSeam = (edge: SceneEdge): SceneEdge => bendAtSeam(edge, frame, positions);
  const edges = layers.flatMap((layer) => layer.edges.map(adjustForSeam)).map(createRouteFilter(input));
  entries.push(...layers.flatMap((layer) => layer.entries));
  const { failed } = PALETTES[theme];
  if (edges.some(({ colours, dashed }) => dashed && colours[0] === failed))
    entries.push({ label: "Down", colour: failed, mark: "dashed" });
  const scene = { theme, frame, nodes, edges, legend: { heat: layers.find(({ heat }) => heat)?.heat, entries } };
  const visible = annotations
    ? applyAnnotations(scene, annotations)
    : highlight
      ? applyHighlight(scene, highlight)
      : scene;
  return { ...visible, edges: routeAlongFibre(visible.edges, fibre.edges.map(adjustForSeam), positions) };
}

/** For a link through the selected span or node, keeps only the routes that pass through it. */
function createRouteFilter({ project, highlight }: SceneInput): (edge: SceneEdge) => SceneEdge {
  const { kind, id } = highlight?.items.at(0) ?? {};
  const spans = project.spans.filter((span) =>
    kind === "span" ? span.id === id : kind === "node" && (span.a === id || span.b === id),
  );
  return (edge) => {
    const routes = edge.routes?.filter((route) => spans.some((span) => route.spans.includes(span.id)));
    return routes?.length ? { ...edge, routes } : edge;
  };
}

/** Bends an edge that crosses the projection's seam, so that it arches over the map instead of through it. */
function bendAtSeam(edge: SceneEdge, frame: MapFrame, positions: Map<string, Point>): SceneEdge {
  const [from, to] = [positions.get(edge.a)!, positions.get(edge.b)!];
  return isAcrossSeam(frame, from, to) ? { ...edge, bend: edge.bend / 4 + SEAM_BEND * Math.sign(from.x - to.x) } : edge;
}

function getDefaultLayers({ mode, design }: SceneInput): Layers {
  return { fibre: true, links: !(mode === "design" && design && isMesh(design.design)), overlay: false };
}

function buildEdgeLayers(input: SceneInput, allFibre: Layer): Layer[] {
  const { mode, layers = getDefaultLayers(input), design, traffic, highlight } = input;
  const keys = new Set(highlight?.items.map(getItemKey));
  // A hidden layer still shows its highlighted items.
  const applyVisibility = (layer: Layer, isOn: boolean): Layer => {
    if (isOn) return layer;
    const edges = layer.edges.filter(({ item }) => keys.has(getItemKey(item)));
    return { edges, entries: layer.entries.filter(({ colour }) => edges.some(({ colours }) => colours[0] === colour)) };
  };
  const fibre = applyVisibility(allFibre, layers.fibre);
  const showsLinks = layers.links && !isFibreColoured(input);
  if (mode === "traffic") {
    const overlay = traffic?.overlay
      ? [applyVisibility(buildOverlayLayer(input, traffic.overlay), layers.overlay)]
      : [];
    return [fibre, applyVisibility(buildLinkLayer(input), showsLinks), ...overlay];
  }
  return design ? [fibre, applyVisibility(buildIpLinkLayer(input, design), showsLinks)] : [fibre];
}

function buildDemandLayer({ project, theme, highlight }: SceneInput): Layer {
  const colour = PALETTES[theme].selected;
  const items = highlight?.items.filter(({ kind }) => kind === "demand").slice(0, MAX_DEMANDS_DRAWN) ?? [];
  const edges = items.flatMap((item) => {
    const demand = project.demands[Number(item.id)];
    if (!demand || demand.from === demand.to) return [];
    return createEdge(item, { a: demand.from, b: demand.to }, colour, { bend: -0.25, isArc: true, dashed: true });
  });
  return { edges, entries: edges.length > 0 ? [{ label: "Demand", colour, mark: "dashed" }] : [] };
}
