import { sumCounts } from "../../model/equipment";
import type { Design, Project } from "../../model/schema";
import { countAddedFibres } from "../../model/spectrum";
import { computeEquipmentCost } from "../../model/inventory";
import { isWithinGap } from "../../sox/gap";
import type { Range } from "../availability/results";
import type { Disturbance } from "./disturbance";
import type { Exposure } from "./exposure";

/** One version of the project to design for. */
export interface Variant {
  label: string;
  project: Project;
  /** A warm start. If it is valid for this variant, the result costs no more. */
  warmStart?: Design;
  /** Whether a search's design should replace a valid `neighbour` that costs as much or more. By default it does. */
  isImprovement?(found: Design): boolean;
  /** The optimality gap to stop at, unless the user has set one. */
  gap?: number;
}

/** The cost and equipment totals of one variant's design. */
export interface CostSummary extends Exposure {
  cost: number;
  lowerBound: number | null;
  isOptimal: boolean;
  /** Installed equipment included. */
  tails: number;
  regens: number;
  /** With a spectrum limit: the fibre pairs lit beyond the installed ones. */
  addedFibres?: number;
  /** The next two only where the study measures them. */
  availability?: Range;
  disturbance?: Disturbance;
}

export interface Trial {
  /** The index of its variant in the study. */
  index: number;
  label: string;
  project: Project;
  design: Design;
  costSummary: CostSummary;
}

/** A sequence of designs, each of which may depend on the previous ones. */
export interface Study<Results> {
  total: number;
  /** Whether to continue after a variant that exceeds the spectrum. If not, `index` equals `trials.length`. */
  skipsInfeasible?: boolean;
  measures?: { availability?: boolean; disturbance?: boolean };
  createNextVariant(trials: Trial[], index: number): Variant;
  collectResults(trials: Trial[]): Results;
}

export type StudyStatus = "running" | "finished" | "stopped" | "failed" | "too-full";

/** A variant with no design, because the spectrum cannot hold its traffic. */
export interface InfeasibleVariant {
  label: string;
  reason: string;
}

/** The results of the completed designs. Cancellation or a solver crash omits the rest. */
export type WhatIfResult<Results> = Results & {
  ending: StudyStatus;
  error?: string;
  tooFull?: InfeasibleVariant[];
  done: number;
  total: number;
  /** The maximum optimality gap of any design, as a fraction of the cost of all its equipment. */
  widestGap: number;
};

export function summarizeCost(project: Project, design: Design, exposure: Exposure): CostSummary {
  const { cost, lowerBound = null, tails, regens } = design;
  return {
    cost,
    lowerBound,
    isOptimal: isWithinGap(cost, lowerBound, 0),
    tails: sumCounts(tails),
    regens: sumCounts(regens),
    ...(project.settings.spectrum && { addedFibres: countAddedFibres(project, design) }),
    ...exposure,
  };
}

/** The optimality gap, as a fraction of the cost of all the design's equipment, installed or not. */
export function computeTrialGap({ project, design }: Trial): number {
  const totalCost = computeEquipmentCost({ ...project, installed: undefined }, design);
  return totalCost && (design.cost - (design.lowerBound ?? 0)) / totalCost;
}

/** The unmet precondition for designing `project`, if any. */
export function checkDesignInputs({ nodes, spans, demands }: Project): string | undefined {
  const isReady = spans.length > 0 && nodes.some(({ routers }) => routers) && demands.length > 0;
  return isReady ? undefined : "It needs fibre, routers and traffic.";
}

/** The trial's project, with its design and label. */
export function toTrialProject({ label, project, design }: Trial): Project {
  return { ...project, name: `${project.name} · ${label}`, design };
}
