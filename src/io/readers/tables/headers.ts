import { findColumn, normalizeHeading, matchColumns, type SourceColumn } from "../../records/columns";
import { OTHER_FIELDS } from "../../records/fields";
import { normalizeName } from "../../text/spelling";
import { listNonBlankCells, isNumeric, isSeparatorRow, type Cell, type Row } from "./sheet";

export type TableShape = "matrix" | "pairs" | "nodes" | "settings";

/** The maximum number of rows that are searched for a header. */
const HEADER_DEPTH = 30;
const MATRIX_SAMPLE = 40;
/** The maximum number of text cells in a matrix row that are tested as its label. */
const MAX_LABEL_CANDIDATES = 10;
const MAX_LIST_COLUMNS = 300;
const YEAR = /^20[1-5]\d$/;

export const SETTINGS_HEADINGS = ["Fenway setting", "Value (JSON)"];

/** The result sheets of an exported workbook, which import ignores. */
export const RESULT_SHEETS = {
  equipment: "Equipment",
  ipLinks: "IP links per failure",
  loads: "Link loads",
  forwarding: "Forwarding tables",
  routingChanges: "Routing changes",
};

/** Finds the first header among the `depth` rows from index `start`. */
export function findHeader(
  rows: Row[],
  start = 0,
  depth = HEADER_DEPTH,
): { index: number; shape: TableShape } | undefined {
  for (let index = start; index < Math.min(rows.length, start + depth); index++) {
    const shape = isMatrixHeader(rows, index) ? "matrix" : detectListShape(rows[index]);
    if (shape) return { index, shape };
  }
  return undefined;
}

function detectListShape({ cells }: Row): TableShape | undefined {
  if (cells.length > MAX_LIST_COLUMNS) return undefined;
  const headings = cells.map(String);
  if (normalizeHeading(headings[0]) === normalizeHeading(SETTINGS_HEADINGS[0])) return "settings";
  if (headings.some((heading) => normalizeHeading(heading) === "terminationa")) return "pairs";
  const compactHeadings = headings.map(normalizeHeading);
  if (
    compactHeadings.includes("circuit") &&
    compactHeadings.some((heading) => /^(term|termination)?side$/.test(heading))
  )
    return "pairs";
  const edges = matchColumns(
    headings.map((heading) => (/^\d+$/.test(heading) ? "" : heading)),
    "edges",
  );
  // "A, B, 5" and "Site 1, Site 2, 80" are data, though their first two cells could be headings.
  const hasAmount = cells.some((cell) => isNumeric(cell) && !YEAR.test(`${cell}`));
  const minHeadingCount = hasAmount ? 3 : 2;
  const isHeader = (columns: SourceColumn[]): boolean => columns.filter(isHeading).length >= minHeadingCount;
  if (findColumn(edges, "a") && findColumn(edges, "b") && isHeader(edges)) return "pairs";
  const loads = matchColumns(headings, "loads");
  if (
    (findColumn(loads, "id") ?? findColumn(loads, "b")) &&
    loads.some(({ field }) => /measured|util/i.test(field?.name ?? "")) &&
    isHeader(loads)
  )
    return "pairs";
  const nodes = matchColumns(headings, "nodes");
  const isNamed = findColumn(nodes, "id") ?? findColumn(nodes, "name");
  return isNamed && isHeader(nodes) ? "nodes" : undefined;
}

/** "Active" matches the status field, but is far more often a value than a heading. */
function isHeading({ field, heading }: SourceColumn): boolean {
  return field !== undefined && (field.type !== "status" || /statu/i.test(heading));
}

/** Returns the index of the first non-blank column of `body`, which holds a matrix's row labels. */
export function findLabelColumn(body: Row[]): number {
  return Math.min(...body.slice(0, MATRIX_SAMPLE).map(({ cells }) => cells.findIndex((cell) => cell !== "")));
}

