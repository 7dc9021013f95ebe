import type { Project } from "../../../model/schema";
import { usePreferences } from "../../state/preferences";
import { getProject } from "../../state/project";
import { isRunning, useRuns, type Replan, type SolveRun, type SolveRuns } from "../../state/runs";
import { getInputsHash, getResultStatus } from "../../state/resultStatus";
import { useView } from "../../state/view";
import { getSolveOptions } from "./options";
import { listPreconditions } from "./preconditions";
import { solve } from "./solve";

/** Edits often come in bursts, such as down a table column. */
const DEBOUNCE_MS = 150;
const MAX_REPLAN_SECONDS = 30;

let timer: ReturnType<typeof setTimeout> | undefined;

/** After an edit to a solved project, schedules a design solve that is warm-started from its previous design. */
export function updateReplan(project: Project, before: Project): void {
  if (getInputsHash(project, "design") !== getInputsHash(before, "design")) scheduleReplan(project, before);
  else if (project.design !== before.design && !isRunning(useRuns.getState().design)) clearReplanState();
}

export function trackDesignRun(run: SolveRun | undefined, before: SolveRun | undefined): void {
  if (run?.ending && isRunning(before)) patchReplanState({ wasSlow: run.elapsedSeconds > MAX_REPLAN_SECONDS });
  // The user has started a solve during the debounce delay.
  if (isRunning(run) && !isRunning(before)) cancelScheduledReplan();
}

export function isReplanning({ design, replan }: SolveRuns): boolean {
  return replan.isScheduled === true || (isRunning(design) && design.isReplan === true);
}

/** Continues a re-plan that a reload interrupted, from the saved design. */
export function resumeReplan(): void {
  if (canReplan(getProject())) void solve("design", true);
}

export function resetReplan(): void {
  clearReplanState({});
}

function scheduleReplan(project: Project, previous: Project): void {
  const { before, isScheduled, wasSlow } = useRuns.getState().replan;
  const run = useRuns.getState().design;
  const isPending = isScheduled || isRunning(run);
  const isSlow = wasSlow || (isRunning(run) && performance.now() - run.startedAtMs > 1000 * MAX_REPLAN_SECONDS);
  // An undo may have restored a current design.
  if (isSolved(project) || !(isPending || previous.design)) return clearReplanState();
  if (isSlow || !canReplan(project)) return clearReplanState({ wasSlow: isSlow });
  const baseline = !isPending && isSolved(previous) ? previous : before;
  patchReplanState({ before: baseline, isScheduled: true });
  clearTimeout(timer);
  timer = setTimeout(() => {
    cancelScheduledReplan();
    // A solve that the edit aborted may still have stored a current design.
    if (!isSolved(getProject())) void solve("design", true);
  }, DEBOUNCE_MS);
}

function isSolved(project: Project): boolean {
  return ["current", "checking"].includes(getResultStatus(project, "design").status);
}

function canReplan(project: Project): boolean {
  const algorithms = [getSolveOptions(project, "design").algorithm, project.design?.algorithm];
  return (
    usePreferences.getState().replans &&
    useView.getState().mode === "design" &&
    algorithms.every((algorithm = "auto") => algorithm === "auto") &&
    listPreconditions(project, "design").every(({ isMet }) => isMet)
  );
}

function cancelScheduledReplan(): void {
  clearTimeout(timer);
  patchReplanState({ isScheduled: false });
}

function clearReplanState(retained: { wasSlow?: boolean } = { wasSlow: useRuns.getState().replan.wasSlow }): void {
  clearTimeout(timer);
  useRuns.setState({ replan: retained });
}

function patchReplanState(changes: Replan): void {
  useRuns.setState(({ replan }) => ({ replan: { ...replan, ...changes } }));
}
