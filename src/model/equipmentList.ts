import { sumBy } from "./collections";
import { listPricedKinds, getRouterSite } from "./equipment";
import type { Names } from "./names";
import type { Equipment, Project } from "./schema";
import { getItemCount, listPricedItems, type EquipmentItem, type PricedItem } from "./inventory";

export interface EquipmentLine extends PricedItem {
  /** The node id. Undefined for fibre. */
  site?: string;
  /** The design's count, installed equipment included. */
  total: number;
  toBuy: number;
  cost: number;
}

/** One line per equipment item of each site, then per span for fibre. The costs sum to the design's cost. */
export function listEquipmentLines(project: Project, design: Equipment = {}): EquipmentLine[] {
  return listPricedItems(project).map((pricedItem) => {
    const { kind, place, installed, price } = pricedItem;
    const total = Math.max(getItemCount(design, pricedItem), kind === "fibres" ? installed : 0);
    const toBuy = Math.max(0, total - installed);
    const site = kind === "fibres" ? undefined : kind === "regens" ? place : getRouterSite(place);
    return { ...pricedItem, site, total, toBuy, cost: toBuy * price };
  });
}

/** The lines that the screen, the report and the exports all show. */
export function listPricedEquipment(project: Project, design?: Equipment): EquipmentLine[] {
  const kinds = listPricedKinds(project);
  return listEquipmentLines(project, design).filter(({ kind }) => kind === "fibres" || kinds.includes(kind));
}

/** A span's default single fibre pair does not count. */
export function isInUse({ kind, total, installed, toBuy }: EquipmentLine): boolean {
  return kind === "fibres" ? toBuy > 0 || installed > 1 : total > 0 || installed > 0;
}

/** The name of a line's site, or of its span. */
export function formatEquipmentLocation({ site, place }: Pick<EquipmentLine, "site" | "place">, names: Names): string {
  return site === undefined ? names.span(place) : names.node(site);
}

export function sumEquipmentLines(
  lines: readonly EquipmentLine[],
  field: "total" | "installed" | "toBuy" | "cost",
  kind?: EquipmentItem["kind"],
): number {
  return sumBy(lines, (line) => (kind === undefined || line.kind === kind ? line[field] : 0));
}
