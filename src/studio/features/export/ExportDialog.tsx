import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { EXPORT_FORMATS, type ExportFormat, type ExportName } from "../../../api/files/exportFormats";
import { hasOptics } from "../../../model/catalogue";
import { getErrorMessage } from "../../../model/errors";
import { getProjectMethod } from "../../../model/routing";
import { useInputs } from "../../state/inputs";
import { closeDialog } from "../../state/dialog";
import { notify } from "../../state/notices";
import { useProject } from "../../state/project";
import { useResultStatuses } from "../../state/resultStatus";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { saveExport } from "./saveExport";
import "./share.css";

const FORMATS = Object.entries(EXPORT_FORMATS) as [ExportName, ExportFormat][];
const GROUPS = [...new Set(FORMATS.map(([, { group }]) => group))];

export function ExportDialog(): ReactNode {
  const statuses = useResultStatuses();
  const showsOptics = hasOptics(useInputs());
  const method = getProjectMethod(useProject());
  const [pendingFormat, setPendingFormat] = useState<ExportName>();
  const [error, setError] = useState<string>();
  const saveFormat = (name: ExportName): void => {
    // The dialog would cover the report's progress notice and its Stop button.
    if (name === "report") closeDialog();
    setPendingFormat(name);
    setError(undefined);
    saveExport(name)
      .catch((thrown: unknown) =>
        name === "report" ? notify(getErrorMessage(thrown), "error") : setError(getErrorMessage(thrown)),
      )
      .finally(() => setPendingFormat(undefined));
  };
  const renderButton = ([name, { label, suffix, requiredResults: needs }]: (typeof FORMATS)[number]): ReactNode => {
    const unmetPrecondition =
      needs?.every((kind) => statuses[kind].status !== "current") && `Needs a ${needs.join(" or ")}`;
    return (
      <Button
        key={name}
        variant="quiet"
        icon={Download}
        disabled={Boolean(unmetPrecondition || pendingFormat)}
        onClick={() => saveFormat(name)}
      >
        {label}{" "}
        <span className="muted">
          {pendingFormat === name ? "Writing…" : unmetPrecondition || suffix.replace(/^.*\./, ".")}
        </span>
      </Button>
    );
  };
  return (
    <Dialog title="Export" description="The network's files can be imported again, unchanged." wide>
      {error && (
        <p className="callout danger" role="alert">
          {error}
        </p>
      )}
      <div className="export-list">
        {GROUPS.map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            {FORMATS.filter(
              ([, format]) =>
                format.group === group &&
                (showsOptics || !format.isOptical) &&
                (format.methods?.includes(method) ?? true),
            ).map(renderButton)}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
