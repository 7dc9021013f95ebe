import { isInputError } from "../../model/errors";
import { resolveOptions } from "../../model/options";
import { toProject } from "../../model/projectFile";
import type { Project } from "../../model/schema";
import { enforceSize } from "../../model/limits";
import { readFile } from "../readers/readFile";
import { joinDatabases } from "../readers/routers/joinDatabases";
import { assembleProject, assembleCandidates } from "./assemble";
import { joinNetboxExports } from "./netbox";
import { recordUnread, warnOfProblems } from "./projectWarnings";
import type { Draft } from "../draft/draft";
import { ImportDiagnostics } from "../draft/diagnostics";
import { IMPORT_OPTIONS, type ImportOptions, type ImportSettings } from "../draft/options";
import type { ImportedFileSummary, ImportOutcome, InputFile } from "../draft/outcome";

/** Imports files of any supported formats into one project. Input errors are returned in `problems`, not thrown. */
export async function importProject(files: InputFile[], importOptions: ImportOptions = {}): Promise<ImportOutcome> {
  const { into, tables = [], columns = [], renames = [] } = importOptions;
  const options = { ...resolveOptions<ImportSettings>(IMPORT_OPTIONS, importOptions), tables, columns, renames };
  const importDiagnostics = new ImportDiagnostics(options.skipBadRows);
  const drafts: Draft[] = [];
  const fileByDraft = new Map<Draft, string>();
  let areAllRead = true;
  for (const { name, bytes } of files) {
    try {
      for (const draft of await readFile(bytes, {
        source: name,
        options,
        diagnostics: importDiagnostics.createScope(name),
      })) {
        enforceSize({ nodes: draft.nodes, spans: draft.edges, demands: draft.demands }, draft.source);
        drafts.push(draft);
        fileByDraft.set(draft, name);
      }
    } catch (error) {
      reportInputError(error, importDiagnostics, name);
      areAllRead = false;
    }
  }

  joinNetboxExports(drafts);
  joinDatabases(drafts);
  const fileSummaries = drafts.map((draft) => summarizeDraft(fileByDraft.get(draft)!, draft));

  const combine = options.edges === "candidates" ? assembleCandidates : assembleProject;
  let project: Project | undefined;
  try {
    // If a file failed to parse, every node that it defines would be reported as unknown.
    if (areAllRead)
      project = buildProject(drafts, files, importDiagnostics, () =>
        combine(drafts, into, options, importDiagnostics.createScope()),
      );
  } catch (error) {
    reportInputError(error, importDiagnostics);
  }
  const { assumptions, problems } = importDiagnostics;
  return { project, files: fileSummaries, tables: importDiagnostics.tables, assumptions, problems };
}

function buildProject(
  drafts: Draft[],
  files: InputFile[],
  importDiagnostics: ImportDiagnostics,
  assembleDrafts: () => Project,
): Project | undefined {
  const source = files.map(({ name }) => name).join(", ");
  if (
    !drafts.some(
      ({ nodes, edges, demands, loads, rest, gnpyLibrary }) =>
        rest || gnpyLibrary || loads || nodes.length + edges.length + demands.length > 0,
    )
  ) {
    if (!importDiagnostics.hasErrors)
      importDiagnostics.createScope(source).reportError(undefined, "No nodes, edges or demands were found");
    return undefined;
  }
  const unchecked = assembleDrafts();
  if (importDiagnostics.hasErrors) return undefined;
  const project = toProject(recordUnread(unchecked, drafts, importDiagnostics), source);
  warnOfProblems(project, importDiagnostics);
  return project;
}

function reportInputError(error: unknown, importDiagnostics: ImportDiagnostics, source?: string): void {
  if (!isInputError(error)) throw error;
  for (const line of error.message.split("\n")) {
    if (source && line.startsWith(`${source}: `))
      importDiagnostics.createScope(source).reportError(undefined, line.slice(source.length + 2));
    else importDiagnostics.createScope().reportError(undefined, line);
  }
}

function summarizeDraft(
  file: string,
  { source, format, nodes, edges, demands, loads = [] }: Draft,
): ImportedFileSummary {
  const counters =
    loads.length + nodes.filter(({ fields }) => (fields.sentGbps ?? fields.receivedGbps) !== undefined).length;
  return {
    file,
    source,
    format,
    nodes: nodes.length,
    edges: edges.length,
    demands: demands.length,
    ...(counters > 0 && { loads: counters }),
  };
}
