import { listModes } from "../../model/catalogue";
import { findScenarioPlan } from "../../model/failures";
import { listLinkSpans, listLinkMembers } from "../../model/linkBundles";
import type { IpLink, Link } from "../../model/schema";
import { formatPercent } from "../../model/units";
import type { RoutingSweep } from "../../routing/network/results";
import type { DesignSweep } from "../../sox/results";
import { countWavelengthsBySpan, computeWorstSpanUse } from "./bundles";
import { HEAT_LABELS } from "./heatmap";
import { PALETTES } from "./palette";
import type { Legend, SceneEdge } from "./scene";
import type { DesignSceneData, SpanColourScale, Layer, SceneInput } from "./sceneInput";
import { createSpectrumScale } from "./spectrumScale";
import { getMarkerScale, distributeParallelEdges, createEdge, createWidthScale } from "./edgeStyles";
import { getImpactHeatValue, indexSingleFailures } from "./trafficLayers";

const IMPACT_STEPS = [0.02, 0.05, 0.1, 0.2];
const IMPACT_LABELS = ["0–2%", "2–5%", "5–10%", "10–20%", "over 20%"];

export function buildFibreLayer(input: SceneInput): Layer {
  const { project, mode, theme, failure, design } = input;
  const palette = PALETTES[theme];
  const activeDesign = mode === "design" ? design : undefined;
  const cut = new Set(failure?.spans);
  const wavelengths = countWavelengthsBySpan(activeDesign?.links ?? []);
  const scale = getMarkerScale(project.nodes.length);
  const getWidth = createWidthScale(wavelengths.values(), 1.25, 6 * scale);
  const colourScale = selectColourScale(input);
  const gains = computeWavelengthGains(input);
  const getGainWidth = createWidthScale(gains.values(), 1.25, 7 * scale);
  const hasLinksOverSpans = project.links.some((link) => listLinkSpans(link).length > 0);
  const edges = project.spans.map((span) => {
    const createLayerEdge = (colour: string, style: Partial<SceneEdge>): SceneEdge =>
      createEdge({ kind: "span", id: span.id }, span, colour, style);
    if (cut.has(span.id)) return createLayerEdge(palette.failed, { width: 2.5, dashed: true, failed: true });
    const graded = colourScale?.classifySpan(span.id);
    if (graded)
      return createLayerEdge(palette.heat[graded.step], {
        width: (2.5 + 0.8 * graded.step) * scale,
        label: graded.label,
      });
    const gain = gains.get(span.id);
    if (gain && !colourScale)
      return createLayerEdge(palette.restored, {
        width: getGainWidth(gain),
        label: `+${gain} ${getGainUnit(input).name}`,
      });
    if (mode === "traffic" && !hasLinksOverSpans) return createLayerEdge(palette.fibre, { width: 1, opacity: 0.5 });
    if (!activeDesign) return createLayerEdge(palette.fibre, { width: 2.25 * scale });
    const count = wavelengths.get(span.id) ?? 0;
    return createLayerEdge(palette.fibre, {
      width: getWidth(count),
      dashed: count === 0,
      label: count > 0 && !colourScale && gains.size === 0 ? `${count} λ` : undefined,
      isLabelMuted: true,
    });
  });
  const entries: Legend["entries"] = [];
  if (edges.length > 0 && !colourScale) {
    entries.push({ label: activeDesign ? "Fibre (λ: wavelengths)" : "Fibre", colour: palette.fibre, mark: "line" });
  }
  if (gains.size > 0 && !colourScale)
    entries.push({ label: `Gains ${getGainUnit(input).name}`, colour: palette.restored, mark: "line" });
  if (edges.some(({ dashed, failed }) => dashed && !failed))
    entries.push({ label: "Unlit", colour: palette.fibre, mark: "dashed" });
  return { edges: distributeParallelEdges(edges), entries, heat: colourScale?.heat };
}

/** Links in the Traffic view have only a capacity, which converts to wavelengths only if all modes have one rate. */
function getGainUnit({ project, mode }: SceneInput): { name: string; gbps: number } {
  const [gbps, other] = new Set(listModes(project).map((each) => each.gbps));
  return mode === "design" || other === undefined ? { name: "λ", gbps } : { name: "Gbps", gbps: 1 };
}

