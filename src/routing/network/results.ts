import type { Failure } from "../../model/failures";
import type { Routing } from "../../model/schema";

// JSON-serializable results. A field called `demand` is an index into `project.demands`.

export interface RoutingProgress {
  elapsedSeconds: number;
  /** The solver's current phase, for display. */
  activity: string;
  phi: number | null;
  /** A lower bound on `phi`. */
  lowerBound: number | null;
  /** Present only when a new incumbent has just passed the verifier. */
  routing?: Routing;
}

export interface RoutingOutcome {
  /** The best verified routing. Missing only if the run ended before the first one. */
  routing?: Routing;
  /** "optimal" only if `lowerBound` proves it; "finished" if the search converged without a proof. */
  ending: "optimal" | "finished" | "time-limit" | "stopped" | "failed";
  /** Why the run failed. */
  error?: string;
  /** True if the run failed because it found no tables that satisfy every limit, and not because of a solver error. */
  noFit?: boolean;
  elapsedSeconds: number;
  lowerBound: number | null;
  unroutable: UnroutableDemand[];
  unmetLatency: UnmetLatency[];
}

/** A demand whose endpoints are disconnected. */
interface UnroutableDemand {
  demand: number;
  from: string;
  to: string;
  gbps: number;
}

/** A violated latency limit. With Red no route satisfies it; with the other methods the selected paths do not. */
export interface UnmetLatency {
  demand: number;
  failed: Failure;
  maxLatencyMs: number;
  bestLatencyMs: number;
}

/** Forward is from the link's a to its b. */
export interface LinkLoad {
  id: string;
  forwardGbps: number;
  reverseGbps: number;
  forwardUtilization: number;
  reverseUtilization: number;
}

export interface Delivery {
  offeredGbps: number;
  /** Traffic that has a route to its destination, ignoring capacity. */
  deliveredGbps: number;
  /** Delivered traffic that is within capacity, under strict priority between classes. */
  servedGbps: number;
}

export interface ClassDelivery extends Delivery {
  /** Missing for traffic with no class, which has the highest priority. */
  class?: string;
  /** The required traffic: `offeredGbps`, times the class's `survivingShare` in a failure. */
  owedGbps: number;
}

/** Loads and delivery at one stage of recovery. */
export interface RoutingStage extends Delivery {
  /** In the order of the project's links. */
  links: LinkLoad[];
  deliveredShare: number;
  /** Equation 3.4. */
  phi: number;
  maxUtilization: number;
  /** Highest priority first. */
  classes: ClassDelivery[];
}

export interface DemandPath {
  /** From source to destination; or, if the path is not `delivered`, to the node where its traffic is dropped. */
  nodes: string[];
  links: string[];
  gbps: number;
  latencyMs: number;
  delivered: boolean;
}

/** Section 3.4. 1: other tunnels, or members, to the same next hop. 2: other next hops. 3: the controller finds a new route. */
export type RecoveryCase = 1 | 2 | 3;

export interface AffectedDemand {
  demand: number;
  /** The maximum case in `reactions`. Also 3 if local recovery violates the demand's latency limit. */
  case: RecoveryCase;
  /** The big node whose reaction has that case. */
  reactedAt: string;
  reactions: { at: string; case: RecoveryCase }[];
  /** The traffic that crossed a failed element, and the part of it that has no next hop after local recovery. */
  hitGbps: number;
  strandedGbps: number;
  /** At most `MAX_PATHS` paths each, largest first. `after` is at the last requested stage of recovery. */
  before: DemandPath[];
  after: DemandPath[];
}

export type RecoveryKind = "none" | "local" | "global";

/** Recovery without the controller. With no failure, the stages are equal. */
export interface LocalRecovery {
  failed: Failure;
  matrix?: string;
  /** Every link that is down, directly or through a failed node or span. */
  downLinks: string[];
  /** The bundles that have lost some members. Their utilization is relative to the surviving capacity. */
  shrunkLinks: string[];
  recovery: RecoveryKind;
  hitGbps: number;
  /** Traffic with no next hop after local recovery. */
  strandedGbps: number;
  /** Before any recovery. */
  instant: RoutingStage;
  /** After big nodes renormalize their split ratios (section 3.4.1). */
  local: RoutingStage;
  affected: AffectedDemand[];
}

export interface Recovery extends LocalRecovery {
  /** After the controller reroutes the stranded flows (section 3.4.2). */
  global: RoutingStage;
  /** After the controller also reroutes flows on overloaded links. Equal to `global` if that is no improvement. */
  relieved: RoutingStage;
  unmetLatency: UnmetLatency[];
}

export interface RoutingSweepEntry {
  failed: Failure;
  /** In a sweep of several matrices, the one with the highest peak. Every figure is the worst over the matrices. */
  matrix?: string;
  recovery: RecoveryKind;
  strandedGbps: number;
  /** This and the next two are measured after the recovery of section 3.4. */
  maxUtilization: number;
  /** The fraction of traffic that has a route, ignoring capacity. */
  deliveredShare: number;
  /** The fraction that is also within capacity. Screens and reports label it "delivered". */
  servedShare: number;
  /** The traffic that has no route after all recovery. */
  disconnectedGbps: number;
  hitGbps: number;
  /** The peak after local recovery alone. */
  localMaxUtilization: number;
  /** After overload relief. Present only if the request sets `relieve`. */
  relieved?: { maxUtilization: number; servedShare: number };
  /** The link with the highest utilization after all recovery. */
  busiestLink?: string;
  /** After all recovery. Only when the traffic has classes. */
  classes?: ClassDelivery[];
}

/** The highest load after all recovery. `failed` is empty when no failure raises it. */
export interface WorstLoad {
  gbps: number;
  utilization: number;
  failed: Failure;
  /** Only in a sweep of several matrices. */
  matrix?: string;
}

/** A demand's maximum path latency, with no failure and in `worstFailure`. */
export interface DemandLatency {
  demand: number;
  latencyMs: number;
  worstLatencyMs: number;
  worstFailure: Failure;
}

export interface RoutingSweep {
  matrix?: string;
  scenarios: RoutingSweepEntry[];
  /** In the order of the project's links. */
  worstCase: { id: string; forward: WorstLoad; reverse: WorstLoad }[];
  /** Stranded traffic over hit traffic, each summed over all scenarios. */
  controllerShare: number;
  /** For each routed demand. Empty when no link has a length. */
  latencies: DemandLatency[];
  unmetLatency: UnmetLatency[];
}

export interface StepProgress {
  done: number;
  total: number;
}

/** Traffic between two nodes, and the tunnels that carry it. */
export interface OverlayLink {
  from: string;
  to: string;
  gbps: number;
  /** A tunnel with `share` 0 is a backup. */
  tunnels: { nodes: string[]; links: string[]; share: number; gbps: number; latencyMs: number }[];
}

export interface DemandOnLink {
  demand: number;
  forwardGbps: number;
  reverseGbps: number;
}

export interface DemandRoute {
  /** At most `MAX_PATHS` paths, largest first. */
  paths: DemandPath[];
  /** The maximum path latency. Null if nothing is delivered. */
  latencyMs: number | null;
}
