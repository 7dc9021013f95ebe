import { isAvailable, type Command } from "./command";
import { runCommand } from "./runCommand";

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_LABELS: Record<string, string> = {
  mod: IS_APPLE ? "⌘" : "Ctrl",
  shift: IS_APPLE ? "⇧" : "Shift",
  enter: "↵",
  escape: "Esc",
  delete: "Del",
};

/** These elements handle keys themselves, so only the shortcuts listed below apply in them. */
const TEXT_INPUT = "input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable]";
const GRID = "[role=grid]";
const MODAL = "[role=dialog], [role=menu]";
const GLOBAL_SHORTCUTS = ["mod+k", "mod+s", "mod+o", "mod+enter", "mod+."];
const GRID_SHORTCUTS = [...GLOBAL_SHORTCUTS, "mod+z", "mod+shift+z", "mod+y"];

export function formatShortcut(shortcut: string): string {
  const keys = shortcut.split("+").map((key) => KEY_LABELS[key] ?? key.toUpperCase());
  return keys.join(IS_APPLE ? "" : " ");
}

/** True for a shortcut, such as solve or save, that can be pressed while typing and must see the typed text. */
export function isGlobalShortcut(event: KeyboardEvent): boolean {
  return GLOBAL_SHORTCUTS.includes(toShortcut(event));
}

/** Returns an unsubscribe function. */
export function listenForShortcuts(commands: readonly Command[]): () => void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const shortcut = toShortcut(event);
    if (event.defaultPrevented || event.altKey || !shouldHandleShortcut(shortcut, event.target as Element)) return;
    const command = commands.find((candidate) => candidate.shortcuts?.includes(shortcut) && isAvailable(candidate));
    if (!command) return;
    event.preventDefault();
    // A field commits on blur, and the command should see what was typed.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    void runCommand(command);
  };
  window.addEventListener("keydown", onKeyDown);
  return () => window.removeEventListener("keydown", onKeyDown);
}

function toShortcut({ key = "", ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // Some layouts need Shift to type a symbol such as "?".
  const shift = shiftKey && /^[a-z]/i.test(key);
  return `${ctrlKey || metaKey ? "mod+" : ""}${shift ? "shift+" : ""}${key.toLowerCase()}`;
}

function shouldHandleShortcut(shortcut: string, target: Element): boolean {
  // Only the paste event has the clipboard's text, so ImportLayer dispatches that one.
  if (target.closest(MODAL) || shortcut === "mod+v") return false;
  if (target.closest(TEXT_INPUT)) return GLOBAL_SHORTCUTS.includes(shortcut);
  if (target.closest(GRID)) return GRID_SHORTCUTS.includes(shortcut);
  return shortcut !== "mod+c" || !window.getSelection()?.toString();
}
