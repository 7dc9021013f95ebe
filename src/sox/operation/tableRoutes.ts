import { toPairKey } from "../../model/collections";
import type { ScenarioPlan } from "../../model/schema";
import { enumerateTablePaths, getDestinationTable } from "../../model/tablePaths";
import type { Backbone } from "../problem/backbone";
import { buildIpLayer } from "../problem/ipLayer";
import type { RoutingResult } from "./reroute";
import type { RoutedPath } from "./routingProgram";
import type { ClassCommodity } from "./classCommodities";

/**
 * Routes traffic by a scenario's forwarding tables. Undefined if they do not determine the routing: a class offers more
 * than its required traffic, or a site has several terminals.
 */
export function routeByTables(
  backbone: Backbone,
  { links, nextHops }: ScenarioPlan,
  classCommodities: readonly ClassCommodity[],
): RoutingResult | undefined {
  const { project, terminals, terminalsAt } = backbone;
  if (!nextHops || terminalsAt.some((here) => here.length > 1)) return undefined;
  const layer = buildIpLayer(backbone, links, false);
  const { graph, trunks } = layer;
  const id = (node: number): string => project.nodes[node].id;
  const trunkByEndpoints = new Map(
    trunks.map((_, trunk) => [
      toPairKey(id(terminals[graph.from[trunk]].node), id(terminals[graph.to[trunk]].node)),
      trunk,
    ]),
  );
  const paths: RoutedPath[] = [];
  for (const [classCommodity, { commodity, offeredGbps, requiredGbps, canBeCarried }] of classCommodities.entries()) {
    if (!canBeCarried || offeredGbps === 0) continue;
    const [from, to] = [id(commodity.from), id(commodity.to)];
    const split =
      requiredGbps === offeredGbps ? enumerateTablePaths(getDestinationTable(nextHops, to), from, to) : undefined;
    if (!split) return undefined;
    for (const { nodes, share } of split) {
      const used = nodes.slice(1).map((node, hop) => trunkByEndpoints.get(toPairKey(nodes[hop], node)) ?? -1);
      if (used.includes(-1)) return undefined;
      paths.push({ classCommodity, trunks: used, gbps: share * offeredGbps });
    }
  }
  const residualGbps = trunks.map(({ gbps }) => gbps * (1 + 1e-6));
  for (const path of paths) for (const trunk of path.trunks) residualGbps[trunk] -= path.gbps;
  if (residualGbps.some((gbps) => gbps < 0)) return undefined;
  // Tables spread each demand over a whole LAG, so its longest member determines the latency.
  const latencyKm = [...layer.linkKm];
  for (const { links: members } of trunks) {
    const longestKm = Math.max(...members.map((link) => layer.linkKm[link]));
    for (const link of members) latencyKm[link] = longestKm;
  }
  return { layer: { ...layer, latencyKm }, paths };
}
