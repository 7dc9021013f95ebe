import { getDefaultRateGbps } from "../../model/catalogue";
import { listLinkMembers } from "../../model/linkBundles";
import type { Descriptors, NumberOption } from "../../model/options";
import type { Project } from "../../model/schema";
import { GROWTH_OPTIONS, type GrowthOptions } from "../growth/options";

export interface AugmentOptions extends GrowthOptions {
  maxUtilization: number;
  stepGbps?: number;
  /** In seconds. */
  timeLimit: number;
}

export const AUGMENT_OPTIONS: Descriptors<AugmentOptions> = {
  maxUtilization: {
    kind: "number",
    label: "Ceiling",
    help: "No link may be fuller than this, normally or after rerouting in any one failure.",
    default: 1,
    min: 0.01,
    max: 100,
    isFraction: true,
    placeholder: "FRACTION",
  },
  stepGbps: {
    kind: "number",
    label: "Step",
    help: "Capacity is added in multiples of this. By default one wavelength, or the smallest link if that is less.",
    default: undefined,
    min: 1e-9,
    max: 1e9,
    placeholder: "GBPS",
  },
  growth: { ...(GROWTH_OPTIONS.growth as NumberOption), default: 0 },
  years: { ...GROWTH_OPTIONS.years, help: "With growth, how many years to plan after today." },
  timeLimit: {
    kind: "number",
    label: "Time limit",
    help: "Seconds to spend on asking what better routing could mend. The list of links is whole in any case.",
    default: 30,
    min: 0,
    max: 1e6,
    placeholder: "SECONDS",
  },
};

export function getDefaultStepGbps(project: Project): number {
  return project.links
    .flatMap(listLinkMembers)
    .reduce((min, { gbps }) => Math.min(min, gbps), getDefaultRateGbps(project));
}
