import { minBy, toPairKey } from "../../model/collections";
import { FAILURE_KINDS } from "../../model/failures";
import { getEndpointsKey, listLinkSpans, listLinkMembers } from "../../model/linkBundles";
import { indexById } from "../../model/project";
import type { Link } from "../../model/schema";
import { formatGbps, formatPercent } from "../../model/units";
import { computeCapacityFractions } from "../../routing/network/outage";
import type { OverlayLink, RoutingSweep, RoutingSweepEntry } from "../../routing/network/results";
import {
  getDesignLoadColour,
  buildDesignLoadLegend,
  formatLoad,
  HEAT_LABELS,
  HEAT_STEPS,
  getHeatStep,
} from "./heatmap";
import { PALETTES } from "./palette";
import { type Colouring, type NetworkItem, type SceneEdge } from "./scene";
import type { Layer, SceneInput, TrafficSceneData } from "./sceneInput";
import { groupFibreRoutes } from "./routedEdges";
import { ARC, MAX_ARCS, getMarkerScale, distributeParallelEdges, createEdge, createWidthScale } from "./edgeStyles";

interface HeatValue {
  steps: [number, number];
  peak: number;
  label: string;
}

const TITLES: Partial<Record<Colouring, string>> = {
  now: "Load, outbound on each half",
  worst: "Highest load in any single failure",
  impact: "Peak load after the link's own failure",
};

/** Links at or above this heat step are labelled, so that colour is never the only warning. */
const LABELLED_STEP = 3;
const MAX_FULLY_LABELLED_LINKS = 30;
const MAX_WORST_LINKS = 8;

/** The project's IP links, highest utilization on top. Those with spans are arcs, or routed edges if there are many. */
export function buildLinkLayer({ project, theme, failure = {}, colouring = "now", traffic = {} }: SceneInput): Layer {
  const palette = PALETTES[theme];
  const { links = project.links } = traffic;
  const heatValues = computeHeatValues(links, traffic, colouring);
  const survivingFractions = computeCapacityFractions({ ...project, links }, failure);
  const getCapacity = ({ gbps, reverseGbps = 0 }: Link): number => Math.max(gbps, reverseGbps);
  const maxWidth = (heatValues.size > 0 ? 5.5 : 3.5) * getMarkerScale(project.nodes.length);
  const getWidth = createWidthScale(links.map(getCapacity), 1, maxWidth);
  const arcs = links.filter(hasSpans);
  const largestArc = Math.max(0, ...arcs.map(getCapacity));
  const isDense = isLinkMesh(links);
  // A design fills its links intentionally. Only a design's links have `routers`.
  const isDesignLoad = isDense && colouring === "now" && links.some(({ routers }) => routers !== undefined);
  const getArcWidth = createWidthScale([largestArc], 1.25, isDense ? 5 : 3);
  const peaks = Array.from(heatValues.values(), ({ peak }) => peak).sort((a, b) => b - a);
  const worstThreshold = peaks[MAX_WORST_LINKS - 1] ?? 0;
  const before = indexById(project.links);
  const members = isDense ? links.flatMap(listLinkMembers) : [];
  const memberFractions = computeCapacityFractions({ ...project, links: members }, failure);
  const lost = new Set(members.filter((_, index) => memberFractions[2 * index] === 0));
  // A bundle's failed members must not be drawn across the cut.
  const listDrawnMembers = (link: Link): Link[] => {
    const surviving = listLinkMembers(link).filter((member) => !lost.has(member));
    return surviving.length > 0 ? surviving : listLinkMembers(link);
  };

  const drawn = links.map((link, index) => {
    const heatValue = heatValues.get(link.id);
    const heat = Math.max(...(heatValue?.steps ?? [0]));
    const isArc = hasSpans(link);
    const isRouted = isArc && isDense;
    const addedGbps = link.gbps - (before.get(link.id)?.gbps ?? 0);
    const item: NetworkItem = { kind: before.has(link.id) ? "link" : "newLink", id: link.id };
    const createLayerEdge = (colour: string, style: Partial<SceneEdge>): { edge: SceneEdge; peak: number } => {
      const width = (isArc ? getArcWidth : getWidth)(getCapacity(link));
      const routes = isRouted ? groupFibreRoutes(listDrawnMembers(link), getCapacity) : undefined;
      return { edge: createEdge(item, link, colour, { width, isArc, routes, ...style }), peak: heatValue?.peak ?? 0 };
    };
    if (survivingFractions[2 * index] === 0) {
      const failed = failure.links?.includes(link.id);
      return createLayerEdge(palette.failed, { width: isArc ? 1.25 : 2, dashed: true, failed });
    }
    if (!heatValue) return createLayerEdge(palette.link, {});
    const isWorst = heat === HEAT_STEPS.length && heatValue.peak >= worstThreshold;
    // A design fills its links intentionally, so among routed edges only the worst overloads are labelled.
    const isLabelled = isRouted ? isWorst : heat >= LABELLED_STEP;
    const gainLabel = !isDense && addedGbps > 0 && `+${formatGbps(addedGbps)}`;
    const lossLabel =
      survivingFractions[2 * index] < 1 &&
      (isLabelled || !isDense) &&
      `${formatGbps(link.gbps * survivingFractions[2 * index])} left`;
    const label = [gainLabel, lossLabel, (isLabelled || links.length <= MAX_FULLY_LABELLED_LINKS) && heatValue.label]
      .filter(Boolean)
      .join(" · ");
    // A routed edge has one colour, so use the maximum of both directions.
    const [forward, reverse] = heatValue.steps.map((step) =>
      isDesignLoad ? getDesignLoadColour(heatValue.peak, theme) : palette.heat[isRouted ? heat : step],
    );
    return createLayerEdge(forward, {
      colours: [forward, reverse],
      label: label || undefined,
      // After optical restoration, fade the routed edges to show the wavelength gains on the spans.
      ...(isRouted && (isWorst ? { width: 2.5 } : traffic.links && { opacity: 0.25 })),
      ...(isWorst && { isWorst }),
    });
  });
  const loads = new Map(drawn.map(({ edge, peak }) => [edge.item, peak]));
  const edges = distributeParallelEdges(drawn.map(({ edge }) => edge)).sort(
    (a, b) => loads.get(a.item)! - loads.get(b.item)!,
  );
  if (isDesignLoad) return { edges, entries: buildDesignLoadLegend(edges, theme) };
  const title = isDense && colouring === "now" ? "Load, in the fuller direction" : TITLES[colouring]!;
  return {
    edges,
    entries:
      heatValues.size === 0 && links.length > 0
        ? [{ label: "IP link, by capacity", colour: palette.link, mark: "line" }]
        : [],
    heat: heatValues.size > 0 ? { title, labels: HEAT_LABELS } : undefined,
  };
}

