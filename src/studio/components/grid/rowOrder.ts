import { parseQuantity } from "../../../io/records/quantities";
import { normalizeName } from "../../../io/text/spelling";
import type { CellValue, Column, Table } from "./table";

export interface Sort {
  column: number;
  isDescending: boolean;
}

const COMPARISON = /^([^<>=:]+)(<=|>=|<|>|=|:)(.+)$/;
const COMPARATORS: Record<string, (value: number, limit: number) => boolean> = {
  "<": (value, limit) => value < limit,
  "<=": (value, limit) => value <= limit,
  ">": (value, limit) => value > limit,
  ">=": (value, limit) => value >= limit,
};
const collator = new Intl.Collator("en", { numeric: true });

/** The indices of the rows that match `filter`, ordered by `sort`. Empty cells sort last in both directions. */
export function computeRowOrder<Row>({ rows, columns }: Table<Row>, filter: string, sort?: Sort): number[] {
  const terms = filter.replace(/\s*(<=|>=|<|>)\s*/g, "$1").match(/\S+/g) ?? [];
  const predicates = terms.map((term) => createPredicate(term.toLowerCase(), columns));
  const order = [...rows.keys()].filter((index) => predicates.every((predicate) => predicate(rows[index])));
  const column = sort && columns[sort.column];
  if (!column) return order;
  const keys = computeSortKeys(
    rows.map((row) => column.getValue(row)),
    sort.isDescending ? -1 : 1,
  );
  return order.sort((a, b) => keys[a] - keys[b] || a - b);
}

/** A plain term matches any column. "from:denver", "gbps>100" and "class=gold" match one column. */
function createPredicate<Row>(term: string, columns: readonly Column<Row>[]): (row: Row) => boolean {
  const getCellText = (column: Column<Row>, row: Row): string => String(column.getValue(row) ?? "").toLowerCase();
  const [, name, operator, operand] = COMPARISON.exec(term) ?? [];
  const column = name && columns.find((candidate) => splitWords(candidate.name).includes(name));
  if (!column) return (row) => columns.some((candidate) => getCellText(candidate, row).includes(term));
  if (operator === ":") return (row) => getCellText(column, row).includes(operand);
  if (operator === "=") return (row) => getCellText(column, row) === operand;
  // The grid displays decimal points, so that interpretation takes precedence.
  const { point, comma } = parseQuantity(operand)?.valuesByMark ?? {};
  const limit = point ?? comma ?? NaN;
  return (row) => COMPARATORS[operator](Number(column.getValue(row)), limit);
}

function splitWords(name: string): string[] {
  return normalizeName(name).split(/[\s()]+/);
}

/** Collation is slow, so each distinct string is ranked once. */
function computeSortKeys(values: CellValue[], sign: number): Float64Array {
  const texts = [...new Set(values.filter((value) => typeof value === "string"))].sort(collator.compare);
  const ranks = new Map(texts.map((text, rank) => [text, rank]));
  return Float64Array.from(values, (value) =>
    value === undefined ? Infinity : sign * (typeof value === "string" ? ranks.get(value)! : value),
  );
}
