// A slow reference for tests: every router runs its own SPF in each of its areas and builds its own routing table.
import type { Link, Project } from "../../../model/schema";

interface Adjacency {
  arc: number;
  from: string;
  to: string;
  area: string;
  metric: number;
}

interface Route {
  cost: number;
  /** The first hops. */
  arcs: Set<number>;
}

const NO_ROUTE: Route = { cost: Infinity, arcs: new Set() };

function selectCheapest(routes: Route[]): Route {
  const cost = Math.min(...routes.map((route) => route.cost));
  const cheapest = cost < Infinity ? routes.filter((route) => route.cost === cost) : [];
  return { cost, arcs: new Set(cheapest.flatMap(({ arcs }) => [...arcs])) };
}

function listAdjacencies(link: Link, index: number): Adjacency[] {
  const { a, b, metric = 1, reverseMetric = metric, isisLevels, ospfArea = "0", level1Metrics } = link;
  return (isisLevels?.map((level) => (level === 1 ? "L1" : "0")) ?? [ospfArea]).flatMap((area) => {
    const metrics = (area === "L1" && level1Metrics) || [metric, reverseMetric];
    return [a, b].map((from, direction) => ({
      arc: 2 * index + direction,
      from,
      to: direction === 0 ? b : a,
      area,
      metric: from === link.maxMetricFrom ? Infinity : metrics[direction],
    }));
  });
}

/** Loads by arc and the delivered total, after convergence without `failedLinks`. Metrics must be positive integers. */
export function computeReferenceLoads(
  project: Project,
  failedLinks: number[] = [],
): { loadGbps: number[]; deliveredGbps: number } {
  const routers = project.nodes.map(({ id }) => id);
  const configured = project.links.flatMap(listAdjacencies);
  const adjacencies = configured.filter(({ arc }) => !failedLinks.includes(arc >> 1));
  const isIsis = configured.some(({ area }) => area === "L1");
  const listAreas = (router: string): string[] => [
    ...new Set(adjacencies.filter(({ from }) => from === router).map(({ area }) => area)),
  ];
  const isOverloaded = (router: string, area: string): boolean => {
    const { overloadBit = false, overloadLevel } = project.nodes[routers.indexOf(router)];
    return overloadBit && overloadLevel !== (area === "L1" ? 2 : 1);
  };

  const trees = new Map<string, Map<string, Route>>();
  const runSpf = (root: string, area: string): Map<string, Route> => {
    const key = `${root} ${area}`;
    if (trees.has(key)) return trees.get(key)!;
    const tree = new Map(routers.map((router) => [router, router === root ? { ...NO_ROUTE, cost: 0 } : NO_ROUTE]));
    const usable = adjacencies.filter(
      (each) => each.area === area && (each.from === root || !isOverloaded(each.from, area)),
    );
    for (let round = 0; round < routers.length; round++) {
      for (const { arc, from, to, metric } of usable) {
        const { cost, arcs } = tree.get(from)!;
        tree.set(
          to,
          selectCheapest([tree.get(to)!, { cost: cost + metric, arcs: from === root ? new Set([arc]) : arcs }]),
        );
      }
    }
    trees.set(key, tree);
    return tree;
  };
  const routeVia = (router: string, area: string, border: string, advertisedCost: number): Route => {
    const { cost, arcs } = runSpf(router, area).get(border)!;
    return border === router || isOverloaded(border, area) ? NO_ROUTE : { cost: cost + advertisedCost, arcs };
  };

  const isSameArea = (one: string, other: string): boolean => {
    const members = new Set([one]);
    for (const member of members)
      for (const { from, to, area } of configured) if (area === "L1" && from === member) members.add(to);
    return members.has(other);
  };
  const borders = routers.filter((router) => listAreas(router).includes("0") && listAreas(router).length > 1);
  const attached = borders.filter((router) =>
    routers.some((other) => runSpf(router, "0").get(other)!.cost < Infinity && !isSameArea(router, other)),
  );

  const getIntraAreaRoute = (router: string, target: string): Route =>
    selectCheapest((isIsis ? ["L1"] : listAreas(router)).map((area) => runSpf(router, area).get(target)!));
  const getRoute = (router: string, target: string): Route => {
    const intraArea = getIntraAreaRoute(router, target);
    if (intraArea.cost < Infinity) return intraArea;
    const backbone = selectCheapest([
      runSpf(router, "0").get(target)!,
      ...borders.map((border) => routeVia(router, "0", border, getIntraAreaRoute(border, target).cost)),
    ]);
    if (backbone.cost < Infinity || (isIsis ? attached.includes(router) : listAreas(router).includes("0")))
      return backbone;
    if (isIsis) return selectCheapest(attached.map((border) => routeVia(router, "L1", border, 0)));
    return selectCheapest(
      listAreas(router).flatMap((area) =>
        borders.map((border) => routeVia(router, area, border, getRoute(border, target).cost)),
      ),
    );
  };

  const getNextRouter = (arc: number): string => configured.find((each) => each.arc === arc)!.to;
  const canDeliver = (router: string, target: string): boolean =>
    router === target || [...getRoute(router, target).arcs].some((arc) => canDeliver(getNextRouter(arc), target));
  const result = { loadGbps: new Array<number>(2 * project.links.length).fill(0), deliveredGbps: 0 };
  const forward = (router: string, target: string, gbps: number): void => {
    if (router === target) result.deliveredGbps += gbps;
    if (router === target || !canDeliver(router, target)) return;
    const { arcs } = getRoute(router, target);
    for (const arc of arcs) {
      result.loadGbps[arc] += gbps / arcs.size;
      forward(getNextRouter(arc), target, gbps / arcs.size);
    }
  };
  for (const { from, to, gbps } of project.demands) forward(from, to, gbps);
  return result;
}
