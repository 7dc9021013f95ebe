import { sumBy } from "../../../model/collections";
import { interpolateCurve, sortCurve, type PiecewiseLinearCurve } from "../../../optics/curves";
import { DEFAULT_LINE } from "../../../optics/gnModel";
import type { FibreStage, SpectralProfile } from "../../../optics/propagation";
import { toFiniteNumber } from "../../../text/numbers";
import type { GnpyLibrary, LineElement } from "../../draft/gnpy";
import { isObject, toArray, getObject, toText, type JsonObject } from "../../text/json";

export interface Fibre extends FibreStage {
  /** The frequency at which amplifiers are set to compensate the loss. */
  referenceHz: number;
  dispersionPsPerNmKm: SpectralProfile;
  pmdPs: number;
  /** The part of `inputLossDb` that is `att_in`. */
  attenuatorDb: number;
}

const LIGHT_METRES_PER_SECOND = 299_792_458;
const NONLINEAR_INDEX_M2_PER_W = 2.6e-20;
const CORE_AREA_M2 = Math.PI * 4.2e-6 ** 2;

/** In GNPy's units: m, s/m² and m². */
export const STANDARD_FIBRE = { wavelength: 1550e-9, dispersion: 1.67e-5, effectiveArea: 83e-12 };

export function getFibreVariety({ json }: LineElement): string {
  return toText(json.type_variety) ?? "SSMF";
}

/** The element's `params` override those of its variety. `outputLossDb` excludes the library's `EOL`. */
export function readFibre(element: LineElement, { fibres, span }: GnpyLibrary): Fibre {
  const [params, variety = {}] = [getObject(element.json, "params"), fibres.get(getFibreVariety(element))];
  const getParam = (field: string): number | undefined =>
    toFiniteNumber(params[field]) ?? toFiniteNumber(variety[field]);
  const getConnectorDb = (field: string): number => toFiniteNumber(params[field]) ?? toFiniteNumber(span[field]) ?? 0;
  const wavelength =
    toFiniteNumber(params.ref_wavelength) ??
    (LIGHT_METRES_PER_SECOND / (toFiniteNumber(params.ref_frequency) ?? NaN) || STANDARD_FIBRE.wavelength);
  const referenceHz = LIGHT_METRES_PER_SECOND / wavelength;

  const dispersionCurve = readCurve(params.dispersion_per_frequency, "dispersion");
  const [dispersion = STANDARD_FIBRE.dispersion, slope] = ["dispersion", "dispersion_slope"].map(getParam);
  const getDispersion: SpectralProfile = (frequencyHz) =>
    dispersionCurve
      ? interpolateCurve(dispersionCurve, frequencyHz)
      : dispersion + (slope ?? 0) * (LIGHT_METRES_PER_SECOND / frequencyHz - wavelength);
  // With a scalar dispersion and no slope, GNPy holds β₂ constant.
  const getBeta2 = (frequencyHz: number): number =>
    (Math.abs(getDispersion(frequencyHz)) * LIGHT_METRES_PER_SECOND) / (2 * Math.PI * frequencyHz ** 2);

  const gammaTimesArea = (2 * Math.PI * NONLINEAR_INDEX_M2_PER_W) / wavelength;
  const area =
    getParam("effective_area") ?? (gammaTimesArea / (getParam("gamma") ?? NaN) || STANDARD_FIBRE.effectiveArea);
  // The mode field of a step-index fibre shrinks with frequency: core area / effective area = ln V.
  const getArea: SpectralProfile = (frequencyHz) =>
    CORE_AREA_M2 / (CORE_AREA_M2 / area + Math.log(frequencyHz / referenceHz));

  const [km, attenuatorDb] = [element.km!, toFiniteNumber(params.att_in) ?? 0];
  return {
    kind: "fibre",
    km,
    referenceHz,
    attenuatorDb,
    inputLossDb: attenuatorDb + getConnectorDb("con_in"),
    outputLossDb:
      getConnectorDb("con_out") +
      sumBy(toArray(params.lumped_losses), (lump) => toFiniteNumber(getObject(lump).loss) ?? 0),
    lossDbPerKm: readLossProfile(params, variety),
    dispersionPsPerNmKm: (frequencyHz) => 1e6 * getDispersion(frequencyHz),
    dispersionPs2PerKm: (frequencyHz) =>
      1e27 * getBeta2(dispersionCurve || slope !== undefined ? frequencyHz : referenceHz),
    nonlinearityPerWKm: (frequencyHz) => (1e3 * gammaTimesArea * frequencyHz) / (referenceHz * getArea(frequencyHz)),
    pmdPs: 1e12 * (toFiniteNumber(params.pmd_coef) || (toFiniteNumber(variety.pmd_coef) ?? 0)) * Math.sqrt(1e3 * km),
  };
}

function readLossProfile(params: JsonObject, variety: JsonObject): SpectralProfile {
  const curve = readCurve(params.loss_coef_per_frequency ?? params.loss_coef, "loss_coef_value");
  if (curve) return (frequencyHz) => interpolateCurve(curve, frequencyHz);
  const lossDbPerKm = toFiniteNumber(params.loss_coef) ?? DEFAULT_LINE.lossDbPerKm;
  const ripple = readCurve(variety.loss_coef_ripple, "loss_coef_ripple_value");
  return (frequencyHz) => lossDbPerKm + (ripple ? interpolateCurve(ripple, frequencyHz) : 0);
}

/** Reads `{ frequency: [], value: [] }`, or the YANG form: a list of `{ frequency, [valueField] }`. */
function readCurve(json: unknown, valueField: string): PiecewiseLinearCurve | undefined {
  const rows = isObject(json)
    ? toArray(json.frequency).map((frequency, index) => [frequency, toArray(json.value)[index]])
    : toArray(json).map((row) => [getObject(row).frequency, getObject(row)[valueField]]);
  if (rows.length === 0) return undefined;
  return sortCurve(rows.map(([frequency, value]) => [toFiniteNumber(frequency) ?? NaN, toFiniteNumber(value) ?? NaN]));
}
