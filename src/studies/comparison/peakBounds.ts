import type { Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import {
  solveMinPeakLoad,
  computePeakBound,
  listUnconstrainedFlows,
  type LoadSolution,
} from "../../routing/multicommodity/optima";
import { selectMatrices, type MatrixChoice } from "../../routing/network/flows";
import { buildNetwork, type Network } from "../../routing/network/network";
import { applyFailure } from "../../routing/network/outage";

/** A scenario, and the lowest peak that some routing is known to reach in it. */
export interface ReachedPeak {
  failed: Failure;
  peak: number;
}

export interface Peaks {
  /** With nothing failed. */
  maxUtilization: number;
  /** Over that scenario and every failure. */
  worstUtilization: number;
  worstFailure: Failure;
  /** If set, a better routing or a higher bound may exist. */
  timedOut: boolean;
}

/** No LP for a further failure starts after this time. */
const TIME_LIMIT_SECONDS = 30;
const TOLERANCE_FACTOR = 1 + 1e-4;

/** The unrestricted flow that minimizes peak utilization, and the dual bound on that peak, which survives a timeout. */
export function solveUnrestrictedPeak(
  network: Network,
  matrix?: string,
  isDown?: Uint8Array,
): LoadSolution & { lowerBound: number } {
  const flows = listUnconstrainedFlows(network, matrix, isDown);
  const { dualPrices: tolls, ...loading } = solveMinPeakLoad(network, flows, isDown);
  return { ...loading, lowerBound: computePeakBound(network, flows, tolls, isDown) };
}

/** Lower bounds on the peak. A failure needs no LP if its peak in `reached` is within the bound so far. */
export function boundPeaks(project: Project, { matrix, reached }: MatrixChoice & { reached: ReachedPeak[] }): Peaks {
  const deadlineMs = performance.now() + 1000 * TIME_LIMIT_SECONDS;
  const intact = buildNetwork(project);
  let hasTimedOut = false;
  const computeBound = (failed: Failure): number => {
    const { network, isDown } = applyFailure(intact, failed);
    const optima = selectMatrices(project, matrix).map((name) => solveUnrestrictedPeak(network, name, isDown));
    hasTimedOut ||= optima.some(({ timedOut }) => timedOut);
    return Math.max(...optima.map(({ lowerBound }) => lowerBound));
  };
  const maxUtilization = computeBound({});
  let worst: ReachedPeak = { failed: {}, peak: maxUtilization };
  for (const { failed, peak } of reached.toSorted((a, b) => b.peak - a.peak)) {
    if (peak <= worst.peak * TOLERANCE_FACTOR) break;
    if ((hasTimedOut ||= performance.now() > deadlineMs)) break;
    const bound = computeBound(failed);
    if (bound > worst.peak * TOLERANCE_FACTOR) worst = { failed, peak: bound };
  }
  return { maxUtilization, worstUtilization: worst.peak, worstFailure: worst.failed, timedOut: hasTimedOut };
}
