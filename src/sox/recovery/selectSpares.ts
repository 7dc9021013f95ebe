import { Model } from "../../lp/model";
import { sum, type Term, type Variable } from "../../lp/terms";
import { sumBy } from "../../model/collections";
import { isLinkSurviving } from "../../model/ipLinks";
import type { IpLink } from "../../model/schema";
import { countRoutes, type InternedRoute } from "../assembly/internedRoutes";
import { describeRoute, expandToRoutes } from "../assembly/ipLinks";
import { WAVELENGTH } from "../problem/modes";
import type { ResourceCounts } from "../problem/placement";
import type { Problem } from "../problem/problem";
import { getRouteCapacity, isIntraNode, listRouteResources, type Route } from "../problem/route";
import type { Scenario } from "../problem/scenario";
import { computeRequiredTraffic, type Traffic } from "../problem/traffic";
import { computeMaxFlow } from "./maxFlow";
import { computeMetricClosure } from "./metricInequality";
import type { RecoveryPlans } from "./recoveryPlans";

const MAX_ROUND_COUNT = 16;
/** Each round solves the rerouting LP for this many failures, in descending order of priority. */
const FAILURES_PER_ROUND = 12;
/** Multiplies a failure's priority in each round that skips it, since its estimated shortfall becomes stale. */
const PRIORITY_GROWTH = 1.3;
/** The objective is the maximum shortfall plus this multiple of the mean shortfall. */
const MEAN_WEIGHT = 1;
/** The fraction of the time for generating cuts. The rest is for the integer master problem. */
const CUT_TIME_FRACTION = 0.8;
const MIP_GAP = 0.02;
/** In wavelengths: a smaller violation yields no cut. */
const MIN_VIOLATION = 1e-3;

interface Candidate {
  route: Route;
  /** One wavelength on `route`, between the first routers of its terminals. */
  link: IpLink;
  count: Variable;
}

interface FailureModel {
  scenario: Scenario;
  /** All offered traffic that any equipment could carry. */
  traffic: Traffic;
  survivingLinks: IpLink[];
  /** In wavelengths. */
  shortfall: Variable;
  priority: number;
}

/**
 * Selects spare lightpaths within `idle` that minimize the traffic that rerouting alone cannot carry, by Benders
 * decomposition. Each failure's rerouting LP yields a metric inequality, which bounds its shortfall from below.
 */
export function selectSpares(
  problem: Problem,
  recoveryPlans: RecoveryPlans,
  idle: ResourceCounts,
  deadlineMs: number,
): Route[] {
  const { clock } = problem;
  if (!clock.isBefore(deadlineMs)) return [];
  const cutDeadlineMs = clock.interpolateDeadline(deadlineMs, CUT_TIME_FRACTION);
  using master = new Model();
  const candidates = addCandidates(master, problem, recoveryPlans, idle);
  if (candidates.length === 0) return [];
  const failures = addFailures(master, problem, recoveryPlans);

  let values: Float64Array = new Float64Array(master.variableCount);
  for (let round = 0; round < MAX_ROUND_COUNT && clock.isBefore(cutDeadlineMs); round++) {
    const previousRowCount = master.constraintCount;
    failures.sort((a, b) => b.priority - a.priority);
    for (const [rank, failure] of failures.entries()) {
      if (rank < FAILURES_PER_ROUND && clock.isBefore(cutDeadlineMs))
        failure.priority = addViolatedCut(master, problem, failure, candidates, values);
      else failure.priority = PRIORITY_GROWTH * (failure.priority + MIN_VIOLATION);
    }
    if (master.constraintCount === previousRowCount) {
      if (failures.length <= FAILURES_PER_ROUND) break;
      continue;
    }
    const solution = master.solve({ presolve: false });
    if (solution.feasible) values = solution.values;
  }

  // Restricting the MIP to the LP's support keeps it small.
  const support = candidates.filter(({ count }) => values[count] > 1e-6);
  for (const { count } of candidates) if (values[count] <= 1e-6) master.setBounds(count, 0, 0);
  for (const { count } of support) master.setInteger(count, true);
  const start = new Map(support.map(({ count }) => [count, Math.floor(values[count] + 1e-6)]));
  const integral = master.solve({ gap: MIP_GAP, start, ...clock.getMipLimits(deadlineMs) });
  return support.flatMap(({ route, count }) =>
    Array<Route>(integral.feasible ? Math.round(integral.values[count]) : start.get(count)!).fill(route),
  );
}

