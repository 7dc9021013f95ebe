import { minBy } from "../../../model/collections";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { Draft } from "../../draft/draft";
import { parseQuantity } from "../../records/quantities";
import { parseUnit } from "../../text/units";
import { Section } from "../tables/sections";
import type { Cell, Row } from "../tables/sheet";
import type { SheetTable } from "../tables/split";

const SIDE_HEADINGS = ["Side", "term_side", "Termination side"];

export function isTerminationTable({ headings }: Pick<SheetTable, "headings">): boolean {
  const section = new Section(headings);
  return section.has("Circuit") && SIDE_HEADINGS.some((heading) => section.has(heading));
}

/** Joins NetBox's two rows for each circuit, one for each side, into one row of a table of links. */
export function joinTerminations(table: SheetTable, { diagnostics: notes }: Draft): SheetTable {
  const section = new Section(table.headings);
  const [getCircuit, getProvider, getSide, getNetwork, getType, getSite] = [
    ["Circuit"],
    ["Provider"],
    SIDE_HEADINGS,
    ["Provider Network"],
    ["Termination Type"],
    ["Site", "Termination Point", "Termination"],
  ].map((headings) => {
    const getText = section.createCellGetter(...headings);
    return (row: Row) => getText(row).replace(/^[—-]$/, "");
  });
  const speedColumns = [...table.headings.keys()].filter((index) =>
    /^(port|upstream).?speed/i.test(table.headings[index]),
  );
  const circuits = Map.groupBy(table.rows.filter(getSide), (row) =>
    JSON.stringify([getProvider(row), getCircuit(row)]),
  );
  const omitted: string[] = [];
  const rows = [...circuits.values()].flatMap((terminations): Row[] => {
    const [first] = terminations;
    const sites = ["A", "Z"].map((side) => {
      const row = terminations.find((termination) => getSide(termination).toUpperCase() === side);
      return !row || getNetwork(row) || /provider/i.test(getType(row)) ? "" : getSite(row);
    });
    const speeds = terminations.flatMap(({ cells }) => speedColumns.map((index) => cells[index] ?? ""));
    if (!sites.includes("")) return [{ ...first, cells: [getCircuit(first), ...sites, getLowestSpeed(speeds)] }];
    omitted.push(getCircuit(first));
    return [];
  });
  if (omitted.length > 0)
    notes.assume(
      `Left out ${formatCount(omitted.length, "circuit")} that do not join two sites: ${formatTruncatedList(omitted)}`,
    );
  const headings = ["Circuit", "Side A", "Side Z", "Port speed"];
  return { titles: table.titles, headings, rows, fixed: ["id", "a", "b", "gbps"], rateUnit: "kbps" };
}

/** Returns the cell with the lowest rate, in kbit/s by default. An invalid rate ranks lowest, so that it is reported. */
export function getLowestSpeed(cells: Cell[]): Cell {
  const getGbps = (cell: Cell): number => {
    const { valuesByMark: readings, suffix } = parseQuantity(`${cell}`) ?? {};
    return (readings?.point ?? readings?.comma ?? 0) * (parseUnit(suffix || "kbps", "rate")?.factor ?? 0);
  };
  const stated = cells.filter((cell) => !/^[—0-]?$/.test(`${cell}`));
  return minBy(stated, getGbps) ?? "";
}
