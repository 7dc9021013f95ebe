/**
 * A row's `madeUp` stores the values that Fenway assumed for missing input. An entry is valid only while the field
 * equals it, so an edit in another program or a spreadsheet also invalidates it.
 */
export interface WithAssumedValues {
  madeUp?: Record<string, unknown>;
}

type Field<Row> = keyof Row & string;

export function isAssumedValue<Row extends WithAssumedValues>(row: Row, field: Field<Row>): boolean {
  const assumed = row.madeUp?.[field];
  return assumed !== undefined && (assumed === row[field] || JSON.stringify(assumed) === JSON.stringify(row[field]));
}

/** Marks the current values of `fields` as assumed. */
export function markAssumed<Row extends object>(row: Row & WithAssumedValues, ...fields: Field<Row>[]): Row {
  if (fields.length === 0) return row;
  return { ...row, madeUp: { ...row.madeUp, ...Object.fromEntries(fields.map((field) => [field, row[field]])) } };
}

/** The valid entries of `madeUp`, except for the fields of `stated`. Undefined if there are none. */
export function filterValidAssumptions(row: WithAssumedValues, stated: object = {}): WithAssumedValues["madeUp"] {
  const entries = Object.entries(row.madeUp ?? {}).filter(
    ([field]) => !(field in stated) && isAssumedValue(row, field as Field<WithAssumedValues>),
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Sets the rate of `demand`, and preserves its assumed mark. */
export function withScaledRate<Row extends WithAssumedValues & { gbps: number }>(demand: Row, gbps: number): Row {
  return isAssumedValue(demand, "gbps") ? markAssumed<Row>({ ...demand, gbps }, "gbps") : { ...demand, gbps };
}
