import { getCommand } from "../../shell/commands/registry";
import { showPersistentNotice } from "../../state/notices";
import { detectServedBuild } from "./servedBuild";

const UPGRADE_CHECK_INTERVAL_MS = 60_000;

let hasPrompted = false;

/** Caches the studio for offline use, and prompts for a reload when the server has a new build. */
export function startOffline(): void {
  // Precaching must not compete with the first screen's requests.
  window.addEventListener("load", registerWorker);
  navigator.serviceWorker?.addEventListener("controllerchange", checkForUpgrade);
  for (const event of ["focus", "visibilitychange", "vite:preloadError"])
    window.addEventListener(event, checkForUpgrade);
  setInterval(checkForUpgrade, UPGRADE_CHECK_INTERVAL_MS);
}

/** Plain HTTP and some private windows allow no service worker. The studio then works only online. */
function registerWorker(): void {
  navigator.serviceWorker?.register("./sw.js").catch(() => undefined);
}

async function checkForUpgrade(): Promise<void> {
  if (hasPrompted || document.hidden || (await detectServedBuild()) !== "other") return;
  hasPrompted = true;
  showPersistentNotice({ message: "A new version of Fenway is ready.", tone: "info", actions: [getCommand("reload")] });
}
