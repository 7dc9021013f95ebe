import type { Outage } from "./outage";
import type { Scenario } from "./scenario";

/**
 * Scenarios that share one plan. It is solved for `dominant`, with the minimum tail capacity over `members`. This is
 * equivalent to solving each member separately: see docs/bound.md.
 */
export interface ScenarioGroup {
  dominant: Scenario;
  members: Scenario[];
}

export function createSingletonGroup(scenario: Scenario): ScenarioGroup {
  return { dominant: scenario, members: [scenario] };
}

export function groupScenarios(scenarios: readonly Scenario[], hasLengthLimits: boolean): ScenarioGroup[] {
  /** A failed relay lengthens the shortest paths, which relaxes every length limit. */
  const hasSameLengths = (hard: Outage, easy: Outage): boolean =>
    easy.reach === hard.reach && easy.relays.every((relays, node) => relays === hard.relays[node]);
  /** Whether every plan for `hard` is feasible in `easy` after rerouting its hops, ignoring router failures. */
  const isNoEasier = (hard: Scenario, easy: Scenario): boolean =>
    (hasLengthLimits ? hasSameLengths(hard.outage, easy.outage) : easy.outage.reach.contains(hard.outage.reach)) &&
    easy.traffic.amounts.every((amount, commodity) => amount <= hard.traffic.amounts[commodity]);
  const dominates = (hard: Scenario, easy: Scenario): boolean =>
    listExtraDeadRouters(easy.outage, hard.outage).length === 0 && isNoEasier(hard, easy);

  let groups: ScenarioGroup[] = [];
  for (const scenario of scenarios) {
    const harder = groups.find(({ dominant }) => dominates(dominant, scenario));
    if (harder) {
      harder.members.push(scenario);
      continue;
    }
    const easier = new Set(groups.filter(({ dominant }) => dominates(scenario, dominant)));
    const members = [scenario, ...[...easier].flatMap((group) => group.members)];
    groups = [...groups.filter((group) => !easier.has(group)), { dominant: scenario, members }];
  }
  return mergeSymmetricGroups(groups, (one, other) => isNoEasier(one, other) && isNoEasier(other, one));
}

/**
 * Merges groups that differ only in which routers of one terminal have failed. The one that leaves that terminal the
 * fewest tails dominates, so its plan is feasible for all. With two such terminals or two transceivers, none need
 * dominate.
 */
function mergeSymmetricGroups(
  groups: ScenarioGroup[],
  isEquivalent: (one: Scenario, other: Scenario) => boolean,
): ScenarioGroup[] {
  const merged = new Map<ScenarioGroup, number | undefined>();
  for (const group of groups) {
    const findTerminal = ({ dominant }: ScenarioGroup): number | undefined =>
      findDifferingTerminal(dominant.outage, group.dominant.outage);
    const symmetricGroup = [...merged.keys()].find((other) => {
      const terminal = findTerminal(other);
      return (
        terminal !== undefined &&
        terminal === (merged.get(other) ?? terminal) &&
        isEquivalent(other.dominant, group.dominant)
      );
    });
    symmetricGroup?.members.push(...group.members);
    merged.set(symmetricGroup ?? group, symmetricGroup && findTerminal(symmetricGroup));
  }
  return [...merged.keys()];
}

/**
 * Returns the terminal that contains every router failed in exactly one of the outages, if it exists and is live in
 * both.
 */
function findDifferingTerminal(one: Outage, other: Outage): number | undefined {
  if (one.deadRouters.size === 0 || one.backbone.transceiverCount > 1) return undefined;
  const routers = [...listExtraDeadRouters(one, other), ...listExtraDeadRouters(other, one)];
  const [terminal, ...more] = new Set(routers.map((router) => one.backbone.routers[router].terminal));
  return terminal !== undefined && more.length === 0 && one.isLive(terminal) && other.isLive(terminal)
    ? terminal
    : undefined;
}

function listExtraDeadRouters(one: Outage, other: Outage): number[] {
  return one.deadRouters.size === 0 ? [] : [...one.deadRouters].filter((router) => !other.deadRouters.has(router));
}

/** Returns a key that is equal for single failures of routers with the same node, matrix and installed tails. */
export function getSymmetryKey({ outage: { backbone, deadRouters, reach }, matrix }: Scenario): string | undefined {
  if (deadRouters.size !== 1 || reach.cutSpans.size > 0) return undefined;
  const { node, tailItems } = backbone.routers[[...deadRouters][0]];
  return JSON.stringify([node, matrix, tailItems.map((item) => backbone.items[item].installed)]);
}
