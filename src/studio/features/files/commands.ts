import { FileJson, FilePlus2 } from "lucide-react";
import { createModernProject } from "../../../model/edits/catalogue";
import { serializeProject } from "../../../model/projectFile";
import type { Command } from "../../shell/commands/command";
import { openCommand } from "../import/commands";
import { notify } from "../../state/notices";
import { getProject, openProject, RESULT_KINDS } from "../../state/project";
import { useResultStatuses } from "../../state/resultStatus";
import { downloadFile } from "../../components/download";
import { EXAMPLES, openExample } from "./open";

/** Omits stale and invalid results, since another program would treat them as valid. */
function exportProjectFile(): void {
  const project = { ...getProject() };
  for (const kind of RESULT_KINDS) {
    const { status } = useResultStatuses.getState()[kind];
    if (status !== "stale" && status !== "invalid") continue;
    delete project[kind];
    notify(`The ${kind} is ${status}, so the file was written without it.`);
  }
  downloadFile(".json", serializeProject(project), "application/json");
}

export const commands: Command[] = [
  {
    id: "new",
    label: "New project",
    group: "File",
    icon: FilePlus2,
    run: () => openProject(createModernProject(), { kind: "new" }),
  },
  openCommand,
  {
    id: "export-project",
    label: "Project file (JSON)",
    group: "Export",
    icon: FileJson,
    shortcuts: ["mod+s"],
    run: exportProjectFile,
  },
  ...Object.entries(EXAMPLES).map(([name, summary]): Command => ({
    id: `example-${name}`,
    label: `${summary} (${name})`,
    group: "Examples",
    run: () => openExample(name),
  })),
];
