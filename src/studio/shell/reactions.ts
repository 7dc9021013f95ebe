// The side effects of every store change, in order. No store subscribes to another: add such a step here.
import { fitMap, fitMapAfterEdit } from "../canvas/camera";
import { resetStudyOptions } from "../components/study/study";
import { resetInapplicablePages } from "./dock/tabs";
import { verifyUncheckedResults } from "../state/results/verification";
import { resetSnapshots } from "../features/snapshots/snapshots";
import {
  syncMethodWithRouting,
  resetRoutingCache,
  cacheRouting,
  rerouteShortestPaths,
} from "../features/solve/methods";
import { resetReplan, isReplanning, trackDesignRun, updateReplan } from "../features/solve/replan";
import { abortSolves, dropSupersededRuns, stopOutdatedSolves } from "../features/solve/solve";
import { beginSaving, saveChange } from "../features/storage/autosave";
import { setTabReplanning } from "../features/storage/tabStorage";
import { resetQueries, refreshQueries } from "../state/defineQuery";
import { pruneFailure } from "../state/failure";
import { dismissProjectNotices } from "../state/notices";
import { useProjectStore, type ProjectState } from "../state/project";
import { useRuns, type SolveRuns } from "../state/runs";
import { pruneSelection, selectItems, useSelection } from "../state/selection";
import { refreshResultStatuses, useResultStatuses } from "../state/resultStatus";
import { resetUnavailableColouring, resetMissingMatrix, resetView, useView } from "../state/view";

/** Called once, before the first project opens. */
export function startReactions(): void {
  useProjectStore.subscribe((now, before) =>
    now.origin === before.origin ? onProjectChange(now, before) : onProjectOpen(now),
  );
  useRuns.subscribe(onRunsChange);
  useView.subscribe(onViewChange);
  useSelection.subscribe(refreshQueries);
  useResultStatuses.subscribe(refreshQueries);
}

/** After an edit, an undo or a redo, or when a solve has found a result. */
function onProjectChange({ project }: ProjectState, { project: before }: ProjectState): void {
  // 1. Remove references to deleted items from the view state.
  pruneSelection(project, before);
  pruneFailure(project);
  resetMissingMatrix(project, before);
  resetUnavailableColouring();
  fitMapAfterEdit(project, before);

  // 2. Update each result's status, and verify the unchecked ones.
  refreshResultStatuses();
  verifyUncheckedResults();

  // 3. Save the project.
  saveChange(project);

  // 4. Cancel work on the old inputs, and schedule work on the new ones.
  updateReplan(project, before);
  stopOutdatedSolves();
  dropSupersededRuns(project, before);
  if (project.routing !== before.routing) cacheRouting(project);
  refreshQueries();

  // 5. This may store a result synchronously and so re-enter this function, so it comes last.
  rerouteShortestPaths(project);
}

/** Resets all state that belongs to the previous project. */
function onProjectOpen({ project, origin }: ProjectState): void {
  abortSolves();
  resetReplan();
  resetQueries();
  resetStudyOptions();
  resetSnapshots();
  dismissProjectNotices();
  resetRoutingCache(project);

  selectItems([]);
  resetView(project);
  resetInapplicablePages(project);
  fitMap();

  refreshResultStatuses();
  verifyUncheckedResults();
  beginSaving(project, origin);
  refreshQueries();
  rerouteShortestPaths(project);
}

/** After a solve has started, reported progress or ended. */
function onRunsChange(runs: SolveRuns, before: SolveRuns): void {
  if (isReplanning(runs) !== isReplanning(before)) setTabReplanning(isReplanning(runs));
  trackDesignRun(runs.design, before.design);
  if (runs.routing !== before.routing) syncMethodWithRouting();
  refreshQueries();
}

/** After a change of view, matrix, failure or stage. */
function onViewChange(): void {
  resetUnavailableColouring();
  refreshQueries();
}
