import { toLinear, toDb } from "./gnModel";

/** Returns an amplifier's noise figure in dB, given its gain and the input power of one 50 GHz channel. */
export type NoiseModel = (gainDb: number, inputDbm: number) => number;

/** The input power at which a noise figure of 0 dB gives an OSNR of 0 dB in 0.1 nm. */
const QUANTUM_NOISE_DBM = -58;

export interface GainRange {
  minDb: number;
  maxDb: number;
}

/**
 * A two-stage amplifier with a mid-stage attenuator. Below the maximum flat gain the attenuation increases, and so does
 * the second stage's contribution: NF = NF₁ + NF₂ / (gain before the second stage).
 */
export function createVariableGainModel(
  { minDb, maxDb }: GainRange,
  figureAtMinDb: number,
  figureAtMaxDb: number,
): NoiseModel {
  const computeMidStageLoss = (gainDb: number): number => toLinear(Math.max(0, maxDb - gainDb) - gainDb);
  const spread = computeMidStageLoss(minDb) - computeMidStageLoss(maxDb);
  const second = spread > 0 ? (toLinear(figureAtMinDb) - toLinear(figureAtMaxDb)) / spread : 0;
  const first = toLinear(figureAtMaxDb) - second * computeMidStageLoss(maxDb);
  return (gainDb) => toDb(first + second * computeMidStageLoss(gainDb));
}

/** Models gains below `minDb` as an input attenuator followed by the amplifier at `minDb`. */
export function withInputPadding(model: NoiseModel, minDb: number): NoiseModel {
  return (gainDb, inputDbm) => {
    const padDb = Math.max(0, minDb - gainDb);
    return model(gainDb + padDb, inputDbm) + padDb;
  };
}

/** Friis formula for two amplifiers: `first` runs at `firstGainDb`, and `second` supplies the remaining gain. */
export function createCascadeModel(first: NoiseModel, firstGainDb: number, second: NoiseModel): NoiseModel {
  return (gainDb, inputDbm) =>
    toDb(
      toLinear(first(firstGainDb, inputDbm)) +
        toLinear(second(gainDb - firstGainDb, inputDbm + firstGainDb) - firstGainDb),
    );
}

/** OpenROADM specifies an amplifier by its incremental OSNR as a function of input power. */
export function createOsnrModel(getOsnrDb: (inputDbm: number) => number): NoiseModel {
  return (_, inputDbm) => inputDbm - QUANTUM_NOISE_DBM - getOsnrDb(inputDbm);
}
