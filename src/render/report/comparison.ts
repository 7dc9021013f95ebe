import { METHOD_LABELS, getRoutingMethod } from "../../model/routing";
import type { Project } from "../../model/schema";
import { formatNumber, formatPercent } from "../../model/units";
import type { Mode } from "../map/scene";
import { markup, type Content } from "../../text/markup";
import { formatSigned } from "../../text/phrases";
import { createNumericColumn, renderTable } from "./tables";
import { listDesignFigures, formatFigure, listNetworkFigures, listRoutingFigures, type Figure } from "./keyFigures";
import type { ReportData } from "./reportData";
import { listOpticalFigures } from "./opticalAssumptions";

type FormatLength = (km: number) => string;

export interface ComparedFigure {
  label: string;
  before: string;
  after: string;
  /** Empty unless both sides have the figure. */
  change: string;
  trend?: "same" | "better" | "worse";
}

/** Another plan for the same network. */
export interface Alternative {
  name: string;
  reportData: ReportData;
}

/** A smaller difference would be displayed as zero. */
const MIN_CHANGE = 5e-4;

/** The settings that differ, then the results, then the network. */
export function compareFigures(
  mode: Mode,
  before: ReportData,
  after: ReportData,
  formatLength: FormatLength,
): ComparedFigure[] {
  const [beforeByLabel, afterByLabel] = [before, after].map((side) => {
    const results = (mode === "design" ? listDesignFigures : listRoutingFigures)(side);
    const figures = [...listSettingFigures(side.project), ...results, ...listNetworkFigures(side.project)];
    return new Map(figures.map((figure) => [figure.label, figure]));
  });
  const settings = new Set(
    [before, after].flatMap(({ project }) => listSettingFigures(project)).map(({ label }) => label),
  );
  const figures = [...new Map([...beforeByLabel, ...afterByLabel]).values()].flatMap((figure) => {
    const { label, unit } = figure;
    const [from, to] = [beforeByLabel.get(label)?.value, afterByLabel.get(label)?.value];
    if (settings.has(label) ? from === to : !from && !to) return [];
    const formatValue = (value: number | undefined, { project } = after): string =>
      formatFigure({ unit, value }, project.settings, formatLength);
    const isMoney = unit === "money" || unit === "bound";
    const isComparable = !isMoney || before.project.settings.currency === after.project.settings.currency;
    const change =
      from === undefined || to === undefined || !isComparable
        ? { change: "" }
        : describeChange(figure, from, to, formatValue);
    return { label, before: formatValue(from, before), after: formatValue(to), ...change };
  });
  return mode === "traffic" ? [...compareRoutingMethods(before.project, after.project), ...figures] : figures;
}

function compareRoutingMethods(...projects: Project[]): ComparedFigure[] {
  const [before, after] = projects.map(({ routing }) => routing && METHOD_LABELS[getRoutingMethod(routing)]);
  return before && after && before !== after ? [{ label: "Routing method", before, after, change: "" }] : [];
}

export function renderComparison(
  reportData: ReportData,
  { name, reportData: other }: Alternative,
  formatLength: FormatLength,
): Content {
  const modes = (["design", "traffic"] as const).filter((mode) =>
    [reportData, other].every(({ project }) => (mode === "design" ? project.design : project.routing)),
  );
  const rows = modes.flatMap((mode) => compareFigures(mode, other, reportData, formatLength));
  const columns = [
    { heading: "Figure", cell: ({ label }: ComparedFigure) => label },
    createNumericColumn<ComparedFigure>(name, ({ before }) => before),
    createNumericColumn<ComparedFigure>("This plan", ({ after }) => after),
    createNumericColumn<ComparedFigure>("Change", ({ change }) => change),
  ];
  const distinct = [...new Map(rows.map((row) => [row.label, row])).values()];
  return (
    rows.length > 0 &&
    markup`<section class="together"><h2>Compared with ${name}</h2>${renderTable(columns, distinct)}</section>`
  );
}

function listSettingFigures(project: Project): Figure[] {
  const { maxUtilization = 1 } = project.settings;
  return [...listOpticalFigures(project), { label: "Utilization ceiling", unit: "share", value: maxUtilization }];
}

function describeChange(
  { unit, better }: Figure,
  from: number,
  to: number,
  formatValue: (value: number) => string,
): Pick<ComparedFigure, "change" | "trend"> {
  const [change, size] = [to - from, Math.abs(to - from)];
  if (size < MIN_CHANGE) return { change: "same", trend: "same" };
  const relative = from > 0 ? ` (${formatSigned(change, formatPercent(size / from))})` : "";
  const text = unit === "share" ? `${formatNumber(100 * size, 1)} points` : formatValue(size) + relative;
  return {
    change: formatSigned(change, text),
    trend: better && (change < 0 === (better === "lower") ? "better" : "worse"),
  };
}
