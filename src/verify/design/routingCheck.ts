import { Model } from "../../lp/model";
import { requireOptimal } from "../../lp/solution";
import { sum, type Constraint } from "../../lp/terms";
import { sumBy } from "../../model/collections";
import { findCheapestWalks, type Walk } from "./cheapestWalks";
import type { Hub, HubArc, HubGraph } from "./hubGraph";
import type { RequiredPairTraffic } from "./trafficRequirements";

interface Arc extends HubArc {
  row: Constraint;
}

/** The minimum unserved Gbps, from a multicommodity flow LP solved by column generation. */
export function computeUnroutableGbps(graph: HubGraph, allRequired: readonly RequiredPairTraffic[]): number {
  const hasLengthLimits = allRequired.some(({ limitKm }) => limitKm < Infinity);
  const mergeParallelArcs = (parallel: HubArc[]): HubArc[] =>
    hasLengthLimits ? parallel : [{ ...parallel[0], gbps: sumBy(parallel, ({ gbps }) => gbps) }];
  const hubs = [...graph.hubsBySite.values()].flat();
  const arcsFrom = new Map(hubs.map((hub) => [hub, [...hub.arcs.values()].flatMap(mergeParallelArcs)]));
  const requiredTraffic = hasLengthLimits
    ? allRequired
    : allRequired.map((demand) => routeOnDirectLink(graph, arcsFrom, demand));
  using lp = new Model();
  const rowsFrom = new Map(
    [...arcsFrom].map(([hub, arcs]) => [
      hub,
      arcs.filter(({ gbps }) => gbps > 0).map((arc) => ({ ...arc, row: lp.addLessEqual([], arc.gbps) })),
    ]),
  );
  return minimizeShortfall(
    lp,
    graph,
    rowsFrom,
    requiredTraffic.filter(({ gbps }) => gbps > 0),
  );
}

/**
 * Presolve: routes as much of `demand` as possible over its direct link, and subtracts that from the link's capacity.
 * This preserves optimality, since any other flow on the link could swap with the demand's detour.
 */
function routeOnDirectLink(
  { hubsBySite }: HubGraph,
  arcsFrom: Map<Hub, HubArc[]>,
  demand: RequiredPairTraffic,
): RequiredPairTraffic {
  const [from, to] = [hubsBySite.get(demand.from), hubsBySite.get(demand.to)];
  const direct = from?.length === 1 && to?.length === 1 && arcsFrom.get(from[0])!.find((arc) => arc.to === to[0]);
  if (!direct) return demand;
  const gbps = Math.min(direct.gbps, demand.gbps);
  direct.gbps -= gbps;
  return { ...demand, gbps: demand.gbps - gbps };
}

function minimizeShortfall(
  lp: Model,
  { hubsBySite }: HubGraph,
  arcsFrom: Map<Hub, Arc[]>,
  requiredTraffic: readonly RequiredPairTraffic[],
): number {
  const bySource = new Map<string, (RequiredPairTraffic & { row: Constraint })[]>();
  for (const demand of requiredTraffic) {
    const row = lp.addEqual(sum([lp.addVariable({ cost: 1 })]), demand.gbps);
    bySource.getOrInsertComputed(demand.from, () => []).push({ ...demand, row });
  }
  for (;;) {
    const { objective: shortfallGbps, duals } = requireOptimal(
      "verifier's",
      lp.solve({ method: "primal", presolve: false }),
    );
    if (shortfallGbps < 1e-6) return 0;
    const previousColumnCount = lp.variableCount;
    for (const [source, demands] of bySource) {
      const walks = findCheapestWalks<Hub, Arc>(hubsBySite.get(source) ?? [], {
        listEdges: (hub) => arcsFrom.get(hub)!,
        // The epsilon breaks ties towards fewer hops.
        getCost: ({ row }) => Math.max(0, -duals[row]) + 1e-9,
        limitKm: demands.some(({ limitKm }) => limitKm < Infinity) ? Number.MAX_VALUE : Infinity,
      });
      for (const { to, limitKm, row } of demands) {
        const arrivals = (hubsBySite.get(to) ?? []).flatMap((hub) => walks.get(hub) ?? []);
        const [best] = arrivals.filter(({ km }) => km <= limitKm).sort((one, other) => one.cost - other.cost);
        if (best && best.cost < duals[row] - 1e-6) addPath(lp, row, best);
      }
    }
    if (lp.variableCount === previousColumnCount) return shortfallGbps;
  }
}

function addPath(lp: Model, demandRow: Constraint, last: Walk<Hub, Arc>): void {
  const column: [Constraint, number][] = [[demandRow, 1]];
  for (let walk = last; walk.previous; walk = walk.previous) column.push([walk.edge!.row, 1]);
  lp.addVariable({ column });
}