/** The candidates are the routes of all plans. A failure's plan contributes routes that avoid its failed spans. */
function addCandidates(
  master: Model,
  { backbone }: Problem,
  { normal, plan, failures }: RecoveryPlans,
  idle: ResourceCounts,
): Candidate[] {
  const { terminals, routers, modes, firstSpanResource } = backbone;
  const routes = new Set<InternedRoute>();
  for (const each of new Set([plan, ...failures.map((failure) => failure.plan)]))
    for (const route of countRoutes(backbone, each).keys()) routes.add(route);
  const rows = Array.from(idle, (count) => master.addLessEqual([], Math.max(0, count)));
  return [...routes].flatMap(({ route }) => {
    const usage = [
      ...listRouteResources(backbone, route).map((resource) => [resource, 1]),
      ...route.spans.map((span) => [firstSpanResource + span, modes[route.mode].slots]),
    ];
    if (isIntraNode(backbone, route) || usage.some(([resource, amount]) => idle[resource] < amount)) return [];
    const [a, b] = [route.a, route.b].map((terminal) => routers[terminals[terminal].routers[0]].id);
    const link = { a, b, count: 1, ...describeRoute(normal.outage, route) };
    if (new Set(link.spans).size < link.spans.length) return [];
    const count = master.addVariable({ column: usage.map(([resource, amount]) => [rows[resource], amount]) });
    return [{ route, link, count }];
  });
}

function addFailures(
  master: Model,
  { backbone, commodities }: Problem,
  { links, failures }: RecoveryPlans,
): FailureModel[] {
  const { maxUtilization = 1 } = backbone.project.settings;
  const maxShortfall = master.addVariable({ cost: 1 });
  return failures.map(({ scenario }) => {
    const { outage, matrix } = scenario;
    const shortfall = master.addVariable({ cost: MEAN_WEIGHT / failures.length });
    master.addLessEqual(sum([shortfall]), sum([maxShortfall]));
    // Until links move, they may be filled completely and latency limits do not apply.
    const traffic = computeRequiredTraffic(outage, commodities, matrix, () => maxUtilization);
    traffic.limitsKm.fill(Infinity);
    const survivingLinks = links.filter((link) => isLinkSurviving(link, outage.failure));
    // The initial priority is an upper bound on the shortfall: the lost wavelengths, in both directions.
    const priority = 2 * (sumBy(links, ({ count }) => count) - sumBy(survivingLinks, ({ count }) => count));
    return { scenario, traffic, survivingLinks, shortfall, priority };
  });
}

/** Returns the shortfall of `failure` in wavelengths, with the spare counts in `values`. */
function addViolatedCut(
  master: Model,
  problem: Problem,
  { scenario: { outage }, traffic, survivingLinks, shortfall }: FailureModel,
  candidates: readonly Candidate[],
  values: Float64Array,
): number {
  const { backbone, commodities } = problem;
  const { terminals, terminalsAt } = backbone;
  // Spares are not yet assigned to routers, so each counts as spread evenly over those of its terminals.
  const liveFractions = terminals.map(
    ({ routers }) => routers.filter((router) => !outage.deadRouters.has(router)).length / routers.length,
  );
  const spares = candidates
    .filter(({ link }) => isLinkSurviving(link, { spans: outage.failure.spans }))
    .map((candidate) => ({
      ...candidate,
      liveFraction: liveFractions[candidate.route.a] * liveFractions[candidate.route.b],
    }));
  const spareLinks = spares.flatMap(({ link, count, liveFraction }) =>
    values[count] > 1e-6 ? [{ ...link, count: values[count] * liveFraction }] : [],
  );
  const maxFlow = computeMaxFlow(problem, traffic, [...survivingLinks, ...spareLinks]);
  if (maxFlow.shortfall / WAVELENGTH <= values[shortfall] + MIN_VIOLATION) return maxFlow.shortfall / WAVELENGTH;

  computeMetricClosure(maxFlow.dualLengths, terminals.length);
  const getDistance = (from: number, to: number): number => maxFlow.dualLengths[from * terminals.length + to];
  const getWeightedCapacity = (route: Route): number =>
    ((getDistance(route.a, route.b) + getDistance(route.b, route.a)) * getRouteCapacity(backbone, route)) / WAVELENGTH;
  const weightedDemand = sumBy(commodities.entries(), ([commodity, { from, to }]) => {
    let distance = 1;
    for (const a of terminalsAt[from])
      for (const b of terminalsAt[to]) distance = Math.min(distance, getDistance(a, b));
    return (distance * traffic.amounts[commodity]) / WAVELENGTH;
  });
  const terms = spares.map(({ route, count, liveFraction }): Term => [
    count,
    liveFraction * getWeightedCapacity(route),
  ]);
  master.addGreaterEqual(
    [[shortfall, 1], ...terms.filter(([, coefficient]) => coefficient > 1e-6)],
    weightedDemand - sumBy(expandToRoutes(backbone, survivingLinks), getWeightedCapacity),
  );
  return maxFlow.shortfall / WAVELENGTH;
}
