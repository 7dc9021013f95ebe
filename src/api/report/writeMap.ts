import { renderProjectSvg } from "../../render/report/projectSvg";
import type { Project } from "../../model/schema";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { collectReportData } from "./collectReportData";

/** The whole network as SVG, with its design or else its routing, if that is current and valid. */
export async function writeMap(pool: WorkerPool, project: Project, controls?: JobControls): Promise<string> {
  return (await renderProjectSvg(await collectReportData(pool, project, undefined, controls))).text;
}
