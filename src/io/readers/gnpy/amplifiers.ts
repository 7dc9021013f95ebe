import {
  createOsnrModel,
  createCascadeModel,
  withInputPadding,
  createVariableGainModel,
  type NoiseModel,
} from "../../../optics/amplifiers";
import { toFiniteNumber } from "../../../text/numbers";
import type { AmplifierType, FrequencyRange } from "../../draft/gnpy";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";

/** The band of an amplifier that states none, as in GNPy. */
const DEFAULT_BAND: FrequencyRange = { minHz: 191.275e12, maxHz: 196.125e12 };

/** Reads a library's `Edfa` entries, by `type_variety` and by each `other_name`. Omits those with no noise model. */
export function readAmplifierTypes(entries: JsonObject[]): Map<string, AmplifierType> {
  const entriesByName = new Map(
    entries.flatMap((entry) =>
      [entry.type_variety, ...toArray(entry.other_name)].map((name) => [toText(name) ?? "", entry] as const),
    ),
  );
  const readStage = (variety: unknown): AmplifierType | undefined =>
    readSingleStage(entriesByName.get(toText(variety) ?? "") ?? {});
  const readDualStage = (entry: JsonObject): AmplifierType | undefined => {
    const [first, second] = [entry.preamp_variety, entry.booster_variety].map(readStage);
    if (!first || !second) return undefined;
    return {
      ...readCommonFields(entry),
      noiseFigureDb: createCascadeModel(first.noiseFigureDb, first.maxGainDb, second.noiseFigureDb),
      maxGainDb: first.maxGainDb + second.maxGainDb,
      maxOutputDbm: second.maxOutputDbm,
    };
  };
  const types = new Map<string, AmplifierType>();
  for (const [name, entry] of entriesByName) {
    const type = getTypeDefinition(entry) === "dual_stage" ? readDualStage(entry) : readSingleStage(entry);
    if (type) types.set(name, type);
  }
  return types;
}

function readSingleStage(entry: JsonObject): AmplifierType | undefined {
  const noiseFigureDb = createNoiseModel(entry);
  return noiseFigureDb && { ...readCommonFields(entry), noiseFigureDb };
}

function readCommonFields(entry: JsonObject): Omit<AmplifierType, "noiseFigureDb"> {
  return {
    minGainDb: toFiniteNumber(entry.gain_min) ?? 0,
    maxGainDb: toFiniteNumber(entry.gain_flatmax) ?? Infinity,
    maxOutputDbm: toFiniteNumber(entry.p_max) ?? Infinity,
    band: {
      minHz: toFiniteNumber(entry.f_min) ?? DEFAULT_BAND.minHz,
      maxHz: toFiniteNumber(entry.f_max) ?? DEFAULT_BAND.maxHz,
    },
    isRaman: entry.raman === true,
    isAllowedForDesign: entry.allowed_for_design === true,
    hasAutoVoa: entry.out_voa_auto === true,
    pmdPs: 1e12 * (toFiniteNumber(entry.pmd) ?? 0),
    pdlDb: toFiniteNumber(entry.pdl) ?? 0,
  };
}

function getTypeDefinition({ type_def }: JsonObject): string {
  return toText(type_def)?.replace(/^.*:/, "") ?? "variable_gain";
}

/** Undefined if a required parameter is missing, or is defined in an external file. */
function createNoiseModel(entry: JsonObject): NoiseModel | undefined {
  const [minGainDb = 0, maxGainDb, fixedDb, minNoiseFigureDb, maxNoiseFigureDb] = [
    entry.gain_min,
    entry.gain_flatmax,
    entry.nf0,
    entry.nf_min,
    entry.nf_max,
  ].map(toFiniteNumber);
  const getOrder = (term: unknown): number => toFiniteNumber(getObject(term).coef_order) ?? 0;
  const coefficients = toArray(entry.nf_coef)
    .toSorted((first, second) => getOrder(first) - getOrder(second))
    .map((each) => toFiniteNumber(getObject(each).nf_coef ?? each) ?? NaN);
  const models: Record<string, NoiseModel | false> = {
    fixed_gain: fixedDb !== undefined && (() => fixedDb),
    variable_gain:
      maxGainDb !== undefined &&
      minNoiseFigureDb !== undefined &&
      maxNoiseFigureDb !== undefined &&
      createVariableGainModel({ minDb: minGainDb, maxDb: maxGainDb }, maxNoiseFigureDb, minNoiseFigureDb),
    openroadm:
      coefficients.length > 0 &&
      createOsnrModel((inputDbm) => coefficients.reduce((sum, each) => sum * inputDbm + each, 0)),
    // OpenROADM's OSNR mask for the express path includes the booster's noise in the preamplifier's.
    openroadm_preamp: createOsnrModel((inputDbm) => Math.min((4 * inputDbm + 275) / 7, 33)),
    openroadm_booster: () => -Infinity,
  };
  const model = Object.hasOwn(models, getTypeDefinition(entry)) && models[getTypeDefinition(entry)];
  return model ? withInputPadding(model, minGainDb) : undefined;
}
