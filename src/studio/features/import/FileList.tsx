import { FileText, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { ImportedFileSummary, InputFile } from "../../../io/draft/outcome";
import { formatCount } from "../../../text/phrases";
import { sumBy } from "../../../model/collections";
import { getErrorMessage } from "../../../model/errors";
import { notify } from "../../state/notices";
import { Button, IconButton } from "../../components/Button";
import { chooseFiles } from "./chooseFiles";
import { addPendingFiles, readFiles, removePendingFile } from "./pendingFiles";

export function FileList({ files, found }: { files: InputFile[]; found?: ImportedFileSummary[] }): ReactNode {
  return (
    <section>
      <h3>Files</h3>
      <ul className="import-files">
        {files.map((file, index) => (
          <li key={index}>
            <FileText size={16} aria-hidden />
            <div>
              <strong title={file.name}>{file.name}</strong>
              <span className="muted">
                {found ? describeFile(found.filter((part) => part.file === file.name)) : "Reading…"}
              </span>
            </div>
            {files.length > 1 && (
              <IconButton icon={X} label={`Remove ${file.name}`} onClick={() => removePendingFile(file)} />
            )}
          </li>
        ))}
      </ul>
      <Button icon={Plus} onClick={addChosenFiles}>
        Add files
      </Button>
    </section>
  );
}

function describeFile(parts: ImportedFileSummary[]): string {
  if (parts.length === 0) return "Not read";
  const sizes = (["node", "edge", "demand", "load"] as const).flatMap((noun) => {
    const count = sumBy(parts, (part) => part[`${noun}s`] ?? 0);
    return count > 0 ? [formatCount(count, noun)] : [];
  });
  return [parts[0].format, ...sizes].join(" · ");
}

function addChosenFiles(): void {
  chooseFiles()
    .then(readFiles)
    .then(addPendingFiles, (error) => notify(getErrorMessage(error), "error"));
}
