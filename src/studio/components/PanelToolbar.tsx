import { createContext, use, type ReactNode } from "react";
import { createPortal } from "react-dom";

export const ToolbarSlot = createContext<HTMLElement | null>(null);

/** Renders a tab's controls into the slot beside the tab strip, so that they take no height from the panel. */
export function PanelToolbar({ children }: { children: ReactNode }): ReactNode {
  const slot = use(ToolbarSlot);
  return slot && createPortal(children, slot);
}
