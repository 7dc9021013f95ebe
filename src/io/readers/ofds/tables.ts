import type { Draft, ReadContext } from "../../draft/draft";
import { enforceLimit } from "../../../model/limits";
import { parseQuantity } from "../../records/quantities";
import { listNonBlankCells, isTotal, isUnitRow, type Cell, type Row, type Sheet } from "../tables/sheet";
import type { JsonObject } from "../../text/json";
import { countMatches } from "../../text/lines";
import { formatTruncatedList, quoteValue } from "../../../text/phrases";
import { createOfdsDraft, type OfdsRecord } from "./readOfds";

/** Headings are paths into the standard's JSON. */
const PATH =
  /^(networks\/0\/)?(nodes|spans|phases|organisations|contracts|links|wayleaves)\/0\/|^(publisher|crs)\/name$/i;
const HEADER_DEPTH = 30;

function findHeaderIndex({ rows }: Sheet): number {
  return rows.slice(0, HEADER_DEPTH).findIndex(({ cells }) => cells.some((cell) => PATH.test(`${cell}`)));
}

export function isOfdsTable(sheet: Sheet): boolean {
  return findHeaderIndex(sheet) >= 0;
}

/** Reads the node and span tables of the Open Fibre Data Standard's CSV files and workbooks. */
export function readOfdsTables(sheets: Sheet[], context: ReadContext): Draft {
  enforceLimit("tables", sheets.length, context.source);
  // One cell may hold a whole route.
  let numbers = 0;
  for (const { cells } of sheets.flatMap(({ rows }) => rows))
    enforceLimit("values", (numbers += countMatches(/[\s,;]+/g, cells.join(" "))), context.source);
  const tables = sheets.map((sheet) => ({ sheet, ...readOfdsRecords(sheet, sheets.length > 1, context) }));
  const unused = tables.filter(({ list }) => !list).map(({ sheet }) => sheet.name ?? "this table");
  if (unused.length > 0)
    context.diagnostics.assume(`Left out, as neither nodes nor spans: ${formatTruncatedList(unused)}`);
  const [nodes, spans] = ["nodes", "spans"].map((name) =>
    tables.flatMap(({ list, records }) => (list === name ? records : [])),
  );
  return createOfdsDraft({ format: `OFDS ${sheets[0].format}`, nodes, spans }, context);
}

function readOfdsRecords(
  sheet: Sheet,
  isOneOfSeveral: boolean,
  context: ReadContext,
): { list?: string; records: OfdsRecord[] } {
  const [header, ...rows] = isOfdsTable(sheet) ? sheet.rows.slice(findHeaderIndex(sheet)) : [];
  enforceLimit("columns", header?.cells.length ?? 0, context.source);
  const paths = (header?.cells ?? []).map((cell) => `${cell}`.toLowerCase().replace(/^networks\/0\/|\s/g, ""));
  // A table such as "nodes/0/networkProviders/0/id" has only the id of the node that it belongs to.
  const list = ["nodes", "spans"].find((name) =>
    paths.some((path) => new RegExp(`^${name}/0/(name|location|start|route)(/coordinates|/id)?$`).test(path)),
  );
  if (!list) return { records: [] };
  const columns = new Map(paths.map((path, index) => [path, index]));
  const isData = (row: Row): boolean =>
    !/^#/.test(`${row.cells[0]}`) &&
    listNonBlankCells(row).length > 1 &&
    !isTotal(`${listNonBlankCells(row)[0]}`) &&
    !isUnitRow(row) &&
    row.cells.join() !== header.cells.join();
  const records = rows.filter(isData).flatMap(({ number, cells }) => {
    const where = `${isOneOfSeveral ? `${sheet.name}, ` : ""}row ${number}`;
    if (cells.length > paths.length && sheet.delimiter)
      return (
        context.diagnostics.rejectRow(
          where,
          `${cells.length} cells, but ${paths.length} headings. Put quotes around a geometry`,
        ) ?? []
      );
    const getCell = (path: string): Cell | undefined => {
      const cell = cells[columns.get(path) ?? -1];
      return cell === "" ? undefined : cell;
    };
    const getField = (path: string): Cell | undefined => getCell(`${list}/0/${path.toLowerCase()}`);
    const getAmount = (path: string): unknown => resolveDecimalMark(getField(path), sheet, where, context);
    const json: JsonObject = {
      id: getField("id"),
      name: getField("name"),
      status: getField("status"),
      address: { region: getField("address/region"), country: getField("address/country") },
      location: parseWkt(getField("location") ?? getField("location/coordinates"), "Point"),
      start: getField("start") ?? getField("start/id"),
      end: getField("end") ?? getField("end/id"),
      directed: getField("directed"),
      route: parseWkt(getField("route") ?? getField("route/coordinates"), "LineString"),
      transmissionMedium: getField("transmissionMedium"),
      fibreLength: getAmount("fibreLength"),
      capacity: getAmount("capacity"),
    };
    return [{ where, network: `${getCell("id") ?? ""}`, json }];
  });
  return { list, records };
}

/** Resolves an ambiguous decimal mark. The standard requires a point, but a spreadsheet may have localized it. */
function resolveDecimalMark(
  cell: Cell | undefined,
  { delimiter }: Sheet,
  where: string,
  { options, diagnostics: notes }: ReadContext,
): unknown {
  const quantity = typeof cell === "string" ? parseQuantity(cell) : undefined;
  const { point, comma } = quantity?.valuesByMark ?? {};
  if (point === undefined || comma === undefined || point === comma || quantity?.suffix) return cell;
  if (options.decimal !== "auto") return options.decimal === "point" ? point : comma;
  if (delimiter !== ";" && `${cell}`.includes(".")) return point;
  return notes.rejectRow(
    where,
    `${quoteValue(cell)} could be ${point} or ${comma}. Say which decimal mark the file uses`,
    {
      option: "decimal",
    },
  );
}

/** Converts WKT, or the bare coordinates of the standard's early versions, to a GeoJSON geometry. */
function parseWkt(cell: Cell | undefined, defaultType: "Point" | "LineString"): JsonObject | undefined {
  if (cell === undefined) return undefined;
  const [, keyword, body] =
    /^(?:SRID=4326;)?(POINT|LINESTRING|MULTILINESTRING)\s*(?:ZM?|M)?\s*(\(.*\)|EMPTY)$/is.exec(`${cell}`) ?? [];
  if (/^empty$/i.test(body)) return undefined;
  const parsePoints = (text: string): string[][] =>
    text.split(",").map((point) => point.replace(/[()]/g, "").trim().split(/\s+/));
  if (!keyword) {
    const numbers = `${cell}`.split(/[\s,;[\]]+/).filter(Boolean);
    const points = Array.from({ length: Math.ceil(numbers.length / 2) }, (_, index) =>
      numbers.slice(2 * index, 2 * index + 2),
    );
    return { type: defaultType, coordinates: defaultType === "Point" ? numbers : points };
  }
  // A decimal comma splits one point into two. Empty coordinates then fail validation.
  if (/^point$/i.test(keyword))
    return { type: "Point", coordinates: parsePoints(body).length === 1 ? parsePoints(body)[0] : [] };
  return { type: "MultiLineString", coordinates: body.split(/\)\s*,\s*\(/).map(parsePoints) };
}
