import { generateUniqueId, collectIds } from "../../../model/edits/rows";
import { roundFloatError } from "../../../model/units";
import { sortCurve, type PiecewiseLinearCurve } from "../../../optics/curves";
import { C_BAND, type Comb } from "../../../optics/gnModel";
import { createDraft, type Draft, type ReadContext } from "../../draft/draft";
import type { FrequencyRange, GnpyLibrary, GnpyMode } from "../../draft/gnpy";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";
import { toFiniteNumber } from "../../../text/numbers";
import { quoteValue } from "../../../text/phrases";
import { readAmplifierTypes } from "./amplifiers";
import { warnOfUnsupportedFields } from "./fields";

const MAX_CHANNELS = 2000;

/** GNPy's defaults for an `SI` entry. */
const DEFAULT_SIGNAL = {
  f_min: 191.35e12,
  f_max: 196.1e12,
  spacing: 50e9,
  baud_rate: 32e9,
  power_dbm: 0,
  tx_osnr: 45,
  sys_margins: 0,
};

type SignalDefaults = Pick<GnpyLibrary, "comb" | "txOsnrDb" | "txPowerDbm">;

export function isGnpyLibrary(json: JsonObject): boolean {
  return Array.isArray(json.Edfa) || Array.isArray(json.Transceiver);
}

export function readGnpyLibrary(json: JsonObject, context: ReadContext): Draft {
  const { diagnostics: notes } = context;
  const entries = (section: string): JsonObject[] => toArray(json[section]).map((entry) => getObject(entry));
  const fibres = [...entries("RamanFiber"), ...entries("Fiber")];
  const modes = entries("Transceiver").flatMap(({ mode }) => toArray(mode).map((each) => getObject(each)));
  warnOfUnsupportedFields("library", [json], notes);
  for (const section of ["Edfa", "Span", "Roadm", "SI", "Transceiver"] as const)
    warnOfUnsupportedFields(section, entries(section), notes);
  warnOfUnsupportedFields("Fiber", fibres, notes);
  warnOfUnsupportedFields("mode", modes, notes);
  if (entries("SI").length > 1)
    notes.warn("SI", `Of ${entries("SI").length} entries, only the default is applied. Other bands are not modelled`);

  const signal = findVarietyEntry(entries("SI"));
  const getSignal = (field: keyof typeof DEFAULT_SIGNAL): number =>
    toFiniteNumber(signal[field]) ?? DEFAULT_SIGNAL[field];
  const band = { minHz: getSignal("f_min"), maxHz: getSignal("f_max") };
  const comb = createComb(band, getSignal("spacing"), getSignal("baud_rate"));
  if (!comb)
    notes.warn(
      "SI",
      "It gives no usable f_min, f_max, spacing and baud_rate, so a full C band of 96 channels is assumed",
    );
  const defaults = {
    comb: comb ?? C_BAND,
    txOsnrDb: getSignal("tx_osnr"),
    txPowerDbm: toFiniteNumber(signal.tx_power_dbm) ?? getSignal("power_dbm"),
  };
  const gnpyLibrary: GnpyLibrary = {
    ...defaults,
    amplifiers: readAmplifierTypes(entries("Edfa")),
    fibres: new Map(fibres.map((entry) => [toText(entry.type_variety) ?? "", entry])),
    roadms: entries("Roadm"),
    span: findVarietyEntry(entries("Span")),
    launchDbm: getSignal("power_dbm"),
    marginDb: getSignal("sys_margins"),
    transceivers: readTransceivers(entries("Transceiver"), defaults, context),
  };
  return { ...createDraft(context, "GNPy equipment library"), gnpyLibrary };
}

/** Returns the entry whose `type_variety` is `variety`, or else the first entry. */
export function findVarietyEntry(entries: readonly JsonObject[], variety: unknown = "default"): JsonObject {
  return entries.find(({ type_variety = "default" }) => type_variety === variety) ?? entries[0] ?? {};
}

