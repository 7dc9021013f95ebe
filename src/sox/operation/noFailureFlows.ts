import type { ScenarioPlan } from "../../model/schema";
import { hashInputs } from "../../model/inputsHash";
import type { IpLayer } from "../problem/ipLayer";
import { Outage } from "../problem/outage";
import type { ProblemContext } from "../problem/problem";
import { rerouteTraffic } from "./reroute";
import { toLinkPaths, type LinkPath } from "./stage";
import { listClassCommodities, type ClassCommodity } from "./classCommodities";
import { routeByTables } from "./tableRoutes";

interface NoFailureFlows {
  classCommodities: ClassCommodity[];
  layer: IpLayer;
  paths: LinkPath[];
}

/** Shared by all failures. Keyed by content, because each task deserializes its own copy of the project. */
let cached: { key: string; flows: NoFailureFlows } | undefined;

/** The flows of the no-failure scenario. */
export function getNoFailureFlows(
  { backbone, commodities, intact }: ProblemContext,
  scenarioPlan: ScenarioPlan,
  matrix: string | undefined,
): NoFailureFlows {
  const key = JSON.stringify([
    hashInputs(backbone.project, "design"),
    matrix,
    scenarioPlan.links,
    scenarioPlan.nextHops,
  ]);
  if (key !== cached?.key) {
    const classCommodities = listClassCommodities(new Outage(backbone, {}, intact), commodities, matrix);
    const routed =
      routeByTables(backbone, scenarioPlan, classCommodities) ??
      rerouteTraffic(backbone, scenarioPlan.links, classCommodities, true);
    cached = { key, flows: { classCommodities, layer: routed.layer, paths: toLinkPaths(backbone, routed) } };
  }
  return cached.flows;
}
