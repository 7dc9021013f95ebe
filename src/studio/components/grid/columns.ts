import Papa from "papaparse";
import { normalizeName, createFuzzyMatcher } from "../../../io/text/spelling";
import { InputError } from "../../../model/errors";
import type { NetworkNode } from "../../../model/schema";
import { roundFloatError } from "../../../model/units";
import { quoteValue } from "../../../text/phrases";
import { parseNumber, type NumberRule } from "../numberText";
import { readValue } from "../readValue";
import type { CellContext, CellValue, Column } from "./table";

type ColumnOptions<Row> = Pick<Column<Row>, "name"> & Partial<Column<Row>>;
type IdentifiedRows = readonly { id: string }[];
type CellParser = (text: string, context: CellContext) => unknown;

/** A column that edits one field. An empty cell removes the field, unless it is required. */
function createFieldColumn<Row>(field: keyof Row, options: ColumnOptions<Row>, parseCell: CellParser): Column<Row> {
  return {
    field: String(field),
    width: 130,
    getValue: (row) => row[field] as CellValue,
    parse: (text, context) => {
      const parsed = text.trim() === "" ? undefined : parseCell(text, context);
      if (parsed === undefined && options.isRequired) throw new InputError("It cannot be empty");
      return { [field]: parsed } as Partial<Row>;
    },
    ...options,
  };
}

export function createTextColumn<Row>(field: keyof Row, options: ColumnOptions<Row>): Column<Row> {
  return createFieldColumn(field, options, (text) => text.trim());
}

/** Trailing parentheses in `name` hold the unit. A price column has none, and accepts any currency sign. */
export function createNumberColumn<Row>(
  field: keyof Row,
  options: ColumnOptions<Row>,
  rule: NumberRule = {},
): Column<Row> {
  const { factor = 1, dimension } = rule;
  const unit = /\((.+)\)$/.exec(options.name)?.[1];
  const getValue = (row: Row): CellValue => {
    const stored = row[field] as number | undefined;
    return stored === undefined || factor === 1 ? stored : roundFloatError(stored / factor);
  };
  return createFieldColumn(field, { width: 100, isNumeric: true, dimension, getValue, ...options }, (text, context) =>
    parseNumber(text, { unit, ...rule, factor: context.unit?.factor ?? factor }, context.chooseMark),
  );
}

export function createBooleanColumn<Row>(field: keyof Row, options: ColumnOptions<Row>): Column<Row> {
  const getValue = (row: Row): CellValue => (row[field] ? "yes" : undefined);
  const fullOptions: ColumnOptions<Row> = { width: 100, getValue, suggestions: ["yes", "no"], ...options };
  return createFieldColumn(field, fullOptions, (text) => readValue(text, "flag") || undefined);
}

/** Stores a node's id and displays its label. */
export function createNodeColumn<Row>(
  field: keyof Row,
  options: ColumnOptions<Row>,
  nodes: readonly NetworkNode[],
): Column<Row> {
  const labels = getNodeLabels(nodes);
  const idsByLabel = new Map(Array.from(labels, ([id, label]) => [label, id]));
  const getValue = (row: Row): CellValue => labels.get(row[field] as string) ?? (row[field] as CellValue);
  return createFieldColumn(
    field,
    { width: 160, getValue, suggestions: [...labels.values()], ...options },
    (text, { findNodeId }) => idsByLabel.get(text) ?? findNodeId(text),
  );
}

/** Labels by node id: the name, followed by the id if another node has that name or id. */
export function getNodeLabels(nodes: readonly NetworkNode[]): Map<string, string> {
  const normalizedNames = nodes.flatMap(({ id, name = id }) => [...new Set([id, name].map(normalizeName))]);
  const occurrences = Map.groupBy(normalizedNames, (normalizedName) => normalizedName);
  return new Map(
    nodes.map(({ id, name }) => {
      if (!name || name === id) return [id, id];
      return [id, occurrences.get(normalizeName(name))!.length > 1 ? `${name} (${id})` : name];
    }),
  );
}

/** Edits a comma-separated list of ids. An id that contains a comma is quoted. */
export function createListColumn<Row>(
  field: keyof Row,
  options: ColumnOptions<Row>,
  noun: string,
  candidates: IdentifiedRows,
): Column<Row> {
  const ids = new Set(candidates.map(({ id }) => id));
  const quoteId = (id: string): string => (/[",]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id);
  const getValue = (row: Row): CellValue => (row[field] as string[] | undefined)?.map(quoteId).join(",");
  const renderCell = (row: Row): string | undefined => (row[field] as string[] | undefined)?.join(", ");
  return createFieldColumn(field, { width: 280, getValue, renderCell, ...options }, (text) => {
    const isJson = text.startsWith('["');
    const items = isJson ? [text] : Papa.parse<string[]>(text.replace(/,\s+"/g, ',"'), { delimiter: "," }).data.flat();
    return items
      .map((item) => item.trim())
      .flatMap((item) => (ids.has(item) ? item : ((readValue(item, "list") ?? []) as unknown[])))
      .map((item) => findId(String(item), noun, ids));
  });
}

/** The member of `ids` that equals `text`, or else the only one that does so ignoring case and spacing. */
function findId(text: string, noun: string, ids: ReadonlySet<string>): string {
  if (ids.has(text)) return text;
  const matches = [...ids].filter((id) => normalizeName(id) === normalizeName(text));
  if (matches.length === 1) return matches[0];
  const nearestId = createFuzzyMatcher(ids)(text);
  throw new InputError(
    `There is no ${noun} ${quoteValue(text)}${nearestId ? `. Did you mean ${quoteValue(nearestId)}?` : ""}`,
  );
}

export function createRoleColumn<Row>(field: keyof Row, options: ColumnOptions<Row>): Column<Row> {
  return createFieldColumn(field, { suggestions: ["edge", "waypoint", "little"], ...options }, (text) =>
    readValue(text, "role"),
  );
}
