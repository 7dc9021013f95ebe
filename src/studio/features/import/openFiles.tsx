import { isValidElement } from "react";
import type { ImportOptions } from "../../../io/draft/options";
import { PROJECT_FORMAT, type InputFile } from "../../../io/draft/outcome";
import { PASTED_SOURCE } from "../../../io/readers/tables/decimalMark";
import { importFiles } from "../../../api/files/importFiles";
import { openDialog, useDialog } from "../../state/dialog";
import { pool } from "../../state/pool";
import { openProject } from "../../state/project";
import { ImportDialog, type Destination } from "./ImportDialog";
import { addPendingFiles, readFiles, usePendingFiles } from "./pendingFiles";

/**
 * Opens a valid project file directly, and previews other files. An undefined `destination` is inferred from the files.
 */
export async function openFiles(inputFiles: File[], destination?: Destination): Promise<void> {
  if (inputFiles.length === 0) return;
  const files = await readFiles(inputFiles);
  const { dialog } = useDialog.getState();
  if (isValidElement(dialog) && dialog.type === ImportDialog) return addPendingFiles(files);
  if (destination !== "open" && files.length === 1 && (await openAsProject(files[0]))) return;
  previewFiles(files, destination);
}

export function previewText(text: string, destination?: Destination, initialChoices?: ImportOptions): void {
  previewFiles([{ name: PASTED_SOURCE, bytes: new TextEncoder().encode(text) }], destination, initialChoices);
}

function previewFiles(files: InputFile[], destination?: Destination, initialChoices?: ImportOptions): void {
  usePendingFiles.setState({ files });
  openDialog(<ImportDialog destination={destination} initialChoices={initialChoices} />);
}

async function openAsProject(file: InputFile): Promise<boolean> {
  if (!/^\s*\{/.test(new TextDecoder().decode(file.bytes.subarray(0, 100)))) return false;
  const { project, files, assumptions } = await importFiles(pool, [file]);
  const isValid =
    project && files[0].format === PROJECT_FORMAT && !assumptions.some(({ option }) => option === "encoding");
  if (isValid) openProject(project, { kind: "file" });
  return Boolean(isValid);
}
