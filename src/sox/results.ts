import type { Failure } from "../model/failures";
import type { LinkChanges } from "../model/ipLinks";
import type { Design, IpLink } from "../model/schema";

export interface DesignProgress {
  elapsedSeconds: number;
  /** The current phase, as display text. */
  activity: string;
  cost: number | null;
  lowerBound: number | null;
  /** Present only when a better design has just passed the verifier. */
  design?: Design;
}

export interface DesignOutcome {
  /** The best verified design. Missing only if the run ended before the first one. */
  design?: Design;
  /** "optimal" only if the lower bound proves it; "finished" if the algorithm terminated before any limit. */
  ending: "optimal" | "within-gap" | "time-limit" | "stopped" | "finished" | "too-full" | "failed";
  /** The error message, or the overloaded spans if no design fits the spectrum. */
  error?: string;
  elapsedSeconds: number;
  /** Failures that the design does not survive. Only fixed IP links leave any, and such a design is not valid. */
  unsurvived: Failure[];
  /** Latency limits that the design's forwarding tables violate. */
  warnings: string[];
}

/** Traffic that no equipment could carry in a failure, and is therefore not required. */
export interface UnprotectedTraffic {
  failed: Failure;
  matrix?: string;
  gbps: number;
  /** Such as "No fibre within reach joins Stub to the other routers". */
  cause: string;
  /** Set if the traffic is carried but no route meets its latency limit. It then uses a minimum-latency route. */
  bestLatencyMs?: number;
  /** Indices into the project's demands. */
  demands: number[];
}

export interface LoadedLink extends IpLink {
  capacityGbps: number;
  /** From a to b, and from b to a. */
  forwardGbps: number;
  reverseGbps: number;
  km: number;
}

export interface CarriedPath {
  /** Indices into the stage's links, from source to destination. */
  links: number[];
  gbps: number;
  latencyMs: number;
}

/** The traffic of one class between two router sites. Edge switches count at their homes. */
export interface CarriedTraffic {
  from: string;
  to: string;
  class?: string;
  maxLatencyMs?: number;
  offeredGbps: number;
  deliveredGbps: number;
  paths: CarriedPath[];
}

/** The network at one moment of a failure. */
export interface Stage {
  links: LoadedLink[];
  traffic: CarriedTraffic[];
  offeredGbps: number;
  deliveredGbps: number;
  deliveredShare: number;
  maxUtilization: number;
}

/** The recovery timeline of one failure. Without a failure, the three stages are equal. */
export interface Operation extends LinkChanges {
  failed: Failure;
  matrix?: string;
  /** True if the design stores IP links for this failure, false if they were computed on demand. */
  planned: boolean;
  /** The no-failure links that the failure takes down. */
  down: IpLink[];
  /** Immediately after: traffic is still on its no-failure paths. */
  instant: Stage;
  /** Seconds later: rerouted over the surviving IP links (section 2.5.4). */
  rerouted: Stage;
  /** Minutes later: IP links restored on spare tails and regens. */
  replaced: Stage;
  /** An upper bound over all choices of IP links. Equals `replaced.deliveredGbps` if that is proven optimal. */
  deliverableGbps: number;
  unprotected: UnprotectedTraffic[];
}

export interface DesignSweepEntry {
  failed: { spans: string[]; routers: string[] };
  matrix?: string;
  /** The delivered fraction of offered traffic, before and after optical restoration. */
  transientShare: number;
  deliveredShare: number;
  /** Wavelengths that fail, working ones that are torn down, and new ones that are set up. */
  wavelengthsDown: number;
  wavelengthsTornDown: number;
  wavelengthsSetUp: number;
  /** Spare wavelengths that are torn down. Present only if the design lists its spares. */
  sparesTornDown?: number;
  /** The same two fractions for each class, highest priority first. Present only if the traffic has classes. */
  classes?: { class?: string; transientShare: number; deliveredShare: number }[];
}

export interface DesignSweep {
  scenarios: DesignSweepEntry[];
}