/** Channels from `minHz` up to `maxHz`. Undefined if the parameters describe no valid load. */
export function createComb({ minHz, maxHz }: FrequencyRange, spacingHz: number, baud: number): Comb | undefined {
  const count = Math.floor((maxHz - minHz) / spacingHz + 1e-9) + 1;
  const isValid = count >= 1 && count <= MAX_CHANNELS && minHz > 0 && baud > 0 && baud <= spacingHz;
  return isValid ? { firstHz: minHz, spacingHz, count, baud } : undefined;
}

export function getCombRange({ firstHz, spacingHz, count }: Comb): FrequencyRange {
  return { minHz: firstHz, maxHz: firstHz + (count - 1) * spacingHz };
}

function readTransceivers(
  entries: JsonObject[],
  defaults: SignalDefaults,
  context: ReadContext,
): GnpyLibrary["transceivers"] {
  const transceivers = new Map<string, GnpyMode[]>();
  for (const [index, entry] of entries.entries()) {
    const [where, id] = [`Transceiver ${index + 1}`, toText(entry.type_variety)];
    if (!id || transceivers.has(id)) {
      context.diagnostics.rejectRow(
        where,
        `A transceiver needs a "type_variety" of its own (found ${quoteValue(entry.type_variety)})`,
      );
      continue;
    }
    const [{ min, max }, { minHz, maxHz }] = [getObject(entry.frequency), getCombRange(defaults.comb)];
    const band = { minHz: toFiniteNumber(min) ?? minHz, maxHz: toFiniteNumber(max) ?? maxHz };
    const modes: GnpyMode[] = [];
    for (const [row, json] of toArray(entry.mode)
      .map((each) => getObject(each))
      .entries()) {
      const mode = readMode(json, `${where} mode ${row + 1}`, context);
      if (!mode) continue;
      modes.push({
        mode: { ...mode, id: generateUniqueId(collectIds(modes.map((other) => other.mode)), mode.id) },
        band,
        txOsnrDb: toFiniteNumber(json.tx_osnr) ?? defaults.txOsnrDb,
        txPowerDbm: toFiniteNumber(json["tx-channel-power-max-dbm"]) ?? defaults.txPowerDbm,
        equalizationOffsetDb: toFiniteNumber(json.equalization_offset_db) ?? 0,
        penalties: {
          chromatic_dispersion: readPenalties(json, "chromatic_dispersion"),
          pmd: readPenalties(json, "pmd"),
          pdl: readPenalties(json, "pdl"),
        },
      });
    }
    if (modes.length > 0) transceivers.set(id, modes);
  }
  return transceivers;
}

function readMode(json: JsonObject, where: string, { diagnostics: notes }: ReadContext): GnpyMode["mode"] | undefined {
  const fields = ["bit_rate", "min_spacing", "baud_rate"];
  const [gbps, widthGhz, gbaud] = fields.map((field) => roundFloatError((toFiniteNumber(json[field]) ?? 0) / 1e9));
  const osnrDb = toFiniteNumber(json.OSNR);
  const invalidField =
    fields.find((_, index) => !([gbps, widthGhz, gbaud][index] >= 1)) ?? (osnrDb === undefined && "OSNR");
  if (invalidField)
    return notes.rejectRow(where, `A mode needs a usable "${invalidField}" (found ${quoteValue(json[invalidField])})`);
  if (gbaud > widthGhz)
    return notes.rejectRow(where, `"baud_rate" (${gbaud} GBd) must not exceed "min_spacing" (${widthGhz} GHz)`);
  return { id: toText(json.format) ?? `${gbps}G`, gbps, widthGhz, gbaud, osnrDb: osnrDb! };
}

/** A table with only positive impairments starts at no impairment and no penalty. */
function readPenalties(mode: JsonObject, impairment: string): PiecewiseLinearCurve | undefined {
  const points = toArray(mode.penalties).flatMap((row): PiecewiseLinearCurve => {
    const [value, penaltyDb = 0] = [getObject(row)[impairment], getObject(row).penalty_value].map(toFiniteNumber);
    return value === undefined ? [] : [[value, penaltyDb]];
  });
  if (points.length === 0) return undefined;
  return sortCurve(points.every(([value]) => value > 0) ? [[0, 0], ...points] : points);
}
