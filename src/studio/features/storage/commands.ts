import { Library } from "lucide-react";
import type { Command } from "../../shell/commands/command";
import { showSavedProjects } from "./showSavedProjects";

export const commands: Command[] = [
  { id: "storage.projects", label: "Saved projects…", group: "File", icon: Library, run: showSavedProjects },
];
