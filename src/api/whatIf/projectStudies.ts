import type { Project } from "../../model/schema";
import { planGrowth, type GrowthPlan } from "../../studies/growth/planGrowth";
import type { TrialOptions } from "../../studies/whatIf/options";
import type { GrowthOptions } from "../../studies/growth/options";
import { toTrialProject, type WhatIfResult, type Study, type Trial } from "../../studies/whatIf/study";
import {
  WHAT_IF_STUDIES,
  type WhatIfResults,
  type WhatIfOptions,
  type WhatIfQuestion,
} from "../../studies/whatIf/registry";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { runStudy } from "./runStudy";

/** With `keep`, the result lists each trial's design as a project, in `projects`. */
export type ProjectStudyRequest = Partial<TrialOptions> & { keep?: boolean };
export type ProjectStudyResult<Results> = WhatIfResult<Results> & { projects?: Project[] };

export interface ProjectStudyControls extends JobControls<{ activity: string }> {
  /** Awaited after each trial, with the project that contains its design. */
  onProject?: (project: Project, index: number) => Promise<void>;
}

export async function planProjectGrowth(
  pool: WorkerPool,
  project: Project,
  request: Partial<GrowthOptions> & ProjectStudyRequest,
  controls?: ProjectStudyControls,
): Promise<ProjectStudyResult<GrowthPlan>> {
  return runProjectStudy(pool, planGrowth(project, request), request, controls);
}

export async function runWhatIf<Question extends WhatIfQuestion>(
  pool: WorkerPool,
  project: Project,
  request: { of: Question } & WhatIfOptions & ProjectStudyRequest,
  controls?: ProjectStudyControls,
): Promise<ProjectStudyResult<WhatIfResults<Question>>> {
  const study = WHAT_IF_STUDIES[request.of](project, request) as Study<WhatIfResults<Question>>;
  return runProjectStudy(pool, study, request, controls);
}

async function runProjectStudy<Results>(
  pool: WorkerPool,
  study: Study<Results>,
  { keep, ...options }: ProjectStudyRequest,
  { onProject, ...controls }: ProjectStudyControls = {},
): Promise<ProjectStudyResult<Results>> {
  const projects: Project[] = [];
  const onTrial = async (trial: Trial, index: number): Promise<void> => {
    if (keep) projects.push(toTrialProject(trial));
    await onProject?.(toTrialProject(trial), index);
  };
  return { ...(await runStudy(pool, study, options, { ...controls, onTrial })), ...(keep && { projects }) };
}
