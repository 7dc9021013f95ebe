import { getOutArcs } from "../../graph/digraph";
import { mergeIpLinks } from "../../model/ipLinks";
import { REACH_TOLERANCE_KM } from "../../model/project";
import type { IpLink } from "../../model/schema";
import { describeRoute } from "../assembly/ipLinks";
import type { Backbone } from "../problem/backbone";
import type { Outage } from "../problem/outage";
import { unpackRoutes } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { createDirectPlan } from "../search/directPlan";

/** Returns fibre paths between two nodes, as ordered span indices. */
type FibrePaths = (from: number, to: number) => number[][];

const MAX_PATHS_PER_PAIR = 16;
const MAX_STEPS_PER_PAIR = 20_000;

/** The shortest live path. With `intact`, only if its length equals the shortest without cuts. */
function createShortestPathFinder({ reach }: Outage, intact?: Outage["reach"]): FibrePaths {
  return (from, to) => {
    const km = reach.getDistanceKm(from, to);
    return km < Infinity && km <= (intact?.getDistanceKm(from, to) ?? km) + 1e-6 ? [reach.getPathSpans(from, to)] : [];
  };
}

/** The shortest simple paths, plus the shortest path in each of `outages`. */
function createMultiPathFinder({ fibre, project }: Backbone, outages: readonly Outage[]): FibrePaths {
  return (from, to) => {
    const found: { spans: number[]; km: number }[] = [];
    const walks = [{ nodes: [from], spans: [] as number[], km: 0 }];
    for (let step = 0; step < walks.length && step < MAX_STEPS_PER_PAIR; step++) {
      const { nodes, spans, km } = walks[step];
      for (const arc of getOutArcs(fibre, nodes.at(-1)!)) {
        const walk = {
          nodes: [...nodes, fibre.to[arc]],
          spans: [...spans, arc >> 1],
          km: km + project.spans[arc >> 1].km,
        };
        if (!nodes.includes(fibre.to[arc])) (fibre.to[arc] === to ? found : walks).push(walk);
      }
    }
    const shortest = found.sort((one, other) => one.km - other.km).slice(0, MAX_PATHS_PER_PAIR);
    return [
      ...shortest.map(({ spans }) => spans),
      ...outages.flatMap((outage) => createShortestPathFinder(outage)(from, to)),
    ];
  };
}

/** Section 2.5.1: links on the shortest fibre paths that survive the scenario. */
export function listShortestPathCandidates({ backbone, intact }: ProblemContext, { outage }: Scenario): IpLink[] {
  return listCandidateLinks(backbone, createShortestPathFinder(outage, intact));
}

/**
 * Links on the shortest live paths, plus links through regen sites off those paths. They can carry all required
 * traffic.
 */
export function listDetourCandidates(context: ProblemContext, scenario: Scenario): IpLink[] {
  const { backbone } = context;
  const direct = unpackRoutes(createDirectPlan(context, scenario)).flatMap((route) => {
    const [from, to] = [route.a, route.b].map((terminal) => backbone.terminals[terminal].node);
    return createRouterPairLinks(backbone, from, to, describeRoute(scenario.outage, route));
  });
  return mergeIpLinks([...listCandidateLinks(backbone, createShortestPathFinder(scenario.outage)), ...direct]);
}

export function listMultiPathCandidates({ backbone }: ProblemContext, scenarios: readonly Scenario[]): IpLink[] {
  return listCandidateLinks(
    backbone,
    createMultiPathFinder(
      backbone,
      scenarios.map(({ outage }) => outage),
    ),
  );
}

/** One link with count 0 per router pair and path. Collapsed routers need no intra-node links. */
function listCandidateLinks(backbone: Backbone, findPaths: FibrePaths): IpLink[] {
  const { routersAt } = backbone;
  const sites = [...routersAt.keys()].filter((node) => routersAt[node].length > 0);
  const links = sites.flatMap((from) =>
    sites
      .filter((to) => to > from || (to === from && !backbone.collapsed))
      .flatMap((to) =>
        (from === to ? [[]] : findPaths(from, to))
          .flatMap((spans) => placeRegens(backbone, from, spans) ?? [])
          .flatMap((fibre) => createRouterPairLinks(backbone, from, to, fibre)),
      ),
  );
  return mergeIpLinks(links);
}

function createRouterPairLinks(
  { routers, routersAt }: Backbone,
  from: number,
  to: number,
  fibre: Pick<IpLink, "spans" | "regens">,
): IpLink[] {
  return routersAt[from].flatMap((a) =>
    routersAt[to].filter((b) => a < b).map((b) => ({ a: routers[a].id, b: routers[b].id, count: 0, ...fibre })),
  );
}

/**
 * Places each regen as far along as reach allows, which minimizes their count. Undefined if no placement is feasible.
 */
function placeRegens(
  { fibre, project, allowsRegens }: Backbone,
  from: number,
  spans: number[],
): Pick<IpLink, "spans" | "regens"> | undefined {
  const reachKm = project.settings.reachKm + REACH_TOLERANCE_KM;
  const regens: string[] = [];
  let [node, km, lastRegenKm] = [from, 0, 0];
  let lastSite: { node: number; km: number } | undefined;
  for (const span of spans) {
    km += project.spans[span].km;
    if (km - lastRegenKm > reachKm) {
      if (!lastSite || km - lastSite.km > reachKm) return undefined;
      regens.push(project.nodes[lastSite.node].id);
      lastRegenKm = lastSite.km;
    }
    node = fibre.from[2 * span] === node ? fibre.to[2 * span] : fibre.from[2 * span];
    if (allowsRegens[node]) lastSite = { node, km };
  }
  return { spans: spans.map((span) => project.spans[span].id), regens };
}
