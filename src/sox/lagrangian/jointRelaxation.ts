import { sumValues } from "../../model/collections";
import { computeCapacity, getInstalledPlacement, listLiveItems, type Placement } from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { Route } from "../problem/route";
import type { Scenario } from "../problem/scenario";
import type { ScenarioGroup } from "../problem/scenarioGroups";
import type { Run } from "../run";
import type { SubproblemWorkerProxy } from "../workerGroup";
import { toAmounts, type Layout, type SupplyFunction } from "./layout";
import { LAGRANGIAN_PARAMETERS, type Phase } from "./parameters";
import { getPositivePart } from "./positivePart";
import type { IterationSettings } from "./scenarioRelaxation";
import { addCosts, type NormalPlanCosts } from "./sharedNormalPlan";

/** Beyond its upper bound, a resource is bought at this multiple of its cost. */
const OVER_LIMIT_COST_FACTOR = 30;
/** Slope scaling moves a fibre's marginal cost by `step` towards cost × `factor` / (used fraction + `offset`). */
const SLOPE_SCALING = { step: 0.1, factor: 0.6, offset: 0.1 };
/** The weight of the newest value in `meanPrices`. */
const MEAN_PRICE_STEP = 0.04;
/** A fibre of which less than this fraction is used is not bought. */
const NEGLIGIBLE_FIBRE = 0.03;
/** During rounding, one fibre may be bought this many times, at equal intervals until `until`. */
const FIBRE_REVIEWS = { count: 8, until: 0.8 };

/** One subproblem of the decomposition: a group of scenarios that share a plan. Its state stays in one worker. */
export interface ScenarioBlock {
  group: ScenarioGroup;
  scenarioIndex: number;
  worker: SubproblemWorkerProxy;
  supply: SupplyFunction;
  /** These three are from the last iteration: see `LightpathCounts` and `ScenarioRelaxation`. */
  penalty: number;
  dualScale: number;
  gradients: Float64Array;
  /** By resource: a moving average of the positive part of `gradients`. */
  meanPrices: Float64Array;
}

/** The method of multipliers over all blocks. The workers update flows and counts, and this updates the purchases. */
export class JointRelaxation {
  blocks: ScenarioBlock[] = [];
  /** These five are by resource, in the layout's amounts. */
  readonly purchases: Float64Array;
  private readonly offered: Float64Array;
  private readonly minPurchases: Float64Array;
  private readonly maxPurchases: Float64Array;
  private readonly marginalCosts: Float64Array;
  private readonly spanResources: number[];
  private readonly basePenalty: number;
  /** By matrix, while the no-failure plans are shared. */
  private sharedCosts?: NormalPlanCosts[];

  constructor(
    private readonly run: Run,
    readonly layout: Layout,
    private readonly deadlineMs: number,
  ) {
    const { unitCosts, itemAmounts, unitCapacity, backbone } = layout;
    const { items, resourceItems, firstSpanResource } = backbone;
    const { penalty, referenceTraffic, trafficExponent } = LAGRANGIAN_PARAMETERS;
    this.purchases = new Float64Array(unitCosts.length);
    this.minPurchases = new Float64Array(unitCosts.length);
    this.offered = Float64Array.from(resourceItems, (indices, resource) =>
      sumValues(indices.map((item) => (items[item].maxCount - items[item].installed) * itemAmounts[resource])),
    );
    this.maxPurchases = this.offered.slice();
    this.marginalCosts = unitCosts.slice();
    this.spanResources = [...unitCosts.keys()].slice(firstSpanResource);
    const traffic = sumValues(run.problem.scenarios[0].traffic.amounts) / unitCapacity;
    this.basePenalty = penalty * Math.min(1, referenceTraffic / traffic) ** trafficExponent;
  }

