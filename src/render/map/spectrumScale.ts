import { getLitFibres } from "../../model/spectrum";
import { indexById } from "../../model/project";
import { computeBandUsage } from "../../optics/spectrumUsage";
import { formatLoad, HEAT_LABELS, getHeatStep } from "./heatmap";
import type { DesignSceneData, SpanColourScale, SceneInput } from "./sceneInput";

/** Colours spans by the occupied fraction of their lit fibres' slots, currently or in the worst case. */
export function createSpectrumScale(
  { project, colouring, matrix }: SceneInput,
  { design, links }: DesignSceneData,
): SpanColourScale {
  const isWorst = colouring === "worst";
  const scenarios = isWorst
    ? design.scenarios.filter((scenario) => scenario.matrix === matrix)
    : [{ failed: {}, links }];
  const [uses, spans] = [computeBandUsage(project, design, scenarios), indexById(project.spans)];
  return {
    heat: {
      title: isWorst ? "Most spectrum used in any failure" : "Spectrum used now",
      labels: HEAT_LABELS.slice(0, -1),
    },
    classifySpan(span) {
      const [use, fibres] = [uses.get(span), getLitFibres(spans.get(span)!, design)];
      return (
        use && {
          step: getHeatStep(use.utilization),
          label: formatLoad(use.utilization) + (fibres > 1 ? ` of ${fibres} pairs` : ""),
        }
      );
    },
  };
}
