import { addTo } from "../../model/collections";
import { updateSettings } from "../../model/edits/settings";
import { InputError } from "../../model/errors";
import { isAssumedValue } from "../../model/assumedValues";
import { listMatrices } from "../../model/project";
import type { Demand, Project } from "../../model/schema";
import { C_BAND_GHZ } from "../../model/spectrum";
import { toSixDecimals } from "../../model/units";
import { computeLBandCost, getCostsWithLBand, getLBandSpans, listLBandUpgrades } from "../../optics/lBand";
import { isWithinGap } from "../../sox/gap";
import { computeCostDifference, type Difference } from "./difference";
import type { CostSummary, Study, Trial, Variant } from "./study";

/** Two designs, of which the first has the stricter requirements. */
export interface Comparison {
  /** Between bands, `cost` includes `lBandCost`, that of the L-band amplifiers. */
  sides: (CostSummary & { label: string; lBandCost?: number })[];
  /** Between bands: the project states no price for L-band amplifiers. */
  isPriceAssumed?: boolean;
  /** The first cost minus the second. */
  difference?: Difference;
}

export function checkMultipleMatrices(project: Project): string | undefined {
  return listMatrices(project).length > 1 ? undefined : "It needs demands in two or more matrices.";
}

/** The saving from designing for each matrix over designing for their element-wise maximum. */
export const compareMatrices = createComparisonStudy((project) => {
  const unmetPrecondition = checkMultipleMatrices(project);
  if (unmetPrecondition) throw new InputError(`There is nothing to compare. ${unmetPrecondition}`);
  return [
    { label: "One covering matrix", project: { ...project, demands: computeEnvelopeDemands(project.demands) } },
    { label: `Each of ${listMatrices(project).length} matrices`, project },
  ];
});

/** The cost of protecting the top class without optical restoration. */
export const priceTopClass = createComparisonStudy((project) => {
  const withOption = (topClassSurvivesRerouting: boolean): Project => ({
    ...project,
    settings: { ...project.settings, topClassSurvivesRerouting },
  });
  return [
    { label: "Top class survives on rerouting alone", project: withOption(true) },
    { label: "Top class may wait for IP links to move", project: withOption(false) },
  ];
});

export function checkSpectrumLimit({ settings }: Project): string | undefined {
  return settings.spectrum ? undefined : "It needs a spectrum limit.";
}

/** The saving from doubling the band, net of amplifiers. A span with its own `bandGhz` retains it. */
export const compareBands = createComparisonStudy((project) => {
  const unmetPrecondition = checkSpectrumLimit(project);
  if (unmetPrecondition) throw new InputError(`There is nothing to compare. ${unmetPrecondition}`);
  const withBand = (bandGhz: number): Project =>
    updateSettings(project, ({ spectrum }) => ({
      spectrum: { ...spectrum!, bandGhz },
      costs: getCostsWithLBand(project),
    }));
  return [
    { label: "C band", project: withBand(C_BAND_GHZ) },
    { label: "C+L band", project: withBand(2 * C_BAND_GHZ) },
  ];
}, compareWithLBandCosts);

function compareWithLBandCosts(trials: Trial[]): Comparison {
  const sides = trials.map(({ label, project, design, costSummary }, index) => {
    const lBandCost = computeLBandCost(project, listLBandUpgrades(project, design));
    const cost = toSixDecimals(costSummary.cost + lBandCost);
    let { lowerBound } = costSummary;
    if (index === 1 && lowerBound !== null) {
      // A C+L design either is a C-band design too, or pays for the amplifiers of at least one pair.
      const minUpgradeCost = Math.min(
        ...getLBandSpans(project).map((span) => computeLBandCost(project, [{ span, pairCount: 1 }])),
      );
      const cBandBound = trials[0].costSummary.lowerBound ?? 0;
      lowerBound = Math.max(lowerBound, Math.min(cBandBound, toSixDecimals(lowerBound + minUpgradeCost)));
    }
    return { label, ...costSummary, cost, lBandCost, lowerBound, isOptimal: isWithinGap(cost, lowerBound, 0) };
  });
  const { difference } = compareSides(sides);
  const isPriceAssumed = trials.some(({ project }) => isAssumedValue(project.settings.costs, "lBandKm"));
  // Where the amplifiers cost more than they save, the L band stays unlit.
  return {
    sides,
    isPriceAssumed,
    ...(difference && { difference: { ...difference, found: Math.max(0, difference.found) } }),
  };
}

/** Each pair's maximum rate over the matrices, per class. */
export function computeEnvelopeDemands(demands: Demand[]): Demand[] {
  const pairs = new Map<string, { demand: Demand; gbpsIn: Map<string, number> }>();
  for (const { matrix, ...demand } of demands) {
    if (matrix === undefined) continue;
    const key = JSON.stringify([demand.from, demand.to, demand.class, demand.maxLatencyMs]);
    const { gbpsIn: gbpsByMatrix } = pairs.getOrInsertComputed(key, () => ({ demand, gbpsIn: new Map() }));
    addTo(gbpsByMatrix, matrix, demand.gbps);
  }
  const peaks = [...pairs.values()].map(({ demand, gbpsIn: gbpsByMatrix }) => ({
    ...demand,
    gbps: Math.max(...gbpsByMatrix.values()),
  }));
  return demands.filter(({ matrix }) => matrix === undefined).concat(peaks);
}

function compareSides(sides: Comparison["sides"]): Comparison {
  if (sides.length < 2) return { sides };
  const difference = computeCostDifference(sides[0], sides[1]);
  // The stricter optimum is never the cheaper, whatever the bounds allow.
  return { sides, difference: { ...difference, least: Math.max(0, difference.least) } };
}

function createComparisonStudy(
  createSides: (project: Project) => [stricter: Variant, looser: Variant],
  collectResults = (trials: Trial[]): Comparison =>
    compareSides(trials.map(({ label, costSummary }) => ({ label, ...costSummary }))),
): (project: Project) => Study<Comparison> {
  return (project) => {
    const sides = createSides(project);
    const createNextVariant = (trials: Trial[], index: number): Variant => ({
      ...sides[index],
      warmStart: trials[0]?.design ?? project.design,
    });
    return { total: 2, skipsInfeasible: true, createNextVariant, collectResults };
  };
}
