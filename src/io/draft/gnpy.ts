import type { TransceiverMode } from "../../model/schema";
import type { NoiseModel } from "../../optics/amplifiers";
import type { PiecewiseLinearCurve } from "../../optics/curves";
import type { Comb } from "../../optics/gnModel";
import type { JsonObject } from "../text/json";

/** The range of channel centre frequencies. */
export interface FrequencyRange {
  minHz: number;
  maxHz: number;
}

/** Keyed as in a mode's `penalties`, in units that are additive along a path: ps/nm, ps² and dB². */
export type Impairments = Record<"chromatic_dispersion" | "pmd" | "pdl", number>;

export interface AmplifierType {
  noiseFigureDb: NoiseModel;
  minGainDb: number;
  maxGainDb: number;
  /** Total over all channels. */
  maxOutputDbm: number;
  band: FrequencyRange;
  isRaman: boolean;
  isAllowedForDesign: boolean;
  hasAutoVoa: boolean;
  pmdPs: number;
  pdlDb: number;
}

export interface GnpyMode {
  /** As the library states it, before the line system's effects. */
  mode: TransceiverMode & { gbaud: number; osnrDb: number };
  band: FrequencyRange;
  txOsnrDb: number;
  txPowerDbm: number;
  equalizationOffsetDb: number;
  /** Penalty in dB by impairment in ps/nm, ps or dB. Impairment beyond the last point is infeasible. */
  penalties: Partial<Record<keyof Impairments, PiecewiseLinearCurve>>;
}

/** GNPy's equipment library. */
export interface GnpyLibrary {
  /** The amplifier types whose noise model is fully defined in the library. */
  amplifiers: Map<string, AmplifierType>;
  fibres: Map<string, JsonObject>;
  roadms: JsonObject[];
  /** Line design rules and default losses. */
  span: JsonObject;
  /** The reference load, used to set amplifier gains and compute span GSNR. */
  comb: Comb;
  launchDbm: number;
  txPowerDbm: number;
  txOsnrDb: number;
  marginDb: number;
  transceivers: Map<string, GnpyMode[]>;
}

export interface LineElement {
  uid: string;
  /** In lower case. */
  type: string;
  json: JsonObject;
  /** For a fibre. */
  km?: number;
}

/** One direction of a span: the elements between two ROADMs or transceivers. */
export interface GnpyLine {
  start: LineElement;
  elements: LineElement[];
  end: LineElement;
  /** The opposite direction, where one row of the file describes both. */
  reverse?: GnpyLine;
}
