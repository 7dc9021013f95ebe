import { hasCatalogue, DEFAULT_TRANSCEIVER_ID, listTransceivers } from "./catalogue";
import { addTo, sumBy } from "./collections";
import { getCountAt, EQUIPMENT_KINDS, listNodeRouters, type EquipmentKind } from "./equipment";
import { isInternal } from "./ipLinks";
import type { Equipment, IpLink, Project } from "./schema";
import { computeFibrePrice, getMaxFibres, getInstalledFibres } from "./spectrum";

/** One kind of equipment at one location, of which a design has a count. */
export interface EquipmentItem {
  kind: EquipmentKind | "fibres";
  /** The id of its router, node or span. */
  place: string;
  /** Set for tails and regens. It is `DEFAULT_TRANSCEIVER_ID` if the project has no catalogue. */
  transceiver?: string;
}

export interface PricedItem extends EquipmentItem {
  price: number;
  installed: number;
  /** The upper limit on the count, installed equipment included. */
  maxCount: number;
}

/** Every item that a design can buy, by node, followed by fibre. */
export function listPricedItems(project: Project): PricedItem[] {
  const { nodes, spans, settings, installed } = project;
  const transceivers = listTransceivers(project);
  const priceItem = (item: EquipmentItem, price: number): PricedItem => ({
    ...item,
    price,
    installed: getItemCount(installed, item),
    maxCount: Infinity,
  });
  return [
    ...nodes.flatMap((node) => [
      ...listNodeRouters(node).flatMap((place) =>
        transceivers.map(({ id, tail }) => priceItem({ kind: "tails", place, transceiver: id }, tail)),
      ),
      ...listNodeRouters(node).map((place) => priceItem({ kind: "ports", place }, settings.costs.port)),
      ...transceivers.map(({ id, regen }) => priceItem({ kind: "regens", place: node.id, transceiver: id }, regen)),
    ]),
    ...(settings.spectrum ? spans : []).map((span): PricedItem => ({
      kind: "fibres",
      place: span.id,
      price: computeFibrePrice(project, span),
      installed: getInstalledFibres(span),
      maxCount: getMaxFibres(project, span),
    })),
  ];
}

export function getItemCount(equipment: Equipment | undefined, { kind, place, transceiver }: EquipmentItem): number {
  if (!transceiver) return getCountAt(equipment?.[kind], place);
  const { byTransceiver = {} } = equipment ?? {};
  return Object.hasOwn(byTransceiver, transceiver)
    ? getCountAt(byTransceiver[transceiver][kind as "tails" | "regens"], place)
    : 0;
}

/** The price of the equipment that is not yet installed. */
export function computeEquipmentCost(project: Project, equipment: Equipment): number {
  return sumBy(
    listPricedItems(project),
    (priceItem) => priceItem.price * Math.max(0, getItemCount(equipment, priceItem) - priceItem.installed),
  );
}

/** Converts `counts` to the file representation, summing those of the same item. */
export function buildEquipment(project: Project, counts: Iterable<readonly [EquipmentItem, number]>): Equipment {
  type CountsByKind = Map<EquipmentItem["kind"], Map<string, number>>;
  const totals: CountsByKind = new Map();
  const byTransceiver = new Map<string, CountsByKind>();
  for (const [{ kind, place, transceiver }, count] of counts) {
    if (count === 0) continue;
    for (const countsByKind of transceiver
      ? [totals, byTransceiver.getOrInsertComputed(transceiver, () => new Map())]
      : [totals]) {
      addTo(
        countsByKind.getOrInsertComputed(kind, () => new Map()),
        place,
        count,
      );
    }
  }
  const toEquipment = (countsByKind: CountsByKind, kinds: readonly EquipmentItem["kind"][]): Equipment =>
    Object.fromEntries(kinds.map((kind) => [kind, Object.fromEntries(countsByKind.get(kind) ?? [])]));
  return {
    ...toEquipment(totals, [...EQUIPMENT_KINDS, ...(project.settings.spectrum ? (["fibres"] as const) : [])]),
    ...(hasCatalogue(project) && {
      byTransceiver: Object.fromEntries(
        Array.from(byTransceiver, ([id, countsByKind]) => [id, toEquipment(countsByKind, ["tails", "regens"])]),
      ),
    }),
  };
}

/** The tails, regens or ports that one wavelength of `link` uses. */
export function listLinkEquipment(link: IpLink): EquipmentItem[] {
  const { a, b, regens, transceiver = DEFAULT_TRANSCEIVER_ID } = link;
  if (isInternal(link)) return [a, b].map((place) => ({ kind: "ports", place }));
  return [
    ...[a, b].map((place): EquipmentItem => ({ kind: "tails", place, transceiver })),
    ...regens.map((place): EquipmentItem => ({ kind: "regens", place, transceiver })),
  ];
}

/** The tails, regens and ports that `links` use simultaneously. */
export function computeUsedEquipment(project: Project, links: readonly IpLink[]): Equipment {
  return buildEquipment(
    project,
    links.flatMap((link) => listLinkEquipment(link).map((item) => [item, link.count] as const)),
  );
}
