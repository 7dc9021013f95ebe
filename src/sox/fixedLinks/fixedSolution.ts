import { mergeIpLinks } from "../../model/ipLinks";
import { sumBy } from "../../model/collections";
import type { IpLink } from "../../model/schema";
import { describeRoute, computeRequiredPlacement } from "../assembly/ipLinks";
import { WAVELENGTH } from "../problem/modes";
import { coverUsage } from "../problem/placement";
import { packDraft, packPlan, unpackRoutes, type Flow } from "../problem/plan";
import { createRoute, getRouteKm, listRouteSpans } from "../problem/route";
import type { Scenario } from "../problem/scenario";
import { createChannels } from "../problem/assignSlots";
import type { Solution } from "../problem/solution";
import type { FixedLink } from "./bundle";
import type { FixedNetwork } from "./fixedNetwork";
import type { FixedRoute } from "./linkFinder";
import { addSlotConversions } from "./slotContinuity";

type LitLink = Pick<FixedLink, "route" | "count" | "capacityFraction" | "isUp">;

/**
 * Builds the solution of an integral, feasible network, and assigns slots to its wavelengths. Its plans hold only
 * flows.
 */
export function buildFixedSolution(network: FixedNetwork): Solution {
  const { problem, bundles, inventory } = network;
  const { backbone, scenarios } = problem;
  const shared: LitLink[] = bundles.flatMap(({ links }) => links.filter(({ count }) => count > 0));
  const express: LitLink[] = [];
  const flows = network.flows.map((flow) => flow.listFlows());
  const latencyFlows = flows.map((each, scenarioIndex) =>
    problem.hasLengthLimits ? enforceLatencyLimits(network, scenarioIndex, each, shared, express) : undefined,
  );

  const lit = [...shared, ...express];
  const fibres = new Int32Array(backbone.resourceItems.length);
  backbone.items.forEach(({ kind, resource, units, installed }, item) => {
    if (kind === "fibres") fibres[resource] = units * Math.max(installed, Math.ceil(inventory.usage[item] - 1e-9));
  });
  const fixedRoutes = lit.flatMap(({ route, count }) => Array<FixedRoute>(count).fill(route));
  const plan = packPlan(backbone, fixedRoutes, [], fibres, (route, freeRanges) =>
    addSlotConversions(backbone, route, freeRanges),
  );
  let slotOffset = 0;
  const links = mergeIpLinks(
    unpackRoutes(plan).map((route, index): IpLink => {
      const [a, b] = fixedRoutes[index].routers.map((router) => backbone.routers[router].id);
      const segmentCount = backbone.maxSlotWidth > 0 ? createChannels(backbone, route).length : 0;
      const slots = [[...plan.slots.subarray(slotOffset, (slotOffset += segmentCount))]];
      return { a, b, count: 1, ...describeRoute(scenarios[0].outage, route), ...(segmentCount > 0 && { slots }) };
    }),
  );
  const placement = computeRequiredPlacement(backbone, links);
  coverUsage(placement, [scenarios[0]], plan.usage);
  return {
    placement,
    plans: flows.map((each) => packDraft(backbone, [], each)),
    latencyPlans: latencyFlows.map((each) => each && packDraft(backbone, [], each)),
    normalLinks: new Map(scenarios.map(({ matrix }) => [matrix, links])),
  };
}

/**
 * A bundle's routes are diverse, so some are long. Traffic that could exceed its latency limit on them takes the
 * shortest path instead, on dedicated wavelengths that are appended to `express`. Returns the flows, if any was
 * rerouted.
 */
function enforceLatencyLimits(
  { problem, finder }: FixedNetwork,
  scenarioIndex: number,
  flows: Flow[],
  shared: readonly LitLink[],
  express: LitLink[],
): Flow[] | undefined {
  const { backbone, commodities } = problem;
  const scenario = problem.scenarios[scenarioIndex];
  const { outage, traffic } = scenario;
  const { terminals, terminalsAt, modes } = backbone;
  const getLinkKm = ({ route }: Pick<LitLink, "route">): number => getRouteKm(backbone, outage.reach, route);
  const longestKm = new Float64Array(terminals.length ** 2);
  const getLinkIndex = (one: number, other: number): number =>
    Math.min(one, other) * terminals.length + Math.max(one, other);
  for (const link of shared) {
    const linkIndex = getLinkIndex(link.route.a, link.route.b);
    if (link.isUp[scenarioIndex]) longestKm[linkIndex] = Math.max(longestKm[linkIndex], getLinkKm(link));
  }
  const exceedsLatencyLimit = ({ commodity, terminals: path }: Flow): boolean =>
    sumBy(path.slice(1).entries(), ([hop, site]) => longestKm[getLinkIndex(path[hop], site)]) >
    traffic.limitsKm[commodity];
  if (!flows.some(exceedsLatencyLimit)) return undefined;

  const expressLoads = new Float64Array(longestKm.length);
  return flows.map((flow) => {
    if (!exceedsLatencyLimit(flow)) return flow;
    const { from, to } = commodities[flow.commodity];
    const path = [terminalsAt[from][0]];
    for (const { mode, stops } of outage.getShortestLegs(from, to)) {
      const [start, end] = [path.at(-1)!, terminalsAt[stops.at(-1)!][0]];
      const hops = createRoute(start, end, mode, stops.slice(1, -1));
      const route = {
        ...hops,
        spans: listRouteSpans(backbone, outage.reach, hops),
        routers: findLiveRouters(scenario, hops.a, hops.b),
      };
      const serves = (link: LitLink): boolean =>
        link.isUp[scenarioIndex] === 1 &&
        link.route.a === route.a &&
        link.route.b === route.b &&
        getLinkKm(link) <= getLinkKm({ route }) + 1e-6;
      const load = (expressLoads[start * terminals.length + end] += flow.amount / WAVELENGTH);
      const { capacityFraction } = modes[mode];
      const count = Math.ceil(
        (load - sumBy(express.filter(serves), (link) => link.count * link.capacityFraction)) / capacityFraction - 1e-9,
      );
      if (count > 0) express.push({ route, count, capacityFraction, isUp: finder.computeSurvival(route) });
      path.push(end);
    }
    return { ...flow, terminals: path };
  });
}

function findLiveRouters({ outage }: Scenario, a: number, b: number): [number, number] {
  const findLiveRouter = (site: number): number =>
    outage.backbone.terminals[site].routers.find((router) => !outage.deadRouters.has(router))!;
  return [findLiveRouter(a), findLiveRouter(b)];
}
