import { Model } from "../../lp/model";
import { mergeIpLinks } from "../../model/ipLinks";
import type { IpLink } from "../../model/schema";
import { computeRequiredPlacement } from "../assembly/ipLinks";
import { hasTimeFor, MAX_SOLVED_VARIABLES } from "../exact/size";
import { computePlacementCost } from "../problem/placement";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import type { Run } from "../run";
import { getRemainingSeconds } from "../clock";
import { filterRoutableTraffic, FixedLinkMip, getInitialInventory, type ExistingInventory } from "./fixedLinkMip";
import { addCapacityGreedily } from "./greedyCapacity";

/** Section 2.5.1: adds the minimum-cost fixed links for each scenario in sequence. Links already built cost nothing. */
export function buildSequentially(
  { problem, options }: Run,
  scenarios: readonly Scenario[],
  listCandidates: (context: ProblemContext, scenario: Scenario) => IpLink[],
  deadlineMs: number,
  { links: existing, owned }: ExistingInventory = getInitialInventory(problem.backbone),
): IpLink[] {
  const { backbone } = problem;
  const computeCost = (links: IpLink[]): number =>
    computePlacementCost(backbone, computeRequiredPlacement(backbone, links, owned));
  const variables = new Set(backbone.terminals.map(({ node }) => node)).size * backbone.terminals.length ** 2;
  let built = [...existing];
  scenarios.forEach((fullScenario, index) => {
    const candidates = mergeIpLinks([...built, ...listCandidates(problem, fullScenario)]);
    const scenario = filterRoutableTraffic(problem, fullScenario, candidates);
    const solutions = [addCapacityGreedily(problem, scenario, candidates)];
    const getCheapest = (): IpLink[] =>
      solutions.reduce((best, links) => (computeCost(links) <= computeCost(best) ? links : best));
    // Many later failures need no new links, so each gets up to three times the mean time.
    const untilMs = Date.now() + ((deadlineMs - Date.now()) * 3) / (scenarios.length - index + 2);
    if (
      computeCost(getCheapest()) > computeCost(built) &&
      variables <= MAX_SOLVED_VARIABLES &&
      hasTimeFor(variables, untilMs)
    ) {
      using lp = new Model(backbone.costUnit);
      const program = new FixedLinkMip(lp, problem, { links: candidates, owned });
      program.addScenario(scenario);
      solutions.push(program.solveRounded(getRemainingSeconds(untilMs)) ?? solutions[0]);
      if (computeCost(getCheapest()) > computeCost(built) && hasTimeFor(variables, untilMs))
        solutions.push(
          program.solve(getCheapest(), {
            seconds: getRemainingSeconds(untilMs),
            gap: options.gap,
            seed: options.seed,
          }) ?? solutions[0],
        );
    }
    built = getCheapest().filter(({ count }) => count > 0);
  });
  return built;
}
