import { withoutResults } from "../../model/project";
import type { Project } from "../../model/schema";
import { OTHER_FIELDS } from "../records/fields";
import { SETTINGS_HEADINGS } from "../readers/tables/headers";
import type { JsonObject } from "../text/json";
import { toSentenceCase } from "../../text/phrases";
import type { OutputCell, OutputTable } from "./table";

const NETWORK_COLUMNS = {
  nodes: [
    "id",
    "name",
    "lat",
    "lon",
    "x",
    "y",
    "routers",
    "role",
    "home",
    "noRegens",
    "weight",
    "k1",
    "k2",
    "maxRules",
  ],
  spans: ["id", "a", "b", "km", "estimated"],
  links: ["id", "a", "b", "gbps", "reverseGbps", "metric", "reverseMetric", "km", "spans"],
  demands: ["from", "to", "gbps", "class", "maxLatencyMs", "matrix"],
};

export type NetworkPart = keyof typeof NETWORK_COLUMNS;

/** A spreadsheet's cell holds 32,767 characters. */
const CELL_TEXT = /.{1,16000}/gsu;

/** Flattens `row` to cells. Fields with no column, and empty strings, are stored as JSON in `OTHER_FIELDS`. */
export function flattenRow(row: object, part: NetworkPart): Record<string, OutputCell> {
  const flat: Record<string, OutputCell> = {};
  const others: [string, unknown][] = [];
  for (const [field, value] of Object.entries(row)) {
    if (value === undefined) continue;
    const cell = Array.isArray(value) ? formatIdList(value) : value;
    if (NETWORK_COLUMNS[part].includes(field) && cell !== "") flat[field] = cell;
    else others.push([field, value]);
  }
  if (others.length > 0) flat[OTHER_FIELDS] = JSON.stringify(Object.fromEntries(others));
  return flat;
}

function formatIdList(ids: unknown[]): string {
  return ids.every((id) => /^\w[\w.#-]*$/.test(`${id}`)) && ids.length > 1 ? ids.join("; ") : JSON.stringify(ids);
}

export function buildNetworkTable(project: Project, part: NetworkPart): OutputTable {
  const headings = [...NETWORK_COLUMNS[part], OTHER_FIELDS];
  const rows = project[part].map((row) => {
    const flat = flattenRow(row, part);
    return headings.map((heading) => flat[heading]);
  });
  return { name: toSentenceCase(part), headings, rows };
}

/** The name, the settings, the risk groups and every other input that is not a row of the four tables. */
export function getNonTabularFields(project: Project): JsonObject {
  const { nodes, spans, links, demands, format, ...rest } = withoutResults(project);
  return rest;
}

/** Returns tables from which an import reconstructs the whole network. */
export function buildNetworkTables(project: Project): OutputTable[] {
  const settings = Object.entries(getNonTabularFields(project))
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => [field, ...JSON.stringify(value).match(CELL_TEXT)!]);
  return [
    ...(Object.keys(NETWORK_COLUMNS) as NetworkPart[]).map((part) => buildNetworkTable(project, part)),
    { name: "Settings", headings: SETTINGS_HEADINGS, rows: settings },
  ];
}
