import * as z from "zod";
import { InputError } from "./errors";
import { enforceJsonLimits, parseJson } from "./json";
import { enforceLimit, enforceSize, LIMITS } from "./limits";
import { isObject, migrate, type RawProject } from "./migrations";
import { convertFromFileForm, toFileForm } from "./userLinks";
import { findStructuralProblems } from "./problems";
import { DEFAULT_SETTINGS, createEmptyProject } from "./project";
import { projectSchema, type Project } from "./schema";
import { describeSummedRouting, invalidateSummedRouting } from "./summedRouting";
import { FORMAT_VERSION } from "./version";
import { describeWithdrawnBound, withoutUnsoundBound } from "./withdrawnBound";

const MAX_REPORTED_ERRORS = 20;
/** Lines that are nested deeper are not indented. They are a design's links, and so most of a solved file. */
const MAX_INDENTED_DEPTH = 4;

/** Parses a project file's text and passes it to `toProject`. */
export function parseProject(text: string, source: string, warn?: (note: string) => void): Project {
  enforceLimit("bytes", text.length, source);
  return toProject(parseJson(text.replace(/^\uFEFF/, ""), source), source, warn);
}

/**
 * The project loader: enforces the size limits on `json`, migrates it, applies defaults and validates it.
 * `source` names the file in errors. `warn` receives a note for each stored result that is no longer valid.
 */
export function toProject(json: unknown, source: string, warn?: (note: string) => void): Project {
  if (!isObject(json) || json.format !== "fenway") {
    throw new InputError(`${source}: not a Fenway project (it lacks "format": "fenway")`);
  }
  enforceSize(json, source);
  const filled = withDefaults(migrate(json, source));
  const { error } = projectSchema.safeParse(withoutValidDesign(filled), { reportInput: true });
  if (error) throw createValidationError(source, error.issues.map(describeIssue));
  // The schema's own output would reorder fields and drop a key called "__proto__".
  const stored = filled as unknown as Project;
  const project = convertFromFileForm(stored);
  const errors = [...new Set([stored, project])]
    .flatMap(findStructuralProblems)
    .map(({ where, message }) => `${where}: ${message}`);
  if (errors.length > 0) throw createValidationError(source, errors);
  const loaded = invalidateSummedRouting(withoutUnsoundBound(project));
  for (const note of [describeWithdrawnBound(loaded), describeSummedRouting(loaded)]) if (note) warn?.(note);
  return loaded;
}

let compiledDesign: typeof projectSchema.shape.design | undefined;

/** A design is the bulk of a solved file. A compiled schema validates it three times faster, but reports no issues. */
function withoutValidDesign({ design, ...rest }: RawProject): RawProject {
  const isValid =
    design === undefined || z.validate((compiledDesign ??= z.compile(projectSchema.shape.design)), design);
  return isValid ? rest : { ...rest, design };
}

/** JSON with one row per line, for small files and readable diffs. Throws if it exceeds the loader's limits. */
export function serializeProject(project: Project): string {
  const source = `"${project.name}" cannot be saved`;
  const file = toFileForm(project);
  // A script can pass a project of an older version that it never loaded.
  const stored = file.version < FORMAT_VERSION ? migrate(file, source) : file;
  enforceSize(stored, source);
  try {
    const text = formatJson(stored);
    // A character takes at most 3 bytes, and a value at least 2 characters.
    if (3 * text.length > LIMITS.bytes.max) enforceLimit("bytes", new Blob([text]).size, source);
    if (text.length > 2 * LIMITS.values.max) enforceJsonLimits(text, source);
    return text;
  } catch (error) {
    if (error instanceof RangeError && /string length/i.test(error.message)) enforceLimit("bytes", Infinity, source);
    throw error;
  }
}

function formatJson(root: unknown): string {
  const chunks: string[] = [];
  // Scenarios share most of their links and many of their tables.
  const textCache = new Map<unknown, string>();
  const lineBreaks = Array.from({ length: MAX_INDENTED_DEPTH + 1 }, (_, depth) => `\n${"  ".repeat(depth)}`);
  const appendValue = (value: unknown, depth: number): void => {
    const text = textCache.get(value) ?? (hasRows(value) ? undefined : (JSON.stringify(value) ?? "null"));
    if (text !== undefined) {
      if (depth >= MAX_INDENTED_DEPTH) textCache.set(value, text);
      chunks.push(text);
      return;
    }
    const isArray = Array.isArray(value);
    const lineBreak = lineBreaks[depth + 1] ?? "\n";
    const separator = `,${lineBreak}`;
    let prefix = (isArray ? "[" : "{") + lineBreak;
    for (const [key, member] of isArray ? value.entries() : Object.entries(value as RawProject)) {
      if (!isArray && member === undefined) continue;
      chunks.push(isArray ? prefix : `${prefix}${JSON.stringify(key)}: `);
      appendValue(member, depth + 1);
      prefix = separator;
    }
    chunks.push(lineBreaks[depth] ?? "\n", isArray ? "]" : "}");
  };
  appendValue(root, 0);
  chunks.push("\n");
  return chunks.join("");
}

function hasRows(value: unknown): boolean {
  const isRows = (field: unknown): boolean => Array.isArray(field) && isObject(field[0]);
  return isRows(value) || (isObject(value) && Object.values(value).some(isRows));
}

function withDefaults(file: RawProject): RawProject {
  const filled = { ...createEmptyProject(), ...file };
  if (!isObject(file.settings)) return filled;
  const { costs = {} } = file.settings;
  const filledCosts = isObject(costs) ? { ...DEFAULT_SETTINGS.costs, ...costs } : costs;
  return { ...filled, settings: { ...DEFAULT_SETTINGS, ...file.settings, costs: filledCosts } };
}

function describeIssue({ path, message, input }: z.core.$ZodIssue): string {
  const where = path.map((step) => (typeof step === "number" ? `row ${step + 1}` : String(step))).join(" ");
  if (input === undefined) return `${where}: is missing`;
  const found = typeof input === "object" && input !== null ? "" : ` (found ${JSON.stringify(input).slice(0, 60)})`;
  return `${where}: ${message.replace(/^[^:]+: /, "")}${found}`;
}

function createValidationError(source: string, errors: string[]): InputError {
  const lines = errors.slice(0, MAX_REPORTED_ERRORS).map((error) => `${source}: ${error}`);
  if (errors.length > MAX_REPORTED_ERRORS) lines.push(`${source}: and ${errors.length - MAX_REPORTED_ERRORS} more`);
  return new InputError(lines.join("\n"));
}
