import { sumValues } from "../../model/collections";
import { getRestorationPolicy } from "../../model/restoration";
import type { BendersBoundSolver } from "../bound/bendersBoundSolver";
import { JointRelaxation } from "../lagrangian/jointRelaxation";
import { createLayout } from "../lagrangian/layout";
import { LAGRANGIAN_PARAMETERS } from "../lagrangian/parameters";
import { MAX_SITE_COUNT } from "../lagrangian/pathFlows";
import { WAVELENGTH } from "../problem/modes";
import { computeCapacity } from "../problem/placement";
import type { Problem } from "../problem/problem";
import type { Run } from "../run";
import { createSearchState } from "../search/createSearchState";
import { BlockFitter } from "./blockFitter";
import { listNoFailureScenarios, type NormalPlans } from "./normalPlans";
import { listSearchGroups, Portfolio } from "./portfolio";
import type { FeasiblePortfolio } from "./repairFeasibility";

const ROUNDING = "Rounding to whole wavelengths";
/** The time left for assembling and verifying the last designs, in multiples of what the first one took. */
const FINAL_PUBLICATIONS = 2;
/** With less traffic, in fastest wavelengths, the relaxation is too far from any integer design to guide the search. */
const MIN_WAVELENGTHS_PER_SITE = 1.5;
/** Each pair of sites takes about 300 bytes in each block. */
const MAX_PAIRS_TIMES_BLOCKS = 2_000_000;

/** Rip-up packs one mode better unless lightpaths are pinned. Only rip-up handles ports and length limits. */
export function suitsLagrangianMethod({ backbone, scenarios, hasLengthLimits }: Problem): boolean {
  const siteCount = backbone.terminals.length;
  return (
    (backbone.modes.length > 1 || getRestorationPolicy(backbone.project) === "broken") &&
    backbone.collapsed &&
    !hasLengthLimits &&
    sumValues(scenarios[0].traffic.amounts) / WAVELENGTH >= MIN_WAVELENGTHS_PER_SITE * siteCount &&
    siteCount <= MAX_SITE_COUNT &&
    siteCount ** 2 * scenarios.length <= MAX_PAIRS_TIMES_BLOCKS
  );
}

/**
 * Relaxation and bound, then rounds of joint rounding, integer search and descent while they improve the design.
 * Returns the plans of the best round.
 */
export async function runLagrangianStage(
  run: Run,
  boundSolver: BendersBoundSolver,
  searchDeadlineMs: number,
): Promise<FeasiblePortfolio> {
  const { problem, clock } = run;
  const deadlineMs = Math.min(searchDeadlineMs, run.deadlineMs - FINAL_PUBLICATIONS * run.publishingMs);
  const { phases, maxStalledRounds, descentStallLimit, descentTimeFraction, boundTimeFraction } = LAGRANGIAN_PARAMETERS;
  const isPinned = getRestorationPolicy(problem.backbone.project) === "broken";
  const joint = new JointRelaxation(run, createLayout(problem), deadlineMs);
  await joint.addBlocks(listSearchGroups(problem));
  const iterationCount = await joint.relax(isPinned ? phases.unpinnedRelaxation : phases.relaxation);
  if (iterationCount >= LAGRANGIAN_PARAMETERS.minBoundIterations)
    await boundSolver.adoptRelaxation(joint.getItemCounts(), (scenario) => joint.getMeanPrices(scenario));

  run.reportActivity(ROUNDING);
  // Without pins, these are only drafts. With pins, they are the fallback if the search finds no better plan.
  const normalPlans: NormalPlans = new Map(
    listNoFailureScenarios(problem).map((normal) => [
      normal,
      createSearchState(problem, normal, { capacity: computeCapacity(joint.toPlacement(), [normal]) }).toPlan(),
    ]),
  );
  if (isPinned) await joint.shareNormalPlans();
  await joint.chooseFibres();
  if (isPinned) for (const [normal, plan] of await joint.roundNormalPlans()) normalPlans.set(normal, plan);
  const proposal = joint.toPlacement();
  // The same inputs always pin the same routes.
  const createPortfolio = (): Portfolio => new Portfolio(run, normalPlans, proposal);
  if (isPinned) await joint.pinRoutes(createPortfolio().entries);

  let best: BlockFitter | undefined;
  for (let stallCount = 0; ;) {
    const startMs = clock.now();
    if (best) await joint.relax(phases.restart);
    // The slots of pinned lightpaths depend on the fibres.
    if (best && !isPinned) await joint.chooseFibres();
    await joint.roundJointly();
    const fitter = new BlockFitter(run, joint, createPortfolio(), boundSolver.inequalities);
    await fitter.fitAll(deadlineMs);
    const roundMs = clock.now() - startMs;
    run.reportActivity("Trimming equipment");
    await fitter.descend(clock.interpolateDeadline(deadlineMs, descentTimeFraction), descentStallLimit);
    stallCount = best && fitter.cost >= best.cost ? stallCount + 1 : 0;
    if (!best || stallCount === 0) best = fitter;
    run.reportActivity("Proving a lower bound");
    const isLastRound = !run.shouldContinue(deadlineMs - roundMs);
    await boundSolver.tightenFractional(
      clock.interpolateDeadline(searchDeadlineMs, isLastRound ? boundTimeFraction.last : boundTimeFraction.other),
    );
    if (stallCount === maxStalledRounds || run.isSpectrumInfeasible) break;
    if (!run.shouldContinue(deadlineMs - roundMs)) {
      run.reportActivity("Trimming equipment");
      if (problem.backbone.modes.length > 1) await best.descend(deadlineMs, Infinity);
      break;
    }
    run.reportActivity(ROUNDING);
  }
  return best;
}
