import { sumBy, sumValues } from "../../model/collections";
import { InputError } from "../../model/errors";
import { resolveOptions } from "../../model/options";
import { getDesignPolicy } from "../../model/restoration";
import type { Project } from "../../model/schema";
import { toSixDecimals } from "../../model/units";
import { SubproblemWorker } from "../subproblemWorker";
import { WorkerGroup } from "../workerGroup";
import { DESIGN_OPTIONS, type DesignOptions } from "../options";
import { computePlacementCost } from "../problem/placement";
import { createProblem, type Problem } from "../problem/problem";
import { canCarry } from "../problem/traffic";
import { Run } from "../run";
import { listChecks, type ScenarioCheck } from "./scenarioCheck";
import { createInequality } from "./inequality";
import { MasterProblem } from "./master";
import { Relaxation } from "./relaxation";
import { readWeights } from "./savedWeights";

export interface MarginalCosts {
  /** Each pair of sites that can be joined, once: the cost of one more Gbps each way, with no class and in every matrix. */
  pairs: { a: string; b: string; costPerGbps: number }[];
  /** Whether the relaxation came near its optimum within the work allowed. */
  isSettled: boolean;
}

/** On a clock that counts work, so that one design always gives the same figures. */
const WORK_LIMIT_MS = 8000;
/**
 * The relaxation's cost is within `gap` of its bound, and no resource is overloaded by more than the fraction `excess`
 * of all traffic.
 */
const CONVERGED = { gap: 2e-3, excess: 2e-3 };
/** Prices converge later than the cost, so it runs this many converged `batches` while the work is below `workMs`. */
const POLISHING = { batches: 3, workMs: 1000 };
/** In wavelengths. */
const STEP = 1e-3;

/**
 * The slope of the fractional optimum in each pair's traffic, from the relaxation's dual prices (see docs/reasons.md).
 * It resumes from the design's saved weights, but without their rounding to integer tail counts.
 */
export async function computeMarginalCosts(project: Project): Promise<MarginalCosts> {
  if (getDesignPolicy(project) === "none")
    throw new InputError("The cost of one more Gbps is known only where wavelengths may move after a failure");
  const options = resolveOptions<DesignOptions>(DESIGN_OPTIONS, { repeatable: true });
  const problem = createProblem(project, options);
  const run = new Run(problem, options, new WorkerGroup([new SubproblemWorker(problem)]), WORK_LIMIT_MS, {
    onStatus() {},
    onCandidate() {},
  });
  const checks = listChecks(run);
  const { weights, isSettled } = await solveRelaxation(run, checks);
  return { pairs: computePairCosts(problem, checks, weights), isSettled };
}

/**
 * A master problem whose only constraints are that a site's live tails carry its local traffic plus `extra`
 * wavelengths.
 */
function createLocalMaster({ backbone, clock }: Problem, checks: readonly ScenarioCheck[], extra = 0): MasterProblem {
  const master = new MasterProblem(backbone, clock);
  // With a choice of modes, ending a wavelength is a resource with a weight of its own.
  if (checks[0].transit.resources.chargesEnds) return master;
  backbone.routersAt.forEach((routers, node) => {
    const neededBy = new Map<string, { live: number[]; needed: number }>();
    for (const { outage, local } of checks.map(({ transit }) => transit)) {
      const live = routers.filter((router) => !outage.deadRouters.has(router));
      const needed = Math.max(local[node] + extra, neededBy.get(live.join())?.needed ?? 0);
      if (live.length > 0) neededBy.set(live.join(), { live, needed });
    }
    for (const { live, needed } of neededBy.values()) {
      const coefficients = new Float64Array(backbone.items.length);
      for (const router of live) coefficients[backbone.routers[router].tailItems[backbone.modes[0].transceiver]] = 1;
      master.add(createInequality(coefficients, needed));
    }
  });
  return master;
}

