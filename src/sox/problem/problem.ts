import { InputError } from "../../model/errors";
import { listDesignFailures } from "../../model/failures";
import { listMatrices } from "../../model/project";
import { getRestorationPolicy } from "../../model/restoration";
import type { Project } from "../../model/schema";
import { formatNumber } from "../../model/units";
import { Clock } from "../clock";
import type { DesignOptions } from "../options";
import { createBackbone, type Backbone } from "./backbone";
import { groupScenarios, type ScenarioGroup } from "./scenarioGroups";
import { Outage } from "./outage";
import { ReachGraph } from "./reachGraph";
import type { Scenario } from "./scenario";
import { listCommodities, computeRequiredTraffic, type Commodity } from "./traffic";

export interface Problem {
  backbone: Backbone;
  clock: Clock;
  commodities: Commodity[];
  intact: ReachGraph;
  /** In the order of `Design.scenarios`. */
  scenarios: Scenario[];
  groups: ScenarioGroup[];
  /** The maximum ratio of an IP link's length to its shortest fibre path. */
  pathStretch: number;
  /** Whether `pathStretch` or a latency limit applies. */
  hasLengthLimits: boolean;
  /** The default limit on next hops per node and destination. Undefined if splitting is unrestricted. */
  k1?: number;
}

/** Each (site pair, scenario) takes about 200 bytes, summed over the workers and the assembled design. */
const MAX_PAIRS_TIMES_SCENARIOS = 8_000_000;

type ProblemOptions = Partial<
  Pick<DesignOptions, "algorithm" | "collapseRouters" | "pathStretch" | "tables" | "k1" | "repeatable">
>;

/** The scenario-independent part of a problem. */
export type ProblemContext = Omit<Problem, "scenarios" | "groups">;

export function createProblemContext(backbone: Backbone, pathStretch = Infinity, clock = new Clock()): ProblemContext {
  const commodities = listCommodities(backbone);
  const hasLengthLimits = pathStretch < Infinity || commodities.some(({ maxLatencyMs }) => maxLatencyMs !== undefined);
  return { backbone, clock, commodities, intact: new ReachGraph(backbone, new Set()), pathStretch, hasLengthLimits };
}

export function createProblem(project: Project, options: ProblemOptions = {}): Problem {
  const { algorithm, collapseRouters, pathStretch, tables } = options;
  // Optical restoration keeps each IP link on its routers, so routers cannot be collapsed.
  const requiresSeparateRouters = algorithm === "pure-optical" || algorithm === "separate";
  const isStatic = algorithm === "auto" && getRestorationPolicy(project) === "none";
  const collapsed = !requiresSeparateRouters && (collapseRouters || isStatic || project.settings.costs.port === 0);
  const context = createProblemContext(createBackbone(project, collapsed), pathStretch, new Clock(options.repeatable));
  const matrices = listMatrices(project);
  const failures = listDesignFailures(project);
  checkProblemSize(context.commodities.length, failures.length * matrices.length);
  const scenarios = failures.flatMap((failure) => {
    const outage = new Outage(context.backbone, failure, context.intact);
    return matrices.map((matrix) => ({
      outage,
      matrix,
      traffic: computeRequiredTraffic(outage, context.commodities, matrix),
    }));
  });
  const k1 = algorithm === "auto" && tables ? options.k1 : undefined;
  return { ...context, k1, scenarios, groups: groupScenarios(scenarios, context.hasLengthLimits) };
}

function checkProblemSize(sitePairs: number, scenarios: number): void {
  if (sitePairs * scenarios <= MAX_PAIRS_TIMES_SCENARIOS) return;
  throw new InputError(
    `Routing traffic between ${formatNumber(sitePairs)} pairs of sites in each of ${formatNumber(scenarios)} scenarios ` +
      `would not fit in memory. Keep their product under ${formatNumber(MAX_PAIRS_TIMES_SCENARIOS)}: ` +
      "give fewer nodes routers, or protect against fewer failures.",
  );
}
