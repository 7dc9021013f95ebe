import type * as z from "zod";
import { InputError } from "./errors";
import { projectSchema } from "./schema";
import { FORMAT_VERSION, OPTICAL_SPAN_FIELDS, toUserFieldName } from "./version";

export type RawProject = Record<string, unknown>;

/** Entry n turns a version n file into version n + 1. Raising FORMAT_VERSION needs a new entry and a test. */
const MIGRATIONS = new Map<number, (older: RawProject) => RawProject>([
  [1, (older) => renameUserMethod(renameVersion1Fields(older))],
]);

/** Migrates a file of any released version to `FORMAT_VERSION`. */
export function migrate(file: RawProject, source: string): RawProject {
  const { version } = file;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw new InputError(`${source}: "version" must be a whole number from 1 to ${FORMAT_VERSION}`);
  }
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${source}: this file has format version ${version}, but this Fenway reads up to version ${FORMAT_VERSION}. Update Fenway to open it.`,
    );
  }
  let migrated = file;
  for (let from = version; from < FORMAT_VERSION; from++)
    migrated = { ...MIGRATIONS.get(from)!(migrated), version: from + 1 };
  return renameLaterFields(migrated);
}

export function isObject(value: unknown): value is RawProject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Version 1 allowed any user-defined field, such as `"line": "Coastal"`. If the schema now defines that name and
 * rejects the value, the field is renamed to "own line". With a catalogue or a spectrum, optical fields are never
 * renamed.
 */
function renameVersion1Fields(file: RawProject): RawProject {
  const isOptical = isObject(file.settings) && (file.settings.transceivers || file.settings.spectrum);
  const spanFields = [...(isOptical ? [] : OPTICAL_SPAN_FIELDS), "availability"];
  const { settings, nodes, spans, links, demands, riskGroups, classes } = projectSchema.shape;
  return applyFieldRules(file, [
    [["settings"], settings, ["restoration", "reliability", "currency"]],
    [["settings", "failures"], settings.shape.failures.unwrap(), ["sites"]],
    [["nodes"], nodes.element, ["routerAvailability", "overloadBit", "lan", "sentGbps", "receivedGbps"]],
    [["spans"], spans.element, spanFields],
    [["candidateSpans"], spans.element, spanFields],
    [["links"], links.element, ["availability", "measuredGbps", "reverseMeasuredGbps", "gbpsToInstall"]],
    [["demands"], demands.element, ["targetAvailability"]],
    [["riskGroups"], riskGroups.unwrap().element, ["availability"]],
    [["classes"], classes.unwrap().element, ["targetAvailability"]],
  ]);
}

/**
 * These fields postdate the release of version 2, so a version 2 file may have user-defined values under their names.
 */
function renameLaterFields(file: RawProject): RawProject {
  const { settings, nodes, links, routing } = projectSchema.shape;
  const linkFields = ["metricsInService", "ospfArea", "isisLevels", "level1Metrics", "maxMetricFrom", "advertisedIn"];
  return applyFieldRules(file, [
    [[], projectSchema, ["augmentPlan"]],
    [["settings", "costs"], settings.shape.costs, ["lBandKm"]],
    [["settings", "spectrum"], settings.shape.spectrum.unwrap(), ["startThz"]],
    [["nodes"], nodes.element, ["overloadLevel"]],
    [["links"], links.element, linkFields],
    [["links", "memberLinks"], links.element, linkFields],
    [["routing"], routing.unwrap().options[0], ["links"]],
  ]);
}

type FieldRule = [path: string[], schema: z.ZodObject, fields: string[]];

/** In each object at a rule's `path`, renames the `fields` whose values `schema` rejects. */
function applyFieldRules(file: RawProject, rules: FieldRule[]): RawProject {
  const applyRule = (value: unknown, rule: FieldRule): unknown => {
    const [[key, ...rest], schema, fields] = rule;
    if (Array.isArray(value)) return value.map((row) => applyRule(row, rule));
    if (key === undefined) return renameInvalidFields(value, schema, fields);
    return isObject(value) && key in value ? { ...value, [key]: applyRule(value[key], [rest, schema, fields]) } : value;
  };
  return rules.reduce<unknown>(applyRule, file) as RawProject;
}

function renameInvalidFields(row: unknown, { shape }: z.ZodObject, names: string[]): unknown {
  if (!isObject(row)) return row;
  const invalidNames = names.filter((name) => name in row && !shape[name].safeParse(row[name]).success);
  if (invalidNames.length === 0) return row;
  return Object.fromEntries(
    Object.entries(row).map(([name, value]) => [invalidNames.includes(name) ? toUserFieldName(name) : name, value]),
  );
}

/** Version 1 had only Red, so a `method` beside Red's tables is a user-defined field. */
function renameUserMethod(file: RawProject): RawProject {
  if (!isObject(file.routing)) return file;
  const { method = "red", ...routing } = file.routing;
  const hasTables = "k1" in routing && "nextHops" in routing;
  return method === "red" || !hasTables ? file : { ...file, routing: { "own method": method, ...routing } };
}
