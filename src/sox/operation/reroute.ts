import { Model } from "../../lp/model";
import type { IpLink } from "../../model/schema";
import type { Backbone } from "../problem/backbone";
import { buildIpLayer, type IpLayer } from "../problem/ipLayer";
import { RoutingProgram, type RoutedPath, type RoutingTask } from "./routingProgram";
import type { ClassCommodity } from "./classCommodities";

export interface RoutingResult {
  layer: IpLayer;
  paths: RoutedPath[];
  /** Set if an LP chose the paths: see `RoutingProgram.trunkDuals`. */
  trunkDuals?: number[];
}

/**
 * Constraints 2.4 to 2.6 with fixed IP links: maximizes delivered traffic, higher classes first. With `balanceLoad`, it
 * also respects `maxUtilization` where possible, and prefers short paths and even load.
 */
export function rerouteTraffic(
  backbone: Backbone,
  links: readonly IpLink[],
  classCommodities: readonly ClassCommodity[],
  balanceLoad: boolean,
): RoutingResult {
  const hasLengthLimits = classCommodities.some(({ limitKm }) => limitKm < Infinity);
  const layer = buildIpLayer(backbone, links, hasLengthLimits);
  const residualGbps = layer.trunks.map(({ gbps }) => gbps);
  const requestedGbps = classCommodities.map(({ offeredGbps }) => offeredGbps);
  const isOneClass = classCommodities.every(
    ({ rank, requiredGbps, offeredGbps }) =>
      rank === classCommodities[0].rank && [0, offeredGbps].includes(requiredGbps),
  );
  const task = { layer, classCommodities, residualGbps, requestedGbps, balanceLoad };
  const direct = isOneClass && !balanceLoad && !hasLengthLimits ? routeDirectTrunks(backbone, task) : [];
  using lp = new Model();
  const program = new RoutingProgram(lp, backbone, task);
  const paths = [...direct, ...program.solve()];
  return { layer, paths, trunkDuals: program.trunkDuals };
}

/** Routing on a direct trunk preserves the optimum: any displaced flow can use this flow's detour instead. */
function routeDirectTrunks(
  { terminalsAt }: Backbone,
  { layer, classCommodities, residualGbps, requestedGbps }: RoutingTask,
): RoutedPath[] {
  const trunkByEndpoints = new Map(
    layer.trunks.map((_, trunk) => [`${layer.graph.from[trunk]} ${layer.graph.to[trunk]}`, trunk]),
  );
  return classCommodities.flatMap(({ commodity: { from, to }, requiredGbps }, classCommodity) => {
    // A node with several terminals produces a key that matches no trunk.
    const trunk = trunkByEndpoints.get(`${terminalsAt[from].join()} ${terminalsAt[to].join()}`);
    if (trunk === undefined) return [];
    const gbps = Math.min(residualGbps[trunk], requiredGbps);
    residualGbps[trunk] -= gbps;
    requestedGbps[classCommodity] -= gbps;
    return gbps > 0 ? [{ classCommodity, trunks: [trunk], gbps }] : [];
  });
}
