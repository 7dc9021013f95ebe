import type { Descriptors } from "../../model/options";
import { MAX_ROUTERS_PER_NODE, type Project } from "../../model/schema";
import type { RecordKind } from "../records/fields";

export interface ImportSettings {
  edges: "auto" | "fibre" | "links" | "both" | "candidates";
  opposites: "auto" | "merge" | "routes" | "separate";
  mirror: boolean;
  scale: number;
  lengthUnit: "auto" | "km" | "miles" | "metres" | "feet";
  rateUnit: "auto" | "bps" | "kbps" | "Mbps" | "Gbps" | "Tbps";
  decimal: "auto" | "point" | "comma";
  encoding:
    "auto" | "windows-1252" | "windows-1250" | "windows-1251" | "macintosh" | "shift_jis" | "gb18030" | "euc-kr";
  positions: "auto" | "geographic" | "west" | "plane";
  capacity: number;
  routers: number;
  snapKm: number;
  oldDemands: "update" | "replace" | "add";
  addNodes: boolean;
  skipBadRows: boolean;
}

export const TABLE_KINDS = ["nodes", "spans", "links", "demands", "matrix", "loads", "ignore"] as const;
export type TableKind = (typeof TABLE_KINDS)[number] | "settings";

/** The table kinds with one record per row. */
export const RECORD_KINDS: Partial<Record<TableKind, RecordKind>> = {
  nodes: "nodes",
  spans: "edges",
  links: "edges",
  demands: "demands",
  loads: "loads",
};

/** User overrides. An entry without `table` applies to every table, and later entries take precedence. */
export interface Corrections {
  tables: { table?: string; kind: TableKind }[];
  /** `field` is a field's name, or "ignore". */
  columns: { table?: string; heading: string; field: string }[];
  renames: Rename[];
}

export interface Rename {
  from: string;
  to: string;
  /** Restricts the rename to one row, such as "row 7" or "spans.csv: row 7". */
  at?: string;
}

export type ImportOptions = Partial<ImportSettings & Corrections> & {
  /** The project to import into. It is not mutated. */
  into?: Project;
};

export const IMPORT_OPTIONS: Descriptors<ImportSettings> = {
  edges: {
    kind: "choice",
    label: "Edges are",
    help: "Designs are made on fibre; traffic is routed on IP links.",
    default: "auto",
    choices: {
      auto: "Automatic",
      fibre: "Fibre spans",
      links: "IP links",
      both: "Fibre and IP links",
      candidates: "Candidate spans",
    },
  },
  opposites: {
    kind: "choice",
    label: "A–B and B–A are",
    help: "Two routes protect each other, but the two directions of one edge do not.",
    default: "auto",
    choices: {
      auto: "Automatic",
      merge: "Always one edge",
      routes: "Two routes, where in doubt",
      separate: "Always two edges",
    },
  },
  mirror: {
    kind: "switch",
    label: "Mirror one-way demands",
    help: "Gives each demand that has no opposite an equal one in the other direction.",
    default: false,
  },
  scale: {
    kind: "number",
    label: "Scale traffic by",
    help: "Multiplies every imported demand.",
    default: 1,
    min: 1e-12,
    max: 1e12,
    placeholder: "FACTOR",
  },
  lengthUnit: {
    kind: "choice",
    label: "Lengths are in",
    help: "The unit of lengths that state none.",
    default: "auto",
    choices: { auto: "Automatic", km: "Kilometres", miles: "Miles", metres: "Metres", feet: "Feet" },
  },
  rateUnit: {
    kind: "choice",
    label: "Rates are in",
    help: "The unit of traffic and capacities that state none.",
    default: "auto",
    choices: {
      auto: "Automatic",
      bps: "bit/s",
      kbps: "kbit/s",
      Mbps: "Mbit/s",
      Gbps: "Gbit/s",
      Tbps: "Tbit/s",
    },
  },
  decimal: {
    kind: "choice",
    label: "Decimal mark",
    help: "Settles whether 1,234 in a table is more than a thousand or less than two.",
    default: "auto",
    choices: { auto: "Automatic", point: "Point: 1,234.5", comma: "Comma: 1.234,5" },
  },
  encoding: {
    kind: "choice",
    label: "Code page",
    help: "For text that is neither UTF-8 nor UTF-16.",
    default: "auto",
    choices: {
      auto: "Automatic",
      "windows-1252": "Western",
      "windows-1250": "Central European",
      "windows-1251": "Cyrillic",
      macintosh: "Mac Roman",
      shift_jis: "Japanese",
      gb18030: "Chinese",
      "euc-kr": "Korean",
    },
  },
  positions: {
    kind: "choice",
    label: "X and Y are",
    help: "For coordinates that are not labelled as latitude and longitude.",
    default: "auto",
    choices: {
      auto: "Automatic",
      geographic: "Longitude and latitude",
      west: "Degrees west and latitude",
      plane: "A schematic",
    },
  },
  capacity: {
    kind: "number",
    label: "Link capacity (Gbps)",
    help: "The capacity of IP links that state none.",
    default: 100,
    min: 1e-9,
    placeholder: "GBPS",
  },
  routers: {
    kind: "integer",
    label: "Routers per site",
    help: "Routers for each node that has traffic, when the files place none.",
    default: 2,
    min: 0,
    max: MAX_ROUTERS_PER_NODE,
    placeholder: "N",
  },
  snapKm: {
    kind: "number",
    label: "Snap lines within (km)",
    help: "The widest gap that is closed between a drawn line and a node or another line.",
    default: 2,
    min: 0.001,
    max: 500,
    placeholder: "KM",
  },
  oldDemands: {
    kind: "choice",
    label: "Existing demands",
    help: "What imported traffic does to the traffic of the project that it joins.",
    default: "update",
    choices: { update: "Replace those of the same pairs", replace: "Replace them all", add: "Keep them, and add" },
  },
  addNodes: {
    kind: "switch",
    label: "Add unknown nodes",
    help: "Makes a node for each name that the network lacks, instead of reporting it.",
    default: false,
  },
  skipBadRows: {
    kind: "switch",
    label: "Skip bad rows",
    help: "Leaves out the rows that have errors, and lists them.",
    default: false,
  },
};
