import type { Failure } from "../../model/failures";
import type { Project, Routing } from "../../model/schema";
import type { AggregateFlow, MatrixChoice } from "../network/flows";
import type { Forwarding } from "../network/forwarding";
import type { Network } from "../network/network";
import type { NetworkOutage } from "../network/outage";
import type { AffectedDemand, RecoveryKind, RoutingOutcome } from "../network/results";

/** A routing method. Loads, stages, sweeps and drill-downs are computed from this interface alone. */
export interface RoutingMethod<Options> extends Forwarder {
  route(project: Project, options: Options, onStep?: (step: PlanStep) => void): PlannerResult;

  /** Lists the violations of `project.routing`. Shares no logic with planning or simulation. */
  verify(project: Project): string[];
}

/** The part of a routing method that simulates a saved routing. */
export interface Forwarder {
  /** The forwarding state of `project.routing` with no failure. Accepts a stale routing. */
  getNormalState(project: Project, view?: MatrixChoice): RoutedTraffic & { normal: Forwarding };
  /** Simulates `project.routing` under any set of failed links, nodes, spans or routers. */
  simulateFailure(project: Project, failed: Failure, view?: MatrixChoice): FailureState;
}

export interface PlannerResult<Result = Routing> extends Pick<
  RoutingOutcome,
  "ending" | "error" | "noFit" | "lowerBound"
> {
  routing?: Result;
}

export interface PlanStep {
  activity: string;
  lowerBound: number | null;
  /** Present when it is a new incumbent. */
  routing?: Routing;
}

/** One matrix's traffic on a network. */
export interface RoutedTraffic {
  network: Network;
  matrix?: string;
  /** All flows; `flows` has those that are delivered with no failure. */
  offered: AggregateFlow[];
  flows: AggregateFlow[];
}

/** A failure, and the forwarding state at each stage of recovery. */
export interface FailureState extends NetworkOutage {
  /** Its `network` is the residual network. */
  routed: RoutedTraffic;
  /** The minimum latency that the method can achieve for `flow`. For IGP methods, that of its converged paths. */
  getMinLatencyMs(flow: AggregateFlow): number;
  recovery: RecoveryKind;
  hitGbps: number;
  /** Traffic with no next hop after local recovery. */
  strandedGbps: number;
  /** Before any recovery. */
  instant: Forwarding;
  /** After the nodes that detect the failure have reacted. */
  local: Forwarding;
  /** After network-wide recovery, which may solve an LP. Returns `local` itself if nothing more is rerouted. */
  recoverGlobally(): Forwarding;
  /** After overload relief. Returns the result of `recoverGlobally` itself if the method has no relief. */
  relieveOverload(): Forwarding;
  /** The affected demands, with their paths before the failure and in the state `after`. */
  listAffectedDemands(after: Forwarding): AffectedDemand[];
}
