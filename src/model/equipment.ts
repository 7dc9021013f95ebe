import { sumValues } from "./collections";
import type { NetworkNode, Project } from "./schema";

/** The minimum that survives a router failure. */
export const DEFAULT_ROUTER_COUNT = 2;

export const EQUIPMENT_KINDS = ["tails", "regens", "ports"] as const;
export type EquipmentKind = (typeof EQUIPMENT_KINDS)[number];

/** Router numbers start at 1. */
export function formatRouterId(nodeId: string, number: number): string {
  return `${nodeId}#${number}`;
}

/** The node id of a router. A node id may contain "#", so the last one is the separator. */
export function getRouterSite(router: string): string {
  return router.slice(0, router.lastIndexOf("#"));
}

export function getRouterNumber(router: string): number {
  return Number(router.slice(router.lastIndexOf("#") + 1));
}

/** The id of the router with the same number at the node that `mapNodeId` returns. */
export function mapRouterNode(router: string, mapNodeId: (nodeId: string) => string): string {
  return formatRouterId(mapNodeId(getRouterSite(router)), getRouterNumber(router));
}

export function listNodeRouters(node: NetworkNode): string[] {
  return Array.from({ length: node.routers ?? 0 }, (_, index) => formatRouterId(node.id, index + 1));
}

export function listRouterIds(project: Project): string[] {
  return project.nodes.flatMap(listNodeRouters);
}

/** Reads own properties only, since an id may be "constructor" or "__proto__". */
export function getCountAt(counts: Record<string, number> | undefined, location: string): number {
  return counts && Object.hasOwn(counts, location) ? counts[location] : 0;
}

export function sumCounts(counts: Record<string, number> | undefined): number {
  return sumValues(Object.values(counts ?? {}));
}

/** The kinds that a purchase list shows. Ports are omitted when their price is 0. */
export function listPricedKinds({ settings }: Project): EquipmentKind[] {
  return EQUIPMENT_KINDS.filter((kind) => kind !== "ports" || settings.costs.port > 0);
}
