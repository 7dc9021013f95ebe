// Each tab publishes the id of the record that it has open, so that no other tab overwrites or supersedes that record.
// localStorage is synchronous, as a save during unload requires, and unlike Web Locks it exists over plain HTTP.
// A lease that outlives a crashed tab only causes one extra copy of the project.
import { createRecordId } from "./database";

const KEY_PREFIX = "fenway.lease/";

let tabKey: string | undefined;

/** Leases `recordId` to this tab, or with undefined releases the tab's lease. */
export function setLease(recordId: string | undefined): void {
  tabKey ??= KEY_PREFIX + createRecordId();
  try {
    if (recordId === undefined) localStorage.removeItem(tabKey);
    else localStorage.setItem(tabKey, recordId);
  } catch {
    // localStorage is blocked or full. restoreMissingRecord in autosave.ts still saves a superseded version again.
  }
}

export function isLeasedByOtherTab(recordId: string): boolean {
  try {
    return Object.keys(localStorage).some(
      (key) => key.startsWith(KEY_PREFIX) && key !== tabKey && localStorage.getItem(key) === recordId,
    );
  } catch {
    return false;
  }
}
