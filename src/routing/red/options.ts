import { resolveOptions, type Descriptors, type NumberOption } from "../../model/options";
import { getRedRouting, getRoutedMatrix } from "../../model/routing";
import type { NextHopSplitRatios, Project } from "../../model/schema";
import type { MatrixChoice } from "../network/flows";

export const SELECTIONS = {
  tuned: "Picks next hops and tunnels by load, and fills spare table slots with standbys. Suits any size.",
  stretch: "Picks them by path length alone, as the dissertation does.",
  exact: "The integer program over every possible tunnel. For small networks.",
} as const;

type Selection = keyof typeof SELECTIONS;

export interface RouteOptions {
  selection: Selection;
  k1: number;
  k2: number;
  dpm: number;
  /** In seconds. */
  timeLimit: number;
}

export interface PlanOptions extends RouteOptions, MatrixChoice {
  /** Accept any delay cost to keep links within capacity. Equation 3.6 alone prefers a slight overload to a long detour. */
  avoidOverload?: boolean;
  /** Stop at the first tables that overload no link, and add no backup entries. */
  stopWhenFeasible?: boolean;
  /** A design's tables, as a warm start. If they satisfy the switch limits, the result is never worse. */
  startFrom?: NextHopSplitRatios;
  /** If the `startFrom` tables overload no link, only add backup entries to them. */
  keepInitialTables?: boolean;
}

export type RedRequest = Partial<PlanOptions>;

/** The options that reproduce the saved routing. "exact" is too slow to repeat, so it becomes "tuned". */
export function getSavedOptions(project: Project): RedRequest {
  const [routing, matrix] = [getRedRouting(project), getRoutedMatrix(project)];
  if (!routing) return { matrix };
  const { k1, k2, dpm, selection } = routing;
  return { k1, k2, dpm, matrix, selection: selection === "stretch" ? selection : "tuned" };
}

/** Fills in defaults. Throws for a value out of range. */
export function resolvePlanOptions(request: RedRequest): PlanOptions {
  const { matrix, avoidOverload, stopWhenFeasible, startFrom } = request;
  return { ...resolveOptions(ROUTE_OPTIONS, request), matrix, avoidOverload, stopWhenFeasible, startFrom };
}

function count(label: string, help: string, byDefault: number, min: number, max: number): NumberOption {
  return { kind: "integer", label, help, default: byDefault, min, max, placeholder: "N" };
}

export const ROUTE_OPTIONS: Descriptors<RouteOptions> = {
  selection: {
    kind: "choice",
    label: "Selection",
    help: "How to choose next hops and tunnels.",
    default: "tuned",
    choices: SELECTIONS,
  },
  k1: count("Next hops (k1)", "How many next big nodes a switch may split one destination's traffic over.", 3, 1, 1000),
  k2: count("Tunnels (k2)", "How many physical paths a switch may use to reach one next big node.", 3, 1, 1000),
  dpm: {
    kind: "number",
    label: "Disjointness (dpm)",
    help: "Higher values make the tunnels between two big nodes share fewer links, at the price of length.",
    default: 2,
    min: 1,
    max: 1e6,
    placeholder: "X",
  },
  timeLimit: {
    kind: "number",
    label: "Time limit",
    help: "Seconds after which the search for a better routing ends; the best so far is kept.",
    default: 30,
    min: 0,
    max: 1e6,
    placeholder: "SECONDS",
  },
};