/** Whether too many site pairs have links over spans to draw them as arcs. Parallel links count once. */
function isLinkMesh(links: readonly Link[]): boolean {
  return new Set(links.filter(hasSpans).map(getEndpointsKey)).size > MAX_ARCS;
}

function hasSpans(link: Link): boolean {
  return listLinkSpans(link).length > 0;
}

function computeHeatValues(
  links: readonly Link[],
  { loads = [], sweep }: TrafficSceneData,
  colouring: Colouring,
): Map<string, HeatValue> {
  if (colouring === "now")
    return new Map(loads.map((load) => [load.id, createHeatValue(load.forwardUtilization, load.reverseUtilization)]));
  if (!sweep) return new Map();
  if (colouring === "worst") {
    return new Map(
      sweep.worstCase.map(({ id, forward, reverse }) => [
        id,
        createHeatValue(forward.utilization, reverse.utilization),
      ]),
    );
  }
  return new Map([...indexLinkFailures(sweep, links)].map(([id, entry]) => [id, getImpactHeatValue(entry)]));
}

/** By link or span id: the sweep entry for its single failure. */
export function indexSingleFailures(
  { scenarios }: RoutingSweep,
  kind: "links" | "spans",
): Map<string, RoutingSweepEntry> {
  const single = scenarios.filter(({ failed }) =>
    FAILURE_KINDS.every((each) => (failed[each]?.length ?? 0) === Number(each === kind)),
  );
  return new Map(single.map((entry) => [entry.failed[kind]![0], entry]));
}

/** By link id: the sweep entry for its failure, or for the worst failure of one of its members. */
export function indexLinkFailures(sweep: RoutingSweep, links: readonly Link[]): Map<string, RoutingSweepEntry> {
  const impacts = indexSingleFailures(sweep, "links");
  return new Map(
    links.flatMap((link) => {
      const entries = listLinkMembers(link).flatMap(({ id }) => impacts.get(id) ?? []);
      const worst = minBy(entries, (entry) => -getImpactHeatValue(entry).peak);
      return worst ? [[link.id, worst]] : [];
    }),
  );
}

function createHeatValue(forward: number, reverse: number): HeatValue {
  const peak = Math.max(forward, reverse);
  return { steps: [getHeatStep(forward), getHeatStep(reverse)], peak, label: formatLoad(peak) };
}

export function getImpactHeatValue({ maxUtilization, deliveredShare, servedShare }: RoutingSweepEntry): HeatValue {
  if (deliveredShare > 1 - 1e-9) return createHeatValue(maxUtilization, maxUtilization);
  return {
    steps: [HEAT_STEPS.length, HEAT_STEPS.length],
    peak: Infinity,
    label: `loses ${formatPercent(1 - servedShare)}`,
  };
}

/** Overlay links that carry traffic. The two directions bend to opposite sides. */
export function buildOverlayLayer({ theme }: SceneInput, overlay: readonly OverlayLink[]): Layer {
  const colour = PALETTES[theme].overlay;
  const used = overlay.filter(({ gbps }) => gbps > 0);
  const getWidth = createWidthScale(
    used.map(({ gbps }) => gbps),
    0.5,
    3,
  );
  const edges = used.map(({ from, to, gbps }) =>
    createEdge({ kind: "overlay", id: toPairKey(from, to) }, { a: from, b: to }, colour, {
      width: getWidth(gbps),
      ...ARC,
      opacity: 0.6,
    }),
  );
  return { edges, entries: [{ label: "Overlay link, by traffic", colour, mark: "line" }] };
}
