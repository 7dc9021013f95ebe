import { minBy, sumBy } from "../../../model/collections";
import { toDb } from "../../../optics/gnModel";
import type { LineStage } from "../../../optics/propagation";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";
import { toFiniteNumber } from "../../../text/numbers";
import { quoteValue } from "../../../text/phrases";
import { getFibreVariety, readFibre, type Fibre } from "./fibre";
import { getCombRange } from "./library";
import { getRestrictions, getTargetDbm } from "./roadm";
import type { AmplifierType, FrequencyRange, GnpyLibrary, GnpyLine, LineElement } from "../../draft/gnpy";

// GNPy's auto-design: it splits and pads fibres, inserts and selects amplifiers, and sets their gains.

export interface DesignedLine {
  stages: LineStage[];
  fibres: Fibre[];
  amplifiers: AmplifierType[];
  /** The element for which the library has no model. If set, `stages` is incomplete. */
  missingModel?: string;
  /** True if any amplifier was inserted or selected automatically. */
  isAutoDesigned: boolean;
}

type PassiveStage = Fibre | { kind: "attenuator"; lossDb: number };

/** The fibres and splices between two amplifiers, and the amplifier that follows them, if any. */
interface Section {
  passives: PassiveStage[];
  amplifier?: LineElement;
  /** GNPy counts a stated `att_in` twice in the design loss of a section that it pads. */
  extraDesignLossDb?: number;
}

/** GNPy's defaults for a `Span` entry. */
const DEFAULT_RULES = {
  max_length: 150,
  padding: 10,
  EOL: 0,
  max_fiber_lineic_loss_for_raman: 0.25,
  target_extended_gain: 2.5,
  span_loss_ref: 20,
  power_slope: 0.3,
  voa_margin: 1,
  voa_step: 0.5,
};
/** GNPy splits a fibre into lengths near `targetKm`, and above both `minKm` and the length whose loss is `padding`. */
const SPLIT = { targetKm: 90, minKm: 50, lossDbPerKm: 0.2, maxCount: 1000 };
const DEFAULT_SPLICE_DB = 1;
/** An EDFA is still selected this far below its `gain_min`. */
const GAIN_SHORTFALL_DB = 3;
/** If no amplifier reaches the target power, those within this of the best are candidates. */
const POWER_TOLERANCE_DB = 0.3;
/** The power per channel at which GNPy compares noise figures: 0 dBm over 88 channels. */
const SELECTION_INPUT_DBM = -toDb(88);

const UNSPECIFIED_AMPLIFIER: LineElement = { uid: "", type: "edfa", json: {} };

function getRule({ span }: GnpyLibrary, field: keyof typeof DEFAULT_RULES): number {
  return toFiniteNumber(span[field]) ?? DEFAULT_RULES[field];
}

