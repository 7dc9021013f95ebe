import { afterAll, vi } from "vitest";
import type { Project } from "../../model/schema";
import type { DesignOptions } from "../../sox/options";
import { designNetwork } from "../design/designNetwork";
import type { TrialOptions } from "../../studies/whatIf/options";
import type { Study } from "../../studies/whatIf/study";
import { runStudy, type WhatIfControls } from "../whatIf/runStudy";
import type { WorkerPool } from "../../workers/pool";

/** Far longer than the test timeout, so that results do not depend on the machine's speed. */
export const NO_TIMEOUT = { timeLimit: 3600 };

/** Freezes the clocks for a test file, so that no time limit expires, including those that callers cannot set. */
export function freezeClock(): void {
  vi.useFakeTimers({ toFake: ["Date", "performance"] });
  afterAll(() => void vi.useRealTimers());
}

export async function withSolvedDesign(pool: WorkerPool, project: Project, options: Partial<DesignOptions> = {}) {
  const { design } = await designNetwork(pool, project, { ...NO_TIMEOUT, workers: 1, ...options });
  return { ...project, design: design! };
}

/** Returns a function that creates and runs a study with one set of options. */
export function createStudyRunner(pool: WorkerPool) {
  return <Results, Options extends Partial<TrialOptions>>(
    createStudy: (project: Project, options?: Options) => Study<Results>,
    project: Project,
    options?: Options,
    controls?: WhatIfControls<Results>,
  ) => runStudy(pool, createStudy(project, options), options ?? {}, controls);
}
