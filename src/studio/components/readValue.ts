import type { ReadContext } from "../../io/draft/draft";
import { ImportDiagnostics } from "../../io/draft/diagnostics";
import { IMPORT_OPTIONS, type ImportOptions, type ImportSettings } from "../../io/draft/options";
import type { Field } from "../../io/records/fields";
import type { DecimalMark } from "../../io/records/quantities";
import { ValueIssue, createValueReader } from "../../io/records/values";
import { PASTED_SOURCE } from "../../io/readers/tables/decimalMark";
import type { Unit } from "../../io/text/units";
import { InputError } from "../../model/errors";
import { resolveOptions } from "../../model/options";
import { quoteValue } from "../../text/phrases";

/** The importer's context for typed or pasted text. `choices` holds the options chosen to resolve its issues. */
export function createReadContext(choices: ImportOptions = {}): ReadContext {
  const { renames = [] } = choices;
  const options = { ...resolveOptions<ImportSettings>(IMPORT_OPTIONS, choices), tables: [], columns: [], renames };
  return { source: PASTED_SOURCE, options, diagnostics: new ImportDiagnostics(options.skipBadRows).createScope() };
}

const DEFAULT_CONTEXT = createReadContext();

/** Reads `text` with the importer's cell reader. Returns undefined for a blank such as "n/a", or throws an InputError. */
export function readValue(text: string, type: Field["type"], unit?: Unit, mark?: DecimalMark): unknown {
  const field = { name: "", label: "", type, headings: [] };
  const value = createValueReader({ heading: "", field, unit }, DEFAULT_CONTEXT, () => mark)(text);
  if (value instanceof ValueIssue) throw new InputError(`${quoteValue(text)} ${value.cause}`);
  return value;
}
