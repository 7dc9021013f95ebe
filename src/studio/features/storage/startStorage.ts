import { isInputError } from "../../../model/errors";
import { notify } from "../../state/notices";
import { openSavedProject, watchTabEvents } from "./autosave";
import { requestPersistenceAfterSave } from "./persistence";
import { listProjects } from "./savedProjects";
import { reportStorageError } from "./saveState";
import { getTabProjectId } from "./tabStorage";

/**
 * Reopens this tab's project, or else the latest one, and returns whether it opened one. With `restore` false (the URL
 * names a file), only a reload reopens a project, since the user has edited it since.
 */
export async function startStorage({ restore }: { restore: boolean }): Promise<boolean> {
  const tabProjectId = getTabProjectId();
  watchTabEvents();
  requestPersistenceAfterSave();
  try {
    const saved = await listProjects();
    const tabProject =
      tabProjectId &&
      (saved.find(({ id }) => id === tabProjectId) ?? saved.find(({ continues }) => continues?.id === tabProjectId));
    const target = restore ? tabProject || saved[0] : wasReloaded() && tabProject;
    if (target) await openSavedProject(target);
    return Boolean(target);
  } catch (error) {
    if (isInputError(error)) notify(`${error.message}\nIt is still kept, in Saved projects.`, "error");
    else reportStorageError(error);
    return false;
  }
}

function wasReloaded(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type !== "navigate";
}
