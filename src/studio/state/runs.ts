import { create } from "zustand";
import type { MethodName } from "../../model/routing";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import type { DesignOutcome } from "../../sox/results";

export interface ConvergencePoint {
  seconds: number;
  cost: number | null;
  lowerBound: number | null;
}

/** The latest solve of one kind, running or ended. */
export interface SolveRun {
  /** Undefined while it runs. */
  ending?: DesignOutcome["ending"];
  error?: string;
  inputsHash: string;
  /** Applies only to a routing. */
  method?: MethodName;
  /** Started automatically after an edit, so the Solve command may replace it. */
  isReplan?: boolean;
  activity: string;
  /** On the clock of `performance.now()`. */
  startedAtMs: number;
  elapsedSeconds: number;
  history: ConvergencePoint[];
}

export interface Replan {
  /** The last solved project before the edits that the re-plans cover. */
  before?: Project;
  /** A re-plan is about to start. */
  isScheduled?: boolean;
  /** The last solve exceeded `MAX_REPLAN_SECONDS`, which disables automatic re-plans. */
  wasSlow?: boolean;
}

export type SolveRuns = Record<ResultKind, SolveRun | undefined> & { replan: Replan };

export const useRuns = create<SolveRuns>(() => ({ design: undefined, routing: undefined, replan: {} }));

export function isRunning(run: SolveRun | undefined): run is SolveRun {
  return run !== undefined && run.ending === undefined;
}
