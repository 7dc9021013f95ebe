import type { Change, ChangePlan } from "../../../model/changePlan";
import { minBy, toPairKey } from "../../../model/collections";
import { getRouterSite } from "../../../model/equipment";
import { InputError } from "../../../model/errors";
import { findScenarioPlan, type Failure } from "../../../model/failures";
import { isInternal, isLinkSurviving, subtractWavelengths } from "../../../model/ipLinks";
import { getEndpointsKey } from "../../../model/linkBundles";
import { getRedRouting } from "../../../model/routing";
import type { IpLink, Link, NextHopSplitRatios, Project } from "../../../model/schema";
import { listNextHopEntries } from "../../../model/tablePaths";
import { getBigNodeIds } from "../../../routing/network/network";
import type { PlanOptions } from "../../../routing/red/options";
import { DesignLinks, hasBundles } from "../designLinks";
import { canContend, countMissingUnits } from "../equipmentUse";
import { listSurvivingLinks, computeReplacement, resolveScenarioPlan } from "../replacement";
import { routeOnLinks } from "../routeOnLinks";
import { LiveTables, type SavedTables } from "./liveTables";

/**
 * The steps from a design's normal wavelengths and tables to those for `failed`. `project.links` must be the design's.
 * The tables are Red's if the project has a routing or the design has none for the failure, and otherwise the design's.
 */
export function planChanges(project: Project, failed: Failure, options: PlanOptions): ChangePlan {
  const { matrix } = options;
  const design = project.design!;
  const normal = findScenarioPlan(design, {}, matrix)!;
  const scenario = resolveScenarioPlan(project, failed, matrix);
  const designLinks = new DesignLinks(project, matrix, hasBundles(project));
  // New links are named in this order, as they are for the routing on them.
  const finalLinks = designLinks.buildLinks(scenario.links);
  const toSurvivingLinks = (wavelengths: IpLink[]): Link[] =>
    listSurvivingLinks(project, designLinks.buildLinks(wavelengths), failed);
  const isAsDesigned = !project.routing && !failed.links?.length;
  const before =
    getRedRouting(project) ??
    (normal.nextHops
      ? toSavedTables(normal.nextHops, project.links)
      : routeOnLinks(project, project.links, {}, options).routing);
  const after =
    isAsDesigned && scenario.nextHops
      ? toSavedTables(scenario.nextHops, finalLinks)
      : computeReplacement(project, failed, scenario, options).routing;

  const broken = normal.links.filter((link) => !isLinkSurviving(link, scenario.failed) && !isInternal(link));
  const steps = broken.map((wavelengths): Change => ({ action: "release", wavelengths }));
  const splitting = [before, after].flatMap(({ nextHops }) => nextHops.map(({ at }) => at));
  const tables = new LiveTables(before, new Set([...getBigNodeIds(project), ...splitting]), steps);
  let lit = normal.links.filter((link) => isLinkSurviving(link, scenario.failed));
  const pendingSetUps = new Set(subtractWavelengths(scenario.links, lit));
  const pendingTearDowns = new Set(subtractWavelengths(lit, scenario.links));
  const setUpFeasible = (): void => {
    for (const wavelengths of pendingSetUps) {
      if (countMissingUnits(project, design, lit, wavelengths) > 0) continue;
      pendingSetUps.delete(wavelengths);
      lit = [...lit, wavelengths];
      steps.push({ action: "set up", wavelengths });
    }
  };

  setUpFeasible();
  let disconnected = tables.restrictToLinks(toSurvivingLinks(lit));
  while (pendingSetUps.size > 0) {
    const wavelengths = chooseTearDown(project, lit, [...pendingSetUps][0], pendingTearDowns);
    pendingTearDowns.delete(wavelengths);
    const remaining = subtractWavelengths(lit, [wavelengths]);
    const [previouslyDisconnected, links] = [disconnected, toSurvivingLinks(remaining)];
    if (links.length < toSurvivingLinks(lit).length) disconnected = tables.restrictToLinks(links);
    steps.push({
      action: "tear down",
      wavelengths,
      interrupts: [...disconnected].some((pair) => !previouslyDisconnected.has(pair)),
    });
    lit = remaining;
    setUpFeasible();
    if (disconnected.size > 0) disconnected = tables.restrictToLinks(toSurvivingLinks(lit));
  }
  tables.updateTo(after);
  for (const wavelengths of pendingTearDowns) steps.push({ action: "tear down", wavelengths, interrupts: false });
  return { failed, matrix, steps };
}

/** Chooses a tear-down that frees equipment or slots for `requested`, preferring one that leaves its bundle up. */
function chooseTearDown(
  project: Project,
  lit: IpLink[],
  requested: IpLink,
  pendingTearDowns: ReadonlySet<IpLink>,
): IpLink {
  const countMissing = (links: IpLink[]): number => countMissingUnits(project, project.design!, links, requested);
  const missingCount = countMissing(lit);
  const getSitePairKey = ({ a, b }: IpLink): string => getEndpointsKey({ a: getRouterSite(a), b: getRouterSite(b) });
  const choices = [...pendingTearDowns]
    .filter((link) => canContend(link, requested))
    .flatMap((link) => {
      const remaining = subtractWavelengths(lit, [link]);
      const freed = missingCount - countMissing(remaining);
      return freed > 0
        ? { link, freed, endsBundle: !remaining.some((other) => getSitePairKey(other) === getSitePairKey(link)) }
        : [];
    });
  const best = minBy(choices, ({ freed, endsBundle }) => Number(endsBundle) + 1 / (1 + freed));
  if (!best) throw new InputError("The design's equipment cannot light its IP links for this failure: design it again");
  return best.link;
}

/** A design's next hops, each over the bundle between its two sites. */
function toSavedTables(splitRatios: NextHopSplitRatios, links: readonly Link[]): SavedTables {
  const bundleBetween = new Map(links.map((link) => [getEndpointsKey(link), link.id]));
  const nextHops = listNextHopEntries(splitRatios).filter(({ at, via }) =>
    bundleBetween.has(getEndpointsKey({ a: at, b: via })),
  );
  const tunnels = new Map(
    nextHops.map(({ at: a, via: b }) => [
      toPairKey(a, b),
      { from: a, to: b, links: [bundleBetween.get(getEndpointsKey({ a, b }))!], share: 1 },
    ]),
  );
  return { nextHops, tunnels: [...tunnels.values()] };
}
