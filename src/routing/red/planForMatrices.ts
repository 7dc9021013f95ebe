import { minBy } from "../../model/collections";
import type { Project, RedRouting } from "../../model/schema";
import { computeCongestion, getWorstCongestion } from "../network/delayCost";
import { selectRoutableFlows, createMinLatencyLookup, isOverLatencyLimit, selectMatrices } from "../network/flows";
import type { PlannerResult, PlanStep } from "../simulation/method";
import { RED_FORWARDER } from "./forwarder";
import type { PlanOptions } from "./options";
import { OPTIMALITY_GAP, planRouting } from "./planRouting";

interface Candidate {
  /** Its `phi` and `maxUtilization` are the maxima over the matrices. */
  routing: RedRouting;
  /** The matrix with the highest delay cost. */
  worstMatrix: string | undefined;
  meetsLatencyBounds: boolean;
}

/**
 * Plans one set of tables for `options.matrix`, or for all matrices if it is undefined. The first incumbent is planned
 * for each pair's maximum rate. Tables planned for the worst matrix alone replace it if they dominate it. Only those
 * single-matrix runs give a valid lower bound.
 */
export function planForMatrices(
  project: Project,
  options: PlanOptions,
  onStep?: (step: PlanStep) => void,
): PlannerResult<RedRouting> {
  const matrices = selectMatrices(project, options.matrix);
  if (matrices.length === 1) return planRouting(project, options, onStep);
  const deadlineMs = performance.now() + 1000 * options.timeLimit;
  const evaluate = (routing: RedRouting): Candidate => evaluateTables(project, routing, matrices);

  const initial = planRouting(project, { ...options, timeLimit: options.timeLimit / 2 }, ({ activity, routing }) =>
    onStep?.({ activity, lowerBound: null, routing: routing && evaluate(routing as RedRouting).routing }),
  );
  if (!initial.routing) return initial;
  let incumbent = evaluate(initial.routing);
  let lowerBound: number | null = null;
  let timedOut = initial.ending === "time-limit";
  for (const planned = new Set<string | undefined>(); !planned.has(incumbent.worstMatrix);) {
    const timeLimit = (deadlineMs - performance.now()) / 1000;
    timedOut ||= timeLimit <= 0;
    if (timeLimit <= 0) break;
    planned.add(incumbent.worstMatrix);
    const result = planRouting(project, { ...options, matrix: incumbent.worstMatrix, timeLimit });
    timedOut ||= result.ending === "time-limit";
    if (result.lowerBound !== null) lowerBound = Math.max(lowerBound ?? 0, result.lowerBound);
    const candidate = result.routing && evaluate(result.routing);
    const isImproved = candidate?.meetsLatencyBounds && dominates(candidate.routing, incumbent.routing);
    if (isImproved) incumbent = candidate;
    onStep?.({
      activity: "Tuning for the worst matrix",
      lowerBound,
      routing: isImproved ? incumbent.routing : undefined,
    });
  }
  const { routing } = incumbent;
  const isOptimal = lowerBound !== null && routing.phi <= lowerBound * (1 + OPTIMALITY_GAP);
  return {
    routing,
    lowerBound: lowerBound && Math.min(lowerBound, routing.phi),
    ending: isOptimal ? "optimal" : timedOut ? "time-limit" : "finished",
  };
}

function dominates(routing: RedRouting, other: RedRouting): boolean {
  return routing.phi < other.phi && routing.maxUtilization <= other.maxUtilization + OPTIMALITY_GAP;
}

function evaluateTables(
  project: Project,
  { matrix: plannedMatrix, ...routing }: RedRouting,
  matrices: readonly (string | undefined)[],
): Candidate {
  const routed = { ...project, routing };
  const states = matrices.map((matrix) => {
    const state = RED_FORWARDER.getNormalState(routed, { matrix });
    return { ...state, loadGbps: state.normal.computeLoads(state.flows).arrivingGbps };
  });
  const [{ network }] = states;
  const loadsGbps = states.map(({ loadGbps }) => loadGbps);
  return {
    routing: { ...routing, ...getWorstCongestion(network, loadsGbps) },
    worstMatrix: minBy(states, ({ loadGbps }) => -computeCongestion(network, loadGbps).phi)!.matrix,
    meetsLatencyBounds: states.every(({ normal, flows }) => {
      const bounded = selectRoutableFlows(flows, createMinLatencyLookup(network));
      return !normal
        .computeMaxLatencies(bounded)
        .some((latencyMs, index) => isOverLatencyLimit(bounded[index], latencyMs));
    }),
  };
}
