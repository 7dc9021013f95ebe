import type { Failure } from "../../model/failures";

/** Demands that lose the same fraction of their traffic in every state. */
export interface DemandGroup {
  gbps: number;
  class?: string;
  /** Indices into the project's demands. */
  demands: number[];
}

/** Bounds on the mean traffic lost over a set of states. */
export interface Loss {
  /** By commodity: an upper bound on its loss, and whether it is disconnected. */
  lostGbps: ArrayLike<number>;
  isDisconnected: ArrayLike<number>;
  /** A lower bound on the total loss. */
  lowerBoundGbps: number;
}

/** The loss of a design or routing in one failure state. */
export interface Outcome extends Loss {
  /** Evaluates a state with further failures. `failure` lists all failed elements. */
  evaluateSuccessor(failure: Failure): Outcome;
  /** Bounds the states with further failures, from each component's conditional probability of being down. */
  boundSuccessors(probabilities: Float64Array): Loss;
  /** A step that tightens the bounds, with its cost relative to `evaluateSuccessor`. */
  refinement?: { effort: number; run(): Outcome };
}

/** A design or a routing under one traffic matrix. */
export interface AvailabilityModel {
  commodities: DemandGroup[];
  /** With nothing down. */
  normal: Outcome;
  /** By commodity: the loss during optical restoration from this single failure. Undefined if no wavelength moves. */
  computeRestorationLoss?(failure: Failure): ArrayLike<number>;
}
