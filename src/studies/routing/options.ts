import type { IgpOptions } from "../../routing/igp/planIgp";
import { InputError } from "../../model/errors";
import { resolveOptions, type Descriptors, type NumberOption } from "../../model/options";
import type { MethodName } from "../../model/routing";
import { resolvePlanOptions, ROUTE_OPTIONS, type PlanOptions, type RouteOptions } from "../../routing/red/options";

export const METHOD_HELP: Record<MethodName, string> = {
  red: "Smart switches split traffic over tunnels, within what their tables can hold.",
  igp: "ECMP on the links' own metrics, as routers route today.",
  metrics: "New metrics for as few links as it takes to lower the peak.",
  segments: "Up to two waypoints for as few pairs as it takes to lower the peak.",
};

export interface SearchOptions {
  forFailures: boolean;
  maxChanges?: number;
  seed: number;
}

export const SEARCH_OPTIONS: Descriptors<SearchOptions> = {
  forFailures: {
    kind: "switch",
    label: "Plan for failures",
    help: "Lower the highest peak in any one failure, and not only the normal one.",
    default: false,
  },
  maxChanges: {
    kind: "integer",
    label: "Most changes",
    help: "How many links may get new metrics, or how many pairs may be steered.",
    default: undefined,
    min: 0,
    max: 1e9,
    placeholder: "N",
  },
  seed: {
    kind: "integer",
    label: "Seed",
    help: "Another seed makes a search try other metrics or waypoints.",
    default: 1,
    min: 0,
    max: 2 ** 31 - 1,
    placeholder: "N",
  },
};

export interface RoutingOptions extends RouteOptions, SearchOptions {
  method: MethodName;
}

/** The default time limits. */
const DEFAULT_TIME_LIMITS = { red: 30, search: 20, searchForFailures: 60 };

export const ROUTING_OPTIONS: Descriptors<RoutingOptions> = {
  method: { kind: "choice", label: "Method", help: "How to route.", default: "red", choices: METHOD_HELP },
  ...ROUTE_OPTIONS,
  ...SEARCH_OPTIONS,
  timeLimit: {
    ...(ROUTE_OPTIONS.timeLimit as NumberOption),
    help: `Seconds after which the best routing so far is kept. By default ${DEFAULT_TIME_LIMITS.red} for Red and ${DEFAULT_TIME_LIMITS.search} for the others, or ${DEFAULT_TIME_LIMITS.searchForFailures} if they plan for failures.`,
    default: undefined,
  },
};

/** The options that apply to `method`. */
export function listOptionNames(method: MethodName): (keyof RoutingOptions)[] {
  if (method === "igp") return [];
  return Object.keys(
    method === "red" ? ROUTE_OPTIONS : { ...SEARCH_OPTIONS, timeLimit: 0 },
  ) as (keyof RoutingOptions)[];
}

export type RoutingRequest = Partial<RoutingOptions & PlanOptions>;

/** The options of all methods. Each method reads its own subset. */
export type MethodOptions = PlanOptions & Omit<IgpOptions, "method"> & { method: MethodName };

/** Applies defaults. Rejects invalid values, and options of another method, which would have no effect. */
export function resolveMethodOptions(request: RoutingRequest): MethodOptions {
  const { method, forFailures, maxChanges, seed, timeLimit } = resolveOptions(ROUTING_OPTIONS, request);
  const applicable = ["method", "timeLimit", "seed", ...listOptionNames(method)];
  for (const [name, { label }] of Object.entries(ROUTING_OPTIONS)) {
    const value = request[name as keyof RoutingOptions];
    if (value === undefined || value === false || applicable.includes(name)) continue;
    const owner = name in SEARCH_OPTIONS ? "the methods metrics and segments" : "the method red";
    throw new InputError(`"${label}" is an option of ${owner}, and not of ${method}`);
  }
  const defaultSeconds = DEFAULT_TIME_LIMITS[method === "red" ? "red" : forFailures ? "searchForFailures" : "search"];
  return {
    ...resolvePlanOptions(request),
    method,
    forFailures,
    maxChanges,
    seed,
    timeLimit: timeLimit ?? defaultSeconds,
  };
}