  async addBlocks(groups: readonly ScenarioGroup[]): Promise<void> {
    const { run, layout } = this;
    const installed = getInstalledPlacement(layout.backbone);
    await run.workerGroup.partition(groups, async (worker, share) => {
      const blocks = share.map((group): ScenarioBlock => {
        const shares = Float64Array.from(layout.backbone.resourceItems, (indices, resource) =>
          Math.min(...group.members.map(({ outage }) => listLiveItems(outage, resource).length / indices.length || 0)),
        );
        const supply = { installed: toAmounts(layout, computeCapacity(installed, group.members)), shares };
        const scenarioIndex = run.getScenarioIndex(group.dominant);
        const [gradients, meanPrices] = [new Float64Array(shares.length), new Float64Array(shares.length)];
        return { group, scenarioIndex, worker, supply, penalty: 0, dualScale: 0, gradients, meanPrices };
      });
      this.blocks.push(...blocks);
      await Promise.all(blocks.map(({ scenarioIndex, supply }) => worker.addLagrangianScenario(scenarioIndex, supply)));
    });
  }

  /** Solves the linear relaxation approximately. Returns the number of iterations. */
  async relax(phase: Phase): Promise<number> {
    let iterationCount = 0;
    for (const { settings } of this.listSteps(phase)) {
      await this.iterate(settings);
      iterationCount++;
      for (const { gradients, meanPrices } of this.blocks)
        for (let resource = 0; resource < gradients.length; resource++)
          meanPrices[resource] += MEAN_PRICE_STEP * (getPositivePart(gradients[resource]) - meanPrices[resource]);
    }
    return iterationCount;
  }

  /** By resource: the dual prices of the block that stands for `scenario`, in the project's currency per unit. */
  getMeanPrices(scenario: Scenario): Float64Array {
    const { backbone, unitPrice, unitSlots } = this.layout;
    const { meanPrices, group } = this.blocks.find((block) => block.group.members.includes(scenario))!;
    const divisor = group.members.filter(({ outage }) => outage.deadRouters.size > 0).length || 1;
    return meanPrices.map(
      (price, resource) => (price * unitPrice) / divisor / (resource < backbone.firstSpanResource ? 1 : unitSlots),
    );
  }

  /** The fractional count of each item, including installed ones. */
  getItemCounts(): Float64Array {
    const { backbone, itemAmounts } = this.layout;
    return Float64Array.from(backbone.items, ({ installed, resource, units }) =>
      units === 0
        ? installed
        : installed + this.purchases[resource] / itemAmounts[resource] / backbone.resourceItems[resource].length,
    );
  }

  /** From now on, the survivors of each no-failure plan are lit in every failure. */
  async shareNormalPlans(): Promise<void> {
    this.sharedCosts = [];
    for (const { scenarioIndex, supply } of this.listNormalBlocks())
      await Promise.all(
        Array.from(this.groupByWorker().keys(), (worker) => worker.shareNormalPlan(scenarioIndex, supply)),
      );
    await this.relax(LAGRANGIAN_PARAMETERS.phases.sharedRelaxation);
  }

  /** Makes the shared plans integer while the failures adapt, and ends their blocks. Returns the plans that were found. */
  async roundNormalPlans(): Promise<Map<Scenario, Plan>> {
    const { itemAmounts, unitCosts } = this.layout;
    const { phases, fitIterations, normal, roundingPenaltyGrowth } = LAGRANGIAN_PARAMETERS;
    for (const { settings, progress } of this.listSteps(phases.normalRounding))
      await this.iterate(settings, normal.roundingPenaltyRatio * roundingPenaltyGrowth ** progress);
    const plans = new Map<Scenario, Plan>();
    const normalBlocks = this.listNormalBlocks();
    for (const { worker, scenarioIndex, group } of normalBlocks) {
      const { plan } = await worker.searchIntegerPlan(scenarioIndex, {
        capacity: computeCapacity(this.toPlacement(), group.members),
        iterationLimit: fitIterations,
        deadlineMs: this.deadlineMs,
        excessCosts: unitCosts.map((cost, resource) => cost * itemAmounts[resource]),
        maxExcessCost: Infinity,
      });
      if (plan) plans.set(group.dominant, plan);
    }
    this.blocks = this.blocks.filter((block) => !normalBlocks.includes(block));
    this.sharedCosts = undefined;
    return plans;
  }

