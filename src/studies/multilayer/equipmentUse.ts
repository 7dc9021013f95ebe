import { sumBy } from "../../model/collections";
import type { Equipment, IpLink, Project } from "../../model/schema";
import {
  listLinkEquipment,
  getItemCount,
  buildEquipment,
  computeUsedEquipment,
  listPricedItems,
  type PricedItem,
} from "../../model/inventory";
import { partitionByFibre, groupChannelsBySpan, countSlotConflicts } from "../../optics/spectrumUsage";

/** A design lists a span's fibres only if it exceeds the installed count. */
function getAvailableCount(equipment: Equipment, pricedItem: PricedItem): number {
  return Math.max(getItemCount(equipment, pricedItem), pricedItem.kind === "fibres" ? pricedItem.installed : 0);
}

/** The equipment that `links` use simultaneously, fibre included. */
function computeUsage(project: Project, links: readonly IpLink[]): Equipment {
  const channels = project.settings.spectrum ? groupChannelsBySpan(project, links) : [];
  const fibres = Object.fromEntries(
    Array.from(channels, ([span, spanChannels]) => [span, partitionByFibre(spanChannels).length]),
  );
  return { ...computeUsedEquipment(project, links), fibres };
}

/** Extends `equipment` to support `links` simultaneously. */
export function extendEquipment(project: Project, equipment: Equipment, links: readonly IpLink[]): Equipment {
  const used = computeUsage(project, links);
  const getRequiredCount = (pricedItem: PricedItem): number =>
    getItemCount(
      getItemCount(used, pricedItem) > getAvailableCount(equipment, pricedItem) ? used : equipment,
      pricedItem,
    );
  return buildEquipment(
    project,
    listPricedItems(project).map((pricedItem) => [pricedItem, getRequiredCount(pricedItem)]),
  );
}

/** The counts of `larger` in excess of `smaller`. */
export function subtractEquipment(project: Project, larger: Equipment, smaller: Equipment): Equipment {
  return buildEquipment(
    project,
    listPricedItems(project).map((pricedItem) => [pricedItem, countExcess(larger, smaller, pricedItem)]),
  );
}

/** The cost of the equipment that `links` need beyond `equipment`. */
export function computeAdditionalCost(project: Project, equipment: Equipment, links: readonly IpLink[]): number {
  const used = computeUsage(project, links);
  return sumBy(listPricedItems(project), (pricedItem) => pricedItem.price * countExcess(used, equipment, pricedItem));
}

/** Whether two links may contend for the same equipment or slots. */
export function canContend(one: IpLink, other: IpLink): boolean {
  return (
    [one.a, one.b].some((router) => router === other.a || router === other.b) ||
    one.regens.some((node) => other.regens.includes(node)) ||
    (one.slots !== undefined && one.spans.some((span) => other.spans.includes(span)))
  );
}

/** The number of additional tails, regens, ports and slots needed to light `requested` alongside `lit`. */
export function countMissingUnits(
  project: Project,
  equipment: Equipment,
  lit: readonly IpLink[],
  requested: IpLink,
): number {
  const links = [...lit.filter((link) => canContend(link, requested)), requested];
  const used = computeUsedEquipment(project, links);
  const missingCount = sumBy(listLinkEquipment(requested), (item) =>
    Math.max(0, getItemCount(used, item) - getItemCount(equipment, item)),
  );
  return missingCount + countSlotConflicts(project, equipment, links, requested.spans);
}

function countExcess(larger: Equipment, smaller: Equipment, pricedItem: PricedItem): number {
  return Math.max(0, getAvailableCount(larger, pricedItem) - getAvailableCount(smaller, pricedItem));
}