/** Sets each amplifier for the library's reference load. */
export function designLine(line: GnpyLine, library: GnpyLibrary): DesignedLine {
  const { start, end, elements } = line;
  const { comb, launchDbm } = library;
  const sections = createSections(line, library);
  const unknownFibre = elements.find((each) => isFibre(each) && !library.fibres.has(getFibreVariety(each)));
  const designed: DesignedLine = {
    stages: [],
    fibres: sections.flatMap(({ passives }) => passives.filter((stage) => stage.kind === "fibre")),
    amplifiers: [],
    missingModel: unknownFibre && `fibre ${quoteValue(getFibreVariety(unknownFibre))}`,
    isAutoDesigned: false,
  };
  let powerDbm = start.type === "roadm" ? getTargetDbm(start, elements[0]?.uid, comb, library) : library.txPowerDbm;
  for (const [index, section] of sections.entries()) {
    const { passives, amplifier } = section;
    designed.stages.push(...passives);
    if (!amplifier) break;
    const operational = getObject(amplifier.json, "operational");
    const [statedGainDb, deltaDb, outputVoaDb, inputVoaDb = 0, tiltDb = 0] = [
      operational.gain_target,
      operational.delta_p,
      operational.out_voa,
      operational.in_voa,
      operational.tilt_target,
    ].map(toFiniteNumber);
    const next = sections[index + 1];
    const isPreamp = end.type === "roadm" && !next.amplifier && next.passives.length === 0;
    const isPowerMode = library.span.power_mode !== false;
    const inputDbm = powerDbm - getDesignLossDb(section) - inputVoaDb;
    const offsetDb = deltaDb ?? (isPreamp ? 0 : computePowerOffsetDb(next, library)) + (outputVoaDb ?? 0);
    const targetGainDb = (isPowerMode ? undefined : statedGainDb) ?? launchDbm + offsetDb - inputDbm;
    const totalInputDbm = inputDbm + toDb(comb.count);

    const variety = toText(amplifier.json.type_variety);
    const restrictions = [
      toArray(amplifier.json.variety_list).flatMap((name) => toText(name) ?? []),
      index === 0 && passives.length === 0 ? getRestrictions(start, "booster", library) : [],
      isPreamp ? getRestrictions(end, "preamp", library) : [],
    ].find((names) => names.length > 0);
    const getMaxGainDb = ({ maxOutputDbm, maxGainDb }: AmplifierType): number =>
      Math.min(maxOutputDbm - totalInputDbm, variety ? Infinity : maxGainDb + getRule(library, "target_extended_gain"));
    const type = variety
      ? library.amplifiers.get(variety)
      : selectAmplifier(listCandidates(restrictions, passives.at(-1), library), targetGainDb, getMaxGainDb);
    const unmodelled = variety ?? restrictions?.find((name) => !library.amplifiers.has(name));
    if (!type || amplifier.type !== "edfa" || (!variety && unmodelled)) {
      designed.missingModel ??= unmodelled ? `amplifier ${quoteValue(unmodelled)}` : `a suitable ${amplifier.type}`;
      continue;
    }

    const gainDb = Math.min(targetGainDb, getMaxGainDb(type));
    const headroomDb = Math.min(type.maxOutputDbm - totalInputDbm - targetGainDb, type.maxGainDb - gainDb);
    const autoVoaDb =
      outputVoaDb === undefined && isPowerMode && type.hasAutoVoa && headroomDb < Infinity
        ? Math.max(0, roundToStep(headroomDb, getRule(library, "voa_step")) - getRule(library, "voa_margin"))
        : 0;
    const { noiseFigureDb, maxOutputDbm, band } = type;
    const tiltLossDb = (frequencyHz: number): number => tiltDb * getTiltShape(frequencyHz, band);
    designed.stages.push(
      { kind: "attenuator", lossDb: inputVoaDb },
      { kind: "amplifier", gainDb: gainDb + autoVoaDb, tiltLossDb, maxOutputDbm, noiseFigureDb },
      { kind: "attenuator", lossDb: outputVoaDb ?? autoVoaDb },
    );
    designed.amplifiers.push(type);
    designed.isAutoDesigned ||= !variety;
    powerDbm = inputDbm + gainDb - (outputVoaDb ?? 0);
  }
  return designed;
}

/** An EDFA's loss at `frequencyHz` per dB of tilt: a cubic fit, within 0.1 dB, of GNPy's default dynamic gain tilt. */
function getTiltShape(frequencyHz: number, { minHz, maxHz }: FrequencyRange): number {
  const position = (frequencyHz - minHz) / (maxHz - minHz) - 0.5;
  return 0.68 * position + 0.74 * position ** 2 + 2.1 * position ** 3;
}

function isFibre(element: LineElement | undefined): boolean {
  return element?.km !== undefined;
}

function getLossDb(stage: PassiveStage): number {
  if (stage.kind === "attenuator") return stage.lossDb;
  return stage.inputLossDb + stage.km * stage.lossDbPerKm(stage.referenceHz) + stage.outputLossDb;
}

function getDesignLossDb({ passives, extraDesignLossDb = 0 }: Section): number {
  return sumBy(passives, getLossDb) + extraDesignLossDb;
}

/** Inserts an amplifier wherever a fibre meets another or a ROADM, and applies `EOL` and `padding`. */
function createSections({ start, elements, end }: GnpyLine, library: GnpyLibrary): Section[] {
  const joinsRoadms = start.type === "roadm" && end.type === "roadm";
  const split = elements.flatMap((element) => splitFibre(element, library));
  const completed = split.flatMap((element, index) =>
    isFibre(element) && (index === 0 ? joinsRoadms : isFibre(split[index - 1]))
      ? [UNSPECIFIED_AMPLIFIER, element]
      : [element],
  );
  if (joinsRoadms && isFibre(completed.at(-1))) completed.push(UNSPECIFIED_AMPLIFIER);

  const sections: Section[] = [{ passives: [] }];
  for (const [index, element] of completed.entries()) {
    const section = sections.at(-1)!;
    if (element.type === "fused") {
      const lossDb = toFiniteNumber(getObject(element.json, "params").loss) ?? DEFAULT_SPLICE_DB;
      section.passives.push({ kind: "attenuator", lossDb });
    } else if (isFibre(element)) {
      const fibre = readFibre(element, library);
      section.passives.push(fibre);
      if (completed[index + 1]?.type === "fused") continue;
      fibre.outputLossDb += getRule(library, "EOL");
      const [first] = section.passives;
      const paddingDb = getRule(library, "padding") - getDesignLossDb(section);
      if (paddingDb < 1e-9 || !joinsRoadms || element.type !== "fiber" || first.kind !== "fibre") continue;
      first.inputLossDb += paddingDb;
      section.extraDesignLossDb = first.attenuatorDb;
    } else {
      section.amplifier = element;
      sections.push({ passives: [] });
    }
  }
  return sections;
}

