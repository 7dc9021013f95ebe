import { createDraft, type Draft, type ReadContext } from "../../draft/draft";
import { RECORD_KINDS, type TableKind } from "../../draft/options";
import { enforceLimit } from "../../../model/limits";
import { findColumn, matchColumns, type SourceColumn } from "../../records/columns";
import { OTHER_FIELDS } from "../../records/fields";
import { isTrafficHeading } from "../../records/unreadTraffic";
import { parseJson } from "../../text/json";
import { formatTruncatedList, quoteValue } from "../../../text/phrases";
import { RESULT_SHEETS, SETTINGS_HEADINGS } from "./headers";
import { getSpecifiedKind, mapTableColumns, getColumnLabels, inferTableKind } from "./kinds";
import { readList } from "./list";
import { readMatrix } from "./matrix";
import { parseNetboxTable, isExportWithoutSites, NO_SITES_MESSAGE } from "../netbox/tables";
import { listNonBlankCells, isNumeric, type Sheet } from "./sheet";
import { splitTables, type SheetTable } from "./split";

const SAMPLE = { rows: 4, columns: 40 };
const HEADINGS_NEEDED =
  'A table needs headings such as "from, to, km", "from, to, gbps" or "name, latitude, longitude"';

export interface TableDraft extends Draft {
  table: SheetTable;
}

/** Reads tables of no specific format. Skips the result sheets of a workbook that Fenway wrote. */
export function readPlainTables(sheets: Sheet[], context: ReadContext): Draft[] {
  const isFenwayWorkbook = sheets.some(({ rows }) => rows[0]?.cells[0] === SETTINGS_HEADINGS[0]);
  const resultNames = Object.values<string>(RESULT_SHEETS);
  return readSheets(sheets, context, ({ name = "" }) => isFenwayWorkbook && resultNames.includes(name));
}

/** Reads every table of one file, except those on sheets for which `isIgnored` is true. */
export function readSheets(sheets: Sheet[], file: ReadContext, isIgnored?: (sheet: Sheet) => boolean): TableDraft[] {
  const tables = sheets.flatMap((sheet) =>
    splitTables(sheet).map((table, index, { length }) => ({ sheet, table, part: length > 1 && `table ${index + 1}` })),
  );
  enforceLimit("tables", tables.length, file.source);
  const { collector: notebook } = file.diagnostics;
  return tables.flatMap(({ sheet, table, part }) => {
    const location = [sheets.length > 1 && sheet.name, part].filter(Boolean).join(", ");
    const source = location ? `${file.source} (${location})` : file.source;
    const draft = {
      ...createDraft({ ...file, source, diagnostics: notebook.createScope(source) }, sheet.format),
      table,
    };
    enforceLimit("columns", table.headings.length, source);
    const tableName =
      tables.length > 1 ? (sheet.name ?? "") : `${sheet.name ?? ""} ${file.source.replace(/^.*[\\/]|\.\w+$/g, "")}`;
    const label = [tableName, ...table.titles.flatMap(listNonBlankCells)].join(" ");
    const chosen = getSpecifiedKind(draft);
    const netbox = chosen === "ignore" ? undefined : parseNetboxTable(table, draft);
    if (netbox) Object.assign(draft, { format: netbox.format, table: netbox.table });
    const kind =
      chosen ?? (isIgnored?.(sheet) ? "ignore" : (netbox?.kind ?? inferTableKind(draft.table, label, draft)));
    const columns = readTable(draft, kind, {
      label,
      delimiter: sheet.delimiter,
      isChosen: (chosen ?? netbox) !== undefined,
    });
    const labels = getColumnLabels(columns.map(({ heading }) => heading));
    notebook.tables.push({
      source,
      kind,
      columns: columns
        .slice(0, SAMPLE.columns)
        .map(({ field }, index) => ({ heading: labels[index], field: field?.name })),
      sample: table.rows.slice(0, SAMPLE.rows).map(({ cells }) => cells.slice(0, SAMPLE.columns).map(String)),
      rows: table.rows.length,
    });
    if (kind === undefined) {
      if (tables.length === 1) draft.diagnostics.reportError(undefined, describeUnrecognizedTable(table));
      else {
        draft.diagnostics.warn(undefined, `Left out. ${describeUnrecognizedTable(table)}`);
        if ([label, ...table.headings].some(isTrafficHeading)) draft.diagnostics.recordUnreadTraffic("the whole table");
      }
    }
    return kind === undefined || kind === "ignore" ? [] : [draft];
  });
}

