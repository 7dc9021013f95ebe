import { estimateTraffic } from "../../../api/estimate/estimateTraffic";
import { isPoorFit, summarizeEstimate } from "../../../studies/estimate/summary";
import { switchMethod } from "../solve/methods";
import { solve } from "../solve/solve";
import { getInputs } from "../../state/inputs";
import { showPersistentNotice, notify, notifyUntilStopped } from "../../state/notices";
import { pool } from "../../state/pool";
import { editProject } from "../../state/project";
import { setMode } from "../../state/view";
import { showPage } from "../../shell/dock/tabs";

/** Replaces the demands with estimates from the measured loads, and routes them with the IGP method. */
export async function estimateAndRouteDemands(): Promise<void> {
  const project = getInputs();
  const estimate = await notifyUntilStopped("Estimating demands…", (signal) => estimateTraffic(pool, project, signal));
  if (!estimate) return;
  if (getInputs() !== project) return notify("The project changed meanwhile, so the estimate was not used");
  if (!editProject("Estimate demands", (latest) => ({ ...latest, demands: estimate.demands }))) return;
  setMode("traffic");
  showPage("loads");
  const message = summarizeEstimate(estimate, project.demands.length);
  if (isPoorFit(estimate)) showPersistentNotice({ message, tone: "info", isProjectScoped: true });
  else notify(message);
  if (!(await switchMethod("igp"))) await solve();
}
