import type { JobControls } from "../workers/pool";

/** Controls for a job that has follow-up steps after its main result. */
export interface StagedControls<Progress, Result> extends JobControls<Progress> {
  /** Awaited before the follow-up steps, so that the caller can save `result` even if they fail. */
  onResult?: (result: Result) => Promise<void>;
}
