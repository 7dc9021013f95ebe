import type { ReportData } from "../../render/report/reportData";
import { listMatrices } from "../../model/project";
import type { Project } from "../../model/schema";
import { getResultState } from "../../model/inputsHash";
import { selectSweepFailures, hasCurrentDesignLinks } from "../../studies/multilayer/designLinks";
import { getStudyMatrix } from "../../routing/network/flows";
import type { StepProgress } from "../../routing/network/results";
import { operateDesign } from "../design/operateDesign";
import { sweepDesign } from "../design/sweepDesign";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { recoverRouting } from "../routing/recoverRouting";
import { sweepRouting } from "../routing/sweepRouting";
import { findUnprotectedTraffic } from "../design/unprotectedTraffic";
import { VERIFIERS } from "../verify/verifyProject";

export interface ReportProgress extends Partial<StepProgress> {
  activity: string;
}

/** Drops any stale or invalid result, and computes the remaining results' loads with no failure. */
export async function collectReportData(
  pool: WorkerPool,
  input: Project,
  preferredMatrix?: string,
  { signal }: JobControls = {},
): Promise<ReportData> {
  const project = { ...input };
  const omissions: string[] = [];
  for (const kind of ["design", "routing"] as const) {
    if (!project[kind]) continue;
    if (getResultState(project, kind) === "stale") {
      omissions.push(`The saved ${kind} is left out, because the network has changed since it was solved.`);
    } else {
      const { valid, faults } = await VERIFIERS[kind](pool, project, { signal });
      if (valid) continue;
      omissions.push(`The saved ${kind} is left out, because it failed its check: ${faults[0]}`);
    }
    delete project[kind];
  }
  const isLayered = project.routing !== undefined && hasCurrentDesignLinks(project);
  // A design has different IP links for each matrix, so a routing on them is valid for only one matrix.
  const candidateMatrix = isLayered ? undefined : preferredMatrix;
  const matrices = listMatrices(project);
  const requested = matrices.find((name) => name === candidateMatrix);
  // With no matrix requested, this evaluates the routing's own matrix, or else the worst.
  const recovery = project.routing && (await recoverRouting(pool, project, {}, { matrix: requested }, { signal }));
  const matrix = recovery?.matrix ?? requested ?? matrices[0];
  const operation = project.design && (await operateDesign(pool, project, {}, matrix, { signal }));
  return {
    project,
    omissions,
    matrix,
    isLayered,
    normalDesign: operation?.replaced,
    normalRouting: recovery?.local,
  };
}

/** Adds the single-failure sweeps that are still missing. */
export async function withSweeps(
  pool: WorkerPool,
  reportData: ReportData,
  { signal, onProgress }: JobControls<ReportProgress> = {},
): Promise<ReportData> {
  const { project, matrix, isLayered } = reportData;
  const swept = { ...reportData };
  const createControls = (activity: string): JobControls<StepProgress> => ({
    signal,
    onProgress: (steps) => onProgress?.({ activity, ...steps }),
  });
  if (project.design) {
    swept.designSweep ??= await sweepDesign(pool, project, createControls("Trying every failure on the design"));
    swept.unprotected ??= await findUnprotectedTraffic(pool, project, { signal });
  }
  if (project.routing) {
    swept.routingSweep ??= await sweepRouting(pool, project, createControls("Trying every failure on the routing"), {
      matrix: getStudyMatrix(project, matrix),
      ...selectSweepFailures(project, !!isLayered),
    });
  }
  return swept;
}

/** Such as "Trying every failure on the design: 12 of 112". */
export function describeReportProgress({ activity, done, total }: ReportProgress): string {
  return total === undefined ? activity : `${activity}: ${done} of ${total}`;
}
