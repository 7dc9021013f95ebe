import { useEffect } from "react";
import { countWavelengthsBySpan } from "../../../render/map/bundles";
import type { Mode } from "../../../render/map/scene";
import type { Annotation } from "../../../render/map/sceneInput";
import type { ReportData } from "../../../render/report/reportData";
import { formatItemNoun, formatSigned } from "../../../text/phrases";
import { toPairKey } from "../../../model/collections";
import { listPricedEquipment, formatEquipmentLocation } from "../../../model/equipmentList";
import { findScenarioPlan } from "../../../model/failures";
import { createNames } from "../../../model/names";
import { listMatrices } from "../../../model/project";
import type { Project } from "../../../model/schema";
import { setAnnotations } from "../../canvas/annotations";
import { getPeakUtilization } from "../../state/results/linkLoads";

interface Measurement {
  kind: "node" | "span" | "link";
  id: string;
  name: string;
  /** "wavelengths", "load (%)", or equipment such as "tails". */
  measure: string;
  value: number;
}

export interface ElementChange extends Omit<Measurement, "value"> {
  /** Undefined where the node, span or link does not exist. */
  before: number | undefined;
  after: number | undefined;
  change: number;
}

/** Utilization changes below one percentage point would clutter the map. */
const MIN_CHANGE = 1;

/**
 * The differences between two results: nodes first, then by descending magnitude. Undefined unless both have a result
 * for `mode`.
 */
export function computeDifferences(
  mode: Mode,
  matrix: string | undefined,
  before: ReportData,
  after: ReportData,
): ElementChange[] | undefined {
  const [previous, current] = [before, after].map((side) =>
    mode === "design" ? measureDesign(side.project, matrix) : measureLoads(side),
  );
  if (!previous || !current) return undefined;
  const indexByKey = (measurements: Measurement[]): Map<string, Measurement> =>
    new Map(measurements.map((measurement) => [`${measurement.measure} ${measurement.id}`, measurement]));
  const [previousByKey, currentByKey] = [indexByKey(previous), indexByKey(current)];
  return [...new Map([...previousByKey, ...currentByKey])]
    .map(([key, { value, ...element }]): ElementChange => {
      const [from, to] = [previousByKey.get(key)?.value, currentByKey.get(key)?.value];
      return { ...element, before: from, after: to, change: (to ?? 0) - (from ?? 0) };
    })
    .filter(({ change }) => Math.abs(change) >= MIN_CHANGE)
    .sort((a, b) => Number(b.kind === "node") - Number(a.kind === "node") || Math.abs(b.change) - Math.abs(a.change));
}

/** Annotates the map with `changes`, in place of loads, while the component is mounted. */
export function useDifferencesOnMap(title: string, changes: readonly ElementChange[] | undefined): void {
  useEffect(() => {
    if (!changes?.length) return;
    const [nodes, edges] = [true, false].map((isNode) =>
      buildAnnotations(changes.filter((element) => (element.kind === "node") === isNode)),
    );
    setAnnotations({ title, nodes, edges });
    return () => setAnnotations(undefined);
  }, [changes, title]);
}

/** Merges the changes into one annotation per element id. */
export function buildAnnotations(changes: readonly ElementChange[]): Map<string, Annotation> {
  const annotations = new Map<string, Annotation & { net: number }>();
  for (const { id, measure, change } of changes) {
    const unit =
      { wavelengths: "λ", "load (%)": "pts" }[measure] ?? (Math.abs(change) === 1 ? measure.slice(0, -1) : measure);
    const previous = annotations.get(id);
    const net = (previous?.net ?? 0) + change;
    annotations.set(id, {
      net,
      tone: net < 0 ? "less" : "more",
      text: `${previous ? `${previous.text} · ` : ""}${formatSigned(change)} ${unit}`,
    });
  }
  return annotations;
}

function measureDesign(project: Project, preferred: string | undefined): Measurement[] | undefined {
  const { design, spans } = project;
  if (!design) return undefined;
  const names = createNames(project);
  const equipmentByKey = new Map<string, Measurement>();
  // Zero-cost ports are excluded, since their counts duplicate those of the tails.
  for (const line of listPricedEquipment(project, design)) {
    const [measure, id] = [`${formatItemNoun(line)}s`, line.site ?? line.place];
    const key = toPairKey(measure, id);
    const value = line.total + (equipmentByKey.get(key)?.value ?? 0);
    equipmentByKey.set(key, {
      kind: line.site === undefined ? "span" : "node",
      id,
      name: formatEquipmentLocation(line, names),
      measure,
      value,
    });
  }
  const normal = findScenarioPlan(design, {}, preferred) ?? findScenarioPlan(design, {}, listMatrices(project)[0]);
  const wavelengthCounts = countWavelengthsBySpan(normal?.links ?? []);
  return [
    ...equipmentByKey.values(),
    ...spans.map(({ id }): Measurement => ({
      kind: "span",
      id,
      name: names.span(id),
      measure: "wavelengths",
      value: wavelengthCounts.get(id) ?? 0,
    })),
  ];
}

function measureLoads({ project, normalRouting }: ReportData): Measurement[] | undefined {
  const names = createNames(project);
  return normalRouting?.links.map((load) => {
    const { id } = load;
    return { kind: "link", id, name: names.link(id), measure: "load (%)", value: 100 * getPeakUtilization(load) };
  });
}