/** Returns the index of a matrix's label column if number or remark columns precede it. Others may follow it. */
export function findTrailingLabelColumn(headings: Cell[], body: Row[]): number | undefined {
  const sample = body.slice(0, MATRIX_SAMPLE).filter((row) => !isSeparatorRow(row));
  if (sample.length === 0) return undefined;
  const indexByHeading = new Map(headings.map((heading, index) => [normalizeName(`${heading}`), index]));
  const first = findLabelColumn(sample);
  const leading = sample.map(({ cells }) => `${cells[first] ?? ""}`).filter(isWord);
  const isCorner = /^$|^(from|source|src|origin)/.test(normalizeHeading(`${headings[first] ?? ""}`));
  if (leading.some((label) => isCorner || indexByHeading.has(normalizeName(label)))) return undefined;

  const isLabelColumn = (column: number): boolean => {
    // In a matrix each row label is also a heading, and its diagonal cell is numeric or blank. In a list it is text.
    const diagonals = sample.flatMap(({ cells }) => {
      const diagonal = isWord(cells[column] ?? "") ? indexByHeading.get(normalizeName(`${cells[column]}`)) : undefined;
      return diagonal === undefined || isWord(cells[diagonal] ?? "") ? [] : [diagonal];
    });
    // A list's remark column may contain "A" or "B", but then repeats a value within three rows.
    const firstLabels = sample
      .slice(0, 3)
      .map(({ cells }) => cells[column] ?? "")
      .filter(isWord);
    return new Set(diagonals).size >= 2 && new Set(firstLabels).size === firstLabels.length;
  };
  const { cells } = sample[0];
  return [...cells.keys()]
    .filter((column) => isWord(cells[column]))
    .slice(0, MAX_LABEL_CANDIDATES)
    .find(isLabelColumn);
}

/** Whether `cell` is text, and neither a number nor a placeholder such as "-" or "n/a". */
export function isWord(cell: Cell): boolean {
  return !isNumeric(cell) && !/^([^\p{L}\p{N}]*|x|n\/?a)$/iu.test(`${cell}`);
}

/** R and some scripts write a matrix with no corner cell. */
export function isCornerMissing(headings: Cell[], body: Row[]): boolean {
  return body.every(({ cells }) => cells.length === headings.length + 1) && body[0]?.cells[0] === headings[0];
}

/** Whether the row at `index` is a matrix header. Tested before lists, since a node may be named "A" or "Source". */
function isMatrixHeader(rows: Row[], index: number): boolean {
  const body = rows.slice(index + 1, index + 1 + MATRIX_SAMPLE);
  const { cells } = rows[index];
  if (body.length === 0 || cells.at(-1) === OTHER_FIELDS) return false;
  if (findTrailingLabelColumn(cells, body) !== undefined) return true;
  const first = findLabelColumn(body);
  const columnLabels = cells.slice(isCornerMissing(cells, body) ? 0 : first + 1).filter((cell) => cell !== "");
  const bodyCells = body.flatMap((row) =>
    listNonBlankCells({ ...row, cells: row.cells.slice(first + 1, first + 1 + MATRIX_SAMPLE) }),
  );
  const words = bodyCells.filter(isWord);
  if (columnLabels.length < 2 || bodyCells.length === 0 || words.length > bodyCells.length / 3) return false;
  const labels = new Set(columnLabels.map((cell) => normalizeName(`${cell}`)));
  const rowLabels = new Set(body.map((row) => normalizeName(`${row.cells[first] ?? ""}`)));
  const shared = [...rowLabels].filter((label) => labels.has(label)).length;
  const corner = normalizeHeading(`${cells[first] ?? ""}`);
  if (shared >= 2 && shared >= Math.min(rowLabels.size, labels.size) / 2) return true;
  const isCorner = corner === "" || /^(from|source|src|origin)(to|target|destination|dest|dst)$/.test(corner);
  return (
    isCorner &&
    !columnLabels.some(isNumeric) &&
    !detectListShape(rows[index]) &&
    !matchColumns(columnLabels.slice(0, MATRIX_SAMPLE).map(String), "nodes").some(({ field }) => field)
  );
}
