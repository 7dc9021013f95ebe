import { hasCatalogue } from "../catalogue";
import { sumBy } from "../collections";
import { getCountAt } from "../equipment";
import { createNames } from "../names";
import { indexById } from "../project";
import type { Project } from "../schema";
import { getMaxFibres, getInstalledFibres } from "../spectrum";
import {
  STRUCTURAL_ERROR,
  DESIGN_WARNING,
  createRowProblem,
  type ProblemClassification,
  type ProjectProblem,
} from "./problem";

export function createTransceiverProblem(
  row: number,
  classification: ProblemClassification,
  message: string,
): ProjectProblem {
  return { ...classification, message, where: `settings transceivers row ${row + 1}`, home: "catalogue" };
}

/** Duplicate ids, and installed equipment of an unknown transceiver. */
export function* findCatalogueErrors(project: Project): Generator<ProjectProblem> {
  if (!hasCatalogue(project)) return;
  const transceivers = project.settings.transceivers!;
  for (const [row, { id, modes }] of transceivers.entries()) {
    const first = transceivers.findIndex((other) => other.id === id);
    if (first < row)
      yield createTransceiverProblem(row, STRUCTURAL_ERROR, `The id "${id}" is already used in row ${first + 1}`);
    for (const [mode, duplicates] of Map.groupBy(modes, (each) => each.id)) {
      if (duplicates.length > 1)
        yield createTransceiverProblem(row, STRUCTURAL_ERROR, `"${id}" has more than one mode "${mode}"`);
    }
  }
  const knownIds = indexById(transceivers);
  for (const id of Object.keys(project.installed?.byTransceiver ?? {})) {
    if (!knownIds.has(id))
      yield { ...STRUCTURAL_ERROR, where: "installed byTransceiver", message: `There is no transceiver "${id}"` };
  }
}

/** Catalogue entries, installed equipment and spans that no design can use. */
export function* findCatalogueWarnings(project: Project): Generator<ProjectProblem> {
  const { settings, spans, installed = {} } = project;
  for (const [row, { id, modes }] of (settings.transceivers ?? []).entries()) {
    if (modes.length === 0)
      yield createTransceiverProblem(row, DESIGN_WARNING, `Transceiver "${id}" has no mode, so no design uses it`);
  }
  const inventories = Object.values(installed.byTransceiver ?? {});
  for (const kind of hasCatalogue(project) ? (["tails", "regens"] as const) : []) {
    const unnamed = sumBy(Object.entries(installed[kind] ?? {}), ([location, count]) =>
      Math.max(0, count - sumBy(inventories, (inventory) => getCountAt(inventory[kind], location))),
    );
    const message = `Installed ${kind} that name no transceiver are not used: there are ${unnamed}. Enter them by transceiver`;
    if (unnamed > 0) yield { ...DESIGN_WARNING, where: `installed ${kind}`, message };
  }
  const names = createNames(project);
  for (const [index, span] of (settings.spectrum ? spans : []).entries()) {
    const createWarning = (detail: string): ProjectProblem =>
      createRowProblem("spans", index, DESIGN_WARNING, `Span ${names.span(span.id)} ${detail}`);
    if (getMaxFibres(project, span) === 0) yield createWarning("has no lit fibre, and none can be added");
    if (span.maxFibres !== undefined && span.maxFibres < getInstalledFibres(span))
      yield createWarning(`has more fibre pairs lit than its limit of ${span.maxFibres}`);
  }
}
