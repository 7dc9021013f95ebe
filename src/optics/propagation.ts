import { sumValues } from "../model/collections";
import { computeAseNoise, toLinear, computeNliNoise, toDb, type Comb } from "./gnModel";
import type { NoiseModel } from "./amplifiers";

/** A quantity that depends on the optical frequency. */
export type SpectralProfile = (frequencyHz: number) => number;

export interface FibreStage {
  kind: "fibre";
  km: number;
  inputLossDb: number;
  outputLossDb: number;
  lossDbPerKm: SpectralProfile;
  /** |β₂| */
  dispersionPs2PerKm: SpectralProfile;
  /** γ */
  nonlinearityPerWKm: SpectralProfile;
}

export interface AmplifierStage {
  kind: "amplifier";
  gainDb: number;
  /** The shape of the gain across the band, as a loss. The total gain stays `gainDb`. */
  tiltLossDb: SpectralProfile;
  /** For all channels together. */
  maxOutputDbm: number;
  noiseFigureDb: NoiseModel;
}

export type LineStage = FibreStage | AmplifierStage | { kind: "attenuator"; lossDb: number };

/** The slot width that `NoiseModel` takes its input power in. */
const NOISE_MODEL_SLOT_HZ = 50e9;

/**
 * Propagates `comb`, at `inputDbm` per channel, through `stages`. Returns the worst channel's noise-to-signal ratio,
 * and the lowest channel power at the output.
 */
export function propagateComb(
  stages: readonly LineStage[],
  comb: Comb,
  inputDbm: number,
): { noise: number; outputDbm: number } {
  const frequencies = Float64Array.from({ length: comb.count }, (_, index) => comb.firstHz + index * comb.spacingHz);
  let powersMw = frequencies.map(() => toLinear(inputDbm));
  let noises = new Float64Array(comb.count);
  const attenuate = (getLossDb: SpectralProfile): void => {
    powersMw = powersMw.map((power, index) => power * toLinear(-getLossDb(frequencies[index])));
  };
  for (const stage of stages) {
    if (stage.kind === "attenuator") attenuate(() => stage.lossDb);
    else if (stage.kind === "fibre") {
      attenuate(() => stage.inputLossDb);
      // Power varies slowly across the band, so each channel's power approximates that of its neighbours.
      const perMw2 = computeInterference(stage, comb, frequencies);
      noises = noises.map((noise, index) => noise + perMw2[index] * powersMw[index] ** 2);
      attenuate((frequencyHz) => stage.km * stage.lossDbPerKm(frequencyHz) + stage.outputLossDb);
    } else {
      const totalDbm = toDb(sumValues(powersMw));
      const gainDb = Math.min(stage.gainDb, stage.maxOutputDbm - totalDbm);
      const slotDbm = totalDbm + toDb(NOISE_MODEL_SLOT_HZ / (comb.count * comb.spacingHz));
      const atOneMw = computeAseNoise({ inputDbm: 0, noiseFigureDb: stage.noiseFigureDb(gainDb, slotDbm) }, comb);
      noises = noises.map((noise, index) => noise + atOneMw[index] / powersMw[index]);
      attenuate(stage.tiltLossDb);
      const flatGainDb = totalDbm + gainDb - toDb(sumValues(powersMw));
      attenuate(() => -flatGainDb);
    }
  }
  return { noise: Math.max(...noises), outputDbm: toDb(Math.min(...powersMw)) };
}

/** Nonlinear interference over signal at 1 mW per channel, with the fibre's parameters at each channel's frequency. */
function computeInterference(fibre: FibreStage, comb: Comb, frequencies: Float64Array): Float64Array {
  let previous: { lossDbPerKm: number; dispersionPs2PerKm: number; noises: Float64Array } | undefined;
  return frequencies.map((frequencyHz, index) => {
    const lossDbPerKm = fibre.lossDbPerKm(frequencyHz);
    const dispersionPs2PerKm = fibre.dispersionPs2PerKm(frequencyHz);
    if (previous?.lossDbPerKm !== lossDbPerKm || previous.dispersionPs2PerKm !== dispersionPs2PerKm) {
      const section = { km: fibre.km, lossDbPerKm, dispersionPs2PerKm, launchDbm: 0, nonlinearityPerWKm: 1 };
      previous = { lossDbPerKm, dispersionPs2PerKm, noises: computeNliNoise(section, comb) };
    }
    return previous.noises[index] * fibre.nonlinearityPerWKm(frequencyHz) ** 2;
  });
}
