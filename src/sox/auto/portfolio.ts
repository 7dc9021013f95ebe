import { getRestorationPolicy } from "../../model/restoration";
import type { WarmStart } from "../assembly/warmStart";
import { listSurvivingRoutes } from "../assembly/ipLinks";
import { submitSolution, computeSolutionCost, buildSolution } from "../assembly/solution";
import type { SubproblemWorkerProxy } from "../workerGroup";
import { createSingletonGroup, getSymmetryKey, type ScenarioGroup } from "../problem/scenarioGroups";
import {
  computeCapacity,
  isWithinCapacity,
  getInstalledPlacement,
  computeOverflowCost,
  computeResourceCapacity,
  computeResourcePrices,
  countExcessWavelengths,
  type Placement,
  type ResourceCounts,
} from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { Problem } from "../problem/problem";
import type { Route } from "../problem/route";
import type { NormalLinks } from "../problem/solution";
import type { Run } from "../run";
import type { RepairResult } from "../search/repair";
import { pinNormalPlans, type NormalPlans } from "./normalPlans";

/** The working plan of one group of scenarios. It may overflow the placement. */
export interface PortfolioEntry {
  group: ScenarioGroup;
  plan: Plan;
  /** A draft belongs to another scenario, and is only a starting point. Any other plan carries all the traffic. */
  isDraft: boolean;
  /** The normal wavelengths that survive, if the policy is never to touch them. */
  pinned?: Route[];
  /** By resource: what more capacity would cost. */
  overflowCosts: Float64Array;
  /** By resource: the final prices of its last repair. */
  prices?: Float64Array;
  /** By resource: price times moves, summed over recent repairs. */
  historyCost: Float64Array;
}

/** Exceeds any plan's usage. Equipment that costs nothing needs no congestion pricing. */
const UNLIMITED_CAPACITY = 1e9;

/** A plan for every scenario group, repaired against successive placements. */
export class Portfolio {
  readonly entries: PortfolioEntry[];
  /** No placement may have less of any item. */
  readonly minPlacement: Placement;
  private readonly normalLinks?: NormalLinks;

  /** Each failure starts from the previous design's plan, or else from the normal one. */
  constructor(
    private readonly run: Run,
    normalPlans: NormalPlans,
    placement: Placement,
    previous?: WarmStart,
  ) {
    const { problem } = run;
    const { backbone } = problem;
    const pins = getRestorationPolicy(backbone.project) === "broken";
    const pinning = pins ? pinNormalPlans(problem, normalPlans, placement, previous) : undefined;
    const byMatrix = new Map(Array.from(normalPlans, ([{ matrix }, plan]) => [matrix, plan]));
    this.minPlacement = pinning?.minPlacement ?? getInstalledPlacement(backbone);
    this.normalLinks = pinning?.normalLinks;
    this.entries = listSearchGroups(problem).map((group) => {
      const { dominant } = group;
      const { matrix, outage } = dominant;
      return {
        group,
        plan: normalPlans.get(dominant) ?? previous?.getInitialPlan(dominant) ?? byMatrix.get(matrix)!,
        isDraft: true,
        pinned: pinning && listSurvivingRoutes(backbone, pinning.normalLinks.get(matrix)!, outage.failure),
        overflowCosts: computeGroupOverflowCosts(group),
        historyCost: new Float64Array(backbone.resourceItems.length),
      };
    });
  }

  /** In wavelengths, by resource. */
  computeOverflow(entry: PortfolioEntry, placement: Placement): number[] {
    const capacity = computeEntryCapacity(entry, placement);
    return Array.from(entry.plan.usage, (usage, resource) =>
      countExcessWavelengths(this.run.problem.backbone, resource, usage - capacity[resource]),
    );
  }

  listInfeasibleEntries(placement: Placement): PortfolioEntry[] {
    return this.entries.filter(
      (entry) => entry.isDraft || !isWithinCapacity(entry.plan.usage, computeEntryCapacity(entry, placement)),
    );
  }

