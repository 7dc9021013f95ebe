import { scaleDemands } from "../../model/edits/demands";
import { installDesign } from "../../model/edits/installed";
import { listPricedEquipment } from "../../model/equipmentList";
import { resolveOptions } from "../../model/options";
import type { Project } from "../../model/schema";
import { listPricedItems, type EquipmentItem } from "../../model/inventory";
import { GROWTH_OPTIONS, type GrowthOptions } from "./options";
import type { CostSummary, Study, Trial, Variant } from "../whatIf/study";

const TOTAL_COST_GAP = 0.01;
const MAX_PURCHASE_GAP = 0.1;

export interface Purchase extends EquipmentItem {
  /** Undefined for fibre. */
  site?: string;
  count: number;
  cost: number;
}

/** Its cost and bound are for this year's purchases, given those of the years before. */
interface GrowthYear extends CostSummary {
  /** 0 is today. */
  year: number;
  trafficFactor: number;
  purchases: Purchase[];
  /** The cumulative cost through this year. */
  totalCost: number;
}

interface Shortage {
  year: number;
  /** False when no design without purchases was found, but the bound does not rule one out. */
  isProven: boolean;
}

export interface GrowthPlan {
  years: GrowthYear[];
  /** Set when the project's installed equipment does not meet even today's traffic. */
  shortToday?: Shortage;
  /** The first later year that today's network, today's purchases included, does not survive. */
  runsOut?: Shortage;
}

/**
 * Designs for today and each later year, with the previous year's equipment and fibre installed. There is no lookahead.
 */
export function planGrowth(project: Project, options: Partial<GrowthOptions> = {}): Study<GrowthPlan> {
  const { growth, years } = resolveOptions<GrowthOptions>(GROWTH_OPTIONS, options);
  const computeTrafficFactor = (year: number): number => (1 + growth / 100) ** year;
  // A year's cost is about growth / (100 + growth) of all equipment, so the gap is scaled by the inverse.
  const purchaseGap = Math.min(MAX_PURCHASE_GAP, (TOTAL_COST_GAP * (100 + growth)) / growth);
  const createNextVariant = (trials: Trial[]): Variant => {
    const label = formatYear(trials.length);
    if (trials.length === 0) return { label, project, warmStart: project.design, gap: TOTAL_COST_GAP };
    const { design, project: last } = trials.at(-1)!;
    const { demands } = scaleDemands(project, computeTrafficFactor(trials.length));
    return { label, project: { ...installDesign(last, design), demands }, warmStart: design, gap: purchaseGap };
  };
  const collectResults = (trials: Trial[]): GrowthPlan => {
    let totalCost = 0;
    const planned = trials.map((trial, year) => ({
      year,
      trafficFactor: computeTrafficFactor(year),
      ...trial.costSummary,
      totalCost: (totalCost += trial.costSummary.cost),
      purchases: listPurchases(trial),
    }));
    const hasEquipment = listPricedItems(project).some(({ kind, installed }) => kind !== "fibres" && installed > 0);
    return {
      years: planned,
      shortToday: hasEquipment ? findFirstShortage(planned.slice(0, 1)) : undefined,
      runsOut: findFirstShortage(planned.slice(1)),
    };
  };
  return { total: years + 1, createNextVariant, collectResults };
}

export function formatYear(year: number): string {
  return year === 0 ? "Today" : `Year ${year}`;
}

function listPurchases({ project, design }: Trial): Purchase[] {
  return listPricedEquipment(project, design).flatMap(({ site, place: index, kind, transceiver, toBuy, cost }) =>
    toBuy > 0 ? [{ site, place: index, kind, ...(transceiver && { transceiver }), count: toBuy, cost }] : [],
  );
}

function findFirstShortage(years: GrowthYear[]): Shortage | undefined {
  const first = years.find(({ cost }) => cost > 0);
  return first && { year: first.year, isProven: (first.lowerBound ?? 0) > 0 };
}
