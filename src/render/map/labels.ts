import { getEdgeMidpoint, interpolateEdge } from "./curves";
import { estimateTextWidth, type Label, type TextLine } from "./textMetrics";
import { NodeLabelPlacer } from "./NodeLabelPlacer";
import { PALETTES, type Palette } from "./palette";
import type { Point } from "./projection";
import type { Scene, SceneEdge, SceneNode } from "./scene";
import { BoxIndex } from "./boxIndex";
import { createCentredBox, expandBox, toScreenPoint, type Box, type Viewport } from "./viewport";

const MAX_NAME_LENGTH = 28;

/** Candidate positions for an overload label, as fractions of the edge's length, in order of preference. */
const LABEL_FRACTIONS = [0.5, 0.35, 0.65, 0.22, 0.78];

/**
 * Places labels greedily, without overlapping each other, a node or a `covered` box. The priority order is: link
 * utilizations, node names by rank, node details, other edge labels, muted edge labels.
 */
export function placeLabels(scene: Scene, viewport: Viewport, covered: readonly Box[] = []): Label[] {
  const palette = PALETTES[scene.theme];
  const points = new Map(scene.nodes.map((node) => [node.id, toScreenPoint(viewport, node)]));
  const isInView = ({ x, y }: Point): boolean => x >= 0 && y >= 0 && x <= viewport.width && y <= viewport.height;
  const nodes = scene.nodes.filter(({ id }) => isInView(points.get(id)!)).sort((a, b) => b.rank - a.rank);
  const occupied = new BoxIndex();
  for (const box of covered) occupied.insert(box);
  for (const edge of scene.edges)
    if (edge.failed) occupied.insert(createCentredBox(getEdgeMidpoint(edge, points), 18, 18));
  const placer = new NodeLabelPlacer(nodes, scene.edges, points, occupied, viewport.width);

  const worst = scene.edges.findLast(({ isWorst }) => isWorst);
  const labelEdge = (edge: SceneEdge): Label[] => {
    const style = edge.isLabelMuted
      ? { weight: 450, colour: palette.mutedForeground }
      : { weight: 600, colour: palette.foreground };
    const line = { text: edge.label!, size: 10, opacity: 1, ...style };
    const getLabelBox = (point: Point): Box => createCentredBox(point, estimateTextWidth(line) + 8, 16);
    const candidates = (edge.isWorst ? LABEL_FRACTIONS : [0.5])
      .map((fraction) => interpolateEdge(edge, points, fraction))
      .filter(isInView);
    const free = candidates.find(
      (candidate) => !occupied.hasOverlap(expandBox(getLabelBox(candidate), edge.isLabelMuted ? 3 : 0)),
    );
    // The worst overload is labelled even if the label overlaps something.
    const middle = free ?? (edge === worst ? candidates.at(0) : undefined);
    if (!middle) return [];
    occupied.insert(getLabelBox(middle));
    return [
      { ...line, ...middle, anchor: "middle", background: createCentredBox(middle, estimateTextWidth(line) + 3, 13) },
    ];
  };

  const labelled = scene.edges.filter(({ label }) => label).reverse();
  const isHighPriority = ({ item, isArc, isWorst = false }: SceneEdge): boolean =>
    isWorst || (item.kind === "link" && !isArc);
  const highPriorityLabels = labelled.filter(isHighPriority).flatMap(labelEdge);
  const named = nodes.flatMap((node) => {
    const name = createNameLine(node, palette);
    const placement =
      placer.placeAdjacent(node, [name]) ?? (isMajor(node) ? placer.placeWithLeader(node, name) : undefined);
    if (placement) occupied.insert(placement.box);
    return placement ? { node, placement } : [];
  });
  const detailed = named.flatMap(({ node, placement }) => {
    if (!node.detail || placement.labels[0].leader) return placement.labels;
    occupied.remove(placement.box);
    const { box, labels } =
      placer.placeAdjacent(node, [createNameLine(node, palette), createDetailLine(node, palette)]) ?? placement;
    occupied.insert(box);
    return labels;
  });
  const rest = labelled.filter((edge) => !isHighPriority(edge));
  const normalLabels = rest.filter(({ isLabelMuted }) => !isLabelMuted).flatMap(labelEdge);
  return [
    ...highPriorityLabels,
    ...detailed,
    ...normalLabels,
    ...rest.filter(({ isLabelMuted }) => isLabelMuted).flatMap(labelEdge),
  ];
}

function isMajor({ rank }: SceneNode): boolean {
  return rank >= 2;
}

function createNameLine(node: SceneNode, { foreground, mutedForeground }: Palette): TextLine {
  const { label, opacity } = node;
  const text = label.length > MAX_NAME_LENGTH ? `${label.slice(0, MAX_NAME_LENGTH - 1)}…` : label;
  return isMajor(node)
    ? { text, size: 12, weight: 600, colour: foreground, opacity }
    : { text, size: 10.5, weight: 450, colour: mutedForeground, opacity };
}

function createDetailLine({ detail = "", stroke, opacity }: SceneNode, { failed, mutedForeground }: Palette): TextLine {
  return { text: detail, size: 9.5, weight: 450, colour: stroke === failed ? failed : mutedForeground, opacity };
}