  async pinRoutes(entries: readonly { group: ScenarioGroup; pinned?: Route[] }[]): Promise<void> {
    const pinnedRoutes = new Map(entries.map(({ group, pinned = [] }) => [group.dominant, pinned]));
    await Promise.all(
      this.blocks.map(({ worker, scenarioIndex, group }) =>
        worker.pinRoutes(scenarioIndex, pinnedRoutes.get(group.dominant)!),
      ),
    );
    await this.relax(LAGRANGIAN_PARAMETERS.phases.pinnedRelaxation);
  }

  /** Slope scaling: a fibre that is barely used becomes expensive, and one that is mostly used is bought. */
  async chooseFibres(): Promise<void> {
    const { purchases, minPurchases, maxPurchases, marginalCosts, spanResources } = this;
    const { itemAmounts, unitCosts } = this.layout;
    const { fibreThreshold, phases } = LAGRANGIAN_PARAMETERS;
    const { step, factor, offset } = SLOPE_SCALING;
    for (const resource of spanResources)
      [minPurchases[resource], maxPurchases[resource]] = [0, this.offered[resource]];
    if (spanResources.length === 0) return;
    for (const { settings } of this.listSteps(phases.fibres)) {
      for (const resource of spanResources) {
        const fraction = (purchases[resource] / itemAmounts[resource] + 1e-9) % 1;
        if (fraction > fibreThreshold) minPurchases[resource] = this.roundUpFibres(resource);
        marginalCosts[resource] +=
          step * ((factor * unitCosts[resource]) / (fraction + offset) - marginalCosts[resource]);
      }
      await this.iterate(settings);
    }
    for (const resource of spanResources)
      minPurchases[resource] = maxPurchases[resource] = this.roundUpFibres(resource);
    marginalCosts.set(unitCosts);
  }

  /** Pulls all counts towards integers while the purchases still adapt, so that they include what rounding costs. */
  async roundJointly(): Promise<void> {
    const { phases, roundingPenalty, roundingPenaltyGrowth, roundingScaleExponent } = LAGRANGIAN_PARAMETERS;
    let reviewCount = 0;
    for (const { settings, progress } of this.listSteps(phases.rounding)) {
      await this.iterate({
        ...settings,
        roundingPenalty: roundingPenalty * roundingPenaltyGrowth ** progress,
        scaleExponent: roundingScaleExponent,
      });
      const isReviewDue = progress / FIBRE_REVIEWS.until >= (reviewCount + 1) / FIBRE_REVIEWS.count;
      if (isReviewDue && reviewCount++ < FIBRE_REVIEWS.count) this.buyScarcestFibre();
    }
  }

  /** The installed equipment and the rounded purchases, spread evenly over each site's routers. */
  toPlacement(): Placement {
    const { backbone, itemAmounts } = this.layout;
    const placement = getInstalledPlacement(backbone);
    backbone.resourceItems.forEach((indices, resource) => {
      const count = Math.min(this.purchases[resource], this.maxPurchases[resource]) / itemAmounts[resource];
      const offset =
        resource < backbone.firstSpanResource ? LAGRANGIAN_PARAMETERS.equipmentRounding : 1 - NEGLIGIBLE_FIBRE;
      for (let bought = 0; bought < Math.floor(count + offset); bought++)
        placement[indices.reduce((fewest, item) => (placement[item] < placement[fewest] ? item : fewest))]++;
    });
    return placement;
  }

  private roundUpFibres(resource: number): number {
    const amount = this.layout.itemAmounts[resource];
    return Math.min(
      this.offered[resource],
      Math.max(0, Math.ceil(this.purchases[resource] / amount - NEGLIGIBLE_FIBRE)) * amount,
    );
  }

