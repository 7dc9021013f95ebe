import type { ReactNode } from "react";
import { create } from "zustand";

export const useDialog = create<{ dialog: ReactNode }>(() => ({ dialog: undefined }));

/** Displays an element that renders a `Dialog`, replacing any open one. */
export function openDialog(dialog: ReactNode): void {
  useDialog.setState({ dialog });
}

export function closeDialog(): void {
  useDialog.setState({ dialog: undefined });
}
