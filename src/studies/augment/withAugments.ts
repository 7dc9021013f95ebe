import { addTo } from "../../model/collections";
import { enlargeLinks } from "../../model/edits/enlargeLinks";
import type { Project } from "../../model/schema";
import { refreshRouting } from "../routing/savedRouting";
import { hashAugmentInputs } from "./inputsHash";
import type { AugmentPlan } from "./results";

/** Applies the augments due by `lastYear`, and stores the whole plan. Routing paths and demands are unchanged. */
export function withAugments(project: Project, plan: AugmentPlan, lastYear = plan.years): Project {
  const { maxUtilization, stepGbps, growth, years, matrix, augments } = plan;
  const steps = new Map<string, number>();
  for (const augment of augments) {
    if (augment.year <= lastYear) addTo(steps, augment.member ?? augment.link, augment.steps);
  }
  const enlarged = enlargeLinks(project, steps, stepGbps);
  const augmented = steps.size === 0 ? project : { ...enlarged, routing: refreshRouting(enlarged) };
  const augmentPlan = {
    maxUtilization,
    stepGbps,
    growthPercent: growth,
    years,
    ...(matrix !== undefined && { matrix }),
    augments: augments.map(({ link, year, addedGbps }) => ({ link, year, addedGbps })),
    appliedYear: lastYear,
    inputsHash: hashAugmentInputs(augmented),
  };
  return { ...augmented, augmentPlan };
}
