import { useDock } from "./tabs";

const FOCUS_RETURN_MS = 50;

/** Focuses the active page, after the closing palette has restored the focus. */
export function focusPanel(): void {
  setTimeout(() => {
    const panel = document.getElementById("dock-page");
    if (!panel) return;
    panel.focus();
    panel.addEventListener("blur", () => useDock.setState({ hasPendingFocus: false }), { once: true });
    useDock.setState({ hasPendingFocus: true });
  }, FOCUS_RETURN_MS);
}
