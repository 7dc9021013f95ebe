import { roundFloatError } from "../../../model/units";
import type { Draft, DraftEdge, ReadContext } from "../../draft/draft";
import { normalizeHeading } from "../../records/columns";
import { readSheets, type TableDraft } from "../tables/readSheets";
import type { Sheet } from "../tables/sheet";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import { normalizeCoordinates, warnOfUnsupportedParams } from "./topology";
import {
  createLineBuilder,
  DEFAULT_KM,
  reverseHops,
  warnOfServiceConstraints,
  type WorkbookHop,
} from "./workbookLines";

export function isGnpyWorkbook(sheets: Sheet[]): boolean {
  const hasRow = (name: string, start: string): boolean =>
    sheets.some(
      (sheet) =>
        normalizeHeading(sheet.name ?? "") === name &&
        sheet.rows.slice(0, 10).some(({ cells }) => normalizeHeading(cells.join("")).startsWith(start)),
    );
  return hasRow("nodes", "citystate") && hasRow("links", "nodeanodez");
}

/** Reads the sheets as ordinary tables, then merges amplifier and splice sites into the spans through them. */
export function readGnpyWorkbook(sheets: Sheet[], context: ReadContext): Draft[] {
  const drafts = readSheets(
    sheets,
    context,
    ({ name = "" }) => !/^(nodes|links|service)$/.test(normalizeHeading(name)),
  );
  for (const draft of drafts) Object.assign(draft, { format: "GNPy workbook", hasUnlabelledPositions: false });
  const sites = drafts.find(({ nodes }) => nodes.length > 0);
  const fibre = drafts.find(({ edges }) => edges.length > 0);
  if (!sites || !fibre) return drafts;
  // A cable's id names only its eastward fibre.
  for (const { fields } of fibre.edges) delete fields.id;
  const unmeasured = fibre.edges.filter(({ fields }) => fields.km === undefined);
  for (const { fields } of unmeasured) fields.km = DEFAULT_KM;
  if (unmeasured.length > 0)
    fibre.diagnostics.assume(
      `A link with no distance is ${DEFAULT_KM} km, as in GNPy: ${formatTruncatedList(unmeasured.map(({ where }) => where))}`,
    );
  takeLongerDirection(fibre);
  const ends = new Set(drafts.flatMap(({ demands }) => demands.flatMap(({ fields }) => [fields.from, fields.to])));
  const hopsByEdge = new Map(
    fibre.edges.map((edge) => [edge, [{ from: edge.fields.a ?? "", to: edge.fields.b ?? "", where: edge.where }]]),
  );
  const mergedSites = mergeInlineSites(
    listInlineSites(sites).filter((id) => !ends.has(id)),
    fibre,
    hopsByEdge,
  );
  const buildLine = createLineBuilder(sheets, context.diagnostics);
  for (const edge of fibre.edges) edge.gnpyLine = buildLine(hopsByEdge.get(edge)!);
  const lines = fibre.edges.flatMap(({ gnpyLine }) => [gnpyLine!, gnpyLine!.reverse!]);
  warnOfUnsupportedParams(
    lines.flatMap(({ elements }) => elements),
    context,
  );
  warnOfServiceConstraints(sheets, context.diagnostics);
  sites.nodes = sites.nodes.filter(({ fields }) => !mergedSites.has(fields.id));
  normalizeCoordinates(sites.nodes);
  if (mergedSites.size > 0)
    sites.diagnostics.assume(
      `Joined the fibre through ${formatCount(mergedSites.size, "amplifier or splice site")}: ${formatTruncatedList([...mergedSites])}`,
    );
  return drafts;
}

function mapCellsByRow({ table }: TableDraft, column: number): Map<string, unknown> {
  return new Map(table.rows.map(({ number, cells }) => [`row ${number}`, cells[column]]));
}

/** The west block repeats the east block's headings, and is blank where the two agree. */
function takeLongerDirection(fibre: TableDraft): void {
  const west = mapCellsByRow(
    fibre,
    fibre.table.headings.findLastIndex((heading) => normalizeHeading(heading) === "distancekm"),
  );
  for (const { where, fields } of fibre.edges) {
    const westKm = west.get(where);
    if (typeof westKm !== "number" || westKm <= fields.km!) continue;
    fields.km = westKm;
    fibre.diagnostics.assume("Where east and west distances differ, the longer is taken");
  }
}

function listInlineSites(sites: TableDraft): string[] {
  const types = mapCellsByRow(
    sites,
    sites.table.headings.findIndex((heading) => normalizeHeading(heading) === "type"),
  );
  return sites.nodes
    .filter(({ where }) => normalizeHeading(`${types.get(where) ?? ""}`) !== "roadm")
    .map(({ fields }) => fields.id);
}

/**
 * Merges the two links at each inline site, and returns the removed sites. As in GNPy, any other degree implies a
 * ROADM.
 */
function mergeInlineSites(inline: string[], fibre: Draft, hopsByEdge: Map<DraftEdge, WorkbookHop[]>): Set<string> {
  const edgesBySite = new Map(inline.map((id) => [id, new Set<DraftEdge>()]));
  for (const edge of fibre.edges)
    for (const end of [edge.fields.a, edge.fields.b]) edgesBySite.get(end ?? "")?.add(edge);
  const edges = new Set(fibre.edges);
  const mergedSites = new Set<string>();
  for (const [id, incidentEdges] of edgesBySite) {
    if (incidentEdges.size !== 2) continue;
    const [retained, absorbed] = incidentEdges;
    const [a, b] = [retained, absorbed].map(({ fields }) => (fields.a === id ? fields.b : fields.a));
    if (a === b) continue;
    const [fromSiteToA, fromSiteToB] = [retained, absorbed].map((edge) =>
      edge.fields.a === id ? hopsByEdge.get(edge)! : reverseHops(hopsByEdge.get(edge)!),
    );
    hopsByEdge.set(retained, [...reverseHops(fromSiteToA), ...fromSiteToB]);
    retained.fields = { a, b, km: roundFloatError(retained.fields.km! + absorbed.fields.km!) };
    edges.delete(absorbed);
    edgesBySite.get(b ?? "")?.delete(absorbed);
    edgesBySite.get(b ?? "")?.add(retained);
    mergedSites.add(id);
  }
  fibre.edges = [...edges];
  return mergedSites;
}
