import { formatPercent } from "../../model/units";
import { groupSiteBundles, isMesh, type SiteBundle } from "./bundles";
import { getDesignLoadColour, buildDesignLoadLegend } from "./heatmap";
import { PALETTES } from "./palette";
import type { SceneEdge } from "./scene";
import type { DesignSceneData, Layer, SceneInput } from "./sceneInput";
import { groupFibreRoutes } from "./routedEdges";
import { ARC, createEdge, createWidthScale } from "./edgeStyles";

/** A design's IP links: one arc per site pair, or edges routed along the fibre if there are too many pairs. */
export function buildIpLinkLayer(
  { theme }: SceneInput,
  { design, links, down = [], setUp = [] }: DesignSceneData,
): Layer {
  const palette = PALETTES[theme];
  const up = [...groupSiteBundles(links).values()].sort((a, b) => a.wavelengths - b.wavelengths);
  const added = groupSiteBundles(setUp);
  const isDense = isMesh(design);
  const getWidth = createWidthScale([up.at(-1)?.wavelengths ?? 1], 1.25, isDense ? 5 : 3);
  const createLayerEdge = (bundle: SiteBundle, colour: string, style: Partial<SceneEdge>): SceneEdge =>
    createEdge({ kind: "ipLink", id: bundle.id }, bundle, colour, {
      ...ARC,
      ...style,
      ...(isDense && { routes: groupFibreRoutes(bundle.links, ({ count }) => count), label: undefined }),
    });

  const edges = up.map((bundle) => {
    const { utilization, wavelengths } = bundle;
    const addedCount = added.get(bundle.id)?.wavelengths;
    // A routed edge has one colour, so use the maximum of both directions.
    const loads = utilization && isDense ? utilization.map(() => Math.max(...utilization)) : utilization;
    return createLayerEdge(bundle, palette.link, {
      width: getWidth(wavelengths),
      opacity: 0.95,
      label: addedCount ? `+${addedCount} λ` : utilization && formatPercent(Math.max(...utilization), 0),
      ...(loads && { colours: [getDesignLoadColour(loads[0], theme), getDesignLoadColour(loads[1], theme)] }),
    });
  });
  const survivingIds = new Set(up.map(({ id }) => id));
  for (const bundle of groupSiteBundles(down).values()) {
    // If some wavelengths survive, offset the failed ones so that both arcs are visible.
    const bend = ARC.bend * (survivingIds.has(bundle.id) ? 1.3 : 1);
    edges.push(createLayerEdge(bundle, palette.failed, { bend, width: 1.25, dashed: true, opacity: 0.75 }));
  }

  return { edges, entries: buildDesignLoadLegend(edges, theme) };
}
