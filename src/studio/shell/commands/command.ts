import type { LucideIcon } from "lucide-react";

export type CommandGroup = "File" | "Examples" | "Export" | "Edit" | "Tools" | "View" | "Solve" | "Help";

/** One record feeds the menus, the shortcuts and the palette. */
export interface Command {
  id: string;
  label: string;
  group: CommandGroup;
  /** Extra search terms for the palette. */
  keywords?: string;
  /** Such as "mod+shift+z", where mod is ⌘ or Ctrl. Menus show the first. */
  shortcuts?: string[];
  icon?: LucideIcon;
  isAvailable?(): boolean;
  run(): unknown;
}

export function isAvailable(command: Command): boolean {
  return command.isAvailable?.() ?? true;
}
