import { create } from "zustand";
import { shallow } from "zustand/shallow";
import { isInputError } from "../../model/errors";
import { applyEdit } from "../../model/userLinks";
import { createEmptyProject, withoutResults } from "../../model/project";
import type { Design, Project } from "../../model/schema";
import { getResultState, type ResultKind } from "../../model/inputsHash";
import { showPersistentNotice } from "./notices";

interface HistoryStep {
  label: string;
  project: Project;
  /** The results that the step itself replaced, which undoing it must restore. */
  replacedResults: ResultKind[];
}

/** Where the open project came from. */
export interface Origin {
  kind: "new" | "example" | "file" | "storage";
}

export interface ProjectState {
  project: Project;
  /** The project without its results. Only an edit gives it a new identity. */
  inputs: Project;
  /** A new object each time a project is opened. */
  origin: Origin;
  past: HistoryStep[];
  future: HistoryStep[];
}

export const RESULT_KINDS = ["design", "routing"] as const;

const MAX_UNDO_STEPS = 200;

/**
 * The limit on scenarios times demands, summed over the designs in the history: about 20 national designs of 12 MB
 * each.
 */
const MAX_HISTORY_DESIGN_SIZE = 1.2e6;

/** Dismisses the error of a rejected edit. Called at the next edit, or when another project opens. */
let dismissEditError: (() => void) | undefined;

// Not zundo: it restores a past state verbatim, whereas undo must merge in later results in the same update.
export const useProjectStore = create<ProjectState>(() => ({
  project: createEmptyProject(),
  inputs: createEmptyProject(),
  origin: { kind: "new" },
  past: [],
  future: [],
}));

export function useProject(): Project {
  return useProjectStore((state) => state.project);
}

export function getProject(): Project {
  return useProjectStore.getState().project;
}

/** The side effects of a change are in ../shell/reactions.ts. */
function updateStore(changes: Partial<ProjectState> & { project: Project }): void {
  const [previousInputs, inputs] = [useProjectStore.getState().inputs, withoutResults(changes.project)];
  useProjectStore.setState({ ...changes, inputs: shallow(inputs, previousInputs) ? previousInputs : inputs });
}

/** Replaces the open project. Running jobs are cancelled, and the view and the history are reset. */
export function openProject(project: Project, origin: Origin): void {
  dismissEditError?.();
  updateStore({ project, origin: { ...origin }, past: [], future: [] });
}

/**
 * Applies `change` as one undo step. If it throws an InputError, shows the error, changes nothing and returns false.
 */
export function editProject(label: string, change: (project: Project) => Project): boolean {
  const { project, past } = useProjectStore.getState();
  dismissEditError?.();
  let changed: Project;
  try {
    changed = applyEdit(project, change);
  } catch (error) {
    if (!isInputError(error)) throw error;
    dismissEditError = showPersistentNotice({ message: error.message, tone: "error" });
    return false;
  }
  if (changed !== project) {
    const step = { label, project, replacedResults: listReplacedResults(project, changed) };
    updateStore({
      project: changed,
      past: withRecentDesigns([...past, step].slice(-MAX_UNDO_STEPS)),
      future: [],
    });
  }
  return true;
}

/** Drops the designs of the oldest steps beyond `MAX_HISTORY_DESIGN_SIZE`. Undoing to such a step needs a new solve. */
function withRecentDesigns(past: HistoryStep[]): HistoryStep[] {
  const retained = new Set<Design>();
  let size = 0;
  const trimStep = (step: HistoryStep): HistoryStep => {
    const { design, ...rest } = step.project;
    if (!design || retained.has(design)) return step;
    if (size > MAX_HISTORY_DESIGN_SIZE && !step.replacedResults.includes("design")) return { ...step, project: rest };
    retained.add(design);
    size += design.scenarios.length * rest.demands.length;
    return step;
  };
  return past.toReversed().map(trimStep).reverse();
}

/** An edit that only removes the routing, as new links do, does not count as replacing it. */
function listReplacedResults(before: Project, { design, routing = before.routing }: Project): ResultKind[] {
  const after = { design, routing };
  return RESULT_KINDS.filter((kind) => after[kind] !== before[kind]);
}

/**
 * Sets a result, as an undo step named `label` if the previous result would otherwise be lost. A stale result that
 * the history holds needs no step: undoing the edit that outdated it restores it.
 */
export function replaceResult(label: string, kind: ResultKind, result: Project[ResultKind]): void {
  const { project, past } = useProjectStore.getState();
  const previous = project[kind];
  const isInHistory = getResultState(project, kind) === "stale" && past.some((step) => step.project[kind] === previous);
  if (!previous || previous === result || isInHistory) setResult({ [kind]: result });
  else editProject(label, () => ({ ...project, [kind]: result }));
}

/** Sets a result with no undo step. */
export function setResult(result: Pick<Project, "design" | "routing">): void {
  updateStore({ project: { ...getProject(), ...result } });
}

export function undo(): void {
  moveInHistory("past", "future");
}

export function redo(): void {
  moveInHistory("future", "past");
}

function moveInHistory(from: "past" | "future", to: "past" | "future"): void {
  const state = useProjectStore.getState();
  const step = state[from].at(-1);
  if (!step) return;
  updateStore({
    project: withLatestResults(step, state.project),
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { ...step, project: state.project }],
  });
}

/**
 * Carries the `latest` results into the restored project, unless the step replaced them, or they are stale there and it
 * has its own.
 */
function withLatestResults({ project: restored, replacedResults }: HistoryStep, latest: Project): Project {
  let project = restored;
  for (const kind of RESULT_KINDS) {
    if (replacedResults.includes(kind) || !latest[kind] || latest[kind] === restored[kind]) continue;
    const merged = { ...project, [kind]: latest[kind] };
    if (!restored[kind] || getResultState(merged, kind) === "current") project = merged;
  }
  return project;
}
