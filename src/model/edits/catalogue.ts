import { hasCatalogue, DEFAULT_WIDTH_GHZ, listTransceivers } from "../catalogue";
import { sumCounts } from "../equipment";
import { InputError } from "../errors";
import { PRESETS, withAssumedPrices } from "../presets";
import { indexById, createEmptyProject } from "../project";
import type { Equipment, TransceiverMode, Project, Transceiver } from "../schema";
import { FLEX_SLOT_GHZ } from "../spectrum";
import { getInstalledByTransceiver, sumEquipment } from "./installed";
import { validateRow, generateUniqueId, collectIds, applyPatch } from "./rows";
import { limitSpectrum, updateSettings } from "./settings";

/** A row of the catalogue table: one mode, with the prices of its transceiver. */
export interface ModeRow extends TransceiverMode {
  transceiver: string;
  tail?: number;
  regen?: number;
}

/** The template for a new project: two preset transceivers and a C band. */
export function createModernProject(): Project {
  return limitSpectrum([PRESETS.pluggable, PRESETS.embedded].reduce(addPreset, createEmptyProject()));
}

/**
 * Replaces the catalogue. Installed equipment moves to the transceiver that `getSuccessor` returns, or is deleted.
 * Emptying the catalogue retains it as plain tails and regens. Creating one adds an entry for the plain equipment.
 */
export function setCatalogue(
  project: Project,
  transceivers: Transceiver[],
  getSuccessor: (id: string) => string | undefined = (id) => id,
): Project {
  const { installed } = project;
  const inventories = getInstalledByTransceiver(project);
  if (transceivers.length === 0) {
    const totals = inventories.size > 0 ? sumEquipment([...inventories.values()]) : {};
    const plain = installed && applyPatch(installed, { ...totals, byTransceiver: undefined });
    return applyPatch(updateSettings(project, { transceivers: undefined }), { installed: plain });
  }
  if (!hasCatalogue(project) && sumCounts(installed?.tails) + sumCounts(installed?.regens) > 0) {
    const old = createDefaultTransceiver(project, generateUniqueId(collectIds(transceivers), "Installed"));
    const byTransceiver = { [old.id]: sumEquipment([installed!]) };
    const withCatalogue = updateSettings(project, { transceivers: [...transceivers, old] });
    return { ...withCatalogue, installed: { ...installed, byTransceiver } };
  }
  const changed = updateSettings(project, { transceivers });
  const ids = collectIds(transceivers);
  if ([...inventories.keys()].every((id) => ids.has(id))) return changed;
  const bySuccessor = Map.groupBy(inventories, ([id]) => (ids.has(id) ? id : getSuccessor(id)));
  const retained = [...bySuccessor].flatMap(([id, entries]): [string, Equipment][] =>
    id !== undefined && ids.has(id) ? [[id, sumEquipment(entries.map(([, inventory]) => inventory))]] : [],
  );
  const totals = sumEquipment(retained.map(([, inventory]) => inventory));
  return { ...changed, installed: { ...installed, ...totals, byTransceiver: Object.fromEntries(retained) } };
}

function createDefaultTransceiver(project: Project, id: string): Transceiver {
  const [{ tail, regen, modes }] = listTransceivers(project);
  return { id, tail, regen, modes: modes.map((mode) => ({ ...mode, id: `${mode.gbps}G` })) };
}

/** Adding the first transceiver also converts the default 50 GHz fixed grid to a flexible grid. */
export function addPreset(project: Project, preset: Transceiver): Project {
  const { transceivers = [], costs, spectrum } = project.settings;
  const added = withAssumedPrices({ ...preset, id: generateUniqueId(collectIds(transceivers), preset.id) }, costs.tail);
  const extended = setCatalogue(project, [...transceivers, added]);
  if (hasCatalogue(project) || spectrum?.slotGhz !== DEFAULT_WIDTH_GHZ) return extended;
  return updateSettings(extended, { spectrum: { ...spectrum, slotGhz: FLEX_SLOT_GHZ } });
}

/** Patches every transceiver. With no catalogue, it updates the equivalent settings. */
export function updateTransceivers(project: Project, getPatch: (old: Transceiver) => Partial<Transceiver>): Project {
  const transceivers = listTransceivers(project).map((old) => applyPatch(old, getPatch));
  if (hasCatalogue(project)) return updateSettings(project, { transceivers });
  const [{ tail, regen, modes }] = transceivers;
  const [{ reachKm, gbps }] = modes;
  return updateSettings(project, ({ costs }) => ({ reachKm, wavelengthGbps: gbps, costs: { ...costs, tail, regen } }));
}

export function listModeRows({ settings: { transceivers = [] } }: Project): ModeRow[] {
  return transceivers.flatMap(({ id, tail, regen, modes }) =>
    modes.map((mode) => ({ ...mode, transceiver: id, tail, regen })),
  );
}

export function validateModeRow(row: ModeRow): ModeRow {
  return validateRow("mode", applyPatch(row, {}));
}

/** `rows` has one entry per current row (undefined deletes it), followed by new rows. */
export function setModeRows(project: Project, rows: readonly (ModeRow | undefined)[]): Project {
  const { transceivers = [] } = project.settings;
  const [transceiversById, before] = [indexById(transceivers), listModeRows(project)];
  const groups = Map.groupBy(
    rows.flatMap((row) => (row ? validateModeRow(row) : [])),
    (row) => row.transceiver,
  );
  // A transceiver whose modes all moved to one other name has been renamed.
  const getSuccessor = (id: string): string | undefined => {
    const names = new Set(before.flatMap((row, index) => (row.transceiver === id ? [rows[index]?.transceiver] : [])));
    return !groups.has(id) && names.size === 1 ? [...names][0] : undefined;
  };
  const rebuilt = Array.from(groups, ([id, modeRows]) =>
    buildTransceiver(id, modeRows, transceiversById.get(id) ?? transceivers.find((old) => getSuccessor(old.id) === id)),
  );
  const unlisted = transceivers.filter(({ id, modes }) => modes.length === 0 && !groups.has(id));
  return setCatalogue(project, rebuilt.length > 0 ? [...rebuilt, ...unlisted] : [], getSuccessor);
}

function buildTransceiver(id: string, rows: ModeRow[], old: Transceiver | undefined): Transceiver {
  const resolvePrice = (kind: "tail" | "regen"): number => {
    const [price = old?.[kind], other] = new Set(
      rows.map((row) => row[kind]).filter((each) => each !== undefined && each !== old?.[kind]),
    );
    if (price === undefined) throw new InputError(`Transceiver "${id}" needs the price of a ${kind}`);
    if (other !== undefined)
      throw new InputError(`Transceiver "${id}" has two prices for a ${kind}: ${price} and ${other}`);
    return price;
  };
  const modes = rows.map(({ transceiver, tail, regen, ...mode }) => mode);
  for (const [mode, duplicates] of Map.groupBy(modes, (each) => each.id)) {
    if (duplicates.length > 1) throw new InputError(`Transceiver "${id}" already has a mode "${mode}"`);
  }
  return applyPatch<Transceiver>({ ...old, id, tail: resolvePrice("tail"), regen: resolvePrice("regen"), modes }, {});
}