  /** The steps of a phase. `progress` goes from 0 towards 1, by iterations or by time, whichever is further on. */
  private *listSteps({
    iterations,
    timeFraction,
    penalties: [first, last],
  }: Phase): Generator<{ settings: IterationSettings; progress: number }> {
    const { clock } = this.run;
    const startMs = clock.now();
    const { relaxationScaleExponent: scaleExponent, searchReserve } = LAGRANGIAN_PARAMETERS;
    for (let iteration = 0; ; iteration++) {
      const elapsedMs = clock.now() - startMs;
      const reserveMs = Math.min(
        searchReserve.iterations * (iteration && elapsedMs / iteration),
        searchReserve.maxFraction * (this.deadlineMs - startMs),
      );
      const budgetMs = Math.max(1, timeFraction * (this.deadlineMs - startMs - reserveMs));
      const progress = Math.max(iteration / iterations, elapsedMs / budgetMs);
      if (progress >= 1) return;
      const penalty = this.basePenalty * first * (last / first) ** progress;
      yield { settings: { penalty, roundingPenalty: 0, scaleExponent }, progress };
    }
  }

  private listNormalBlocks(): ScenarioBlock[] {
    return this.blocks.filter(({ group }) => group.dominant.outage.isIntact);
  }

  private groupByWorker(): Map<SubproblemWorkerProxy, ScenarioBlock[]> {
    return Map.groupBy(this.blocks, ({ worker }) => worker);
  }

  /** `normalRoundingRatio` is the shared plans' rounding penalty over their penalty. */
  private async iterate(settings: IterationSettings, normalRoundingRatio = 0): Promise<void> {
    const { purchases, sharedCosts: costs } = this;
    const failureCount = this.blocks.length / this.listNormalBlocks().length;
    const penalty = LAGRANGIAN_PARAMETERS.normal.penaltyPerFailure * failureCount * settings.penalty;
    const shared = costs && {
      costs,
      settings: { penalty, roundingPenalty: normalRoundingRatio * penalty, scaleExponent: 0 },
    };
    const results = await Promise.all(
      Array.from(this.groupByWorker(), async ([worker, blocks]) => {
        const scenarioIndices = blocks.map(({ scenarioIndex }) => scenarioIndex);
        const result = await worker.iterateLagrangian({ ...settings, scenarioIndices, purchases, shared });
        blocks.forEach((block, position) => {
          block.penalty = result.penalties[position];
          block.dualScale = result.dualScales[position];
          block.gradients = result.gradients.subarray(position * purchases.length, (position + 1) * purchases.length);
        });
        return result.sharedCosts;
      }),
    );
    this.sharedCosts &&= results.reduce((total, part) => total.map((each, index) => addCosts(each, part[index])));
    for (let resource = 0; resource < purchases.length; resource++) {
      const cost = this.marginalCosts[resource];
      const amount = Math.max(this.minPurchases[resource], this.solvePurchase(resource, cost));
      purchases[resource] =
        amount > this.maxPurchases[resource]
          ? Math.max(this.maxPurchases[resource], this.solvePurchase(resource, OVER_LIMIT_COST_FACTOR * cost))
          : amount;
    }
  }

  /** The purchase at which the blocks' prices for `resource` add up to `cost`, by Newton's method on a convex function. */
  private solvePurchase(resource: number, cost: number): number {
    const penaltyScale = this.layout.penaltyScales[resource];
    for (let change = -1e9; ;) {
      let [total, curvature] = [0, 0];
      for (const { gradients, supply, penalty } of this.blocks) {
        const share = supply.shares[resource];
        const slope = penalty * penaltyScale * share;
        if (gradients[resource] <= slope * change) continue;
        total += share * gradients[resource];
        curvature += share * slope;
      }
      const next = (total - cost) / curvature;
      if (!(next > change + 1e-9)) return this.purchases[resource] + change;
      change = next;
    }
  }

  private buyScarcestFibre(): void {
    const { unitCosts, itemAmounts } = this.layout;
    let best = { resource: -1, ratio: LAGRANGIAN_PARAMETERS.fibrePurchaseRatio };
    for (const resource of this.spanResources) {
      const ratio =
        sumValues(this.blocks.map(({ gradients }) => Math.max(0, gradients[resource]))) / unitCosts[resource];
      if (this.maxPurchases[resource] < this.offered[resource] - 1e-6 && ratio > best.ratio) best = { resource, ratio };
    }
    if (best.resource >= 0)
      this.minPurchases[best.resource] = this.maxPurchases[best.resource] += itemAmounts[best.resource];
  }
}
