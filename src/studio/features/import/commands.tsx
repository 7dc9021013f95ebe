import { ClipboardPaste, FileInput, FolderOpen, ListChecks, TableProperties } from "lucide-react";
import type { Command } from "../../shell/commands/command";
import { openDialog } from "../../state/dialog";
import { getProject } from "../../state/project";
import { chooseFiles } from "./chooseFiles";
import type { Destination } from "./ImportDialog";

const hasNodes = (): boolean => getProject().nodes.length > 0;

async function chooseAndOpen(destination?: Destination): Promise<void> {
  const files = await chooseFiles();
  await (await import("./openFiles")).openFiles(files, destination);
}

export const openCommand: Command = {
  id: "open",
  label: "Open…",
  group: "File",
  icon: FolderOpen,
  shortcuts: ["mod+o"],
  run: () => chooseAndOpen(),
};

export const commands: Command[] = [
  {
    id: "import",
    label: "Import into this project…",
    group: "File",
    icon: FileInput,
    run: () => chooseAndOpen("open"),
  },
  {
    id: "import-paste",
    label: "Paste router output or a table…",
    group: "File",
    icon: ClipboardPaste,
    async run(): Promise<void> {
      const { PasteDialog } = await import("./PasteDialog");
      openDialog(<PasteDialog />);
    },
  },
  {
    id: "import-templates",
    label: "Spreadsheet templates…",
    group: "File",
    icon: TableProperties,
    async run(): Promise<void> {
      const { TemplatesDialog } = await import("./TemplatesDialog");
      openDialog(<TemplatesDialog />);
    },
  },
  {
    id: "set-up",
    label: "Set up for solving…",
    group: "Edit",
    icon: ListChecks,
    isAvailable: hasNodes,
    async run(): Promise<void> {
      const { SetUpDialog } = await import("../setUp/SetUpDialog");
      openDialog(<SetUpDialog />);
    },
  },
];
