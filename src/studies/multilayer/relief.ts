import { computeLinkGbps } from "../../model/catalogue";
import { minBy } from "../../model/collections";
import { isNoFailure } from "../../model/failures";
import type { Equipment, IpLink, Project, ScenarioPlan } from "../../model/schema";
import { assignFreeSlots } from "../../optics/spectrumUsage";
import { isOverCapacity } from "../../routing/network/delayCost";
import type { PlanOptions } from "../../routing/red/options";
import { DesignLinks, withRoutersAsBigNodes } from "./designLinks";
import { computeAdditionalCost } from "./equipmentUse";
import { withRequiredTraffic } from "./requiredTraffic";
import type { ScenarioLoad } from "./results";
import { routeOnLinks } from "./routeOnLinks";

/** The maximum routings of one scenario. Remaining overloads are reported. */
const MAX_ROUNDS = 12;

/**
 * Routes `scenario` with Red, adding wavelengths and rerouting while links are overloaded. `equipment` is available at
 * no cost.
 */
export function resolveScenarioOverloads(
  project: Project,
  scenario: ScenarioPlan,
  equipment: Equipment,
  options: PlanOptions,
): ScenarioLoad {
  const { failed, matrix } = scenario;
  const switches = scenario.nextHops ? withRoutersAsBigNodes(project) : project;
  const withRequired = isNoFailure(failed) ? switches : withRequiredTraffic(switches);
  const designLinks = new DesignLinks(project, matrix);
  const added: IpLink[] = [];
  const fullSpans = new Set<string>();
  let timedOut = false;
  const routeScenario = (): Pick<ScenarioLoad, "maxUtilization" | "overloaded"> => {
    const links = designLinks.buildLinks([...scenario.links, ...added]);
    const routed = routeOnLinks(withRequired, links, failed, {
      ...options,
      matrix,
      stopWhenFeasible: true,
      startFrom: scenario.nextHops,
      keepInitialTables: true,
    });
    timedOut ||= routed.timedOut;
    const overloaded = routed.stage.links
      .map((load, link) => ({
        link: links[link],
        utilization: Math.max(load.forwardUtilization, load.reverseUtilization),
      }))
      .filter(({ utilization }) => isOverCapacity(utilization))
      .sort((a, b) => b.utilization - a.utilization);
    return { maxUtilization: routed.stage.maxUtilization, overloaded };
  };

  const before = routeScenario();
  let current = before;
  for (let round = 1; current.overloaded.length > 0 && round < MAX_ROUNDS; round++) {
    const lit = [...scenario.links, ...added];
    const requested = current.overloaded.flatMap(({ link, utilization }) => {
      const candidates = designLinks.listAugmentCandidates(link, (utilization - 1) * link.gbps);
      const feasible = candidates
        .map((candidate) => assignFreeSlots(project, equipment, lit, candidate))
        .filter(({ count }) => count > 0);
      if (feasible.length === 0) for (const span of candidates.flatMap(({ spans }) => spans)) fullSpans.add(span);
      return (
        minBy(
          feasible,
          (candidate) =>
            computeAdditionalCost(project, equipment, [...lit, candidate]) / computeLinkGbps(project, candidate),
        ) ?? []
      );
    });
    if (requested.length === 0) break;
    // Assign slots again, since two candidates may have chosen the same ones.
    for (const candidate of selectAugments(project, equipment, lit, requested, round)) {
      const placed = assignFreeSlots(project, equipment, [...scenario.links, ...added], candidate);
      if (placed.count > 0) added.push(placed);
    }
    current = routeScenario();
  }
  const load = { failed, matrix, ...before, added, maxUtilizationAfter: current.maxUtilization, timedOut };
  return fullSpans.size > 0 ? { ...load, fullSpans: [...fullSpans] } : load;
}

/**
 * One augment often relieves several links, so this selects conservatively: all candidates that spare equipment
 * supports, and otherwise the cheapest third, or `round` of them if that is more.
 */
function selectAugments(
  project: Project,
  equipment: Equipment,
  lit: IpLink[],
  requested: IpLink[],
  round: number,
): IpLink[] {
  const selected: IpLink[] = [];
  const remaining = new Set(requested);
  const computeCostWith = (...candidate: IpLink[]): number =>
    computeAdditionalCost(project, equipment, [...lit, ...selected, ...candidate]);
  while (remaining.size > 0) {
    const cheapest = minBy(remaining, (link) => computeCostWith(link))!;
    if (selected.length >= Math.max(round, requested.length / 3) && computeCostWith(cheapest) > computeCostWith())
      break;
    selected.push(cheapest);
    remaining.delete(cheapest);
  }
  return selected;
}
