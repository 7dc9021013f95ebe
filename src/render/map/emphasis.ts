import { PALETTES } from "./palette";
import { getItemKey, type Scene, type SceneEdge, type SceneNode } from "./scene";
import type { Annotation, Annotations, Highlight } from "./sceneInput";

const FADED_OPACITY = { edge: 0.22, arc: 0.06, node: 0.45 };

/** Emphasizes the highlighted items, and fades everything else except failures and the worst overloads. */
export function applyHighlight(scene: Scene, { items, regens = [], details, previousLinks = [] }: Highlight): Scene {
  // If the selected item has failed, the effects are elsewhere in the network, so nothing is faded.
  if (items.length > 0 && scene.edges.some(({ item, failed }) => failed && getItemKey(item) === getItemKey(items[0])))
    return scene;
  const palette = PALETTES[scene.theme];
  const keys = new Set(items.map(getItemKey));
  const isHighlighted = ({ item }: SceneEdge): boolean => keys.has(getItemKey(item));
  const isFormer = ({ item }: SceneEdge): boolean => item.kind === "link" && previousLinks.includes(item.id);
  // Routed edges already show the route, and would be invisible on fibre of the same colour.
  const hasRoutedEdges = scene.edges.some((edge) => edge.routes && isHighlighted(edge));
  const highlightedEdges = scene.edges.filter(isHighlighted).map((edge): SceneEdge => {
    const isRoute = edge.item.kind === "span" && !edge.failed && !hasRoutedEdges;
    return {
      ...edge,
      opacity: 1,
      width: Math.max(edge.width, 1.5),
      ...(isRoute && { colours: [palette.selected, palette.selected] }),
    };
  });
  const rest = scene.edges
    .filter((edge) => !isHighlighted(edge) && (!edge.routes || edge.failed || edge.isWorst))
    .map((edge): SceneEdge => {
      if (edge.failed || edge.isWorst) return edge;
      if (isFormer(edge))
        return {
          ...edge,
          colours: [palette.mutedForeground, palette.mutedForeground],
          width: 2,
          dashed: true,
          label: undefined,
        };
      return { ...edge, opacity: edge.isArc ? FADED_OPACITY.arc : FADED_OPACITY.edge, label: undefined };
    });
  const endpointIds = new Set(highlightedEdges.flatMap(({ a, b }) => [a, b]));
  const nodes = scene.nodes.map((node): SceneNode => {
    if (regens.includes(node.id))
      return {
        ...node,
        rank: 5,
        shape: "diamond",
        size: 16,
        fill: palette.regen,
        stroke: palette.background,
        detail: "regenerated here",
      };
    const isEmphasized = endpointIds.has(node.id) || keys.has(getItemKey({ kind: "node", id: node.id }));
    const detail = details?.get(node.id) ?? node.detail;
    return isEmphasized ? { ...node, detail, rank: node.rank + 2 } : { ...node, opacity: FADED_OPACITY.node };
  });
  const former =
    previousLinks.length > 0
      ? [{ label: "Path before the failure", colour: palette.mutedForeground, mark: "dashed" as const }]
      : [];
  return {
    ...scene,
    nodes,
    edges: [...rest, ...highlightedEdges].sort((a, b) => Number(a.isWorst ?? false) - Number(b.isWorst ?? false)),
    legend: { ...scene.legend, entries: [...scene.legend.entries, ...former] },
  };
}

/** Replaces load colours and labels with `annotations`. */
export function applyAnnotations(scene: Scene, annotations: Annotations): Scene {
  const palette = PALETTES[scene.theme];
  const getToneColour = (tone: Annotation["tone"]): string => palette.heat[tone === "more" ? 3 : 1];
  const nodes = scene.nodes.map((node): SceneNode => {
    const annotation = annotations.nodes.get(node.id);
    if (!annotation) return { ...node, detail: undefined };
    return {
      ...node,
      detail: annotation.text,
      rank: node.rank + 2,
      size: node.size + 2,
      fill: getToneColour(annotation.tone),
      stroke: palette.background,
    };
  });
  const edges = scene.edges
    .filter(({ item }) => item.kind === "span" || item.kind === "link")
    .map((edge): SceneEdge => {
      const annotation = annotations.edges.get(edge.item.id);
      const colour = annotation ? getToneColour(annotation.tone) : palette.fibre;
      return edge.failed
        ? edge
        : {
            ...edge,
            colours: [colour, colour],
            label: annotation?.text,
            isWorst: false,
            opacity: annotation ? 1 : 0.5,
          };
    });
  const entries = (["more", "less"] as const).map((tone) => ({
    label: `${annotations.title}: ${tone}`,
    colour: getToneColour(tone),
    mark: "line" as const,
  }));
  return { ...scene, nodes, edges, legend: { entries } };
}
