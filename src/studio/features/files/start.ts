import { create } from "zustand";
import { getErrorMessage } from "../../../model/errors";
import { resumeReplan } from "../solve/replan";
import { startStorage } from "../storage/startStorage";
import { setTabReplanning, isTabReplanning } from "../storage/tabStorage";
import { notify } from "../../state/notices";
import { openUrl, openExample } from "./open";

/** True until the first project is on screen. */
export const useStarting = create<boolean>(() => true);

/** Opens this tab's previous project, the file named by `?open=`, the latest saved project, or else an example. */
export async function openFirstProject(): Promise<void> {
  const url = new URLSearchParams(location.search).get("open");
  const shouldResume = isTabReplanning();
  setTabReplanning(false);
  try {
    const isRestored = await startStorage({ restore: !url });
    if (!isRestored) await (url ? openUrl(url, "file") : openExample("us40-400g"));
    else if (shouldResume) resumeReplan();
  } catch (error) {
    notify(getErrorMessage(error), "error");
  } finally {
    useStarting.setState(false, true);
  }
}
