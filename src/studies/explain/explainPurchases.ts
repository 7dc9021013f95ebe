import { formatModeName, findLinkMode } from "../../model/catalogue";
import { minBy, sumBy } from "../../model/collections";
import { getRouterSite } from "../../model/equipment";
import { listEquipmentLines, type EquipmentLine } from "../../model/equipmentList";
import { isNoFailure, findScenarioPlan } from "../../model/failures";
import { isLinkSurviving } from "../../model/ipLinks";
import { indexById } from "../../model/project";
import type { IpLink, Project, ScenarioPlan } from "../../model/schema";
import { countSpanSlots } from "../../model/spectrum";
import { partitionByFibre, groupChannelsBySpan } from "../../optics/spectrumUsage";
import { canCross, getReachLimits } from "../../optics/signal";
import type { FibreReason, Reason, RegeneratedRoute, RegenReason } from "./results";
import { explainTails } from "./tailReasons";

/** Explains the equipment of a valid design. Every figure is derived from its scenarios. */
export function explainPurchases(project: Project): Reason[] {
  const lines = listEquipmentLines(project, project.design);
  return [
    ...explainTails(project),
    ...lines.filter(({ kind, total }) => kind === "regens" && total > 0).map((line) => explainRegens(project, line)),
    ...explainFibres(
      project,
      lines.filter(({ kind, toBuy }) => kind === "fibres" && toBuy > 0),
    ),
  ];
}

function explainRegens(
  project: Project,
  { place: location, transceiver, total: totalCount }: EquipmentLine,
): RegenReason {
  const countRegens = (links: readonly IpLink[]): number =>
    sumBy(links, ({ count, regens }) => count * regens.filter((node) => node === location).length);
  const uses = project.design!.scenarios.map((scenario) => {
    const links = scenario.links.filter(
      (link) => link.regens.includes(location) && (link.transceiver ?? "") === transceiver,
    );
    return { scenario, links, count: countRegens(links) };
  });
  const maxCount = Math.max(...uses.map(({ count }) => count));
  const reason = {
    kind: "regens",
    place: location,
    ...(transceiver && { transceiver }),
    held: totalCount,
    unused: totalCount - maxCount,
  } as const;
  if (maxCount === 0) return reason;
  const tied = uses.filter(({ count }) => count === maxCount);
  // The no-failure scenario also lights spare regens, so it is cited only if over half of the scenarios tie.
  const isTypical = 2 * tied.length > uses.length;
  const rankUse = (use: (typeof tied)[number]): number =>
    isNoFailure(use.scenario.failed)
      ? isTypical
        ? -Infinity
        : Infinity
      : -countBrokenBetween(project, use.scenario, use.links);
  const { scenario, links } = minBy(tied, rankUse)!;
  const routes = Map.groupBy(links, (link) => JSON.stringify([link.spans.toSorted(), link.mode]));
  const largestGroup = minBy(routes.values(), (group) => -countRegens(group))!;
  const route = { ...describeRoute(project, largestGroup[0]), regens: countRegens(largestGroup) };
  const forReach = countRegens(links.filter((link) => describeRoute(project, link).limit !== undefined));
  return { ...reason, peak: { failed: scenario.failed, matrix: scenario.matrix, forReach, route } };
}

/**
 * The number of normal wavelengths that the failure breaks between the site pairs of `links`. It ranks tied scenarios.
 */
function countBrokenBetween({ design }: Project, { failed, matrix }: ScenarioPlan, links: readonly IpLink[]): number {
  const getSitePairKey = ({ a, b }: IpLink): string => JSON.stringify([a, b].map(getRouterSite).sort());
  const joined = new Set(links.map(getSitePairKey));
  const broken = findScenarioPlan(design!, {}, matrix)!.links.filter((link) => !isLinkSurviving(link, failed));
  return sumBy(broken, (link) => (joined.has(getSitePairKey(link)) ? link.count : 0));
}

function describeRoute(project: Project, link: IpLink): Omit<RegeneratedRoute, "regens"> {
  const spans = indexById(project.spans);
  const [mode, crossed] = [findLinkMode(project, link)!, link.spans.map((id) => spans.get(id)!)];
  const km = sumBy(crossed, (span) => span.km);
  const limit =
    km > getReachLimits(project, mode).km ? mode.reachKm : canCross(project, mode, crossed) ? undefined : "noise";
  return {
    ends: [getRouterSite(link.a), getRouterSite(link.b)],
    km,
    mode: formatModeName({ mode: link.mode }) || undefined,
    limit,
  };
}

function explainFibres(project: Project, lines: readonly EquipmentLine[]): FibreReason[] {
  if (lines.length === 0) return [];
  const [grid, spans] = [project.settings.spectrum!, indexById(project.spans)];
  const usesByScenario = project.design!.scenarios.map(({ failed, matrix, links }) => {
    const bySpan = groupChannelsBySpan(project, links);
    return lines.map(({ place: location }) => {
      const channels = bySpan.get(location) ?? [];
      const slots = sumBy(channels, ({ width }) => width);
      return { failed, matrix, wavelengths: channels.length, slots, litPairs: partitionByFibre(channels).length };
    });
  });
  return lines.map(({ place: location, total: totalCount }, line) => {
    const uses = usesByScenario.map((byLine) => byLine[line]);
    const { slots, litPairs, ...peakUse } = minBy(uses, (use) => -use.slots)!;
    const bandSlots = countSpanSlots(grid, spans.get(location)!);
    return {
      kind: "fibres",
      place: location,
      held: totalCount,
      unused: totalCount - Math.max(...uses.map((use) => use.litPairs)),
      bandGhz: bandSlots * grid.slotGhz,
      peak: slots > 0 ? { ...peakUse, ghz: slots * grid.slotGhz, pairs: Math.ceil(slots / bandSlots) } : undefined,
    };
  });
}
