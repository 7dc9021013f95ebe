import { withNodePool } from "../../src/workers/nodePool";
import { routeNetwork } from "../../src/api/routing/routeNetwork";
import { sweepRouting } from "../../src/api/routing/sweepRouting";
import { EcmpRoutes } from "../../src/routing/igp/forward/routes";
import { getArcMetrics } from "../../src/routing/igp/forward/metrics";
import { getRoutingChanges } from "../../src/model/routingChanges";
import type { IgpRouting, Project } from "../../src/model/schema";
import { formatPercent } from "../../src/model/units";
import type { RoutingRequest } from "../../src/studies/routing/options";
import { buildNetwork } from "../../src/routing/network/network";
import { createLargeNetwork } from "../routing/largeNetwork";
import { createCases, type BenchCase, type Measure, type Suite } from "../suite";
import { measureEstimates } from "./estimates";

const NETWORKS = ["rf1755", "rf3967", "rf6461", "deltacom"];

export const igpSuite: Suite = (dataDirectory) => {
  const on = (kind: string, networks: string[], measure: Measure): BenchCase[] =>
    networks.flatMap((network) => createCases(`${kind}/${network}`, network, measure, dataDirectory));
  const onLarge = (kind: string, measure: Measure): BenchCase => ({
    name: `${kind}/300-nodes`,
    run: () => withNodePool((pool) => measure(pool, createLargeNetwork(300, 300, 4000, 1))),
  });
  return [
    onLarge("own", createMeasure({ method: "igp" })),
    ...on("metrics", NETWORKS, createMeasure({ method: "metrics", timeLimit: 20 }, { bounds: true })),
    ...on("segments", NETWORKS, createMeasure({ method: "segments", timeLimit: 5 }, { bounds: true })),
    onLarge("segments", createMeasure({ method: "segments", timeLimit: 55 })),
    ...on("100-changes", ["rf1755"], createMeasure({ method: "segments", maxChanges: 100, timeLimit: 5 })),
    ...on(
      "for-failures",
      ["rf1755"],
      createMeasure({ method: "metrics", forFailures: true, timeLimit: 60 }, { sweeps: true }),
    ),
    ...on("estimate", ["cost266"], (_, project) => measureEstimates(project)),
  ];
};

/** The time includes starting a worker and verifying each result. */
function createMeasure(request: RoutingRequest, { bounds = false, sweeps = false } = {}): Measure {
  return async (pool, project) => {
    const { routing, error, ending, elapsedSeconds } = await routeNetwork(pool, project, request);
    if (!routing || ending === "failed") throw new Error(error);
    const over = async (network: Project): Promise<string> => {
      const { maxUtilization: bound } = await pool.run("boundPeaks", { project: network, options: { reached: [] } });
      return `${formatPercent(routing.maxUtilization / bound - 1, 2)} over ${bound.toFixed(4)}`;
    };
    const sweep = sweeps && (await sweepRouting(pool, { ...project, routing }));
    return {
      peak: routing.maxUtilization.toFixed(4),
      changes: getRoutingChanges(project, routing as IgpRouting).count,
      seconds: elapsedSeconds.toFixed(2),
      ...(bounds && { bound: await over(project) }),
      ...(bounds &&
        request.method === "segments" && {
          "bound on the links that waypoints reach": await over(withoutIdleLinks(project)),
        }),
      ...(sweep && {
        "worst failure": Math.max(...sweep.scenarios.map(({ maxUtilization }) => maxUtilization)).toFixed(4),
      }),
    };
  };
}

/** A link that is not a shortest path between its own ends is on none, so no waypoint can send traffic over it. */
function withoutIdleLinks(project: Project): Project {
  const network = buildNetwork(project);
  const routes = new EcmpRoutes(network, getArcMetrics(network));
  const isUsed = (arc: number): boolean => routes.isOnShortestPath(arc, network.graph.to[arc]);
  return { ...project, links: project.links.filter((_, link) => isUsed(2 * link) || isUsed(2 * link + 1)) };
}
