import { toPairKey } from "../../../model/collections";
import { toFiniteNumber } from "../../../text/numbers";
import { formatTruncatedList } from "../../../text/phrases";
import { omitUndefined } from "../../draft/draft";
import type { GnpyLine, LineElement } from "../../draft/gnpy";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { normalizeHeading } from "../../records/columns";
import type { Cell, Sheet } from "../tables/sheet";
import { toText } from "../../text/json";

/** One row of the Links sheet, traversed from `from` to `to`. */
export interface WorkbookHop {
  from: string;
  to: string;
  where: string;
}

type Side = "east" | "west";

interface SheetRecord {
  where: string;
  /** The cell under the heading that starts with `prefix`, in compact form. The west block repeats the east's headings. */
  getCell(prefix: string, side?: Side): Cell | undefined;
}

/** GNPy's length for a link that states none. */
export const DEFAULT_KM = 80;

export function reverseHops(hops: WorkbookHop[]): WorkbookHop[] {
  return hops.map(({ from, to, where }) => ({ from: to, to: from, where })).reverse();
}

/** Returns a function that builds a span's two directions from the Nodes, Links, Eqpt and Roadms sheets. */
export function createLineBuilder(sheets: Sheet[], notes: DiagnosticsScope): (hops: WorkbookHop[]) => GnpyLine {
  const getEnds = (record: SheetRecord): string => toPairKey(getText(record, "nodea"), getText(record, "nodez"));
  const nodes = new Map(readRecords(sheets, "nodes", "city").map((node) => [getText(node, "city"), node]));
  const links = new Map(readRecords(sheets, "links", "nodea").map((link) => [link.where, link]));
  const [equipment, degrees] = ["eqpt", "roadms"].map((name) =>
    Map.groupBy(readRecords(sheets, name, "nodea"), getEnds),
  );
  const repeated = [...equipment.values(), ...degrees.values()].filter(({ length }) => length > 1).flat();
  if (repeated.length > 0)
    notes.warn(
      "Eqpt and Roadms",
      `Of rows with the same Node A and Node Z, the first applies to all parallel links: ${formatTruncatedList(repeated.map(({ where }) => where))}`,
    );

  const roadms = new Map<string, LineElement>();
  const getRoadm = (city: string): LineElement =>
    roadms.getOrInsertComputed(city, () =>
      createRoadm(
        city,
        nodes.get(city),
        [...degrees.values()].map(([first]) => first).filter((degree) => getText(degree, "nodea") === city),
      ),
    );
  const buildDirection = (hops: WorkbookHop[]): GnpyLine => {
    const elements = hops.flatMap(({ from, to, where }, index) => {
      const link = links.get(where);
      const isSplice = index > 0 && normalizeHeading(getText(nodes.get(from), "type")) === "fused";
      return [
        isSplice ? { type: "fused", json: {} } : createAmplifier(equipment.get(toPairKey(from, to))?.[0], "east"),
        createFibre(link, getText(link, "nodea") === from ? "east" : "west"),
        createAmplifier(equipment.get(toPairKey(to, from))?.[0], "west"),
      ]
        .filter((element) => element !== undefined)
        .map((element) => ({ ...element, uid: to }));
    });
    // At an amplifier site, rows for both neighbours describe the same amplifier.
    const distinct = elements.filter(({ type }, index) => type !== "edfa" || elements[index - 1]?.type !== "edfa");
    return { start: getRoadm(hops[0].from), elements: distinct, end: getRoadm(hops.at(-1)!.to) };
  };
  return (hops) => ({ ...buildDirection(hops), reverse: buildDirection(reverseHops(hops)) });
}

/** Names the columns of the Service sheet that constrain a service and have a value. */
export function warnOfServiceConstraints(sheets: Sheet[], notes: DiagnosticsScope): void {
  const services = readRecords(sheets, "service", "routeid");
  const headings = [
    "TRX type",
    "Mode",
    "System: spacing",
    "System: input power",
    "System: nb of channels",
    "routing: disjoint from",
    "routing: path",
  ].filter((heading) => services.some((service) => service.getCell(normalizeHeading(heading)) !== undefined));
  if (headings.length > 0)
    notes.warn("Service", `Not applied, so feasibility may differ from GNPy's: ${headings.join(", ")}`);
}

