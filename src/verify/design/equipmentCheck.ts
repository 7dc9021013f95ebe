import { hasCatalogue, listTransceivers } from "../../model/catalogue";
import { sumBy } from "../../model/collections";
import { getCountAt, EQUIPMENT_KINDS, listRouterIds } from "../../model/equipment";
import { indexById } from "../../model/project";
import type { Design, Project } from "../../model/schema";
import { computeEquipmentCost } from "../../model/inventory";

/** Yields the violations in a design's equipment list and cost, independent of its scenarios. */
export function* checkEquipment(project: Project, design: Design): Generator<string> {
  const routers = new Set(listRouterIds(project));
  const nodes = indexById(project.nodes);
  for (const kind of EQUIPMENT_KINDS) {
    for (const [location, count] of Object.entries(design[kind] ?? {})) {
      if (!(kind === "regens" ? nodes : routers).has(location))
        yield `The design has ${kind} at "${location}", which does not exist`;
      else if (kind === "regens" && nodes.get(location)!.noRegens && count > countInstalledRegens(project, location)) {
        yield `The design buys regens at "${location}", which may hold none`;
      }
    }
  }
  if (hasCatalogue(project)) yield* checkTransceivers(project, design);
  yield* checkFibres(project, design);
  const cost = computeEquipmentCost(project, design);
  if (Math.abs(cost - design.cost) > 1e-6 * Math.max(cost, design.cost))
    yield `The equipment costs ${cost}, but the design says ${design.cost}`;
  if ((design.lowerBound ?? 0) > cost * (1 + 1e-9))
    yield `The lower bound, ${design.lowerBound}, is above the cost, ${cost}`;
}

function countInstalledRegens(project: Project, node: string): number {
  const { installed = {} } = project;
  return sumBy(hasCatalogue(project) ? Object.values(installed.byTransceiver ?? {}) : [installed], ({ regens }) =>
    getCountAt(regens, node),
  );
}

function* checkTransceivers(project: Project, design: Design): Generator<string> {
  const known = indexById(listTransceivers(project));
  const inventories = Object.values(design.byTransceiver ?? {});
  for (const id of Object.keys(design.byTransceiver ?? {})) {
    if (!known.has(id)) yield `The design has the transceiver "${id}", which the catalogue lacks`;
  }
  for (const kind of ["tails", "regens"] as const) {
    for (const location of new Set(
      [design, ...inventories].flatMap((inventory) => Object.keys(inventory[kind] ?? {})),
    )) {
      const [total, stated] = [
        sumBy(inventories, (inventory) => getCountAt(inventory[kind], location)),
        getCountAt(design[kind], location),
      ];
      if (total !== stated)
        yield `The transceivers' ${kind} at "${location}" add up to ${total}, but the design says ${stated}`;
    }
  }
}

function* checkFibres({ spans, settings }: Project, design: Design): Generator<string> {
  const known = indexById(spans);
  for (const [id, count] of Object.entries(design.fibres ?? {})) {
    if (!known.has(id)) yield `The design has fibres on span "${id}", which does not exist`;
    const { fibres = 1, maxFibres = Infinity } = known.get(id) ?? {};
    const isPurchasable = settings.spectrum && settings.costs.fibreKm !== undefined && count <= maxFibres;
    if (count > fibres && !isPurchasable)
      yield `The design has ${count} fibres on span "${id}", which are not on offer`;
  }
}
