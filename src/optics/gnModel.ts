import type { LineSystem } from "../model/schema";

export const DEFAULT_LINE: Required<LineSystem> = {
  lossDbPerKm: 0.2,
  amplifierKm: 80,
  noiseFigureDb: 5.5,
  launchDbm: 0,
  roadmOutputDbm: -20,
  terminalOsnrDb: 35.9,
  marginDb: 2,
};

/** A comb of identical, evenly spaced channels. */
export interface Comb {
  firstHz: number;
  spacingHz: number;
  count: number;
  baud: number;
}

export interface Amplifier {
  /** For one channel. */
  inputDbm: number;
  noiseFigureDb: number;
}

/** The fibre between two amplifiers. Optional parameters default to standard single-mode fibre. */
export interface FibreSection {
  km: number;
  lossDbPerKm: number;
  /** For one channel. */
  launchDbm: number;
  /** |β₂| */
  dispersionPs2PerKm?: number;
  /** γ */
  nonlinearityPerWKm?: number;
}

export const C_BAND: Comb = { firstHz: 191.35e12, spacingHz: 50e9, count: 96, baud: 32e9 };
const PLANCK_JOULE_SECONDS = 6.62607015e-34;

export function toLinear(db: number): number {
  return 10 ** (db / 10);
}

export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

/**
 * Returns the worst channel's GSNR over a booster and `km` of equal sections, each followed by an amplifier that
 * compensates its loss.
 */
export function computeGsnrDb(km: number, line: Required<LineSystem>): number {
  const { lossDbPerKm, amplifierKm, noiseFigureDb, launchDbm, roadmOutputDbm } = line;
  const sections = Math.ceil(km / amplifierKm);
  const booster = computeAseNoise({ inputDbm: roadmOutputDbm, noiseFigureDb }, C_BAND);
  if (sections === 0) return computeMinSnrDb([booster]);
  const section = { km: km / sections, lossDbPerKm, launchDbm };
  const amplifier = { inputDbm: launchDbm - lossDbPerKm * section.km, noiseFigureDb };
  const repeated = [computeAseNoise(amplifier, C_BAND), computeNliNoise(section, C_BAND)];
  return computeMinSnrDb([booster, ...repeated.map((noise) => noise.map((each) => sections * each))]);
}

/** Sums `sources`, which are noise-to-signal ratios by channel, and returns the minimum SNR. */
function computeMinSnrDb(sources: readonly Float64Array[]): number {
  const totals = sources.reduce((sum, noise) => sum.map((each, channel) => each + noise[channel]));
  return -toDb(Math.max(...totals));
}

/** ASE noise-to-signal ratio by channel: h·f·R·NF / input power. */
export function computeAseNoise(
  { inputDbm, noiseFigureDb }: Amplifier,
  { firstHz, spacingHz, count, baud }: Comb,
): Float64Array {
  const perHz = (PLANCK_JOULE_SECONDS * baud * toLinear(noiseFigureDb)) / dbmToWatts(inputDbm);
  return Float64Array.from({ length: count }, (_, channel) => perHz * (firstHz + channel * spacingHz));
}

/** The closed-form GN model: nonlinear interference over signal, by channel, is γ²·P²/R² · Σⱼ wᵢⱼ·ψᵢⱼ. */
export function computeNliNoise(section: FibreSection, { spacingHz, count, baud }: Comb): Float64Array {
  const { km, lossDbPerKm, launchDbm, dispersionPs2PerKm = 21.3, nonlinearityPerWKm = 1.27 } = section;
  const alpha = (lossDbPerKm * Math.LN10) / 10 / 1e3;
  const beta2 = dispersionPs2PerKm * 1e-27;
  const effectiveMetres = -Math.expm1(-alpha * km * 1e3) / alpha;
  const k = (Math.PI ** 2 * beta2 * baud) / alpha;
  const psi = (offsetHz: number): number =>
    ((alpha * effectiveMetres ** 2) / (4 * Math.PI * beta2)) *
    (Math.asinh(k * (offsetHz + baud / 2)) - Math.asinh(k * (offsetHz - baud / 2)));
  // Index n holds the cross-channel interference from the n nearest channels on one side.
  const fromNeighbours = new Float64Array(count);
  for (let n = 1; n < count; n++) fromNeighbours[n] = fromNeighbours[n - 1] + (32 / 27) * psi(n * spacingHz);
  const strength = ((nonlinearityPerWKm * 1e-3 * dbmToWatts(launchDbm)) / baud) ** 2;
  const fromItself = (16 / 27) * psi(0);
  return fromNeighbours.map((below, channel) => strength * (fromItself + below + fromNeighbours[count - 1 - channel]));
}

function dbmToWatts(dbm: number): number {
  return 1e-3 * toLinear(dbm);
}
