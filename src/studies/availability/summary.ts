import type { Failure } from "../../model/failures";
import { createNames } from "../../model/names";
import { MINUTES_PER_YEAR, listReliabilityInputs } from "../../model/reliability";
import { getDesignPolicy } from "../../model/restoration";
import type { Project } from "../../model/schema";
import { formatNumber } from "../../model/units";
import type { Availability, Delivered, Range } from "./results";
import { formatCount, joinSentences } from "../../text/phrases";

// The studio, the report and the command line state availability in the same words. Ranges are rounded outwards.

const MAX_DECIMALS = 7;
/** Prevents outward rounding of a value that is exactly on a step. */
const EPSILON = 1e-6;

function formatRange({ low, high }: Range, decimals: number): string {
  const steps = 10 ** decimals;
  // Bounds that agree are displayed as one value, rounded to nearest.
  const ends =
    (high - low) * steps < 0.01
      ? [low]
      : [Math.floor(low * steps + EPSILON) / steps, Math.ceil(high * steps - EPSILON) / steps];
  return ends.map((end) => formatNumber(end, decimals)).join(" to ");
}

function toLossRange({ low, high }: Range): Range {
  return { low: 1 - high, high: 1 - low };
}

/** Enough decimals for two significant digits of the loss. */
function chooseDecimals(fraction: number): number {
  return Math.min(MAX_DECIMALS, Math.max(1, Math.ceil(-Math.log10(100 * (1 - fraction))) + 1));
}

/** Such as "99.9912 to 99.9927%". */
export function formatDelivered({ low, high }: Range): string {
  return `${formatRange({ low: 100 * low, high: 100 * high }, chooseDecimals(low))}%`;
}

/** The lower bound, rounded down. */
export function formatMinDelivered({ low }: Range): string {
  const decimals = chooseDecimals(low);
  return `${formatNumber(Math.floor(100 * low * 10 ** decimals + EPSILON) / 10 ** decimals, decimals)}%`;
}

export function formatMaxMinutes({ low }: Range): string {
  const minutes = (1 - low) * MINUTES_PER_YEAR;
  return formatNumber(minutes < 10 ? Math.ceil(100 * minutes) / 100 : Math.ceil(minutes), 2);
}

/** 99.9% is three nines. */
export function formatNines({ low, high }: Range): string {
  if (low >= 1) return "no loss";
  const toNines = (fraction: number): number => -Math.log10(1 - fraction) + 0;
  if (high >= 1) return `at least ${formatNumber(Math.floor(10 * toNines(low)) / 10, 1)}`;
  return formatRange({ low: toNines(low), high: toNines(high) }, 1);
}

/** Formats a lost fraction of traffic as equivalent minutes of total outage per year. */
export function formatLostMinutes({ low, high }: Range): string {
  const minutes = { low: low * MINUTES_PER_YEAR, high: high * MINUTES_PER_YEAR };
  const largest = Math.max(Math.abs(minutes.low), Math.abs(minutes.high));
  return formatRange(minutes, largest >= 100 ? 0 : largest >= 1 ? 1 : 3);
}

export function formatMinutes(delivered: Range): string {
  return formatLostMinutes(toLossRange(delivered));
}

const TARGET_STATUS_LABELS = { met: "met", missed: "missed", open: "not yet known" };

function describeTarget({ target, verdict: targetStatus }: Delivered): string {
  return targetStatus ? `${formatNumber(100 * target!, MAX_DECIMALS)}%: ${TARGET_STATUS_LABELS[targetStatus]}` : "";
}

export function describeAvailability({ network, lostWhileMoving }: Availability): string {
  if (network.low >= 1) return "All traffic is delivered all the time.";
  const moving =
    lostWhileMoving.high > 0 ? ` Of those, ${formatLostMinutes(lostWhileMoving)} pass while wavelengths move.` : "";
  return (
    `${formatDelivered(network)} of the traffic is delivered: ${formatNines(network)} nines, ` +
    `or ${formatMinutes(network)} minutes lost a year.${moving}`
  );
}

const STATUS_NOTES: Record<Availability["ending"], string> = {
  running: "The figures close in as more are tried.",
  finished: "",
  "within-gap": "",
  "time-limit": "More time would narrow the figures.",
  stopped: "It was stopped, and the figures hold.",
};

