import "./storage.css";
import { Download, Trash2 } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { isInputError } from "../../../model/errors";
import { formatGbps } from "../../../model/units";
import { closeDialog } from "../../state/dialog";
import { IconButton } from "../../components/Button";
import { ConfirmDelete } from "../../components/ConfirmDelete";
import { Dialog } from "../../components/Dialog";
import { downloadFile } from "../../components/download";
import { getOpenRecordId, openSavedProject, saveNow } from "./autosave";
import { MAY_BE_ERASED } from "./persistence";
import { deleteProject, listProjects, readProjectText, type SavedProject } from "./savedProjects";
import { describeStorageError, useSaveState } from "./saveState";

type ActionRunner = (action: () => Promise<void>) => Promise<void>;

export function SavedProjectsDialog(): ReactNode {
  const [projects, setProjects] = useState<SavedProject[]>();
  const [actionError, setActionError] = useState<string>();
  const { status, errorMessage } = useSaveState();
  const mayBeErased = useSaveState((state) => state.mayBeErased);
  const showError = (error: unknown): void =>
    setActionError(isInputError(error) ? error.message : describeStorageError(error));
  const runAction: ActionRunner = async (action) => {
    setActionError(undefined);
    await action().catch(showError);
    await listProjects().then(setProjects, showError);
  };
  useEffect(() => void listProjects().then(setProjects, showError), [status]);
  return (
    <Dialog
      title="Saved projects"
      description="Kept in this browser as you work. Clearing its site data erases them, so export any that you must keep."
    >
      {(actionError ?? errorMessage) && (
        <p className="callout danger" role="alert">
          {actionError ?? errorMessage}
        </p>
      )}
      {mayBeErased && <p className="callout warning">{MAY_BE_ERASED}</p>}
      {projects?.length === 0 && <p className="empty-state">Nothing yet. A project is saved from its first edit.</p>}
      <ul className="saved-projects">
        {projects?.map((saved) => (
          <SavedProjectRow
            key={saved.id}
            saved={saved}
            copies={projects.filter(({ name }) => name === saved.name)}
            runAction={runAction}
          />
        ))}
      </ul>
    </Dialog>
  );
}

interface RowProps {
  saved: SavedProject;
  /** All saved projects with this name, newest first. */
  copies: SavedProject[];
  runAction: ActionRunner;
}

function SavedProjectRow({ saved, copies, runAction }: RowProps): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const isOpen = saved.id === getOpenRecordId();
  const open = async (): Promise<void> => {
    if (!isOpen) await openSavedProject(saved);
    closeDialog();
  };
  const remove = async (): Promise<void> => {
    await deleteProject(saved);
    if (useSaveState.getState().status === "failed") await saveNow();
  };
  return (
    <li>
      <button type="button" className="saved-project" onClick={() => runAction(open)}>
        <strong>{saved.name || "Untitled"}</strong>
        <span className="muted">{describeSavedProject(saved)}</span>
      </button>
      {copies.length > 1 && (
        <span className="badge">{copies[0] === saved ? "Newest" : `Older copy ${copies.indexOf(saved)}`}</span>
      )}
      {isOpen && <span className="badge accent">Open</span>}
      {isConfirming ? (
        <ConfirmDelete onDelete={() => runAction(remove)} onCancel={() => setConfirming(false)} />
      ) : (
        <>
          <IconButton
            icon={Download}
            label={`Export ${saved.name}`}
            onClick={() => runAction(() => exportFile(saved))}
          />
          <IconButton
            icon={Trash2}
            label={`Delete ${saved.name}`}
            disabled={isOpen}
            onClick={() => setConfirming(true)}
          />
        </>
      )}
    </li>
  );
}

function describeSavedProject({ sizes, savedAtMs, trafficGbps, designCost }: SavedProject): string {
  const parts = Object.entries(sizes).flatMap(([table, size]) =>
    size > 0 ? formatCount(size, table.slice(0, -1)) : [],
  );
  const timestamp = new Date(savedAtMs).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
  return [
    timestamp,
    parts.join(", ") || "empty",
    trafficGbps && formatGbps(trafficGbps),
    designCost && `design costs ${designCost}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** Exports the stored text verbatim, so that even a project that fails to parse can be recovered. */
async function exportFile(saved: SavedProject): Promise<void> {
  downloadFile(".json", await readProjectText(saved), "application/json", saved.name);
}