async function solveRelaxation(
  run: Run,
  checks: ScenarioCheck[],
): Promise<{ weights: Float64Array[]; isSettled: boolean }> {
  const { backbone } = run.problem;
  using master = createLocalMaster(run.problem, checks);
  const min = master.solveFractional().counts;
  const relaxation = new Relaxation(run, checks, min, min);
  const saved = backbone.project.design?.boundWeights;
  if (saved) await relaxation.resume(readWeights(backbone, checks, saved), run.deadlineMs);
  const wavelengths = sumValues(checks[0].transit.local);
  let convergedBatches = 0;
  const isDone = (): boolean => convergedBatches >= (run.clock.isBefore(POLISHING.workMs) ? POLISHING.batches : 1);
  while (!isDone() && !relaxation.isExhausted && run.clock.isBefore(run.deadlineMs)) {
    const excessWavelengths = await relaxation.iterate(run.deadlineMs);
    for (const inequality of await relaxation.deriveInequalities()) master.add(inequality);
    const { bound } = master.solveFractional();
    const gap = Math.abs(computePlacementCost(backbone, relaxation.counts) - bound);
    const isSettled = gap <= CONVERGED.gap * bound && excessWavelengths <= CONVERGED.excess * wavelengths;
    convergedBatches = isSettled ? convergedBatches + 1 : 0;
  }
  return { weights: relaxation.weights, isSettled: convergedBatches > 0 };
}

/** By node: what one more wavelength of its own traffic costs in tails, beyond what the weights charge for them. */
function computeLocalCosts(
  problem: Problem,
  checks: readonly ScenarioCheck[],
  weights: readonly Float64Array[],
): number[] {
  const { items, routers, routersAt } = problem.backbone;
  const [before, after] = [0, STEP].map((extra) => {
    using master = createLocalMaster(problem, checks, extra);
    return master.solveFractional().counts;
  });
  const computeReducedCost = (item: number): number => {
    const { resources, amount } = checks[0].transit.resources.supplies[item];
    const charged = sumBy(checks.keys(), (check) =>
      checks[check].transit.outage.deadRouters.has(items[item].router)
        ? 0
        : amount * sumBy(resources, (resource) => weights[check][resource]),
    );
    return Math.max(0, items[item].price - charged);
  };
  return routersAt.map((nodeRouters) =>
    sumBy(
      nodeRouters.flatMap((router) => routers[router].tailItems),
      (item) => (computeReducedCost(item) * (after[item] - before[item])) / STEP,
    ),
  );
}

function computePairCosts(
  problem: Problem,
  checks: readonly ScenarioCheck[],
  weights: readonly Float64Array[],
): MarginalCosts["pairs"] {
  const { project, nodeCount, routersAt, modes, fastestGbps, costUnit } = problem.backbone;
  const sites = [...routersAt.keys()].filter((node) => routersAt[node].length > 0);
  const normal = problem.scenarios[0].outage;
  const local = computeLocalCosts(problem, checks, weights);
  const pairs = sites.flatMap((from) =>
    sites
      .filter((to) => to > from && canCarry(normal, { from, to }))
      .map((to) => ({ from, to, cost: local[from] + local[to] })),
  );
  checks.forEach(({ transit: { outage, pathOracle, resources } }, check) => {
    const getTerminationCost = (node: number): number =>
      resources.chargesEnds ? 0 : weights[check][modes[0].transceiver * nodeCount + node] / 2;
    pathOracle.setWeights(outage, weights[check]);
    let distances: { from: number; to: Float64Array } | undefined;
    for (const pair of pairs.filter((each) => canCarry(outage, each))) {
      if (distances?.from !== pair.from) distances = { from: pair.from, to: pathOracle.computeDistances(pair.from) };
      pair.cost += distances.to[pair.to] + getTerminationCost(pair.from) + getTerminationCost(pair.to);
    }
  });
  const usableGbps = fastestGbps * (project.settings.maxUtilization ?? 1);
  return pairs.map(({ from, to, cost }) => ({
    a: project.nodes[from].id,
    b: project.nodes[to].id,
    costPerGbps: Number(((toSixDecimals(cost / costUnit) * costUnit) / usableGbps).toPrecision(3)),
  }));
}
