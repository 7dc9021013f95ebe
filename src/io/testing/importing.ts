import { importProject } from "../import/importProject";
import type { ImportOptions } from "../draft/options";
import { describeNote, requireImportedProject } from "../draft/outcome";

export type Files = Record<string, string | Uint8Array | object>;

export function toBytes(content: Files[string]) {
  if (content instanceof Uint8Array) return content;
  return new TextEncoder().encode(typeof content === "string" ? content : JSON.stringify(content));
}

/** Returns the import's outcome, with its diagnostics as text. A string is imported as one file named "file". */
export async function tryImport(files: Files | string, options?: ImportOptions) {
  const entries = Object.entries(typeof files === "string" ? { file: files } : files);
  const outcome = await importProject(
    entries.map(([name, content]) => ({ name, bytes: toBytes(content) })),
    options,
  );
  const formatIssues = (severity: string) =>
    outcome.problems.filter((problem) => problem.severity === severity).map(describeNote);
  return {
    ...outcome,
    errors: formatIssues("error"),
    warnings: formatIssues("warning"),
    assumed: outcome.assumptions.map(describeNote).join("\n"),
  };
}

export async function importFixture(files: Files | string, options?: ImportOptions) {
  return requireImportedProject(await tryImport(files, options));
}

export async function importErrors(files: Files | string, options?: ImportOptions) {
  const { project, errors } = await tryImport(files, options);
  return project ? "no error" : errors.join("\n");
}

export async function importSpans(files: Files | string, options?: ImportOptions) {
  return (await importFixture(files, options)).spans.map(({ a, b, km }) => [a, b, km]);
}

export async function importDemands(files: Files | string, options?: ImportOptions) {
  return (await importFixture(files, options)).demands.map(({ from, to, gbps }) => [from, to, gbps]);
}
