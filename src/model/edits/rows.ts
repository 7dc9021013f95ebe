import { InputError } from "../errors";
import { filterValidAssumptions, type WithAssumedValues } from "../assumedValues";
import { projectSchema } from "../schema";

/** Fields to set. An undefined field is removed. */
export type Patch<Row> = Partial<Row> | ((row: Row) => Partial<Row>);

const ROW_SCHEMAS = {
  node: projectSchema.shape.nodes.element,
  span: projectSchema.shape.spans.element,
  link: projectSchema.shape.links.element,
  demand: projectSchema.shape.demands.element,
  "risk group": projectSchema.shape.riskGroups.unwrap().element,
  setting: projectSchema.shape.settings,
  mode: projectSchema.shape.settings.shape.transceivers.unwrap().element.shape.modes.element,
};

/** Validates `row` against the file schema, so that no edit produces a project that fails to load. */
export function validateRow<Row>(kind: keyof typeof ROW_SCHEMAS, row: Row): Row {
  const issue = ROW_SCHEMAS[kind].safeParse(row).error?.issues[0];
  if (!issue) return row;
  if (issue.path.length === 0) throw new InputError(issue.message.replace(/^./, (initial) => initial.toUpperCase()));
  throw new InputError(`A ${kind} cannot have that ${issue.path.join(" ")}: ${issue.message.replace(/^[^:]+: /, "")}`);
}

/** Returns a patched copy of `row`. A changed field loses its assumed mark. */
export function applyPatch<Row extends object>(row: Row, patch: Patch<Row>): Row {
  const changed: WithAssumedValues = { ...row, ...(typeof patch === "function" ? patch(row) : patch) };
  const fields = Object.entries(changed.madeUp ? { ...changed, madeUp: filterValidAssumptions(changed) } : changed);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as Row;
}

export function collectIds(rows: readonly { id: string }[] = []): Set<string> {
  return new Set(rows.map(({ id }) => id));
}

/** `baseId`, with the first suffix (none, " 2", " 3"…) that makes it unused. */
export function generateUniqueId(usedIds: ReadonlySet<string>, baseId: string): string {
  let id = baseId;
  for (let number = 2; usedIds.has(id); number++) id = `${baseId} ${number}`;
  return id;
}

/** The first unused id of "N1", "N2"…, for the prefix "N". */
export function generateNumberedId(usedIds: ReadonlySet<string>, prefix: string): string {
  let number = 1;
  while (usedIds.has(prefix + number)) number++;
  return prefix + number;
}

export function requireUnusedId(usedIds: ReadonlySet<string>, kind: string, id: string): void {
  if (usedIds.has(id)) throw new InputError(`There is already a ${kind} "${id}"`);
}

export function requireKnownIds(knownIds: ReadonlySet<string>, kind: string, ids: readonly string[] = []): void {
  for (const id of ids) if (!knownIds.has(id)) throw new InputError(`There is no ${kind} "${id}"`);
}
