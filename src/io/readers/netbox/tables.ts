import type { Draft } from "../../draft/draft";
import type { TableKind } from "../../draft/options";
import { normalizeHeading } from "../../records/columns";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import { isTerminationTable, joinTerminations } from "./terminations";
import type { Cell, Row } from "../tables/sheet";
import type { SheetTable } from "../tables/split";

export const NO_SITES_MESSAGE =
  "This export names no sites or devices, so its rows have no ends. Export it again with the columns " +
  '"Site A" and "Site B" (for circuits, "Side A" and "Side Z"), or choose the ends with --column';

const NOT_FIBRE = /^(cat\d|power|coax|dac|direct|usb|mrj|rg\d|lmr|twinax)/;

export const NETBOX_FORMATS = {
  circuits: "NetBox circuits",
  terminations: "NetBox circuit terminations",
  sites: "NetBox sites",
};

interface NetboxTable {
  format: string;
  kind?: TableKind;
  table: SheetTable;
}

/** Whether this is a NetBox or Nautobot export that gives each endpoint only as a port, or omits it. */
export function isExportWithoutSites({ headings }: SheetTable): boolean {
  const compactHeadings = new Set(headings.map(normalizeHeading));
  const signatures = [
    ["terminationatype"],
    ["sideatype"],
    ["terminationa", "label"],
    ["provider", "cid"],
    ["provider", "circuitid"],
  ];
  return signatures.some((words) => words.every((word) => compactHeadings.has(word)));
}

/** A cable with several terminations at one end lists the parent of each: "Arden,Arden". A name's own comma has a space. */
function getFirstEnd(cell: Cell): Cell {
  return typeof cell === "string" ? (/^(.+?)(, ?\1)+$/.exec(cell)?.[1] ?? cell.split(/,(?! )/)[0]) : cell;
}

/** Recognizes NetBox's exports and import sheets by their headings, several of which generic matching would misread. */
export function parseNetboxTable(table: SheetTable, draft: Draft): NetboxTable | undefined {
  const compactHeadings = table.headings.map(normalizeHeading);
  const findColumn = (...words: string[]): number =>
    words.map((word) => compactHeadings.indexOf(word)).find((index) => index >= 0) ?? -1;
  const hasColumn = (...words: string[]): boolean => findColumn(...words) >= 0;
  const assignFields = (fields: Record<string, number>, isIgnored = /^$/): SheetTable["fixed"] => {
    const byColumn = new Map(Object.entries(fields).map(([field, index]) => [index, field]));
    return compactHeadings.map((word, index) => byColumn.get(index) ?? (isIgnored.test(word) ? "ignore" : undefined));
  };
  const omitRows = (isOmitted: (row: Row) => boolean, noun: string, reason: string): Row[] => {
    const omittedLocations = table.rows.filter(isOmitted).map(({ number }) => `row ${number}`);
    if (omittedLocations.length > 0)
      draft.diagnostics.assume(
        `Left out ${formatCount(omittedLocations.length, noun)} ${reason}: ${formatTruncatedList(omittedLocations)}`,
      );
    return table.rows.filter((row) => !isOmitted(row));
  };

  if (isTerminationTable(table))
    return { format: NETBOX_FORMATS.terminations, kind: "links", table: joinTerminations(table, draft) };
  if (hasColumn("provider") && hasColumn("cid", "circuitid")) {
    const [a, b] = ["a", "z"].map((side) => findColumn(`side${side}`, `termination${side}`, `${side}side`));
    if (a < 0 || b < 0) return undefined;
    const rate = compactHeadings.findIndex((word) => word.startsWith("commitrate"));
    const rows = omitRows(
      ({ cells }) => cells.length > 1 && [a, b].some((index) => /^[—-]?$/.test(`${cells[index] ?? ""}`)),
      "circuit",
      "that do not join two sites",
    );
    const fixed = assignFields({ id: findColumn("cid", "circuitid"), a, b, gbps: rate }, /^(id|type)$/);
    return { format: NETBOX_FORMATS.circuits, kind: "links", table: { ...table, rows, fixed, rateUnit: "kbps" } };
  }
  if (hasColumn("sideadevice", "sidebdevice") || (hasColumn("terminationa") && hasColumn("terminationb"))) {
    const [a, b] = ["a", "b"].map((side) => findColumn(`site${side}`, `side${side}site`));
    const [aDevice, bDevice] = ["a", "b"].map((side) =>
      findColumn(`device${side}`, `side${side}device`, `side${side}`),
    );
    const ends = a >= 0 && b >= 0 ? { a, b, aDevice, bDevice } : { a: aDevice, b: bDevice };
    const fixed = assignFields(ends as Record<string, number>, /^(side|termination|location|rack|type$)/);
    if (ends.a < 0 || ends.b < 0) return { format: "NetBox cables", table: { ...table, fixed } };
    if (a < 0)
      draft.diagnostics.assume("The cables name devices. To join them at their sites, import NetBox's devices too");
    const isCopper = ({ cells }: Row): boolean =>
      NOT_FIBRE.test(normalizeHeading(`${cells[findColumn("type")] ?? ""}`));
    const lacksEnd = (row: Row): boolean =>
      row.cells.length > 1 &&
      !isCopper(row) &&
      [ends.a, ends.b].some((index) => /^[—-]?$/.test(`${row.cells[index] ?? ""}`));
    const connected = new Set(omitRows(lacksEnd, "cable", "with no site or device at one end"));
    const endColumns = Object.values(ends);
    const rows = omitRows(isCopper, "cable", "of copper or power")
      .filter((row) => connected.has(row))
      .map((row) => ({
        ...row,
        cells: row.cells.map((cell, index) => (endColumns.includes(index) ? getFirstEnd(cell) : cell)),
      }));
    return { format: "NetBox cables", kind: "spans", table: { ...table, rows, fixed } };
  }
  if (hasColumn("name") && hasColumn("site") && hasColumn("manufacturer", "devicetype", "devicerole")) {
    const fixed = compactHeadings.map((word) => (word === "name" ? "device" : word === "site" ? "name" : "ignore"));
    return { format: "NetBox devices", kind: "nodes", table: { ...table, fixed } };
  }
  if (hasColumn("name") && hasColumn("status") && hasColumn("facility", "slug")) {
    // Circuits and cables reference a site by name. The ignored columns are database ids and object counts.
    const fixed = assignFields({ name: findColumn("name") }, /^(id|region|devices|circuits)$/);
    return { format: NETBOX_FORMATS.sites, kind: "nodes", table: { ...table, fixed } };
  }
  return undefined;
}
