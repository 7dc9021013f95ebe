import { runStudy, type WhatIfControls } from "../../../api/whatIf/runStudy";
import type { Project } from "../../../model/schema";
import type { TrialOptions } from "../../../studies/whatIf/options";
import type { WhatIfResult, Study } from "../../../studies/whatIf/study";
import type { ProjectDependency } from "../../state/dependencies";
import { pool } from "../../state/pool";
import { defineStudy, type DockStudy } from "../../components/study/study";

interface WhatIfStudyConfig<Options, Results> extends Pick<WhatIfControls<Results>, "onTrial"> {
  dependencies?: ProjectDependency[];
  displayOptions?: (keyof Options)[];
}

/** Defines a what-if study, which publishes partial results after each trial. */
export function defineWhatIfStudy<Options extends TrialOptions, Results>(
  createStudy: (project: Project, options: Partial<Options>) => Study<Results>,
  { dependencies, displayOptions, onTrial }: WhatIfStudyConfig<Options, Results> = {},
): DockStudy<Options, WhatIfResult<Results>> {
  return defineStudy<Options, WhatIfResult<Results>>(
    "design",
    (project, options, { signal, report }) =>
      runStudy(pool, createStudy(project, options), options, {
        signal,
        onTrial,
        onProgress: ({ activity, outlook: result }) =>
          report({ progress: activity, data: result.done > 0 ? result : undefined }),
      }),
    dependencies,
    displayOptions,
  );
}
