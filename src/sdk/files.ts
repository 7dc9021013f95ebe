import { listExampleNames, readExample } from "../api/files/examples";
import { importProjectFiles, type ImportRequest } from "../api/files/importFiles";
import { IMPORT_OPTIONS, TABLE_KINDS } from "../io/draft/options";
import { requireImportedProject, type ImportOutcome, type InputFile } from "../io/draft/outcome";
import { InputError } from "../model/errors";
import { toFileForm } from "../model/userLinks";
import { parseProject as parseAnyProject } from "../model/projectFile";
import type { Project } from "../model/schema";
import { withNodePool } from "../workers/nodePool";
import { rejectUnknownOptions, requireChoice, validateProject, type Controls } from "./binding";

/** Reads a project file's text. `source` names the file in errors. */
export function parseProject(text: string, source: string): Project {
  return toFileForm(parseAnyProject(text, source));
}

/** One of the built-in projects, or with no name the list of them. */
export function example(): Promise<string[]>;
export function example(name: string): Promise<Project>;
export async function example(name?: string): Promise<Project | string[]> {
  return name === undefined ? listExampleNames() : parseProject(await readExample(name), name);
}

/** Reads any supported files into one project. It rejects with all errors, and returns warnings and assumptions. */
export async function importFiles(
  files: InputFile[],
  { signal, ...request }: ImportRequest & Controls<never> = {},
): Promise<Omit<ImportOutcome, "project"> & { project: Project }> {
  rejectUnknownOptions(request, [...Object.keys(IMPORT_OPTIONS), "into", "name", "table", "column", "rename"]);
  const isFile = (file?: InputFile): boolean => typeof file?.name === "string" && file.bytes instanceof Uint8Array;
  if (!Array.isArray(files) || !files.every(isFile))
    throw new InputError("files must be a list of { name, bytes }, with the bytes as readFile gives them");
  for (const { kind } of request.table ?? []) requireChoice("a table's kind", kind, TABLE_KINDS);
  const into = request.into && validateProject(request.into);
  const outcome = await withNodePool((pool) => importProjectFiles(pool, files, { ...request, into }, { signal }));
  return { ...outcome, project: toFileForm(requireImportedProject(outcome)) };
}
