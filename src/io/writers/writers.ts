import { restoreUserLinks } from "../../model/userLinks";
import { getIgpRouting, isRed } from "../../model/routing";
import type { Project } from "../../model/schema";
import { writeCsv } from "./csv";
import { writeGeojson } from "./geojson";
import { writeGraphml } from "./graphml";
import { writeJsonSchema } from "./jsonSchema";
import { buildNetworkTable, buildNetworkTables } from "./networkTables";
import {
  buildNextHopsTable,
  buildEquipmentTable,
  buildForwardingTable,
  buildIpLinksTable,
  buildLoadsTable,
  type Loads,
} from "./resultTables";
import { buildRoutingChangesTable } from "./routingTables";
import { buildWavelengthPlanTable } from "./wavelengthPlan";

export type FileContent = string | Uint8Array<ArrayBuffer>;

type Writer = (project: Project, loads: Loads) => FileContent | Promise<FileContent>;

/** The writers do not verify the project's results. */
export const WRITERS = {
  xlsx: writeFullWorkbook,
  equipment: (project) => writeCsv(buildEquipmentTable(project)),
  "ip-links": (project) => writeCsv(buildIpLinksTable(project)),
  wavelengths: (project) => writeCsv(buildWavelengthPlanTable(project)),
  loads: (project, loads) => writeCsv(buildLoadsTable(project, loads)),
  forwarding: (project) => writeCsv(buildForwardingTable(project)),
  "routing-changes": (project) => writeCsv(buildRoutingChangesTable(project, getIgpRouting(project)!)),
  "design-tables": (project) => writeCsv(buildNextHopsTable(project)),
  csv: (project) => writeCsv(...buildNetworkTables(project)),
  nodes: (project) => writeCsv(buildNetworkTable(project, "nodes")),
  spans: (project) => writeCsv(buildNetworkTable(project, "spans")),
  links: (project) => writeCsv(buildNetworkTable(project, "links")),
  demands: (project) => writeCsv(buildNetworkTable(project, "demands")),
  graphml: writeGraphml,
  geojson: writeGeojson,
  schema: writeJsonSchema,
} satisfies Record<string, Writer>;

export type WriterName = keyof typeof WRITERS;

async function writeFullWorkbook(project: Project, loads: Loads): Promise<FileContent> {
  const { design, routing } = project;
  const { writeWorkbook } = await import("./workbook");
  return writeWorkbook([
    ...(design ? [buildEquipmentTable(project), buildIpLinksTable(project)] : []),
    ...(design || routing ? [buildLoadsTable(project, loads)] : []),
    ...(routing ? [isRed(routing) ? buildForwardingTable(project) : buildRoutingChangesTable(project, routing)] : []),
    ...buildNetworkTables(restoreUserLinks(project)),
  ]);
}