/** By span: the increase in wavelengths after optical restoration, relative to the no-failure scenario. */
function computeWavelengthGains(input: SceneInput): Map<string, number> {
  const { project, mode, matrix, design, traffic } = input;
  const toWavelengths = (links: Link[]): Pick<IpLink, "spans" | "count">[] =>
    links
      .flatMap(listLinkMembers)
      .map(({ spans = [], gbps }) => ({ spans, count: Math.round(gbps / getGainUnit(input).gbps) }));
  const moved =
    mode === "traffic"
      ? traffic?.links && [project.links, traffic.links].map(toWavelengths)
      : design?.setUp?.length && [findScenarioPlan(design.design, {}, matrix)?.links ?? [], design.links];
  if (!moved) return new Map();
  const [before, after] = moved.map(countWavelengthsBySpan);
  const changes = Array.from(after, ([span, count]) => [span, count - (before.get(span) ?? 0)] as const);
  return new Map(changes.filter(([, gain]) => gain > 0));
}

/** Whether `colouring` applies to spans. IP links are then hidden, since they would cover them. */
export function isFibreColoured({ mode, colouring = "now", traffic }: SceneInput): boolean {
  if (mode === "design") return colouring !== "now";
  return colouring === "impact" && traffic?.sweep !== undefined && indexSingleFailures(traffic.sweep, "spans").size > 0;
}

function selectColourScale(input: SceneInput): SpanColourScale | undefined {
  const { project, mode, colouring, matrix, design, traffic } = input;
  if (!isFibreColoured(input)) return undefined;
  if (mode === "traffic") return createPeakScale(traffic!.sweep!);
  if (project.settings.spectrum && colouring !== "impact") return design && createSpectrumScale(input, design);
  return colouring === "worst"
    ? design && createWorstCaseScale(design, matrix)
    : design?.sweep && createImpactScale(design.sweep, matrix);
}

function createPeakScale(sweep: RoutingSweep): SpanColourScale {
  const impacts = indexSingleFailures(sweep, "spans");
  return {
    heat: { title: "Peak load after its cut and rerouting", labels: HEAT_LABELS },
    classifySpan(span) {
      const heatValue = impacts.has(span) ? getImpactHeatValue(impacts.get(span)!) : undefined;
      return heatValue && { step: heatValue.steps[0], label: heatValue.label };
    },
  };
}

function createWorstCaseScale({ design }: DesignSceneData, matrix: string | undefined): SpanColourScale {
  const worst = computeWorstSpanUse(design, matrix);
  const max = Math.max(1, ...[...worst.values()].map(({ wavelengths }) => wavelengths));
  const perStep = Math.ceil(max / 5);
  const labels = [0, 1, 2, 3, 4].map((step) =>
    perStep === 1 ? `${step + 1}` : `${step * perStep + 1}–${(step + 1) * perStep}`,
  );
  return {
    heat: { title: "Most wavelengths in any failure", labels },
    classifySpan(span) {
      const wavelengths = worst.get(span)?.wavelengths;
      return wavelengths ? { step: Math.ceil(wavelengths / perStep) - 1, label: `${wavelengths} λ` } : undefined;
    },
  };
}

function createImpactScale({ scenarios }: DesignSweep, matrix: string | undefined): SpanColourScale {
  const cuts = scenarios.filter(
    (entry) => entry.matrix === matrix && entry.failed.spans.length === 1 && entry.failed.routers.length === 0,
  );
  const lostFractions = new Map(
    cuts.map(({ failed, transientShare }) => [failed.spans[0], Math.max(0, 1 - transientShare)]),
  );
  return {
    heat: { title: "Traffic its cut drops after rerouting", labels: IMPACT_LABELS },
    classifySpan(span) {
      const lost = lostFractions.get(span);
      return lost === undefined
        ? undefined
        : { step: IMPACT_STEPS.filter((upperBound) => lost > upperBound).length, label: formatPercent(lost, 0) };
    },
  };
}
