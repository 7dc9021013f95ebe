import { sumBy } from "../../model/collections";
import type { WitnessPath } from "../../model/witness";
import type { Hub, HubArc, HubGraph } from "./hubGraph";
import type { RequiredPairTraffic } from "./trafficRequirements";

const TOLERANCE_GBPS = 1e-5;

interface Hop {
  parallel: HubArc[];
  gbps: number;
  /** The part of `gbps` that has a latency limit, and the length of the longest parallel route that it needs. */
  latencyLimitedGbps: number;
  km: number;
}

/** Whether the `witness` paths exist, satisfy capacities and latency limits, and carry all required traffic. */
export function isWitnessValid(
  graph: HubGraph,
  routerIds: readonly string[],
  requiredTraffic: readonly RequiredPairTraffic[],
  witness: readonly WitnessPath[],
): boolean {
  const hubs = routerIds.map((router) => graph.hubByRouter.get(router) ?? graph.findSoleHub(router));
  const hops = new Map<HubArc[], Hop>();
  const getHop = (from?: Hub, to?: Hub): Hop | undefined => {
    const parallel = to && from?.arcs.get(to);
    return parallel && hops.getOrInsertComputed(parallel, () => ({ parallel, gbps: 0, latencyLimitedGbps: 0, km: 0 }));
  };
  const hopsByPath = witness.map(({ routers, gbps, maxLatencyMs }) => {
    const pathHops: Hop[] = [];
    for (let step = 1; step < routers.length; step++) {
      const hop = getHop(hubs[routers[step - 1]], hubs[routers[step]]);
      if (!hop || !(gbps >= 0)) return [];
      hop.gbps += gbps;
      if (maxLatencyMs !== undefined) hop.latencyLimitedGbps += gbps;
      pathHops.push(hop);
    }
    return pathHops;
  });

  // Latency-limited traffic is assigned to the parallel routes first, shortest route first.
  for (const hop of hops.values()) {
    if (hop.gbps - TOLERANCE_GBPS > sumBy(hop.parallel, ({ gbps }) => gbps)) return false;
    let remainingGbps = hop.latencyLimitedGbps - TOLERANCE_GBPS;
    hop.km = (hop.parallel.find((arc) => (remainingGbps -= arc.gbps) <= 0) ?? hop.parallel.at(-1)!).km;
  }

  const residuals = requiredTraffic.map((each) => ({ ...each }));
  const residualsBySource = Map.groupBy(residuals, ({ from }) => from);
  witness.forEach(({ gbps, maxLatencyMs }, path) => {
    const pathHops = hopsByPath[path];
    if (pathHops.length === 0) return;
    const to = pathHops.at(-1)!.parallel[0].to.site;
    const residual = residualsBySource
      .get(pathHops[0].parallel[0].from.site)
      ?.find((each) => each.to === to && each.maxLatencyMs === maxLatencyMs);
    if (residual && sumBy(pathHops, ({ km }) => km) <= residual.limitKm) residual.gbps -= gbps;
  });
  return residuals.every(({ gbps }) => gbps <= TOLERANCE_GBPS);
}
