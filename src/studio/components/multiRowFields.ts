/** Props for a number field that edits several rows: their common value, or else the placeholder "mixed". */
export function getCommonNumberProps<Row>(
  rows: readonly Row[],
  getValue: (row: Row) => number | undefined,
  emptyPlaceholder?: string,
): { value: number | undefined; placeholder?: string } {
  const value = getValue(rows[0]);
  return rows.every((row) => getValue(row) === value)
    ? { value, placeholder: emptyPlaceholder }
    : { value: undefined, placeholder: "mixed" };
}

const MIXED = "(mixed)";

type Options = (readonly [value: string, label: string])[];

/** Props for a select field that edits several rows: their common value, or else an added option "mixed". */
export function getCommonSelectProps<Row>(
  rows: readonly Row[],
  getValue: (row: Row) => string,
  options: Options,
): { value: string; options: Options } {
  const value = getValue(rows[0]);
  return rows.every((row) => getValue(row) === value)
    ? { value, options }
    : { value: MIXED, options: [[MIXED, "mixed"], ...options] };
}

export function filterRowsById<Row extends { id: string }>(rows: readonly Row[], ids: readonly string[]): Row[] {
  const idSet = new Set(ids);
  return rows.filter(({ id }) => idSet.has(id));
}
