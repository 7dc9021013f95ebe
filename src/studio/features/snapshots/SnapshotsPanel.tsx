import "./snapshots.css";
import { Camera, ChevronDown, History, Trash2 } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { Command } from "../../shell/commands/command";
import { PanelToolbar } from "../../components/PanelToolbar";
import { notify } from "../../state/notices";
import { editProject, useProjectStore } from "../../state/project";
import { useCurrentResult } from "../../state/resultStatus";
import { Button, IconButton } from "../../components/Button";
import { ConfirmDelete } from "../../components/ConfirmDelete";
import { DraftInput } from "../../components/Field";
import { Menu, MenuItem } from "../../components/Menu";
import { Comparison } from "./Comparison";
import {
  getComparedSnapshot,
  deleteSnapshot,
  createSnapshot,
  loadSnapshots,
  renameSnapshot,
  useSnapshots,
  type Snapshot,
} from "./snapshots";

export function SnapshotsPanel(): ReactNode {
  const state = useSnapshots();
  const origin = useProjectStore((opened) => opened.origin);
  useEffect(() => void loadSnapshots(), [origin]);
  const compared = getComparedSnapshot(state);
  const hasResult = [useCurrentResult("design"), useCurrentResult("routing")].some(Boolean);
  const createButton = (
    <Button icon={Camera} variant={compared ? "quiet" : "primary"} disabled={!hasResult} onClick={createSnapshot}>
      Keep a snapshot
    </Button>
  );
  if (!compared) {
    return (
      <div className="empty-state">
        <p>
          Keep a result, change something and solve again. The two are then compared here and on the map.
          {!hasResult && " Solve first, so that there is a result to keep."}
        </p>
        {createButton}
      </div>
    );
  }
  return (
    <>
      <PanelToolbar>
        <ComparedSnapshot key={compared.id} snapshot={compared} all={state.snapshots} />
        {createButton}
      </PanelToolbar>
      <Comparison snapshot={compared} />
    </>
  );
}

function ComparedSnapshot({ snapshot, all }: { snapshot: Snapshot; all: Snapshot[] }): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const restoreSnapshot = (): void => {
    editProject(`Go back to ${snapshot.name}`, ({ name }) => ({ ...snapshot.project, name }));
    notify(`The project is as it was in ${snapshot.name}. Undo returns to where you were.`);
  };
  return (
    <div className="compared">
      <DraftInput
        aria-label="Snapshot name"
        title={`Kept ${formatTimestamp(snapshot)}`}
        value={snapshot.name}
        validate={(name) => (name.trim() ? undefined : "Enter a name")}
        onCommit={(name) => void renameSnapshot(snapshot, name.trim())}
      />
      {all.length > 1 && (
        <Menu
          trigger={
            <Button variant="quiet" icon={ChevronDown}>
              {all.length} kept
            </Button>
          }
        >
          {all.map((other) => (
            <MenuItem key={other.id} command={createCompareCommand(other)} />
          ))}
        </Menu>
      )}
      {isConfirming ? (
        <ConfirmDelete onDelete={() => deleteSnapshot(snapshot)} onCancel={() => setConfirming(false)} />
      ) : (
        <>
          <IconButton icon={History} label="Go back to this snapshot" onClick={restoreSnapshot} />
          <IconButton icon={Trash2} label="Delete this snapshot" onClick={() => setConfirming(true)} />
        </>
      )}
    </div>
  );
}

function createCompareCommand(snapshot: Snapshot): Command {
  return {
    id: snapshot.id,
    label: `${snapshot.name}, ${formatTimestamp(snapshot)}`,
    group: "View",
    run: () => useSnapshots.setState({ comparedId: snapshot.id }),
  };
}

function formatTimestamp({ keptAtMs }: Snapshot): string {
  return new Date(keptAtMs).toLocaleString(undefined, {
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
  });
}
