import type { Random } from "../../../model/random";
import type { IgpChanges, IgpState } from "../forward/state";
import type { AnnealingObjective } from "./objectives";
import type { TuningScenario } from "./problem";

/**
 * Indexed by link or by pair, for those that differ from the project: the link's two metrics, or the pair's waypoints.
 */
export type TunedValues = ReadonlyMap<number, readonly number[]>;

/** The current solution of the local search, and its loads in the active scenarios. */
export interface Tuner {
  readonly changes: TunedValues;
  /** Indexed by slot, which is scenario × arcCount + arc. */
  readonly utilization: Float64Array;
  /** The number of violated latency limits. Only `repairLatency` sets out to reduce it, and no move increases it. */
  readonly violationCount: number;
  /** Tries one move that takes traffic off `slot`. Returns whether `objective` accepted it. */
  tryOffload(slot: number, objective: AnnealingObjective): boolean;
  /** Tries to restore the project's metrics or paths for `key`. Returns whether `objective` accepted it. */
  tryRevert(key: number, objective: AnnealingObjective): boolean;
  /** Tries to satisfy the violated latency limits, regardless of load. */
  repairLatency(maxChanges: number): void;
}

/** The parts of the local search that are specific to metrics or to segments. */
export interface Tuning {
  createTuner(scenarios: readonly TuningScenario[], changes: TunedValues, random: Random): Tuner;
  buildState(changes: TunedValues): IgpState;
  serializeChanges(changes: TunedValues): IgpChanges;
  schedule: AnnealingSchedule;
}

/** Each tuple is an initial and a final value. Prices and temperatures are fractions of the peak. */
interface AnnealingSchedule {
  /** The base length of a round, in moves per arc. */
  movesPerArc: number;
  /** The search stops after this many consecutive rounds without improvement. */
  maxStallRounds: number;
  power: [number, number];
  /** The initial price in the first round, which traces the trade-off curve. */
  firstRoundPrice: number;
  price: [number, number];
  temperature: [number, number];
  /** The fraction by which the peak may rise in exchange for fewer changes. */
  peakSlack: number;
}
