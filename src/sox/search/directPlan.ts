import { packPlan, type Flow, type Plan } from "../problem/plan";
import { createRoute, getRouteCapacity, listRouteSpans, type Route } from "../problem/route";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";

/**
 * Routes every commodity on its shortest fibre path, which is expensive but meets every length limit. The paths to one
 * destination form a tree, so they fit any forwarding tables.
 */
export function createDirectPlan({ backbone, commodities }: ProblemContext, { outage, traffic }: Scenario): Plan {
  const getLiveTerminal = (node: number): number =>
    backbone.terminalsAt[node].find((terminal) => outage.isLive(terminal))!;
  const links = new Map<string, { route: Route; forward: number; backward: number }>();
  const flows: Flow[] = [];
  commodities.forEach(({ from, to }, commodity) => {
    const amount = traffic.amounts[commodity];
    if (amount === 0) return;
    const terminals = [getLiveTerminal(from)];
    for (const { mode, stops } of outage.getShortestLegs(from, to)) {
      const end = getLiveTerminal(stops.at(-1)!);
      const hops = createRoute(terminals.at(-1)!, end, mode, stops.slice(1, -1));
      const route = backbone.maxSlotWidth > 0 ? { ...hops, spans: listRouteSpans(backbone, outage.reach, hops) } : hops;
      const link = links.getOrInsertComputed(`${route.a} ${route.b}`, () => ({ route, forward: 0, backward: 0 }));
      link[route.b === end ? "forward" : "backward"] += amount;
      terminals.push(end);
    }
    flows.push({ commodity, amount, terminals });
  });
  const routes = [...links.values()].flatMap(({ route, forward, backward }) =>
    Array<Route>(Math.ceil(Math.max(forward, backward) / getRouteCapacity(backbone, route))).fill(route),
  );
  return packPlan(backbone, routes, flows);
}
