import { InputError } from "../../model/errors";
import type { Project } from "../../model/schema";
import type { ImportSettings, Rename, TableKind } from "./options";

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface ImportNote {
  /** The file, and the sheet if it has several. Missing when the note is about the whole import. */
  source?: string;
  /** Such as "row 7" or "line 120". */
  where?: string;
  message: string;
  /** The import option that controls or resolves this. */
  option?: keyof ImportSettings;
  /** The suggested correction for a misspelt node name. */
  rename?: Rename;
  /** Alternative interpretations that the user can apply. */
  offers?: ImportRemedy[];
}

export interface ImportRemedy {
  label: string;
  settings?: Partial<ImportSettings>;
  rename?: Rename;
}

export interface ImportProblem extends ImportNote {
  /** An error stops the import. */
  severity: "error" | "warning";
}

export interface ImportedFileSummary {
  file: string;
  /** The file, or a sheet or table within it. */
  source: string;
  format: string;
  nodes: number;
  edges: number;
  demands: number;
  /** The number of link or node counter rows, if any. */
  loads?: number;
}

export interface ImportedTableSummary {
  source: string;
  /** Missing if it cannot be inferred from the headings. */
  kind?: TableKind;
  columns: { heading: string; field?: string }[];
  /** The first few rows. */
  sample: string[][];
  rows: number;
}

export interface ImportOutcome {
  /** Missing when any problem is an error. */
  project?: Project;
  files: ImportedFileSummary[];
  tables: ImportedTableSummary[];
  assumptions: ImportNote[];
  /** Errors first. */
  problems: ImportProblem[];
}

export const PROJECT_FORMAT = "Fenway project";

export function describeNote({ source, where, message }: ImportNote): string {
  return [source, where, message].filter(Boolean).join(": ");
}

/** Returns `project`, or throws an InputError that lists every error. */
export function requireImportedProject({ project, problems }: ImportOutcome): Project {
  if (project) return project;
  const errors = problems.filter(({ severity }) => severity === "error");
  throw new InputError(errors.map(describeNote).join("\n"));
}
