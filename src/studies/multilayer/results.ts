import type { Failure } from "../../model/failures";
import type { LinkChanges } from "../../model/ipLinks";
import type { Design, Equipment, IpLink, Link, Project, Routing } from "../../model/schema";
import type { Recovery, RoutingOutcome, RoutingStage, UnmetLatency } from "../../routing/network/results";

export interface DesignRouting extends RoutingOutcome {
  /** The project with the design's IP links as `links`, and the routing, if there is one. */
  project: Project;
}

/** The state after optical restoration: Sox has reconfigured the IP links, and traffic is rerouted on them. */
export interface Replacement extends LinkChanges {
  /** Whether the design stores IP links for this failure. Otherwise they were computed on demand. */
  planned: boolean;
  /** The links that are up. An existing link retains its id, though its capacity may differ. */
  links: Link[];
  routing: Routing;
  /** Its loads are in the order of `links`. */
  stage: RoutingStage;
  unmetLatency: UnmetLatency[];
  /** The routing search timed out, so a better routing may exist. */
  timedOut: boolean;
}

/**
 * All stages of a failure: `instant`, `local`, `global` and `relieved` on the old links, then `replaced` on the new.
 */
export interface RecoveryTimeline extends Recovery {
  replaced: Replacement;
}

/** Red on a design's IP links for one failure and matrix, with the required traffic. */
export interface ScenarioLoad {
  failed: Failure;
  matrix?: string;
  /** The search stops at the first feasible tables, so a peak within capacity is not minimal. */
  maxUtilization: number;
  /** By descending utilization. */
  overloaded: { link: Link; utilization: number }[];
  /** The wavelengths that the proposal adds in this scenario, and the peak after rerouting with them. */
  added: IpLink[];
  maxUtilizationAfter: number;
  /** The spans of requested wavelengths that found no free slots. */
  fullSpans?: string[];
  /** A routing search timed out, so less equipment may suffice. */
  timedOut: boolean;
}

export interface AugmentProposal {
  /** The equipment beyond the design's, with fibres as added pairs. Empty, at price 0, if spare equipment suffices. */
  extra: Equipment;
  price: number;
  /** The design with the extra equipment and wavelengths. It has passed the verifier. */
  design: Design;
  /** Whether no scenario overloads a link any more. */
  complete: boolean;
  /** The spans whose exhausted spectrum leaves an overload. */
  fullSpans?: string[];
}

export interface OverloadSweep {
  /** In the order of the design's scenarios, the normal ones included. */
  scenarios: ScenarioLoad[];
  /** Missing when no link is overloaded, or the sweep was stopped. */
  offer?: AugmentProposal;
  /** The sweep was stopped, so `scenarios` holds only those that were done. */
  stopped?: true;
}
