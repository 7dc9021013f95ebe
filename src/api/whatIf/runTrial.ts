import { withoutResults } from "../../model/project";
import type { TrialOptions } from "../../studies/whatIf/options";
import { summarizeCost, type Study, type Trial, type Variant } from "../../studies/whatIf/study";
import { solveVariant, type DesignSteps } from "../../studies/whatIf/trialDesign";
import { measureAvailability } from "../availability/measureAvailability";
import { designNetwork } from "../design/designNetwork";
import { createAbortError, type JobControls, type WorkerPool } from "../../workers/pool";

export class SpectrumInfeasibleError extends Error {}

/** Solves one variant's design, and computes the measures that its study requests. */
export async function runTrial(
  pool: WorkerPool,
  variant: Variant,
  { availability, disturbance, ...options }: TrialOptions & Study<unknown>["measures"],
  controls: JobControls<string>,
): Promise<Omit<Trial, "index">> {
  const project = withoutResults(variant.project);
  const { signal, onProgress } = controls;
  const design = await solveVariant(
    variant,
    createDesignSteps(pool, { ...options, gap: options.gap ?? variant.gap }, controls),
  );
  const costSummary = summarizeCost(project, design, await pool.run("measureExposure", project, { signal }));
  if (disturbance) costSummary.disturbance = await pool.run("measureDisturbance", design, { signal });
  if (availability) {
    onProgress?.("Finding its availability");
    const { timeLimit, workers } = options;
    const result = await measureAvailability(
      pool,
      { ...project, design },
      "design",
      { timeLimit, workers },
      { signal },
    );
    costSummary.availability = result.network;
  }
  return { label: variant.label, project, design, costSummary };
}

function createDesignSteps(
  pool: WorkerPool,
  options: TrialOptions,
  { signal, onProgress }: JobControls<string>,
): DesignSteps {
  return {
    borrow: (project, design) => pool.run("borrowDesign", { project, design }, { signal }),
    isValid: async (project) => (await pool.run("verifyDesign", project, { signal })).valid,
    async search(project) {
      const { design, ending, error } = await designNetwork(pool, project, options, {
        signal,
        onProgress: ({ activity }) => onProgress?.(activity),
      });
      if (ending === "stopped") throw createAbortError();
      if (ending === "too-full") throw new SpectrumInfeasibleError(error);
      if (!design || ending === "failed") throw new Error(error ?? "no design was found");
      return design;
    },
  };
}
