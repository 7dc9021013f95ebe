// Separate from the schema, so that a solver worker never loads zod.

/** The version that Fenway writes, and the highest that it reads. */
export const FORMAT_VERSION = 2;

/** The fields of a span that came with version 2. */
export const OPTICAL_SPAN_FIELDS = ["gsnrDb", "line", "fibres", "maxFibres", "bandGhz"] as const;

/** The key under which a migration retains a user-defined value whose name the schema now defines. */
export function toUserFieldName(field: string): string {
  return `own ${field}`;
}

/** The user-defined value that a migration renamed from `field`, unless `row` now has that field. */
export function getUserFieldValue(row: object, field: string): unknown {
  return field in row ? undefined : (row as Record<string, unknown>)[toUserFieldName(field)];
}
