import type { Project } from "../../model/schema";
import type { DemandLatency, RoutingStage, RoutingSweep } from "../../routing/network/results";
import type { DesignSweep, Stage, UnprotectedTraffic } from "../../sox/results";
import type { ResultKind } from "../../model/inputsHash";
import type { AugmentPlan } from "../../studies/augment/results";
import type { Availability } from "../../studies/availability/results";
import type { PolicyComparison } from "../../studies/whatIf/policies";
import type { WhatIfResult } from "../../studies/whatIf/study";
import type { Reason } from "../../studies/explain/results";
import type { RecoveryTimeline, OverloadSweep } from "../../studies/multilayer/results";

/** The inputs of a report. Values that have not been computed are undefined. */
export interface ReportData {
  /** Contains only results that are current and verified. */
  project: Project;
  /** Why any other result was left out. */
  omissions?: string[];
  /** The traffic matrix that the loads are for. */
  matrix?: string;
  /** Whether the routing runs on the design's own IP links. Its sweep is then of the design's failures. */
  isLayered?: boolean;
  /** With no failure. */
  normalDesign?: Stage;
  normalRouting?: RoutingStage;
  designSweep?: DesignSweep;
  routingSweep?: RoutingSweep;
  /** Only when some demand has a latency limit. */
  designLatencies?: DemandLatency[];
  /** The worst failures, simulated in both layers. */
  timelines?: RecoveryTimeline[];
  /** Red's peak utilization on each design scenario. Present only if requested. */
  overloadSweep?: OverloadSweep;
  unprotected?: UnprotectedTraffic[];
  reasons?: Reason[];
  availability?: Partial<Record<ResultKind, Availability>>;
  /** The error message, if availability could not be computed. */
  availabilityError?: string;
  /** Whether availability has its own section, in addition to its summary line. */
  hasAvailabilitySection?: boolean;
  /** The result of the augment study, if run. `project` does not include this capacity. */
  augments?: AugmentPlan;
  /** Present only if requested. */
  policies?: WhatIfResult<PolicyComparison>;
}
