import { RefreshCw } from "lucide-react";
import type { Command } from "../../shell/commands/command";
import { stopSolve } from "../solve/solve";
import { flushSaves } from "../storage/autosave";
import { notify } from "../../state/notices";
import { RESULT_KINDS } from "../../state/project";
import { detectServedBuild } from "./servedBuild";

async function saveAndReload(): Promise<void> {
  if ((await detectServedBuild()) === "none")
    return notify("Fenway is not being served at this address just now, so the page was not reloaded.", "error");
  await Promise.all(RESULT_KINDS.map(stopSolve));
  if (await flushSaves()) location.reload();
  else notify("Your work could not be saved, so the page was not reloaded. Export the project file first.", "error");
}

export const commands: Command[] = [
  { id: "reload", label: "Save and reload", group: "Help", icon: RefreshCw, run: saveAndReload },
];