function describeUnrecognizedTable(table: SheetTable): string {
  const { headings, rows } = table;
  const has = `${HEADINGS_NEEDED}, but this has ${formatTruncatedList(headings.map(quoteValue))}`;
  if (isExportWithoutSites(table)) return NO_SITES_MESSAGE;
  if (headings.length < 2) return `Not a format or a table that Fenway knows. ${has}`;
  const labels = getColumnLabels(headings);
  const columns = matchColumns(headings, "edges").map((column, index) => ({ ...column, heading: labels[index] }));
  const ends = columns.filter(({ field }) => field?.name === "a" || field?.name === "b");
  // A length or rate column cannot be an endpoint. Any other can, since node ids may be numeric.
  const isAmount = ({ field }: SourceColumn): boolean => field !== undefined && field.type !== "text";
  const candidates = columns.filter((column) => !ends.includes(column) && !isAmount(column));
  const named = candidates.filter((column) => !isNumeric(rows[0]?.cells[columns.indexOf(column)] ?? ""));
  const [from, to] = (named.length >= 2 - ends.length ? named : candidates).map(({ heading }) => heading);
  if (ends.length === 1) {
    const missingEnd = ends[0].field!.name === "a" ? "to" : "from";
    const advice =
      from === undefined
        ? "Add that column"
        : `Add that column, or choose it in the preview or with a flag such as --column ${quoteValue(`${from}=${missingEnd}`)}`;
    return `One end is missing: there is no "${missingEnd}" column among ${formatTruncatedList(headings.map(quoteValue))}. ${advice}`;
  }
  if (to === undefined) return `${has}. Add a column for each end`;
  const flags = `--column ${quoteValue(`${from}=from`)} --column ${quoteValue(`${to}=to`)}`;
  return `${has}. Say what each column holds: in the preview, or with flags such as ${flags}`;
}

function readTable(
  draft: TableDraft,
  kind: TableKind | undefined,
  context: { label: string; delimiter?: string; isChosen: boolean },
): SourceColumn[] {
  const { table, diagnostics: notes } = draft;
  const recordKind = kind && RECORD_KINDS[kind];
  if (kind === "ignore") notes.assume("Left out");
  else if (kind === "matrix") readMatrix(table, context.label, context.delimiter, draft);
  else if (kind === "settings") readSettings(draft);
  if (!recordKind) return table.headings.map((heading) => ({ heading }));

  const columns = mapTableColumns(table, recordKind, draft);
  warnOfRepeatedHeadings(columns, draft);
  draft.isExact = findColumn(columns, OTHER_FIELDS) !== undefined;
  draft.hasUnlabelledPositions = true;
  if (table.titles.length > 0 && !draft.isExact) {
    notes.assume(
      `Read as a title, above the headings: ${formatTruncatedList(table.titles.map((row) => `row ${row.number} (${quoteValue(listNonBlankCells(row)[0])})`))}`,
    );
  }
  // Spans with a capacity column are also IP links, unless the table's kind was specified.
  const isLayerUndecided = kind === "spans" && !context.isChosen && findColumn(columns, "gbps");
  const layer = (kind === "spans" || kind === "links") && !isLayerUndecided ? kind : undefined;
  readList(table, { kind: recordKind, columns, layer, delimiter: context.delimiter }, draft);
  return columns;
}

/** Warns of each unread column that has the heading of a column that is read. */
function warnOfRepeatedHeadings(columns: SourceColumn[], { diagnostics: notes }: Draft): void {
  const labels = getColumnLabels(columns.map(({ heading }) => heading));
  for (const [index, { heading, field, isExplicit: isChosen }] of columns.entries()) {
    if (field || isChosen) continue;
    const readIndex = columns.findIndex(
      (other) => other.field && other.heading.toLowerCase() === heading.toLowerCase(),
    );
    if (readIndex < 0) continue;
    const flag = `--column ${quoteValue(`${labels[index]}=${columns[readIndex].field!.name}`)}`;
    notes.warn(
      undefined,
      `${quoteValue(heading)} heads several columns: ${quoteValue(labels[readIndex])} is read and ${quoteValue(labels[index])} is not. Choose it in the preview, or with ${flag}`,
    );
  }
}

/** A value that exceeds the cell size limit continues in the following cells. */
function readSettings(draft: TableDraft): void {
  const { source, table } = draft;
  const fields = table.rows.map(({ number, cells: [key, ...pieces] }) => [
    key,
    parseJson(pieces.join(""), `${source}: row ${number}`),
  ]);
  Object.assign(draft, { rest: Object.fromEntries(fields), isExact: true });
}
