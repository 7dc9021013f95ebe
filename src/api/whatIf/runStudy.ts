import { InputError, isInputError, getErrorMessage } from "../../model/errors";
import { resolveOptions } from "../../model/options";
import type { Project } from "../../model/schema";
import { TRIAL_OPTIONS, type TrialOptions } from "../../studies/whatIf/options";
import {
  computeTrialGap,
  checkDesignInputs,
  type StudyStatus,
  type WhatIfResult,
  type Study,
  type InfeasibleVariant,
  type Trial,
} from "../../studies/whatIf/study";
import { isAbortError, type JobControls, type WorkerPool } from "../../workers/pool";
import { runTrial, SpectrumInfeasibleError } from "./runTrial";

export interface WhatIfControls<Results> extends JobControls<{ activity: string; outlook: WhatIfResult<Results> }> {
  onTrial?(trial: Trial, index: number): void | Promise<void>;
}

/** Runs a study's trials sequentially, so that each can use every core. It rejects only with an InputError. */
export async function runStudy<Results>(
  pool: WorkerPool,
  {
    total,
    skipsInfeasible: skipsTooFull,
    measures,
    createNextVariant: variantAfter,
    collectResults: findingsOf,
  }: Study<Results>,
  request: Partial<TrialOptions>,
  { signal, onProgress, onTrial }: WhatIfControls<Results> = {},
): Promise<WhatIfResult<Results>> {
  const options = resolveOptions(TRIAL_OPTIONS, request);
  const trials: Trial[] = [];
  const tooFull: InfeasibleVariant[] = [];
  const createResult = (ending: StudyStatus): WhatIfResult<Results> => ({
    ending,
    done: trials.length,
    total,
    ...(tooFull.length > 0 && { tooFull: [...tooFull] }),
    widestGap: Math.max(0, ...trials.map(computeTrialGap)),
    ...findingsOf(trials),
  });
  for (let index = 0; index < total; index++) {
    const variant = variantAfter(trials, index);
    if (index === 0) requireDesignable(variant.project);
    const partialResult = createResult("running");
    const reportActivity = (trialActivity: string): void =>
      onProgress?.({
        activity: `${variant.label} (${index + 1} of ${total}): ${trialActivity.replace(/^./, (initial) => initial.toLowerCase())}`,
        outlook: partialResult,
      });
    try {
      reportActivity("Starting");
      trials.push({
        index,
        ...(await runTrial(pool, variant, { ...options, ...measures }, { signal, onProgress: reportActivity })),
      });
    } catch (error) {
      if (error instanceof SpectrumInfeasibleError) {
        tooFull.push({ label: variant.label, reason: error.message });
        if (skipsTooFull) continue;
        break;
      }
      if (isInputError(error)) throw error;
      return isAbortError(error)
        ? createResult("stopped")
        : { ...createResult("failed"), error: `${variant.label}: ${getErrorMessage(error)}` };
    }
    await onTrial?.(trials.at(-1)!, index);
  }
  return createResult(tooFull.length > 0 && (!skipsTooFull || trials.length === 0) ? "too-full" : "finished");
}

function requireDesignable(project: Project): void {
  const unmetPrecondition = checkDesignInputs(project);
  if (unmetPrecondition) throw new InputError(`This project cannot be studied. ${unmetPrecondition}`);
}