export function describeSearch({ statesTried, untriedShare, ending }: Availability): string {
  const rest = `The figures allow for the rest, which last ${formatLostMinutes({ low: untriedShare, high: untriedShare })} minutes a year.`;
  return joinSentences(
    `Tried ${formatCount(statesTried, "failure state")}.`,
    untriedShare > 0 && rest,
    STATUS_NOTES[ending],
  );
}

export function describeRates({ of, reliability: rates }: Availability, project: Project): string {
  const formatValue = (value: number): string => formatNumber(value, 3);
  const formatFrequency = (count: number): string => (count === 1 ? "once" : `${formatValue(count)} times`);
  return joinSentences(
    `Each 1,000 km of fibre is cut ${formatFrequency(rates.cutsPer1000KmYear)} a year, and mended in ${formatValue(rates.repairHours)} h.`,
    `A router fails ${formatFrequency(rates.routerFailuresPerYear)} a year, for ${formatValue(rates.routerRepairHours)} h.`,
    of === "design" &&
      getDesignPolicy(project) !== "none" &&
      `A wavelength moves in ${formatValue(rates.relightMinutes)} min.`,
    listReliabilityInputs(project).length === 0
      ? "These are Fenway's defaults, not this network's record."
      : "Whatever states an availability of its own keeps it.",
    of === "design" && project.settings.failures?.sites && "The loss of a whole site has no rate, and is not counted.",
  );
}

/** A header row, then data rows. The first column is text, and the others are numeric. */
export type Cells = string[][];

/** The subject of a row, which the studio links to. */
export interface AvailabilityRow {
  name: string;
  failed?: Failure;
  /** The index in `project.demands`. */
  demand?: number;
}

export interface AvailabilityTable {
  title: string;
  noun: string;
  rows: AvailabilityRow[];
  cells: Cells;
}

/** The non-empty tables, each sorted worst first. */
export function buildAvailabilityTables(project: Project, availability: Availability): AvailabilityTable[] {
  const { causes } = availability;
  const demands = listWorstDemands(project, availability);
  const classes = (availability.classes ?? []).map((each) => ({
    ...each,
    name: each.class === undefined ? "No class" : `Class ${each.class}`,
  }));
  const unmet = (["missed", "open"] as const).flatMap((targetStatus) =>
    [...classes, ...demands].filter((row) => row.verdict === targetStatus),
  );
  const causeCells = [["Cause", "Minutes lost a year"], ...causes.map((each) => [each.name, formatLostMinutes(each)])];
  return [
    buildDeliveryTable("Targets not met", "target", "Target not met", unmet),
    buildDeliveryTable("Classes", "class", "Class", classes),
    { title: "What causes the loss", noun: "cause", rows: causes, cells: causeCells },
    buildDeliveryTable("Worst demands", "demand", "Worst demand", demands),
  ].filter(({ rows }) => rows.length > 0);
}

function listWorstDemands(project: Project, { demands }: Availability): (Delivered & AvailabilityRow)[] {
  const names = createNames(project);
  return demands
    .filter(({ low }) => low < 1)
    .sort((one, other) => one.low + one.high - other.low - other.high)
    .map((demand) => {
      const qualifiers = [demand.class, demand.matrix].filter(Boolean).join(", ");
      return {
        ...demand,
        name: `${names.node(demand.from)} to ${names.node(demand.to)}${qualifiers && ` (${qualifiers})`}`,
      };
    });
}

function buildDeliveryTable(
  title: string,
  noun: string,
  heading: string,
  rows: (Delivered & AvailabilityRow)[],
): AvailabilityTable {
  const hasTargets = rows.some(({ verdict: targetStatus }) => targetStatus);
  const cells = [
    [heading, "Delivered", "Nines", "Minutes lost a year", ...(hasTargets ? ["Target"] : [])],
    ...rows.map((row) => [
      row.name,
      formatDelivered(row),
      formatNines(row),
      formatMinutes(row),
      ...(hasTargets ? [describeTarget(row)] : []),
    ]),
  ];
  return { title, noun, rows, cells };
}
