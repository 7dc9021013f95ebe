import { Model } from "../../lp/model";
import { getIpLinkKey, mergeIpLinks } from "../../model/ipLinks";
import type { IpLink } from "../../model/schema";
import { hasTimeFor, MAX_SOLVED_VARIABLES, estimateScenarioVariables } from "../exact/size";
import type { Problem } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import type { Run } from "../run";
import { getRemainingSeconds } from "../clock";
import { listMultiPathCandidates } from "./candidates";
import { filterRoutableTraffic, FixedLinkMip, getInitialInventory, type ExistingInventory } from "./fixedLinkMip";

export function canSolveJointly(problem: Problem, scenarios: readonly Scenario[], withinMs: number): boolean {
  const variables = scenarios.length * estimateScenarioVariables(problem);
  return variables <= MAX_SOLVED_VARIABLES && hasTimeFor(variables, Date.now() + withinMs);
}

/**
 * Chooses fixed links for all `scenarios` in one MIP, with several candidate paths per link. `start` must be feasible.
 */
export function chooseLinksJointly(
  { problem, options: { gap, seed } }: Run,
  scenarios: readonly Scenario[],
  start: IpLink[],
  deadlineMs: number,
  built: ExistingInventory = getInitialInventory(problem.backbone),
): IpLink[] {
  const candidates = mergeIpLinks([...start, ...listMultiPathCandidates(problem, scenarios)]);
  const builtCounts = new Map(mergeIpLinks(built.links).map((link) => [getIpLinkKey(link), link.count]));
  const minLinks = candidates.map((link) => ({ ...link, count: builtCounts.get(getIpLinkKey(link)) ?? 0 }));
  using lp = new Model(problem.backbone.costUnit);
  const program = new FixedLinkMip(lp, problem, { links: minLinks, owned: built.owned });
  for (const scenario of scenarios) program.addScenario(filterRoutableTraffic(problem, scenario, candidates));
  return (
    program
      .solve(candidates, { seconds: getRemainingSeconds(deadlineMs), gap, seed })
      ?.filter(({ count }) => count > 0) ?? start
  );
}
