import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { Draft, DraftEntry, EdgeLayer } from "../../draft/draft";
import { parseQuantity } from "../../records/quantities";
import { FLAGS } from "../../records/status";
import { readRecords, type Section } from "../tables/sections";
import type { Cell, Row } from "../tables/sheet";

/** The propagation speed in fibre, for lengths that a plan gives only as delays. */
const KM_PER_MS = 200;

export type OutageReason = "inactive" | "failed";

/** A row of one of the plan's tables. */
export class WaeRecord {
  constructor(
    readonly row: Row,
    private readonly section: Section,
  ) {}

  get where(): string {
    return `row ${this.row.number}`;
  }

  /** The first filled cell under these headings. WAE writes '' for an empty string. */
  getText(...headings: string[]): string {
    const cells = headings.map((heading) => this.section.getCell(this.row, heading));
    return cells.find((cell) => cell !== "" && cell !== "''") ?? "";
  }

  getNumber(heading: string): number | undefined {
    const { point, comma } = parseQuantity(this.getText(heading))?.valuesByMark ?? {};
    return point ?? comma;
  }

  /** Like `getText`, for an amount in which 0 means that none is set. */
  getNonZeroText(...headings: string[]): string {
    return this.getText(...headings.filter((heading) => !/^(0+([.,]0*)?|na)$/i.test(this.getText(heading))));
  }

  getKey(...headings: string[]): string {
    return JSON.stringify(headings.map((heading) => this.getText(heading)));
  }

  getOutageReason(): OutageReason | undefined {
    if (FLAGS.false.test(this.getText("Active"))) return "inactive";
    return FLAGS.true.test(this.getText("Failed")) ? "failed" : undefined;
  }
}

/** The tables of a plan, and the draft that they are read into. */
export class WaePlan {
  private readonly records = new Map<string, WaeRecord[]>();

  constructor(
    sections: Map<string, Section>,
    readonly draft: Draft,
    readonly delimiter?: string,
  ) {
    for (const [name, section] of sections)
      this.records.set(
        name,
        section.rows.map((row) => new WaeRecord(row, section)),
      );
  }

  getRecords(table: string): WaeRecord[] {
    return this.records.get(table.toLowerCase()) ?? [];
  }

  /** Returns a function that finds the records of `table` by their cells under `headings`. */
  createIndex(table: string, ...headings: string[]): (...cells: string[]) => WaeRecord[] {
    const byKey = Map.groupBy(this.getRecords(table), (record) => record.getKey(...headings));
    return (...cells) => byKey.get(JSON.stringify(cells)) ?? [];
  }

  /** Passes `records` to `readRecords`, and returns the entry that each valid one adds to the draft's `list`. */
  readEntries<List extends "nodes" | "edges" | "demands">(
    list: List,
    records: WaeRecord[],
    columns: [heading: string, field: string, getCell?: (record: WaeRecord) => Cell][],
    layer?: EdgeLayer,
  ): Map<WaeRecord, Draft[List][number]> {
    const { draft, delimiter } = this;
    const byRow = new Map(records.map((record) => [record.row, record]));
    const start = draft[list].length;
    if (records.length === 0) return new Map();
    readRecords(
      [...byRow.keys()],
      columns.map(([heading, field, getCell]) => [
        heading,
        field,
        (row) => (getCell ? getCell(byRow.get(row)!) : byRow.get(row)!.getText(heading)),
      ]),
      { kind: list, layer, delimiter, rateUnit: "Mbps" },
      draft,
    );
    const byWhere = new Map(records.map((record) => [record.where, record]));
    return new Map(draft[list].slice(start).map((entry) => [byWhere.get(entry.where)!, entry]));
  }

  /** Returns the records that are in service, and reports the others by reason and count. */
  filterInService(
    records: WaeRecord[],
    noun: string,
    getReason: (record: WaeRecord) => OutageReason | undefined,
  ): WaeRecord[] {
    const byReason = Map.groupBy(records, getReason);
    for (const [reason, omitted] of byReason) {
      if (!reason) continue;
      const message = `Left out ${formatCount(omitted.length, `${reason} ${noun}`)}: ${listRows(omitted)}`;
      if (reason === "inactive") this.draft.diagnostics.assume(message);
      else this.draft.diagnostics.warn(undefined, message);
    }
    return byReason.get(undefined) ?? [];
  }

  /** The cell for the length of a circuit or an L1 link: its Distance, or else the length that its Delay implies. */
  getLength(record: WaeRecord): Cell {
    const [distance, delayMs] = [record.getNonZeroText("Distance"), record.getNumber("Delay")];
    if (distance || !delayMs) return distance;
    this.draft.diagnostics.assume(`A missing Distance is calculated from Delay, at ${KM_PER_MS} km per ms`);
    return `${(delayMs * KM_PER_MS).toFixed(4)} km`;
  }
}

export function listRows(records: Pick<DraftEntry<unknown>, "where">[]): string {
  return formatTruncatedList(records.map(({ where }) => where));
}
