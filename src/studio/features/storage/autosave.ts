import { parseProject } from "../../../model/projectFile";
import type { Project } from "../../../model/schema";
import { notify } from "../../state/notices";
import { getProject, openProject, type Origin } from "../../state/project";
import { commitFocusedInput } from "../../components/Field";
import { createRecordId } from "./database";
import { isLeasedByOtherTab, setLease } from "./leases";
import {
  listProjects,
  onProjectDeleted,
  readProjectText,
  saveProject,
  type SavedProject,
  type Version,
} from "./savedProjects";
import { reportStorageError, setSaveStatus, useSaveState } from "./saveState";
import { setTabProjectId } from "./tabStorage";

/** One opening of a project in this tab. */
interface SaveSession extends Version {
  /** The ids of the project's other versions that the user has already been notified of. */
  knownVersions: Set<string>;
}

let session = createSession();
let resumedSession: SaveSession | undefined;
let pendingSave: { project: Project; timer: ReturnType<typeof setTimeout> } | undefined;

function createSession(saved?: SavedProject, others: SavedProject[] = []): SaveSession {
  return {
    id: createRecordId(),
    revision: 0,
    family: saved?.family ?? createRecordId(),
    continues: saved && { id: saved.id, revision: saved.revision },
    knownVersions: new Set(others.map(({ id }) => id)),
  };
}

export function getOpenFamilyId(): string {
  return session.family;
}

/** The id under which the open project is stored, if it is. */
export function getOpenRecordId(): string | undefined {
  return session.revision > 0 ? session.id : session.continues?.id;
}

export async function openSavedProject(saved: SavedProject): Promise<void> {
  const project = parseProject(await readProjectText(saved), `Saved project "${saved.name}"`);
  const others = (await listProjects()).filter(({ id }) => id !== saved.id);
  resumedSession = createSession(saved, others);
  openProject(project, { kind: "storage" });
}

export async function saveNow(project = getProject()): Promise<void> {
  clearTimeout(pendingSave?.timer);
  pendingSave = undefined;
  const saving = session;
  const recordId = getOpenRecordId();
  // Another tab displays that record as saved, so this tab's changes go to a new one.
  if (recordId !== undefined && isLeasedByOtherTab(recordId))
    Object.assign(saving, { id: createRecordId(), revision: 0, continues: undefined });
  saving.revision++;
  const { knownVersions, ...version } = saving;
  const isLatest = (): boolean => saving === session && saving.revision === version.revision;
  publishOpenRecord();
  showSaving();
  try {
    await saveProject(version, project);
    if (!isLatest()) return;
    if (!pendingSave) setSaveStatus("saved");
    await notifyConflictingVersions(saving);
  } catch (error) {
    if (isLatest() || saving !== session) reportStorageError(error);
  }
}

/** Saves repeatedly until no change is pending. Returns false if storage fails. */
export async function flushSaves(): Promise<boolean> {
  do await saveNow();
  while (useSaveState.getState().status === "saving");
  return useSaveState.getState().status === "saved";
}

async function notifyConflictingVersions({ id, family, knownVersions }: SaveSession): Promise<void> {
  const conflicts = (await listProjects()).filter(
    (saved) => saved.family === family && saved.id !== id && !knownVersions.has(saved.id),
  );
  for (const conflict of conflicts) knownVersions.add(conflict.id);
  if (conflicts.length > 0)
    notify("Another tab has its own version of this project. Both are kept, in Saved projects.");
}

function publishOpenRecord(): void {
  setTabProjectId(getOpenRecordId());
  setLease(getOpenRecordId());
}

/** Saves the open project again if another tab has deleted or superseded its record. */
export async function restoreMissingRecord(): Promise<void> {
  const recordId = getOpenRecordId();
  const isUnchanged = (): boolean => useSaveState.getState().status === "saved" && recordId === getOpenRecordId();
  if (!isUnchanged()) return;
  try {
    if ((await listProjects()).some(({ id }) => id === recordId) || !isUnchanged()) return;
  } catch (error) {
    return reportStorageError(error);
  }
  notify("Another tab removed this project from Saved projects. It is still open here, so it is saved again.");
  await saveNow();
}

/** The "failed" status persists until a save succeeds. */
function showSaving(): void {
  if (useSaveState.getState().status !== "failed") setSaveStatus("saving");
}

function runPendingSave(): void {
  if (pendingSave) void saveNow(pendingSave.project);
}

/** Flushes the previous project's pending save, and starts a session for the newly opened one. */
export function beginSaving(project: Project, origin: Origin): void {
  runPendingSave();
  session = resumedSession ?? createSession();
  resumedSession = undefined;
  publishOpenRecord();
  setSaveStatus(session.continues ? "saved" : "untouched");
  if (origin.kind === "file") void saveNow(project);
}

/** Saves in a separate task: storage copies the whole project, which must not delay rendering the change. */
export function saveChange(project: Project): void {
  clearTimeout(pendingSave?.timer);
  pendingSave = { project, timer: setTimeout(runPendingSave) };
  showSaving();
}

/** Saves before the tab is hidden or closed, and checks its record when it returns or another tab deletes one. */
export function watchTabEvents(): void {
  onProjectDeleted(() => void restoreMissingRecord());
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) runPendingSave();
    else void restoreMissingRecord();
  });
  window.addEventListener("pageshow", () => setLease(getOpenRecordId()));
  window.addEventListener("pagehide", () => {
    runPendingSave();
    setLease(undefined);
  });
  window.addEventListener("beforeunload", (event) => {
    commitFocusedInput();
    runPendingSave();
    const { status } = useSaveState.getState();
    if (status === "saving" || (status === "failed" && session.revision > 0)) event.preventDefault();
  });
}
