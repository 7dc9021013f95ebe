import type { MethodName } from "../../model/routing";
import type { ResultKind } from "../../model/inputsHash";

export interface ExportFormat {
  group: "Results" | "Network" | "For other programs";
  label: string;
  /** Appended to the project's name to form the file name. */
  suffix: string;
  /** The format requires at least one of these results. */
  requiredResults?: readonly ResultKind[];
  /** The format requires a routing by one of these methods. */
  methods?: readonly MethodName[];
  /** The studio offers it only with a catalogue or a spectrum limit. */
  isOptical?: boolean;
}

/** The registry for both `fenway export --as` and the studio's export dialog. */
export const EXPORT_FORMATS = {
  xlsx: { group: "Results", label: "Workbook of the results and the network", suffix: ".xlsx" },
  equipment: { group: "Results", label: "Equipment list", suffix: "-equipment.csv", requiredResults: ["design"] },
  "ip-links": { group: "Results", label: "IP links per failure", suffix: "-ip-links.csv", requiredResults: ["design"] },
  wavelengths: {
    group: "Results",
    label: "Wavelength plan",
    suffix: "-wavelengths.csv",
    requiredResults: ["design"],
    isOptical: true,
  },
  loads: { group: "Results", label: "Link loads", suffix: "-loads.csv", requiredResults: ["design", "routing"] },
  forwarding: {
    group: "Results",
    label: "Forwarding tables",
    suffix: "-forwarding.csv",
    requiredResults: ["routing"],
    methods: ["red"],
  },
  "routing-changes": {
    group: "Results",
    label: "New metrics and waypoints",
    suffix: "-routing-changes.csv",
    requiredResults: ["routing"],
    methods: ["igp", "metrics", "segments"],
  },
  "design-tables": {
    group: "Results",
    label: "Next hops per failure",
    suffix: "-design-tables.csv",
    requiredResults: ["design"],
  },
  "change-plan": {
    group: "Results",
    label: "Change plan for a failure",
    suffix: "-change-plan.csv",
    requiredResults: ["design", "routing"],
  },
  report: { group: "Results", label: "Report", suffix: "-report.html" },
  svg: { group: "Results", label: "Map of the whole network", suffix: "-map.svg" },
  csv: { group: "Network", label: "All tables in one file", suffix: ".csv" },
  nodes: { group: "Network", label: "Nodes", suffix: "-nodes.csv" },
  spans: { group: "Network", label: "Fibre spans", suffix: "-spans.csv" },
  links: { group: "Network", label: "IP links", suffix: "-links.csv" },
  demands: { group: "Network", label: "Demands", suffix: "-demands.csv" },
  graphml: { group: "Network", label: "Graph", suffix: ".graphml" },
  geojson: { group: "Network", label: "Map features", suffix: ".geojson" },
  mps: { group: "For other programs", label: "Exact design program, as MPS", suffix: ".mps" },
  lp: { group: "For other programs", label: "Exact design program, as LP", suffix: ".lp" },
  schema: { group: "For other programs", label: "JSON Schema of project files", suffix: ".schema.json" },
} satisfies Record<string, ExportFormat>;

export type ExportName = keyof typeof EXPORT_FORMATS;

/** Optional studies that a report can include. */
export const REPORT_STUDIES = ["availability", "restoration"] as const;
export type ReportStudy = (typeof REPORT_STUDIES)[number];
