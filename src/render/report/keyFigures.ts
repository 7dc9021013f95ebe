import { sumBy } from "../../model/collections";
import { sumCounts } from "../../model/equipment";
import { isInMatrix, listMatrices } from "../../model/project";
import { getIgpRouting } from "../../model/routing";
import { getPendingChanges } from "../../model/routingChanges";
import type { Project, Settings } from "../../model/schema";
import { countAddedFibres } from "../../model/spectrum";
import { formatGbps, formatKm, formatNumber } from "../../model/units";
import { formatBound } from "../../text/bound";
import { createMoneyFormatter } from "../../text/money";
import { STAGES } from "../../text/stages";
import { withRelief } from "../../routing/simulation/sweep";
import { computeLBandCost, listLBandUpgrades } from "../../optics/lBand";
import { formatFraction, getProvenBound, computeServedFraction } from "../../text/resultFigures";
import type { ReportData } from "./reportData";

export interface Figure {
  label: string;
  unit: "number" | "money" | "bound" | "share" | "gbps" | "km";
  /** Undefined if not applicable or not yet computed. */
  value: number | undefined;
  /** The direction of improvement, if any. */
  better?: "lower" | "higher";
}

export function formatFigure(
  { unit, value }: Pick<Figure, "unit" | "value">,
  settings: Settings,
  formatLength = formatKm,
): string {
  if (value === undefined) return "–";
  if (unit === "share") return formatFraction(value);
  if (unit === "money") return createMoneyFormatter(settings)(value);
  if (unit === "bound") return formatBound(value, createMoneyFormatter(settings));
  if (unit === "gbps") return formatGbps(value);
  return unit === "km" ? formatLength(value) : formatNumber(value, value < 1000 ? 2 : 1);
}

export function listNetworkFigures(project: Project): Figure[] {
  const { nodes, spans, links, demands } = project;
  const matrices = listMatrices(project);
  const sumTraffic = (matrix?: string): number =>
    sumBy(demands, (demand) => (isInMatrix(demand, matrix) ? demand.gbps : 0));
  return [
    { label: "Nodes", unit: "number", value: nodes.length },
    { label: "Spans", unit: "number", value: spans.length },
    { label: "Fibre", unit: "km", value: sumBy(spans, ({ km }) => km) },
    { label: "IP links", unit: "number", value: links.length },
    { label: "Demands", unit: "number", value: demands.length },
    ...matrices.map((matrix): Figure => ({
      label: matrix ? `Traffic, ${matrix}` : "Traffic",
      unit: "gbps",
      value: sumTraffic(matrix),
    })),
  ];
}

export function listDesignFigures({ project, designSweep }: ReportData): Figure[] {
  const { design, settings } = project;
  if (!design) return [];
  const failures = designSweep?.scenarios;
  const lBandCost = computeLBandCost(project, listLBandUpgrades(project, design));
  return [
    { label: "Cost", unit: "money", value: design.cost + lBandCost, better: "lower" },
    { label: "Of which L-band amplifiers", unit: "money", value: lBandCost || undefined },
    { label: "Proven lower bound", unit: "bound", value: getProvenBound(design) },
    { label: "Tails", unit: "number", value: sumCounts(design.tails), better: "lower" },
    { label: "Regens", unit: "number", value: sumCounts(design.regens), better: "lower" },
    // Zero-cost ports are a modelling detail, not a purchase.
    {
      label: "Ports",
      unit: "number",
      value: settings.costs.port > 0 ? sumCounts(design.ports) : undefined,
      better: "lower",
    },
    {
      label: "More fibre pairs",
      unit: "number",
      value: settings.spectrum && countAddedFibres(project, design),
      better: "lower",
    },
    {
      label: `Least carried ${STAGES.rerouted.moment}`,
      unit: "share",
      value: findExtremum(Math.min, failures, "transientShare"),
      better: "higher",
    },
    {
      label: `Least carried ${STAGES.replaced.moment}`,
      unit: "share",
      value: findExtremum(Math.min, failures, "deliveredShare"),
      better: "higher",
    },
    {
      label: "Most working wavelengths torn down",
      unit: "number",
      value: findExtremum(Math.max, failures, "wavelengthsTornDown"),
      better: "lower",
    },
  ];
}

export function listRoutingFigures({ project, normalRouting, routingSweep }: ReportData): Figure[] {
  if (!normalRouting) return [];
  const igp = getIgpRouting(project);
  const failures = routingSweep?.scenarios.map(withRelief);
  return [
    { label: "Peak load", unit: "share", value: normalRouting.maxUtilization, better: "lower" },
    { label: "Delay cost", unit: "number", value: Math.round(normalRouting.phi), better: "lower" },
    ...(igp
      ? [{ label: "Changes", unit: "number", value: getPendingChanges(project, igp).count, better: "lower" } as const]
      : []),
    { label: "Delivered", unit: "share", value: computeServedFraction(normalRouting), better: "higher" },
    {
      label: "Busiest link in the worst failure",
      unit: "share",
      value: findExtremum(Math.max, failures, "maxUtilization"),
      better: "lower",
    },
    {
      label: "Traffic that keeps a path in the worst failure",
      unit: "share",
      value: findExtremum(Math.min, failures, "deliveredShare"),
      better: "higher",
    },
    {
      label: "Traffic delivered in the worst failure",
      unit: "share",
      value: findExtremum(Math.min, failures, "servedShare"),
      better: "higher",
    },
    {
      label: "Hit traffic that waits for rerouting",
      unit: "share",
      value: routingSweep?.controllerShare,
      better: "lower",
    },
  ];
}

function findExtremum<Key extends string>(
  pick: (a: number, b: number) => number,
  rows: readonly Record<Key, number>[] | undefined,
  key: Key,
): number | undefined {
  return rows?.length ? rows.reduce((best, row) => pick(best, row[key]), rows[0][key]) : undefined;
}
