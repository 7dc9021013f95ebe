import { sumBy } from "../../model/collections";
import { isNoFailure } from "../../model/failures";
import { countIpWavelengths, diffLinks, isLinkSurviving } from "../../model/ipLinks";
import type { Project } from "../../model/schema";
import { Outage } from "../problem/outage";
import type { DesignSweepEntry } from "../results";
import { loadBuiltNetwork, getNoFailurePlan } from "./builtNetwork";
import { rerouteTraffic, type RoutingResult } from "./reroute";
import { computeDeliveredFraction } from "./stage";
import { listClassCommodities, removeLatencyLimits, type ClassCommodity } from "./classCommodities";
import { routeByTables } from "./tableRoutes";

/** Evaluates section 2.5.4 for each failure that has a stored plan. */
export function sweepFailures(project: Project, onEntry: (entry: DesignSweepEntry) => void): void {
  const built = loadBuiltNetwork(project);
  const { backbone, commodities, intact } = built.context;
  for (const scenarioPlan of built.design.scenarios) {
    const { matrix, links } = scenarioPlan;
    const { spans = [], routers = [] } = scenarioPlan.failed;
    const failed = { spans, routers };
    if (isNoFailure(failed)) continue;
    const classCommodities = listClassCommodities(new Outage(backbone, failed, intact), commodities, matrix);
    const normal = getNoFailurePlan(built, matrix);
    const surviving = normal.links.filter((link) => isLinkSurviving(link, failed));
    const { tearDown, spareTearDown, setUp } = diffLinks(normal, failed, links);
    const stages = [
      rerouteTraffic(backbone, surviving, removeLatencyLimits(classCommodities), false),
      routeByTables(backbone, scenarioPlan, classCommodities) ??
        rerouteTraffic(backbone, links, classCommodities, false),
    ];
    const classes = new Set(
      classCommodities.toSorted((a, b) => a.rank - b.rank).map((classCommodity) => classCommodity.class),
    );
    onEntry({
      failed,
      ...(matrix !== undefined && { matrix }),
      ...computeDeliveredFractions(classCommodities, stages, () => true),
      wavelengthsDown: countIpWavelengths(normal.links) - countIpWavelengths(surviving),
      wavelengthsTornDown: countIpWavelengths(tearDown),
      wavelengthsSetUp: countIpWavelengths(setUp),
      ...(normal.spareLinks && { sparesTornDown: countIpWavelengths(spareTearDown) }),
      ...([...classes].some(Boolean) && {
        classes: [...classes].map((id) => ({
          class: id,
          ...computeDeliveredFractions(classCommodities, stages, (each) => each.class === id),
        })),
      }),
    });
  }
}

function computeDeliveredFractions(
  classCommodities: ClassCommodity[],
  stages: RoutingResult[],
  isCounted: (classCommodity: ClassCommodity) => boolean,
): Pick<DesignSweepEntry, "transientShare" | "deliveredShare"> {
  const offeredGbps = sumBy(classCommodities.filter(isCounted), (classCommodity) => classCommodity.offeredGbps);
  const [transientShare, deliveredShare] = stages.map(({ paths }) => {
    const carriedGbps = sumBy(paths, ({ classCommodity, gbps }) =>
      isCounted(classCommodities[classCommodity]) ? gbps : 0,
    );
    return computeDeliveredFraction(carriedGbps, offeredGbps);
  });
  return { transientShare, deliveredShare };
}
