import { findLinkMode } from "../../model/catalogue";
import { addWithin, minBy, toPairKey, sumBy, sumValues } from "../../model/collections";
import { getCountAt, listNodeRouters, getRouterSite } from "../../model/equipment";
import { isNoFailure, findScenarioPlan } from "../../model/failures";
import { isInternal } from "../../model/ipLinks";
import { listMatrices } from "../../model/project";
import { getDesignPolicy } from "../../model/restoration";
import type { IpLink, NetworkNode, Project, ScenarioPlan } from "../../model/schema";
import { toSixDecimals } from "../../model/units";
import { loadBuiltNetwork, type BuiltNetwork } from "../../sox/operation/builtNetwork";
import { computeLocalTraffic, computeTransitTraffic } from "../../sox/operation/siteTraffic";
import type { LocalTailNeed, PeakTailUse, TailReason } from "./results";

/** One end of a link's wavelengths. */
interface End {
  router: string;
  far: string;
  link: IpLink;
}

/** The wavelengths that terminate at one site in one scenario. */
interface Use {
  scenario: ScenarioPlan;
  ends: End[];
}

export function explainTails(project: Project): TailReason[] {
  const built = loadBuiltNetwork(project);
  const { design } = built;
  const endsBySite = design.scenarios.map(({ links }) =>
    Map.groupBy(listLinkEnds(links), ({ router }) => getRouterSite(router)),
  );
  const routed = new Map<ScenarioPlan, Map<string, number>>();
  const getTransitTraffic = (scenario: ScenarioPlan): Map<string, number> =>
    routed.getOrInsertComputed(scenario, () => computeTransitTraffic(built, scenario));
  return project.nodes.flatMap((node): TailReason[] => {
    const totalCount = sumBy(listNodeRouters(node), (router) => getCountAt(design.tails, router));
    if (totalCount === 0) return [];
    const uses = design.scenarios.map((scenario, row) => ({ scenario, ends: endsBySite[row].get(node.id) ?? [] }));
    const used = countUsedTails(uses);
    const rates = new Set(uses.flatMap(({ ends }) => ends.map(({ link }) => findLinkMode(project, link)!.gbps)));
    const localNeed = used > 0 ? computeLocalNeed(built, node, Math.max(...rates)) : undefined;
    const peakUse =
      used > (localNeed?.tails ?? 0) ? findPeakTailUse(project, node, uses, getTransitTraffic) : undefined;
    const [location, routers] = [node.id, node.routers!];
    return [
      {
        kind: "tails",
        place: location,
        held: totalCount,
        unused: totalCount - used,
        routers,
        mixesRates: rates.size > 1,
        own: localNeed,
        strain: peakUse,
      },
    ];
  });
}

function listLinkEnds(links: readonly IpLink[]): End[] {
  return links
    .filter((link) => link.count > 0 && !isInternal(link))
    .flatMap((link) => [
      { router: link.a, far: link.b, link },
      { router: link.b, far: link.a, link },
    ]);
}

/** The sum, over routers and transceivers, of the maximum use in any scenario. */
function countUsedTails(uses: readonly Use[]): number {
  const countsByItem = new Map<string, Map<ScenarioPlan, number>>();
  for (const { scenario, ends } of uses) {
    for (const { router, link } of ends)
      addWithin(countsByItem, toPairKey(router, link.transceiver ?? ""), scenario, link.count);
  }
  return sumValues(Array.from(countsByItem.values(), (counts) => Math.max(...counts.values())));
}

function computeLocalNeed(built: BuiltNetwork, node: NetworkNode, fastestGbps: number): LocalTailNeed | undefined {
  const { project } = built.context.backbone;
  const tailGbps = fastestGbps * (project.settings.maxUtilization ?? 1);
  const routers = listNodeRouters(node);
  const computeTraffic = (scenario: ScenarioPlan): Pick<LocalTailNeed, "direction" | "gbps" | "matrix" | "tails"> => {
    const traffic = computeLocalTraffic(built, scenario);
    const [sent, received] = [traffic.sends, traffic.receives].map((gbps) => toSixDecimals(gbps.get(node.id) ?? 0));
    const gbps = Math.max(sent, received);
    const direction = sent >= received ? "sends" : "receives";
    return { direction, gbps, matrix: scenario.matrix, tails: Math.ceil(gbps / tailGbps - 1e-4) };
  };
  const needs = listMatrices(project).flatMap((matrix): LocalTailNeed[] => {
    const normal = computeTraffic(findScenarioPlan(built.design, {}, matrix)!);
    const shared = { ...normal, tailGbps, withRouterDown: false, isReduced: false };
    const failures = routers.map((router) => findScenarioPlan(built.design, { routers: [router] }, matrix));
    if (routers.length < 2 || failures.includes(undefined)) return [shared];
    const surviving = computeTraffic(failures[0]!);
    // That count must survive the loss of the largest router, which an even spread minimizes.
    const tails = surviving.tails + Math.ceil(surviving.tails / (routers.length - 1));
    return [{ ...surviving, tails, tailGbps, withRouterDown: true, isReduced: surviving.gbps < normal.gbps }, shared];
  });
  return minBy(
    needs.filter(({ tails }) => tails > 0),
    ({ tails }) => -tails,
  );
}

/**
 * The scenario that lights the highest fraction of its surviving tails, with ties broken by transit traffic. Under the
 * policy "none", the one with the lowest fraction.
 */
function findPeakTailUse(
  project: Project,
  node: NetworkNode,
  uses: readonly Use[],
  getTransitTraffic: (scenario: ScenarioPlan) => Map<string, number>,
): PeakTailUse {
  const { tails, k1 } = project.design!;
  const sign = getDesignPolicy(project) === "none" ? -1 : 1;
  const scored = uses
    .filter(({ ends }) => ends.length > 0)
    .map(({ scenario, ends }) => {
      const live = listNodeRouters(node).filter((router) => !scenario.failed.routers?.includes(router));
      const liveTails = sumBy(live, (router) => getCountAt(tails, router));
      const litTails = sumBy(ends, ({ link }) => link.count);
      return { scenario, ends, liveTails, litTails, score: (sign * litTails) / liveTails };
    });
  const top = Math.max(...scored.map(({ score }) => score));
  const tied = scored.filter(({ score }) => score === top);
  // The no-failure scenario also lights spare tails, so a failure is preferred.
  const failures = tied.filter(({ scenario }) => !isNoFailure(scenario.failed));
  const preferred = failures.length > 0 ? failures : tied;
  const passingGbps = ({ scenario }: Use): number => toSixDecimals(getTransitTraffic(scenario).get(node.id) ?? 0);
  // Without tables, each scenario takes an LP.
  const peak = k1 === undefined ? preferred[0] : minBy(preferred, (use) => -passingGbps(use))!;
  const { scenario, ends, liveTails, litTails } = peak;
  const neighbours = new Set(ends.map(({ far }) => getRouterSite(far))).size;
  return {
    failed: scenario.failed,
    matrix: scenario.matrix,
    liveTails,
    litTails,
    passingGbps: passingGbps(peak),
    neighbours,
  };
}