function readRecords(sheets: Sheet[], sheetName: string, firstHeading: string): SheetRecord[] {
  const rows = sheets.find(({ name = "" }) => normalizeHeading(name) === sheetName)?.rows ?? [];
  const headingIndex = rows.findIndex(({ cells }) => normalizeHeading(`${cells[0]}`) === firstHeading);
  if (headingIndex < 0) return [];
  const headings = rows[headingIndex].cells.map((cell) => normalizeHeading(`${cell}`));
  return rows.slice(headingIndex + 1).map(({ number, cells }) => ({
    where: `row ${number}`,
    getCell: (prefix, side = "east") => {
      const cell = cells.filter((_, index) => headings[index]?.startsWith(prefix))[side === "east" ? 0 : 1];
      return cell === "" ? undefined : cell;
    },
  }));
}

function getText(record: SheetRecord | undefined, prefix: string, side?: Side): string {
  return toText(record?.getCell(prefix, side)) ?? "";
}

function splitList(text: string): string[] {
  return text
    .split("|")
    .map((item) => item.trim())
    .filter(Boolean);
}

/** A degree's uid is the city that it faces. */
function createRoadm(city: string, node: SheetRecord | undefined, degrees: SheetRecord[]): LineElement {
  const [boosters, preamps] = ["booster", "preamp"].map((role) => splitList(getText(node, `${role}restriction`)));
  const targets = degrees.map((degree) => [getText(degree, "nodez"), degree.getCell("perdegreetargetpower")]);
  const impairmentIds = degrees.flatMap((degree) => splitList(getText(degree, "fromdegreetodegree")));
  const params = {
    ...(boosters.length + preamps.length > 0 && {
      restrictions: { booster_variety_list: boosters, preamp_variety_list: preamps },
    }),
    ...(degrees.length > 0 && {
      per_degree_pch_out_db: Object.fromEntries(targets),
      per_degree_impairments: impairmentIds.map((id) => ({ impairment_id: id })),
    }),
  };
  const variety = degrees.map((degree) => getText(degree, "typevariety")).findLast(Boolean);
  return { uid: city, type: "roadm", json: { type_variety: variety, params } };
}

/** A blank cell of the west block takes the east block's value. */
function createFibre(link: SheetRecord | undefined, side: Side): Omit<LineElement, "uid"> {
  const getCell = (prefix: string): Cell | undefined => link?.getCell(prefix, side) ?? link?.getCell(prefix);
  const [km = DEFAULT_KM, pmdPs] = [getCell("distance"), getCell("pmd")].map(toFiniteNumber);
  const params = omitUndefined({
    loss_coef: getCell("lineicatt"),
    con_in: getCell("conin"),
    con_out: getCell("conout"),
    pmd_coef: pmdPs && km > 0 ? (1e-12 * pmdPs) / Math.sqrt(1e3 * km) : undefined,
  });
  return { type: "fiber", km, json: { type_variety: getCell("fibertype"), params } };
}

/** The east block is the amplifier that sends to Node Z, and the west block the one that receives from it. */
function createAmplifier(row: SheetRecord | undefined, side: Side): Omit<LineElement, "uid"> | undefined {
  if (!row) return undefined;
  const variety = getText(row, "amptype", side);
  if (variety.toLowerCase() === "fused") return { type: "fused", json: { params: { loss: 0 } } };
  const operational = {
    gain_target: row.getCell("ampgain", side),
    delta_p: row.getCell("deltap", side),
    tilt_target: row.getCell("tilt", side),
    out_voa: row.getCell("attout", side),
    in_voa: row.getCell("attin", side),
  };
  return { type: "edfa", json: { type_variety: variety, operational } };
}
