import type { Failure } from "../../model/failures";
import type { Reliability } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";

export interface Range {
  low: number;
  high: number;
}

/** Bounds on the long-run fraction of some traffic that is delivered. */
export interface Delivered extends Range {
  target?: number;
  /** "open" while the target lies between the bounds. */
  verdict?: "met" | "missed" | "open";
}

interface DemandAvailability extends Delivered {
  /** The index in `project.demands`. */
  demand: number;
  from: string;
  to: string;
  gbps: number;
  class?: string;
  matrix?: string;
}

/** The fraction of all traffic lost to one failure, or to a pair in excess of their separate losses. */
export interface Cause extends Range {
  failed: Failure;
  name: string;
}

export interface Availability {
  of: ResultKind;
  /** "finished" when no remaining step could tighten the bounds. */
  ending: "running" | "finished" | "within-gap" | "time-limit" | "stopped";
  network: Range;
  /** In the project's order. For a routing, only those of its matrix. */
  demands: DemandAvailability[];
  /** Highest priority first. Only when the traffic has classes. */
  classes?: (Delivered & { class?: string })[];
  /** The fraction of all traffic that is lost during optical restoration. */
  lostWhileMoving: Range;
  /** By descending loss. */
  causes: Cause[];
  statesTried: number;
  /** The probability of the states that were bounded in aggregate, and not evaluated individually. */
  untriedShare: number;
  reliability: Reliability;
}
