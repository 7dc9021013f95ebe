import { getProjectMethod } from "../../model/routing";
import type { ReportData } from "../../render/report/reportData";
import type { Loads } from "../../io/writers/resultTables";
import type { FileContent } from "../../io/writers/writers";
import { InputError } from "../../model/errors";
import { resolveFailureSelection, type FailureSelection } from "../../model/failureSelection";
import type { Failure } from "../../model/failures";
import { restoreUserLinks } from "../../model/userLinks";
import { listMatrices, withoutResults } from "../../model/project";
import type { Project } from "../../model/schema";
import { operateDesign } from "../design/operateDesign";
import { createChangePlan } from "../multilayer/changePlan";
import { selectRoutedMatrices } from "../../routing/network/flows";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { collectReportData, type ReportProgress } from "../report/collectReportData";
import { recoverRouting } from "../routing/recoverRouting";
import { sweepRouting } from "../routing/sweepRouting";
import { EXPORT_FORMATS, type ExportFormat, type ExportName, type ReportStudy } from "./exportFormats";

export interface ExportedFile {
  content: FileContent;
  /** The reason for each saved result that is omitted. */
  omissions?: string[];
}

/** `failed` and `matrix` select a change plan. `studies` adds sections to a report. */
export interface ExportOptions {
  failed?: Failure;
  matrix?: string;
  studies?: ReportStudy[];
}

/** The options of `fenway export`. */
export interface ExportRequest extends FailureSelection {
  as: ExportName;
  with?: ReportStudy[];
  matrix?: string;
}

/** Validates `request`, then runs `exportFile`. */
export async function exportProject(
  pool: WorkerPool,
  project: Project,
  request: ExportRequest,
  controls?: JobControls<ReportProgress>,
): Promise<ExportedFile> {
  return exportFile(pool, project, request.as, controls, resolveExportOptions(project, request));
}

/** Throws an InputError for an option that the format does not use. */
function resolveExportOptions(project: Project, { as: format, with: studies, ...rest }: ExportRequest): ExportOptions {
  if (studies && format !== "report") throw new InputError("--with goes only with --as report");
  if (format === "change-plan") return { failed: resolveFailureSelection(project, rest), matrix: rest.matrix };
  if (Object.values(rest).some((value) => value !== undefined))
    throw new InputError("a failure or a matrix goes only with --as change-plan");
  return { studies };
}

/** Writes one of the export formats. A result that is stale or fails the verifier is never written. */
export async function exportFile(
  pool: WorkerPool,
  input: Project,
  format: ExportName,
  { onProgress, ...controls }: JobControls<ReportProgress> = {},
  { failed = {}, matrix, studies }: ExportOptions = {},
): Promise<ExportedFile> {
  if (format === "report")
    return {
      content: await (
        await import("../report/writeReport")
      ).writeReport(pool, input, { ...controls, onProgress }, { studies }),
    };
  if (format === "svg") return { content: await (await import("../report/writeMap")).writeMap(pool, input, controls) };
  const inputs = withoutResults(input);
  if (format === "mps" || format === "lp")
    return { content: await pool.run("exportMip", { project: inputs, format }, controls) };
  const { group, label, requiredResults: needs, methods }: ExportFormat = EXPORT_FORMATS[format];
  if (group !== "Results" && format !== "change-plan")
    return { content: await pool.run("writeFile", { writer: format, project: restoreUserLinks(inputs) }, controls) };

  const selected = needs?.length === 1 ? { ...inputs, [needs[0]]: input[needs[0]] } : input;
  const reportData = await collectReportData(pool, selected, undefined, controls);
  const { project, omissions = [] } = reportData;
  if (needs && !needs.some((kind) => project[kind])) {
    throw new InputError(
      [`"${label}" needs a ${needs.join(" or a ")}. Solve the project first.`, ...omissions].join(" "),
    );
  }
  if (methods && !methods.includes(getProjectMethod(project)))
    throw new InputError(`"${label}" is not part of a routing by ${getProjectMethod(project)}.`);
  if (format === "design-tables" && project.design!.k1 === undefined)
    throw new InputError("The design has no forwarding tables. Design it again with auto, and with tables on.");
  if (format === "change-plan") {
    const [{ writeCsv }, { buildChangePlanTable }] = await Promise.all([
      import("../../io/writers/csv"),
      import("../../io/writers/changePlanTable"),
    ]);
    return {
      content: writeCsv(
        buildChangePlanTable(await createChangePlan(pool, project, failed, { matrix }, controls), project),
      ),
      omissions,
    };
  }
  const loads = format === "loads" || format === "xlsx" ? await findLoads(pool, reportData, controls) : undefined;
  return { content: await pool.run("writeFile", { writer: format, project, loads }, controls), omissions };
}

async function findLoads(
  pool: WorkerPool,
  { project, normalDesign }: ReportData,
  controls: JobControls,
): Promise<Loads> {
  const design: Loads["design"] = [];
  for (const [index, matrix] of (normalDesign ? listMatrices(project) : []).entries()) {
    const { links } = index === 0 ? normalDesign! : (await operateDesign(pool, project, {}, matrix, controls)).replaced;
    design.push({ matrix, links });
  }
  if (!project.routing) return { design };
  const { signal } = controls;
  const routing = [];
  for (const matrix of selectRoutedMatrices(project)) {
    const { local: normal } = await recoverRouting(pool, project, {}, { matrix }, { signal });
    routing.push({ matrix, normal, sweep: await sweepRouting(pool, project, { signal }, { matrix }) });
  }
  return { design, routing };
}
