import { hasCatalogue, listTransceivers } from "../catalogue";
import { sumBy } from "../collections";
import { getCountAt, listRouterIds } from "../equipment";
import { listEquipmentLines } from "../equipmentList";
import { InputError } from "../errors";
import type { Equipment, Project } from "../schema";
import type { EquipmentItem } from "../inventory";
import { collectIds, applyPatch, requireKnownIds } from "./rows";
import { updateSpans } from "./spans";

/** Sets the installed count of regens at a node, tails or ports on a router, or fibre pairs on a span. */
export function setInstalled(project: Project, item: EquipmentItem, count: number): Project {
  const { kind, place: location, transceiver } = item;
  if (!Number.isSafeInteger(count) || count < 0)
    throw new InputError(`Installed ${kind} must be a whole number, 0 or more`);
  if (kind === "fibres") {
    requireKnownIds(collectIds(project.spans), "span", [location]);
    return updateSpans(project, [location], { fibres: count === 1 ? undefined : count });
  }
  if (kind === "regens") requireKnownIds(collectIds(project.nodes), "node", [location]);
  else requireKnownIds(new Set(listRouterIds(project)), "router", [location]);
  const withCount = (inventory: Equipment = {}, newCount: number): Equipment => {
    const counts = new Map(Object.entries(inventory[kind] ?? {}));
    if (newCount > 0) counts.set(location, newCount);
    else counts.delete(location);
    return { ...inventory, [kind]: Object.fromEntries(counts) };
  };
  if (!transceiver) return { ...project, installed: withCount(project.installed, count) };
  requireKnownIds(collectIds(listTransceivers(project)), "transceiver", [transceiver]);
  const inventories = getInstalledByTransceiver(project);
  inventories.set(transceiver, withCount(inventories.get(transceiver), count));
  const installed = { ...project.installed, byTransceiver: Object.fromEntries(inventories) };
  const total = sumBy(inventories.values(), (inventory) => getCountAt(inventory[kind], location));
  return { ...project, installed: withCount(installed, total) };
}

/** Marks all equipment that `design` buys as installed. */
export function installDesign(project: Project, design: Equipment): Project {
  return listEquipmentLines(project, design).reduce(
    (updated, line) => (line.toBuy > 0 ? setInstalled(updated, line, line.total) : updated),
    project,
  );
}

/** Installed tails and regens, by transceiver. */
export function getInstalledByTransceiver(project: Project): Map<string, Equipment> {
  return new Map(hasCatalogue(project) ? Object.entries(project.installed?.byTransceiver ?? {}) : []);
}

/** Sums the tails and regens of `inventories`. */
export function sumEquipment(inventories: readonly Equipment[]): Equipment {
  const total = (kind: "tails" | "regens"): Equipment["tails"] => {
    const locations = new Set(inventories.flatMap((inventory) => Object.keys(inventory[kind] ?? {})));
    return Object.fromEntries(
      Array.from(locations, (location) => [
        location,
        sumBy(inventories, (inventory) => getCountAt(inventory[kind], location)),
      ]),
    );
  };
  return { tails: total("tails"), regens: total("regens") };
}

/** Rekeys every count with `idMappers`, and drops those that map to undefined. */
export function mapEquipmentLocations(
  inventory: Equipment,
  idMappers: Record<"router" | "node", (id: string) => string | undefined>,
): Equipment {
  const remapCounts = (counts: Equipment["tails"], mapId: (id: string) => string | undefined): Equipment["tails"] =>
    counts &&
    Object.fromEntries(Object.entries(counts).flatMap(([id, count]) => (mapId(id) ? [[mapId(id), count]] : [])));
  const { tails, ports, regens, byTransceiver } = inventory;
  return applyPatch(inventory, {
    tails: remapCounts(tails, idMappers.router),
    ports: remapCounts(ports, idMappers.router),
    regens: remapCounts(regens, idMappers.node),
    byTransceiver:
      byTransceiver &&
      Object.fromEntries(
        Object.entries(byTransceiver).map(([id, inventory]) => [id, mapEquipmentLocations(inventory, idMappers)]),
      ),
  });
}
