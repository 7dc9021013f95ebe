// State that survives a reload of this tab, and that no other tab sees.
const KEYS = { projectId: "fenway.openProject", isReplanning: "fenway.isReplanning" };

/** The saved project that this tab had open before it was reloaded. */
export function getTabProjectId(): string | undefined {
  return readItem(KEYS.projectId);
}

export function setTabProjectId(id: string | undefined): void {
  writeItem(KEYS.projectId, id);
}

/** Whether a re-plan was due or running when this tab was reloaded. */
export function isTabReplanning(): boolean {
  return readItem(KEYS.isReplanning) !== undefined;
}

export function setTabReplanning(isReplanning: boolean): void {
  writeItem(KEYS.isReplanning, isReplanning ? "true" : undefined);
}

function readItem(key: string): string | undefined {
  try {
    return sessionStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

function writeItem(key: string, value: string | undefined): void {
  try {
    if (value === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, value);
  } catch {
    // Without sessionStorage, a reload opens the project that was saved last, and resumes no re-plan.
  }
}
