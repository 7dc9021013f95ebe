import { addTo, minBy } from "../../model/collections";
import { enlargeLinks } from "../../model/edits/enlargeLinks";
import { requireRouting } from "../../model/routing";
import type { Project } from "../../model/schema";
import { roundFloatError } from "../../model/units";
import { selectMatrices, type MatrixChoice } from "../../routing/network/flows";
import type { StepProgress } from "../../routing/network/results";
import { sweepFailures } from "../routing/savedRouting";
import { classifyBottlenecks } from "./bottleneckTypes";
import { findEnlargements, findLinkOverloads } from "./sizing";
import { getDefaultStepGbps, type AugmentOptions } from "./options";
import type { Augment, AugmentPlan } from "./results";

/**
 * The augments that keep the saved routing within `maxUtilization`. Each year starts from the previous year's capacity.
 */
export function planAugments(
  project: Project,
  options: AugmentOptions & MatrixChoice,
  onStep?: (step: StepProgress) => void,
): AugmentPlan {
  const {
    maxUtilization,
    growth,
    stepGbps = getDefaultStepGbps(project),
    matrix = requireRouting(project).matrix,
  } = options;
  const sizing = { maxUtilization, stepGbps, matrix };
  const years = growth > 0 ? options.years : 0;
  const hasSeveralMatrices = selectMatrices(project, matrix).length > 1;
  const augments: Augment[] = [];
  let remainingMs = 1000 * options.timeLimit;
  const cumulativeSteps = new Map<string, number>();
  const planYear = (grown: Project, year: number): void => {
    const built = enlargeLinks(grown, cumulativeSteps, stepGbps);
    const overloads = findLinkOverloads(built, sizing);
    if (overloads.length === 0) return;
    // Classify on today's links, so that the result does not depend on previous augments that routing could also avoid.
    const currentOverloads = cumulativeSteps.size > 0 ? findLinkOverloads(grown, sizing) : overloads;
    const enlargements = findEnlargements(built, overloads, sizing);
    for (const [target, { steps }] of enlargements) addTo(cumulativeSteps, target, steps);
    const startMs = performance.now();
    const getBottleneckType = classifyBottlenecks(
      grown,
      currentOverloads,
      cumulativeSteps,
      sizing,
      startMs + remainingMs / (years + 1 - year),
    );
    remainingMs -= performance.now() - startMs;
    for (const [target, { steps, driver }] of enlargements) {
      const { link, failed, utilization } = driver;
      augments.push({
        link,
        ...(target !== link && { member: target }),
        year,
        steps,
        addedGbps: roundFloatError(steps * stepGbps),
        failed,
        ...(hasSeveralMatrices && { matrix: driver.matrix }),
        utilization,
        cure: getBottleneckType(target),
      });
    }
  };
  const sweepsByYear = Array.from({ length: years + 1 }, (_, year) => {
    onStep?.({ done: year, total: years + 1 });
    const demands = project.demands.map((demand) => ({ ...demand, gbps: demand.gbps * (1 + growth / 100) ** year }));
    const grown = { ...project, demands };
    planYear(grown, year);
    return sweepFailures(enlargeLinks(grown, cumulativeSteps, stepGbps), { matrix });
  });
  augments.sort((a, b) => a.year - b.year || b.utilization - a.utilization);
  const localPeaks = sweepsByYear.flatMap(({ scenarios }, year) =>
    scenarios.map(({ failed, localMaxUtilization }) => ({ year, failed, localMaxUtilization })),
  );
  return {
    ...sizing,
    growth,
    years,
    augments,
    peakBeforeRerouting: minBy(localPeaks, ({ localMaxUtilization }) => -localMaxUtilization),
    disconnections: sweepsByYear[0].scenarios.flatMap(({ failed, disconnectedGbps }) =>
      disconnectedGbps > 0 ? { failed, disconnectedGbps } : [],
    ),
  };
}
