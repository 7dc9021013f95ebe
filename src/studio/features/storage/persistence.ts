import { subscribeOnce } from "../../state/once";
import { useSaveState } from "./saveState";

export const MAY_BE_ERASED =
  "This browser would not promise to keep saved projects. It may erase them when its disk runs low, or after a long time unused.";

/** Some browsers prompt the user, so the request waits for the first save. */
export function requestPersistenceAfterSave(): void {
  const updatePersistence = async (): Promise<void> =>
    useSaveState.setState({ mayBeErased: !(await requestPersistence()) });
  subscribeOnce(useSaveState, ({ status }) => status === "saved", updatePersistence);
}

async function requestPersistence(): Promise<boolean> {
  try {
    return await navigator.storage.persist();
  } catch {
    // `navigator.storage` is undefined over plain HTTP.
    return false;
  }
}
