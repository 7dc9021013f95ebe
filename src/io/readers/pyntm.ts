import { InputError } from "../../model/errors";
import { createDraft, type Draft, type ReadContext } from "../draft/draft";
import { readRecords, Section, splitSections } from "./tables/sections";
import { isNumeric, type Row, type Sheet } from "./tables/sheet";
import { formatCount, quoteValue } from "../../text/phrases";

const TITLE = /^([\w ]+)[_ ]TABLE$/i;
/** By table: the index of its last required column, which holds a number. */
const LAST_NUMBER_COLUMNS = new Map(Object.entries({ interfaces: 4, nodes: 2, demands: 2 }));

export function isPyntm({ rows }: Sheet): boolean {
  return rows.some(
    ({ cells }) => cells.length < 10 && cells.some((cell) => /^(INTERFACES_TABLE|node_object_name)/i.test(`${cell}`)),
  );
}

/** A model lists each interface, which is one direction of a circuit. Its rates have no unit. */
export function readPyntm(sheet: Sheet, context: ReadContext): Draft {
  const draft = createDraft(context, "pyNTM");
  const { delimiter } = sheet;
  const sections = splitSections({ ...sheet, rows: splitAtSpaces(sheet.rows) }, TITLE, draft);
  const [interfaces, nodes, demands, tunnels] = ["interfaces", "nodes", "demands", "rsvp_lsp"].map(
    (name) => sections.get(name) ?? new Section([]),
  );
  if (!interfaces.has("node_object_name") || !interfaces.has("remote_node_object_name")) {
    const layout = 'INTERFACES_TABLE on a row of its own, above "node_object_name" and "remote_node_object_name"';
    throw new InputError(`${context.source}: a pyNTM model needs ${layout}, with one kind of separator throughout`);
  }
  const requireColumn = (
    section: Section,
    field: string,
    ...headings: string[]
  ): [string, string, (row: Row) => string] => {
    if (section.rows.length > 0 && !headings.some((heading) => section.has(heading)))
      throw new InputError(
        `${context.source}: row ${section.rows[0].number - 1}: the heading ${quoteValue(headings[0])} is missing`,
      );
    return [headings[0], field, section.createCellGetter(...headings)];
  };

  const [getLon, getLat] = [nodes.createCellGetter("lon"), nodes.createCellGetter("lat")];
  readRecords(
    nodes.rows,
    [requireColumn(nodes, "id", "name"), ["lon", "x", getLon], ["lat", "y", getLat]],
    { kind: "nodes", delimiter },
    draft,
  );
  draft.hasLikelyDegrees = true;
  readRecords(
    interfaces.rows,
    [
      requireColumn(interfaces, "a", "node_object_name"),
      requireColumn(interfaces, "b", "remote_node_object_name"),
      requireColumn(interfaces, "metric", "cost"),
      requireColumn(interfaces, "gbps", "capacity"),
      ["circuit_id", "id", interfaces.createCellGetter("circuit_id")],
    ],
    { kind: "edges", layer: "links", delimiter },
    draft,
  );
  const nodeIds = new Set(draft.nodes.map(({ fields }) => fields.id));
  for (const edge of draft.edges) {
    edge.isArc = true;
    // The table of nodes need list only those with a position.
    const { a } = edge.fields;
    if (a !== undefined && !nodeIds.has(a)) draft.nodes.push({ where: edge.where, fields: { id: a } });
    if (a !== undefined) nodeIds.add(a);
  }
  readRecords(
    demands.rows,
    [
      requireColumn(demands, "from", "source"),
      requireColumn(demands, "to", "dest", "destination"),
      requireColumn(demands, "gbps", "traffic"),
    ],
    { kind: "demands", delimiter },
    draft,
  );
  if (tunnels.rows.length > 0) draft.diagnostics.recordUnsimulated(formatCount(tunnels.rows.length, "RSVP LSP"));
  return draft;
}

/** Model files mix tabs and spaces. A row is split at its spaces if only that gives it the cells that its table needs. */
function splitAtSpaces(rows: Row[]): Row[] {
  let numberColumn: number | undefined;
  let isHeaderNext = false;
  return rows.map((row) => {
    const title = row.cells.length === 1 ? TITLE.exec(`${row.cells[0]}`)?.[1].toLowerCase() : undefined;
    const isHeader = isHeaderNext;
    isHeaderNext = title !== undefined;
    if (title !== undefined) numberColumn = LAST_NUMBER_COLUMNS.get(title);
    if (title !== undefined || numberColumn === undefined || row.cells.length > numberColumn) return row;
    const words = row.cells.flatMap((cell) => `${cell}`.split(/\s+/));
    return isHeader || isNumeric(words[numberColumn] ?? "") ? { ...row, cells: words } : row;
  });
}
