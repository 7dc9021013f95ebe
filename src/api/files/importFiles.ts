import type { Corrections, ImportOptions, ImportSettings } from "../../io/draft/options";
import type { ImportOutcome, InputFile } from "../../io/draft/outcome";
import { restoreUserLinks } from "../../model/userLinks";
import type { Demand, Project } from "../../model/schema";
import type { JobControls, WorkerPool } from "../../workers/pool";

/** Reads files of any supported formats in a worker. Issues in the files are returned in `problems`, not thrown. */
export async function importFiles(
  pool: WorkerPool,
  files: InputFile[],
  options: ImportOptions = {},
  controls?: JobControls,
): Promise<ImportOutcome> {
  const demands: Demand[] = [];
  const onProgress = (batch: Demand[]): void => void demands.push(...batch);
  const { project, ...outcome } = await pool.run(
    "importFiles",
    { files, options: { ...options, into: options.into && restoreUserLinks(options.into) } },
    { signal: controls?.signal, onProgress },
  );
  return { ...outcome, project: project && { ...project, demands } };
}

/** The options of `fenway import`. */
export interface ImportRequest extends Partial<ImportSettings> {
  /** The project to merge the files into. */
  into?: Project;
  name?: string;
  table?: Corrections["tables"];
  column?: Corrections["columns"];
  rename?: Corrections["renames"];
}

/** `importFiles`, with options named as the command's flags. */
export async function importProjectFiles(
  pool: WorkerPool,
  files: InputFile[],
  { name, table, column, rename, ...settings }: ImportRequest,
  controls?: JobControls,
): Promise<ImportOutcome> {
  const options = { ...settings, tables: table, columns: column, renames: rename };
  const { project, ...outcome } = await importFiles(pool, files, options, controls);
  return { ...outcome, project: project && { ...project, name: name ?? project.name } };
}
