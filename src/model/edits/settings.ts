import { hasCatalogue, DEFAULT_WIDTH_GHZ, listTransceivers } from "../catalogue";
import { isAssumedValue, markAssumed } from "../assumedValues";
import { ASSUMED_FIBRE_KM_PRICE } from "../presets";
import type { LineSystem, Project, Restoration, Settings } from "../schema";
import { C_BAND_GHZ, FLEX_SLOT_GHZ } from "../spectrum";
import { roundFloatError } from "../units";
import { validateRow, applyPatch, type Patch } from "./rows";
import { withEstimatedLengths } from "./spans";

export function updateSettings(project: Project, patch: Patch<Settings>): Project {
  return withEstimatedLengths({ ...project, settings: validateRow("setting", applyPatch(project.settings, patch)) });
}

/** The default policy, "all", is omitted from the file. */
export function withRestoration(project: Project, policy: Restoration): Project {
  return updateSettings(project, { restoration: policy === "all" ? undefined : policy });
}

/** Limits every fibre to the C band, and assumes `costs.fibreKm` unless the project states it. */
export function limitSpectrum(project: Project): Project {
  const { settings } = project;
  const spectrum = { bandGhz: C_BAND_GHZ, slotGhz: hasCatalogue(project) ? FLEX_SLOT_GHZ : DEFAULT_WIDTH_GHZ };
  if (settings.costs.fibreKm !== undefined) return updateSettings(project, { spectrum });
  const fibreKm = roundFloatError(ASSUMED_FIBRE_KM_PRICE * (listTransceivers(project)[0].tail || 1));
  const limited = { ...settings, spectrum, costs: markAssumed({ ...settings.costs, fibreKm }, "fibreKm") };
  return updateSettings(project, isAssumedValue(settings, "costs") ? markAssumed(limited, "costs") : limited);
}

/** Patches a line system. Undefined if no field remains. */
export function applyLinePatch(line: LineSystem | undefined, patch: Partial<LineSystem>): LineSystem | undefined {
  const changed = applyPatch(line ?? {}, patch);
  return Object.keys(changed).length > 0 ? changed : undefined;
}
