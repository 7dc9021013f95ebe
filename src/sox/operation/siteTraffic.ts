import { addTo } from "../../model/collections";
import type { ScenarioPlan } from "../../model/schema";
import { Outage } from "../problem/outage";
import type { BuiltNetwork } from "./builtNetwork";
import { rerouteTraffic } from "./reroute";
import { listClassCommodities, type ClassCommodity } from "./classCommodities";
import { routeByTables } from "./tableRoutes";

function listRequiredTraffic({ context }: BuiltNetwork, { failed, matrix }: ScenarioPlan): ClassCommodity[] {
  const outage = new Outage(context.backbone, failed, context.intact);
  return listClassCommodities(outage, context.commodities, matrix).map((classCommodity) => ({
    ...classCommodity,
    offeredGbps: classCommodity.requiredGbps,
  }));
}

/** By node id: the required Gbps that the node originates and terminates in `scenarioPlan`. */
export function computeLocalTraffic(
  built: BuiltNetwork,
  scenarioPlan: ScenarioPlan,
): Record<"sends" | "receives", Map<string, number>> {
  const { nodes } = built.context.backbone.project;
  const [sends, receives] = [new Map<string, number>(), new Map<string, number>()];
  for (const { commodity, requiredGbps } of listRequiredTraffic(built, scenarioPlan)) {
    addTo(sends, nodes[commodity.from].id, requiredGbps);
    addTo(receives, nodes[commodity.to].id, requiredGbps);
  }
  return { sends, receives };
}

/** By node id: the required Gbps that transit its routers, routed by the forwarding tables or else by an LP. */
export function computeTransitTraffic(built: BuiltNetwork, scenarioPlan: ScenarioPlan): Map<string, number> {
  const { backbone } = built.context;
  const classCommodities = listRequiredTraffic(built, scenarioPlan);
  const { layer, paths } =
    routeByTables(backbone, scenarioPlan, classCommodities) ??
    rerouteTraffic(backbone, scenarioPlan.links, classCommodities, true);
  const passing = new Map<string, number>();
  for (const { classCommodity, trunks, gbps } of paths) {
    const { from, to } = classCommodities[classCommodity].commodity;
    for (const node of new Set(trunks.map((trunk) => backbone.terminals[layer.graph.to[trunk]].node))) {
      if (node !== from && node !== to) addTo(passing, backbone.project.nodes[node].id, gbps);
    }
  }
  return passing;
}
