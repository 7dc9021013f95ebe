import { useEffect, useEffectEvent, useRef, type FocusEvent, type RefObject } from "react";
import { commitFocusedInput } from "../Field";

interface FocusTracker {
  /** Stays true while another window has the focus, or a focused cell is being replaced. */
  hasFocus: RefObject<boolean>;
  onFocus: () => void;
  onBlur: (event: FocusEvent) => void;
}

/** Calls `onLeave` when the user moves out of `container` or unloads the page. An open cell editor commits first. */
export function useFocusLeave(container: RefObject<HTMLElement | null>, onLeave: () => void): FocusTracker {
  const hasFocus = useRef(false);
  const contains = (target: EventTarget | null): boolean =>
    target instanceof Node && container.current?.contains(target) === true;
  const handleLeave = (): void => {
    if (!hasFocus.current) return;
    hasFocus.current = false;
    onLeave();
  };
  const onWindowEvent = useEffectEvent(({ type, target }: Event) => {
    if (!hasFocus.current || contains(target)) return;
    if (type !== "focus") {
      commitFocusedInput();
      handleLeave();
    } else if (target === window && document.activeElement === document.body) {
      // Switching windows closed the editor, which left nothing focused.
      container.current?.querySelector<HTMLElement>(".rdg-cell[aria-selected=true]")?.focus();
    }
  });
  useEffect(() => {
    const controller = new AbortController();
    // The capture phase precedes the shortcuts, the autosave, and the removal of an editor on mouse down,
    // which fires no blur event.
    for (const type of ["pointerdown", "keydown", "beforeunload", "focus"])
      window.addEventListener(type, (event) => onWindowEvent(event), { capture: true, signal: controller.signal });
    return () => controller.abort();
  }, []);
  return {
    hasFocus,
    onFocus: () => void (hasFocus.current = true),
    onBlur({ relatedTarget }) {
      if (contains(relatedTarget)) return;
      // Closing an editor also blurs, and the grid then focuses its cell.
      queueMicrotask(() => document.hasFocus() && !contains(document.activeElement) && handleLeave());
    },
  };
}
