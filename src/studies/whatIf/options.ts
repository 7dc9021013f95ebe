import type { Descriptors, NumberOption } from "../../model/options";
import { DESIGN_OPTIONS, type DesignOptions } from "../../sox/options";

/** The solver options for each design of a study. */
export type TrialOptions = Pick<DesignOptions, "timeLimit" | "seed" | "workers"> & { gap?: number };

export const TRIAL_OPTIONS: Descriptors<TrialOptions> = {
  timeLimit: {
    ...(DESIGN_OPTIONS.timeLimit as NumberOption),
    help: "Seconds for each design, and again for its availability.",
    default: 15,
  },
  gap: {
    ...(DESIGN_OPTIONS.gap as NumberOption),
    help: "Stop each design once its cost is within this fraction of its bound; by default 0.005, or for a year of growth about 1% of all its equipment.",
    default: undefined,
  },
  seed: DESIGN_OPTIONS.seed,
  workers: DESIGN_OPTIONS.workers,
};

export interface RankingOptions {
  rankBy: "saving" | "availability";
  availability: boolean;
}

export const RANKING_OPTIONS: Descriptors<RankingOptions> = {
  rankBy: {
    kind: "choice",
    label: "Rank by",
    help: "Which candidate span comes first.",
    default: "saving",
    choices: { saving: "The one that saves most equipment.", availability: "The one that loses least traffic." },
  },
  availability: {
    kind: "switch",
    label: "Availability",
    help: "Also find what each candidate span gains in availability.",
    default: true,
  },
};

export const PARAMETER_LABELS = {
  reach: "Optical reach (km)",
  "regen-price": "Regen price",
  traffic: "Traffic, times today's",
  margin: "Margin (dB)",
} as const;

export type Parameter = keyof typeof PARAMETER_LABELS;

export interface RangeOptions {
  from?: number;
  to?: number;
  steps: number;
}

const END = { kind: "number", default: undefined, min: 0, max: 1e6, placeholder: "X" } as const;

export const RANGE_OPTIONS: Descriptors<RangeOptions> = {
  from: { ...END, label: "From", help: "The sweep's first value; by default three quarters of today's, or no margin." },
  to: { ...END, label: "To", help: "The sweep's last value; by default twice today's." },
  steps: {
    kind: "integer",
    label: "Values",
    help: "How many evenly spaced values the sweep tries.",
    default: 6,
    min: 2,
    max: 50,
    placeholder: "N",
  },
};
