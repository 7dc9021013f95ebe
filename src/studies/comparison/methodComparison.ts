import { minBy } from "../../model/collections";
import type { Failure } from "../../model/failures";
import type { Descriptors, NumberOption } from "../../model/options";
import { isRed, getRoutingMethod, type MethodName } from "../../model/routing";
import { getRoutingChanges } from "../../model/routingChanges";
import type { Project, Routing } from "../../model/schema";
import { getSavedOptions } from "../../routing/red/options";
import type { RoutingSweep } from "../../routing/network/results";
import { withRelief } from "../../routing/simulation/sweep";
import { hasCurrentDesignLinks, createDesignRoutingRequest, getDefaultK1 } from "../multilayer/designLinks";
import { ROUTING_OPTIONS, SEARCH_OPTIONS, type RoutingRequest, type SearchOptions } from "../routing/options";
import type { Peaks, ReachedPeak } from "./peakBounds";

export type ComparisonOptions = SearchOptions & { timeLimit: number };

export const COMPARISON_OPTIONS: Descriptors<ComparisonOptions> = {
  ...SEARCH_OPTIONS,
  timeLimit: { ...(ROUTING_OPTIONS.timeLimit as NumberOption), help: "Seconds for each method's search.", default: 10 },
};

export interface ComparedMethod extends Peaks {
  method: MethodName;
  phi: number;
  /** The number of links with new metrics plus steered pairs. Undefined for Red, which replaces the whole routing. */
  changes?: number;
  routing: Routing;
}

export interface MethodComparison {
  matrix?: string;
  methods: ComparedMethod[];
  /** The methods that found no routing, as when switches hold too few rules for Red. */
  failed: { method: MethodName; error: string }[];
  /** Lower bounds on the peaks of any routing. */
  bound: Peaks;
}

/** Red keeps the table sizes of the saved routing, if that is Red's. */
export function createMethodRequest(
  method: MethodName,
  project: Project,
  options: ComparisonOptions,
  matrix?: string,
): RoutingRequest {
  if (method !== "red") return method === "igp" ? {} : options;
  const onDesign = hasCurrentDesignLinks(project) && {
    k1: getDefaultK1(project),
    ...createDesignRoutingRequest(project, matrix),
  };
  return { ...onDesign, ...getSavedOptions(project), timeLimit: options.timeLimit };
}

/** A routing's row, from the sweep of its failures. */
export function summarizeMethod(
  project: Project,
  routing: Routing,
  sweep: RoutingSweep,
  timedOut: boolean,
): ComparedMethod {
  const { phi, maxUtilization } = routing;
  const worst = minBy(
    [{ failed: {}, maxUtilization }, ...sweep.scenarios.map(withRelief)],
    (entry) => -entry.maxUtilization,
  )!;
  return {
    method: getRoutingMethod(routing),
    phi,
    maxUtilization,
    worstUtilization: worst.maxUtilization,
    worstFailure: worst.failed,
    ...(!isRed(routing) && { changes: getRoutingChanges(project, routing).count }),
    timedOut,
    routing,
  };
}

/** By failure: the lowest peak that any of the swept routings has in it. */
export function listReachedPeaks(failures: readonly Failure[], sweeps: readonly RoutingSweep[]): ReachedPeak[] {
  return failures.map((failed, row) => ({
    failed,
    peak: Math.min(...sweeps.map(({ scenarios }) => withRelief(scenarios[row]).maxUtilization)),
  }));
}