  /** Repairs one entry. Two workers may do so concurrently, and the better result is retained. */
  async repair(
    worker: SubproblemWorkerProxy,
    entry: PortfolioEntry,
    placement: Placement,
    moves: number,
    deadlineMs: number,
  ): Promise<RepairResult> {
    const { run } = this;
    const { plan, pinned: survivingRoutes, prices, overflowCosts, historyCost } = entry;
    const capacity = computeEntryCapacity(entry, placement);
    const request = { plan, survivingRoutes, prices, overflowCosts, capacity, moves, deadlineMs, seed: run.nextSeed() };
    const result = await worker.repairPlan(run.getScenarioIndex(entry.group.dominant), request);
    const current = computeOverflowCost(run.problem.backbone, entry.plan.usage, capacity, overflowCosts);
    if (entry.isDraft || result.overflowCost <= current + 1e-9)
      Object.assign(entry, { plan: result.plan, prices: result.prices, isDraft: false });
    result.prices.forEach((price, resource) => (historyCost[resource] += price * result.movesMade));
    return result;
  }

  /** Buys the remaining overflow, removes unused items, and submits the design. No plan may be a draft. */
  submitDesign(placement: Placement): Placement {
    const { run, entries, normalLinks } = this;
    const solution = buildSolution(
      run,
      this.clampToMinimum(placement),
      entries.map(({ plan }) => plan),
      entries.map(({ group }) => group),
    );
    this.dropUnused(solution.placement);
    // A design loaded from a file has no plans to continue from, so one of equal cost replaces it.
    if (!run.incumbent || computeSolutionCost(run.problem, solution.placement) < run.incumbentCost)
      submitSolution(run, { ...solution, normalLinks });
    return solution.placement.slice();
  }

  clampToMinimum(placement: Placement): Placement {
    return placement.map((count, item) => Math.max(count, this.minPlacement[item]));
  }

  private dropUnused(placement: Placement): void {
    const { items } = this.run.problem.backbone;
    // Move-to-front: the entry that blocked the last removal is the likeliest to block the next.
    const entries = [...this.entries];
    items.forEach(({ resource }, item) => {
      while (placement[item] > this.minPlacement[item]) {
        placement[item]--;
        const blockingIndex = entries.findIndex(
          ({ group, plan }) => plan.usage[resource] > computeResourceCapacity(placement, group.members, resource),
        );
        if (blockingIndex < 0) continue;
        entries.unshift(...entries.splice(blockingIndex, 1));
        placement[item]++;
        break;
      }
    });
  }
}

export function computeEntryCapacity(
  { group, overflowCosts }: Pick<PortfolioEntry, "group" | "overflowCosts">,
  placement: Placement,
): ResourceCounts {
  return computeCapacity(placement, group.members).map((count, resource) =>
    overflowCosts[resource] > 0 ? count : UNLIMITED_CAPACITY,
  );
}

export function computeGroupOverflowCosts({ dominant, members }: ScenarioGroup): Float64Array {
  const { items, resourceItems } = dominant.outage.backbone;
  const hasDeadRouter = (resource: number): boolean =>
    resourceItems[resource].some((item) => dominant.outage.deadRouters.has(items[item].router));
  // Equipment bought for a backup router serves no other failure.
  return computeResourcePrices(members).map((price, resource) => (hasDeadRouter(resource) ? 2 * price : price));
}

/**
 * A dominating scenario's plan would also be valid with no failure, but that scenario gets its own, since the network
 * nearly always runs on it. Failures of identical pooled routers share a plan even where the bound may not assume it,
 * which only requires that they be equipped identically.
 */
export function listSearchGroups({ groups, scenarios, backbone }: Problem): ScenarioGroup[] {
  // The pinned lightpaths differ with every failure, so no scenario can stand for another.
  if (getRestorationPolicy(backbone.project) === "broken") return scenarios.map(createSingletonGroup);
  const symmetricGroups = Map.groupBy(
    groups,
    (group) => (backbone.collapsed && getSymmetryKey(group.dominant)) || group,
  );
  return [...symmetricGroups.values()].flatMap((equivalentGroups) => {
    const [{ dominant }] = equivalentGroups;
    const members = equivalentGroups.flatMap((group) => group.members);
    const intactMembers = members.filter((member) => member !== dominant && member.outage.isIntact);
    return [
      ...intactMembers.map(createSingletonGroup),
      { dominant, members: members.filter((member) => !intactMembers.includes(member)) },
    ];
  });
}
