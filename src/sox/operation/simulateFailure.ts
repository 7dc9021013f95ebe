import { sumBy, sumValues } from "../../model/collections";
import { isNoFailure, findScenarioPlan, type Failure } from "../../model/failures";
import { diffLinks, isLinkSurviving, subtractWavelengths } from "../../model/ipLinks";
import { getRestorationPolicy } from "../../model/restoration";
import type { IpLink, Project } from "../../model/schema";
import { canReconfigureLinks } from "../options";
import { Outage } from "../problem/outage";
import { canCarry } from "../problem/traffic";
import type { Operation, Stage } from "../results";
import { loadBuiltNetwork, getNoFailurePlan } from "./builtNetwork";
import { computeMaxThroughput } from "./maxThroughput";
import { getNoFailureFlows } from "./noFailureFlows";
import { planRestoration } from "./planRestoration";
import { rerouteTraffic, type RoutingResult } from "./reroute";
import { toLinkPaths, buildStage } from "./stage";
import { listClassCommodities, removeLatencyLimits, type ClassCommodity } from "./classCommodities";
import { routeByTables } from "./tableRoutes";
import { findUnprotectedInOutage } from "./unprotected";

/**
 * Simulates a failure on the stored design in three stages: immediately after, IP rerouting, and optical restoration.
 */
export function simulateFailure(
  project: Project,
  { spans = [], routers = [] }: Failure,
  matrix: string | undefined,
): Operation {
  const failed = { spans, routers };
  const built = loadBuiltNetwork(project);
  const { backbone, commodities, intact } = built.context;
  const outage = new Outage(backbone, failed, intact);
  const classCommodities = listClassCommodities(outage, commodities, matrix);
  const normalScenario = getNoFailurePlan(built, matrix);
  const normalLinks = normalScenario.links;
  const isUp = (link: IpLink): boolean => isLinkSurviving(link, failed);
  const surviving = normalLinks.filter(isUp);
  const planned = findScenarioPlan(built.design, failed, matrix);

  const toStage = (routed: RoutingResult): Stage =>
    buildStage(backbone, classCommodities, routed.layer, toLinkPaths(backbone, routed));
  const routeStage = (links: IpLink[], traffic: ClassCommodity[]): Stage =>
    toStage(rerouteTraffic(backbone, links, traffic, true));
  const normal = getNoFailureFlows(built.context, normalScenario, matrix);
  const instant = buildStage(backbone, normal.classCommodities, normal.layer, normal.paths, isUp);
  const rerouted = isNoFailure(failed) ? instant : routeStage(surviving, removeLatencyLimits(classCommodities));

  let upperBoundGbps = sumBy(classCommodities, (each) => (canCarry(outage, each.commodity) ? each.offeredGbps : 0));
  const isComplete = ({ deliveredGbps }: Stage): boolean => deliveredGbps >= upperBoundGbps - 1e-3;
  let links = planned?.links ?? surviving;
  const hasSameLinks =
    subtractWavelengths(links, surviving).length + subtractWavelengths(surviving, links).length === 0;
  const hasLimits = classCommodities.some(({ limitKm }) => limitKm < Infinity);
  const byTables = planned && !isNoFailure(failed) ? routeByTables(backbone, planned, classCommodities) : undefined;
  const isUnchanged = isNoFailure(failed) || (hasSameLinks && !hasLimits);
  let replaced = byTables ? toStage(byTables) : isUnchanged ? rerouted : routeStage(links, classCommodities);
  if (getRestorationPolicy(project) === "none") {
    upperBoundGbps = Math.max(rerouted.deliveredGbps, replaced.deliveredGbps);
  } else if (!isComplete(replaced) && planned) {
    upperBoundGbps = sumValues(computeMaxThroughput(outage, built.placement, classCommodities, () => 1));
  } else if (!isComplete(replaced) && canReconfigureLinks(built.design.algorithm)) {
    const replanned = planRestoration(built, outage, classCommodities, normalScenario);
    const stage = routeStage(replanned.links, classCommodities);
    upperBoundGbps = replanned.upperBoundGbps;
    if (isBetterStage(stage, replaced, classCommodities)) [links, replaced] = [replanned.links, stage];
  }

  return {
    failed,
    matrix,
    planned: planned !== undefined,
    down: normalLinks.filter((link) => !isUp(link)),
    instant,
    rerouted,
    replaced,
    ...diffLinks(normalScenario, failed, links),
    deliverableGbps: isComplete(replaced) ? replaced.deliveredGbps : upperBoundGbps,
    unprotected: findUnprotectedInOutage(built.context, outage, matrix),
  };
}

/** Compares delivered traffic lexicographically by class rank. */
function isBetterStage(one: Stage, other: Stage, classCommodities: ClassCommodity[]): boolean {
  const gainByRank: number[] = [];
  classCommodities.forEach(({ rank }, classCommodity) => {
    gainByRank[rank] =
      (gainByRank[rank] ?? 0) + one.traffic[classCommodity].deliveredGbps - other.traffic[classCommodity].deliveredGbps;
  });
  return (gainByRank.find((gain) => Math.abs(gain) > 1e-3) ?? 0) > 0;
}
