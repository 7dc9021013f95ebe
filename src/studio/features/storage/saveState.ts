import { create } from "zustand";
import { getErrorMessage } from "../../../model/errors";
import { notify } from "../../state/notices";
import { subscribeOnce } from "../../state/once";

export interface SaveState {
  /** "untouched": an example or a blank project that has not been edited. */
  status: "untouched" | "saving" | "saved" | "failed";
  /** Why saving failed, and what to do about it. */
  errorMessage?: string;
  /** True if the browser has denied persistent storage. */
  mayBeErased?: boolean;
}

export const useSaveState = create<SaveState>(() => ({ status: "untouched" }));

export function setSaveStatus(status: Exclude<SaveState["status"], "failed">): void {
  useSaveState.setState({ status, errorMessage: undefined });
}

/** Resolves once no save is pending, whether the last one succeeded or failed. */
export function waitUntilSaved(): Promise<void> {
  const isIdle = ({ status }: SaveState): boolean => status !== "saving";
  return new Promise((resolve) =>
    isIdle(useSaveState.getState()) ? resolve() : subscribeOnce(useSaveState, isIdle, resolve),
  );
}

export function describeStorageError(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") {
    return "This browser's storage is full, so your changes are not being saved. Export the project file, or delete saved projects that you no longer need.";
  }
  const cause = name === "SecurityError" || !error ? "" : ` (${getErrorMessage(error)})`;
  return `This browser's storage is blocked${cause}, so your changes are not being saved. Export the project file before you close this tab.`;
}

/** Notifies once for consecutive identical errors. */
export function reportStorageError(error: unknown): void {
  const errorMessage = describeStorageError(error);
  if (errorMessage !== useSaveState.getState().errorMessage) notify(errorMessage, "error");
  useSaveState.setState({ status: "failed", errorMessage });
}
