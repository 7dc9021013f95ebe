import { getErrorMessage } from "../../model/errors";
import { getCommand } from "../shell/commands/registry";
import { showPersistentNotice, type NoticeAction } from "./notices";

/** The error messages of browsers, Vite, the worker pool and HiGHS when an asset fails to load. */
const LOAD_ERROR_PATTERNS = [
  /dynamically imported module|Importing a module script failed/,
  /Unable to preload CSS/,
  /it could not be loaded/,
  /Aborted\((NetworkError|CompileError|both async and sync fetching)/,
];

/** Most of the studio is lazy-loaded, and by then the server may be unreachable. */
export function isLoadError(error: unknown): boolean {
  return LOAD_ERROR_PATTERNS.some((pattern) => pattern.test(getErrorMessage(error)));
}

export function describeLoadError(subject: string): string {
  return `${subject} could not be loaded. Check the connection, or that Fenway is still being served.`;
}

/** Includes a reload, since some browsers cache a failed import and an upgrade removes the old chunks. */
export function createRetryActions(retry: () => unknown): NoticeAction[] {
  return [{ label: "Try again", run: retry }, getCommand("reload")];
}

export function showRetryNotice(subject: string, retry: () => unknown): void {
  showPersistentNotice({ message: describeLoadError(subject), tone: "error", actions: createRetryActions(retry) });
}
