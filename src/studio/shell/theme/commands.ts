import { Ruler, SunMoon } from "lucide-react";
import type { Command } from "../commands/command";
import { setPreferences, usePreferences } from "../../state/preferences";

function switchTheme(): void {
  setPreferences({ theme: usePreferences.getState().theme === "dark" ? "light" : "dark" });
}

function switchUnit(): void {
  setPreferences({ lengthUnit: usePreferences.getState().lengthUnit === "km" ? "mi" : "km" });
}

export const commands: Command[] = [
  { id: "theme", label: "Switch light and dark", group: "View", icon: SunMoon, run: switchTheme },
  { id: "length-unit", label: "Switch miles and kilometres", group: "View", icon: Ruler, run: switchUnit },
];
