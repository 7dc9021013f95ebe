import { create } from "zustand";
import { collectIds, generateNumberedId } from "../../../model/edits/rows";
import { getErrorMessage } from "../../../model/errors";
import { parseProject } from "../../../model/projectFile";
import type { Project } from "../../../model/schema";
import { getOpenFamilyId, saveNow } from "../storage/autosave";
import { deleteRecordsByPrefix, createRecordId, readRecordsByPrefix, writeRecords } from "../storage/database";
import { serializeProjectChunks } from "../storage/projectText";
import { getSnapshotPrefix } from "../storage/savedProjects";
import { notify } from "../../state/notices";
import { getProject } from "../../state/project";
import { getCurrentResult } from "../../state/resultStatus";

export interface Snapshot {
  id: string;
  name: string;
  keptAtMs: number;
  /** With the results that were current at the time. */
  project: Project;
}

type StoredSnapshot = Omit<Snapshot, "project"> & { text: string };

interface SnapshotState {
  /** The open project's snapshots, newest first. */
  snapshots: Snapshot[];
  comparedId?: string;
}

export const useSnapshots = create<SnapshotState>(() => ({ snapshots: [] }));

export function getComparedSnapshot({ snapshots, comparedId } = useSnapshots.getState()): Snapshot | undefined {
  return snapshots.find(({ id }) => id === comparedId);
}

let loading: Promise<void> | undefined;

/** Loads on first use, since each snapshot is a full project to parse. */
export function loadSnapshots(): Promise<void> {
  return (loading ??= readSnapshots());
}

export function resetSnapshots(): void {
  loading = undefined;
  useSnapshots.setState({ snapshots: [] }, true);
}

export async function createSnapshot(): Promise<void> {
  const project = { ...getProject(), design: getCurrentResult("design"), routing: getCurrentResult("routing") };
  await loadSnapshots();
  const { snapshots } = useSnapshots.getState();
  const name = generateNumberedId(collectIds(snapshots.map((other) => ({ id: other.name }))), "Snapshot ");
  const snapshot = { id: createRecordId(), name, keptAtMs: Date.now(), project };
  useSnapshots.setState({ snapshots: [snapshot, ...snapshots], comparedId: snapshot.id });
  // An unedited example has no record yet, without which its snapshots would be unreachable.
  await Promise.all([saveNow(), storeSnapshot(snapshot)]);
}

export function renameSnapshot(snapshot: Snapshot, name: string): Promise<void> {
  const renamed = { ...snapshot, name };
  useSnapshots.setState(({ snapshots }) => ({
    snapshots: snapshots.map((other) => (other === snapshot ? renamed : other)),
  }));
  return storeSnapshot(renamed);
}

export async function deleteSnapshot(snapshot: Snapshot): Promise<void> {
  const snapshots = useSnapshots.getState().snapshots.filter((other) => other !== snapshot);
  useSnapshots.setState({ snapshots, comparedId: snapshots[0]?.id });
  await deleteRecordsByPrefix(getSnapshotPrefix(getOpenFamilyId()) + snapshot.id).catch((error: unknown) =>
    notify(`"${snapshot.name}" could not be deleted from this browser's storage. ${getErrorMessage(error)}`, "error"),
  );
}

async function storeSnapshot({ project, ...snapshot }: Snapshot): Promise<void> {
  const stored: StoredSnapshot = { ...snapshot, text: serializeProjectChunks(project).join("") };
  await writeRecords({ [getSnapshotPrefix(getOpenFamilyId()) + snapshot.id]: stored }).catch(() =>
    notify(
      `This browser's storage is full or blocked, so "${snapshot.name}" lasts only until you leave this project.`,
      "error",
    ),
  );
}

async function readSnapshots(): Promise<void> {
  const family = getOpenFamilyId();
  // The top bar already reports blocked storage.
  const stored = await readRecordsByPrefix<StoredSnapshot>(getSnapshotPrefix(family)).catch(() => []);
  if (family !== getOpenFamilyId()) return;
  const snapshots = stored.flatMap(parseSnapshot).sort((a, b) => b.keptAtMs - a.keptAtMs);
  useSnapshots.setState({ snapshots, comparedId: snapshots[0]?.id });
}

function parseSnapshot({ text, ...snapshot }: StoredSnapshot): Snapshot[] {
  try {
    return [{ ...snapshot, project: parseProject(text, `Snapshot "${snapshot.name}"`) }];
  } catch (error) {
    notify(getErrorMessage(error), "error");
    return [];
  }
}
