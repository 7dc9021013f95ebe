import type { ReactNode } from "react";
import type { ImportOptions } from "../../../io/draft/options";
import type { ImportProblem } from "../../../io/draft/outcome";
import type { ChoiceProps } from "../../features/import/choices";
import { IssueList } from "../../features/import/diagnosticLists";
import { previewText } from "../../features/import/openFiles";
import { closeDialog, openDialog } from "../../state/dialog";
import { notify } from "../../state/notices";
import { editProject } from "../../state/project";
import { Button } from "../Button";
import { Dialog } from "../Dialog";
import { computePaste, type Cursor } from "./clipboard";
import type { Table } from "./table";

/**
 * Pastes as one undo step, after the user resolves any import issues in a dialog. Calls `onDialogClose` when it closes.
 */
export function pasteCells<Row>(table: Table<Row>, cursor: Cursor, text: string, onDialogClose: () => void): void {
  const closeIssuesDialog = (): void => {
    closeDialog();
    onDialogClose();
  };
  const tryPaste = (choices: ImportOptions): void => {
    const applyFix = (fix: ImportOptions): void => {
      closeIssuesDialog();
      tryPaste({ ...choices, ...fix });
    };
    editProject("Paste", (project) => {
      const result = computePaste(project, table, cursor, text, choices);
      if ("importOptions" in result) previewText(text, "open", result.importOptions);
      else if ("problems" in result)
        openDialog(<PasteIssuesDialog {...result} choices={choices} onChange={applyFix} onClose={closeIssuesDialog} />);
      else notify(result.summary);
      return "project" in result ? result.project : project;
    });
  };
  tryPaste({});
}

interface PasteIssuesDialogProps extends ChoiceProps {
  problems: ImportProblem[];
  onClose(): void;
}

function PasteIssuesDialog({ onClose, ...issueListProps }: PasteIssuesDialogProps): ReactNode {
  return (
    <Dialog
      title="Paste"
      description="Nothing has been changed yet."
      startsUnfocused
      onClose={onClose}
      actions={<Button onClick={onClose}>Cancel</Button>}
    >
      <IssueList {...issueListProps} />
    </Dialog>
  );
}
