import { sumValues } from "../../model/collections";
import { createSeededRandom } from "../../model/random";
import type { IpLink, ScenarioPlan } from "../../model/schema";
import { listSurvivingRoutes } from "../assembly/ipLinks";
import { RouterAssigner } from "../assembly/routerAssigner";
import type { Outage } from "../problem/outage";
import { computeCapacity, isWithinCapacity } from "../problem/placement";
import { packPlan, type Plan } from "../problem/plan";
import { WAVELENGTH } from "../problem/modes";
import { getLimitKm, type Traffic } from "../problem/traffic";
import { reduceSetUps } from "../search/minimizePlanChanges";
import { createSearchState } from "../search/createSearchState";
import { resolveCongestion } from "../search/repair";
import { dropOverflow } from "../search/dropOverflow";
import type { BuiltNetwork } from "./builtNetwork";
import { computeMaxThroughput } from "./maxThroughput";
import type { ClassCommodity } from "./classCommodities";

const SEARCH_MS = 700;
const SEARCH_MOVES = 20_000;

export interface RestorationResult {
  links: IpLink[];
  /** An upper bound on delivered traffic over all choices of IP links. */
  upperBoundGbps: number;
}

/**
 * The operation problem for an unplanned failure: searches for the IP links that maximize throughput on fixed
 * equipment.
 */
export function planRestoration(
  { context, placement }: BuiltNetwork,
  outage: Outage,
  classCommodities: ClassCommodity[],
  normal: ScenarioPlan,
): RestorationResult {
  const { backbone, commodities } = context;
  const capacity = computeCapacity(placement, [{ outage }]);
  const existing = listSurvivingRoutes(backbone, normal.links, outage.failure);
  const pinned = existing.filter(({ pinnedSlots }) => pinnedSlots);
  const indices = new Map(commodities.map((commodity, index) => [commodity, index]));
  const toTraffic = (gbps: number[]): Traffic => {
    const amounts = new Float64Array(commodities.length);
    classCommodities.forEach(({ commodity }, classCommodity) => {
      amounts[indices.get(commodity)!] += Math.floor((gbps[classCommodity] / backbone.fastestGbps) * WAVELENGTH);
    });
    return { amounts, limitsKm: Float64Array.from(commodities, (commodity) => getLimitKm(outage, commodity)) };
  };

  const maxThroughput = computeMaxThroughput(outage, placement, classCommodities, () => 1);
  const lastRank = classCommodities.reduce((last, { rank }) => Math.max(last, rank), 0);
  const hasClasses = classCommodities.some(({ rank }) => rank < lastRank);
  const target = hasClasses
    ? computeMaxThroughput(outage, placement, classCommodities, ({ rank }) => 1e4 ** (1 - rank / lastRank))
    : maxThroughput;
  const scenario = { outage, matrix: undefined, traffic: toTraffic(target) };

  const effort = { moves: SEARCH_MOVES, seed: 1, deadlineMs: Date.now() + SEARCH_MS };
  const start: Plan = packPlan(backbone, existing, []);
  const { plan } = resolveCongestion(
    createSearchState(context, scenario, { plan: start, capacity, survivingRoutes: pinned }),
    effort,
  );
  const searchState = createSearchState(context, scenario, { plan, capacity, survivingRoutes: existing });
  const offered = classCommodities.map(({ offeredGbps, commodity: { from, to } }) =>
    outage.served[from] && outage.served[to] ? offeredGbps : 0,
  );
  dropOverflow(searchState, toTraffic(offered).amounts, createSeededRandom(1));
  let restorationPlan = reduceSetUps(searchState, { ...effort, deadlineMs: Date.now() + SEARCH_MS / 4 });
  while (!isWithinCapacity(restorationPlan.usage, capacity)) {
    searchState.reduceSpanCapacity(restorationPlan, capacity);
    dropOverflow(searchState, toTraffic(offered).amounts, createSeededRandom(1));
    restorationPlan = searchState.toPlan(capacity);
  }
  return {
    links: new RouterAssigner(backbone, placement, normal.links, undefined, normal.spareLinks).assignLinks(
      outage,
      restorationPlan,
    ),
    upperBoundGbps: sumValues(maxThroughput),
  };
}