function splitFibre(element: LineElement, library: GnpyLibrary): LineElement[] {
  const isInMetres = toText(library.span.length_units)?.replace(/^.*:/, "") === "m";
  const maxKm = getRule(library, "max_length") / (isInMetres ? 1000 : 1);
  const { km } = element;
  if (!km || km < maxKm) return [element];
  const minKm = Math.max(SPLIT.minKm, getRule(library, "padding") / SPLIT.lossDbPerKm);
  const targetKm = Math.max(minKm, Math.min(maxKm, SPLIT.targetKm));
  const lowerCount = Math.min(SPLIT.maxCount, Math.floor(km / targetKm));
  const counts = [lowerCount, lowerCount + 1].filter((count) => km / count <= maxKm);
  const preferredCounts = counts.filter((count) => km / count >= minKm);
  const count =
    minBy(preferredCounts.length > 0 ? preferredCounts : counts, (each) => Math.abs(km / each - targetKm)) ??
    lowerCount + 1;
  return Array<LineElement>(count).fill({ ...element, km: km / count });
}

/** Where a network sets no `delta_p`, a section with more loss gets more power, within the library's range. */
function computePowerOffsetDb(section: Section, library: GnpyLibrary): number {
  const { delta_power_range_db: range, delta_power_range_dict_db: yangRange } = library.span;
  const { min_value, max_value, step }: JsonObject = getObject(yangRange);
  const [minDb = 0, maxDb = 0, stepDb = 0] = toArray(range ?? [min_value, max_value, step]).map(toFiniteNumber);
  const excessDb = getDesignLossDb(section) - getRule(library, "span_loss_ref");
  return Math.min(maxDb, Math.max(minDb, roundToStep(excessDb * getRule(library, "power_slope"), stepDb)));
}

/** Rounds a tie to the even multiple, as GNPy does. */
function roundToStep(value: number, step: number): number {
  if (step <= 0) return value;
  const steps = value / step;
  return step * (Math.abs(steps % 1) === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps));
}

/** A Raman amplifier must directly follow a fibre whose loss is below the library's limit. */
function listCandidates(
  restrictions: string[] | undefined,
  previous: PassiveStage | undefined,
  library: GnpyLibrary,
): AmplifierType[] {
  const { minHz, maxHz } = getCombRange(library.comb);
  const maxLoss = getRule(library, "max_fiber_lineic_loss_for_raman");
  const allowsRaman =
    previous?.kind === "fibre" &&
    [minHz, previous.referenceHz, maxHz].every((hz) => previous.lossDbPerKm(hz) < maxLoss);
  return [...library.amplifiers]
    .filter(([name, type]) => restrictions?.includes(name) ?? type.isAllowedForDesign)
    .map(([, type]) => type)
    .filter(({ band, isRaman }) => band.minHz <= minHz && band.maxHz >= maxHz && (allowsRaman || !isRaman));
}

/** The lowest noise figure among the candidates that suit `gainDb`, or else among those that come closest to it. */
function selectAmplifier(
  candidates: AmplifierType[],
  gainDb: number,
  getMaxGainDb: (type: AmplifierType) => number,
): AmplifierType | undefined {
  const aboveMinGain = candidates.filter(
    ({ minGainDb, isRaman }) => gainDb > minGainDb - (isRaman ? 0 : GAIN_SHORTFALL_DB),
  );
  const eligible = aboveMinGain.length > 0 ? aboveMinGain : candidates.filter(({ isRaman }) => !isRaman);
  const bestGainDb = Math.max(...eligible.map(getMaxGainDb));
  const requiredGainDb = bestGainDb > gainDb ? gainDb : bestGainDb - POWER_TOLERANCE_DB;
  return minBy(
    eligible.filter((type) => getMaxGainDb(type) > requiredGainDb),
    ({ noiseFigureDb }) => noiseFigureDb(gainDb, SELECTION_INPUT_DBM),
  );
}
