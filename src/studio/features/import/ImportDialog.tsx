import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useMemo, useState, type ReactNode } from "react";
import { importFiles } from "../../../api/files/importFiles";
import type { ImportOptions } from "../../../io/draft/options";
import type { ImportOutcome } from "../../../io/draft/outcome";
import { PASTED_SOURCE } from "../../../io/readers/tables/decimalMark";
import { formatCount } from "../../../text/phrases";
import { getErrorMessage } from "../../../model/errors";
import type { Project } from "../../../model/schema";
import { isAvailable } from "../../shell/commands/command";
import { runCommand } from "../../shell/commands/runCommand";
import { estimateDemands } from "../../shell/dock/commands";
import { placeImportedNodes } from "../editing/layout";
import { closeDialog, openDialog } from "../../state/dialog";
import { notify } from "../../state/notices";
import { editProject, getProject, openProject, useProjectStore } from "../../state/project";
import { pool } from "../../state/pool";
import { queryClient } from "../../state/queryClient";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { SegmentedControl } from "../../components/SegmentedControl";
import { FileList } from "./FileList";
import { ImportSettingsForm } from "./ImportSettingsForm";
import { AssumptionList, IssueList } from "./diagnosticLists";
import { usePendingFiles } from "./pendingFiles";
import { isSetUpNeeded } from "../setUp/setUp";
import { SetUpDialog } from "../setUp/SetUpDialog";
import { ImportSummary } from "./ImportSummary";
import { TableMapping } from "./TableMapping";
import "./import.css";

export type Destination = "new" | "open";

const DESTINATIONS = [
  ["new", "New project"],
  ["open", "Add to this project"],
] as const;

interface ImportDialogProps {
  destination?: Destination;
  initialChoices?: ImportOptions;
}

export function ImportDialog({ destination: requestedDestination, initialChoices = {} }: ImportDialogProps): ReactNode {
  const files = usePendingFiles((pending) => pending.files);
  const [currentProject] = useState(getProject);
  const [destination, setDestination] = useState(requestedDestination);
  const [choices, setChoices] = useState(initialChoices);
  const isAdding = destination === "open";
  const options = useMemo(
    () => ({ ...choices, into: isAdding ? currentProject : undefined }),
    [choices, isAdding, currentProject],
  );
  const { data: outcome, isPlaceholderData } = useQuery(
    {
      queryKey: ["importPreview", files, options],
      queryFn: ({ signal }) => importFiles(pool, files, options, { signal }).catch(toFailedOutcome),
      placeholderData: keepPreviousData,
      gcTime: 0,
    },
    queryClient,
  );
  const isCurrent = outcome !== undefined && !isPlaceholderData;
  if (outcome && !destination) setDestination(inferDestination(outcome, currentProject));
  const updateChoices = (changes: ImportOptions): void => {
    setChoices({ ...choices, ...changes });
    if (changes.edges === "candidates") setDestination("open");
  };
  const errorCount = outcome?.problems.filter(({ severity }) => severity === "error").length ?? 0;

  const actions = (
    <>
      <SegmentedControl
        label="Import into"
        value={destination ?? "new"}
        options={DESTINATIONS}
        onChange={setDestination}
      />
      <span className="import-status muted" role="status">
        {!isCurrent
          ? "Reading…"
          : errorCount > 0 && `${formatCount(errorCount, "error")} to settle. Nothing has been changed.`}
      </span>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!isCurrent || !outcome?.project}
        onClick={() => void applyImport(outcome!.project!, isAdding)}
      >
        Import
      </Button>
    </>
  );
  return (
    <Dialog
      title="Import"
      startsUnfocused
      description="Check what was found. Your files are read on this machine only."
      wide
      actions={actions}
    >
      <div className="import" aria-busy={!isCurrent}>
        <div className="import-main">
          {!outcome && <div className="empty-state">Reading {formatCount(files.length, "file")}…</div>}
          {outcome?.project && <ImportSummary project={outcome.project} />}
          {outcome && <IssueList problems={outcome.problems} choices={choices} onChange={updateChoices} />}
          {outcome && <AssumptionList assumptions={outcome.assumptions} choices={choices} onChange={updateChoices} />}
          {outcome?.tables.map((table) => (
            <TableMapping key={table.source} table={table} choices={choices} onChange={updateChoices} />
          ))}
        </div>
        <div className="import-side">
          <FileList files={files} found={outcome?.files} />
          <ImportSettingsForm outcome={outcome} choices={choices} onChange={updateChoices} />
        </div>
      </div>
    </Dialog>
  );
}

function toFailedOutcome(error: unknown): ImportOutcome {
  return { files: [], tables: [], assumptions: [], problems: [{ severity: "error", message: getErrorMessage(error) }] };
}

/**
 * Demands or measured loads without a topology default to the open project. So does a pasted table, unless an example
 * is open.
 */
function inferDestination({ files, tables }: ImportOutcome, currentProject: Project): Destination {
  // A table whose rows all have unresolved issues yields no demands yet.
  const hasTraffic =
    files.some(({ demands, loads }) => demands > 0 || loads) ||
    tables.some(({ kind }) => kind === "demands" || kind === "matrix" || kind === "loads");
  const hasEdges =
    files.some(({ edges }) => edges > 0) || tables.some(({ kind }) => kind === "spans" || kind === "links");
  const isPastedTable = tables.some(({ source }) => source.startsWith(PASTED_SOURCE));
  const isExample = useProjectStore.getState().origin.kind === "example";
  return currentProject.nodes.length > 0 && ((hasTraffic && !hasEdges) || (isPastedTable && !isExample))
    ? "open"
    : "new";
}

async function applyImport(project: Project, isAdding: boolean): Promise<void> {
  if (!isAdding) openProject(project, { kind: "file" });
  // A solve may have finished while the preview was open.
  else
    editProject("Import", ({ design, routing }) => ({
      ...project,
      ...(design && { design }),
      ...(routing && { routing }),
    }));
  closeDialog();
  try {
    if (!isAdding) await placeImportedNodes();
  } catch (error) {
    notify(`The nodes could not be placed: ${getErrorMessage(error)}`, "error");
  }
  if (getProject().demands.length === 0 && isAvailable(estimateDemands)) await runCommand(estimateDemands);
  else if (isSetUpNeeded(getProject())) openDialog(<SetUpDialog />);
}
