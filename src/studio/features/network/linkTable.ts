import { addLink, updateLinks } from "../../../model/edits/links";
import { removeRows } from "../../../model/edits/remove";
import type { Link, Project } from "../../../model/schema";
import type { LengthUnit } from "../../state/preferences";
import { createListColumn, createNumberColumn, createTextColumn } from "../../components/grid/columns";
import { createResultColumn } from "../../components/grid/resultColumns";
import { createBatchAdder } from "../../components/grid/table";
import { createAvailabilityColumns } from "../availability/availabilityColumns";
import { createEndpointColumns } from "./endpointColumns";
import { getRowIds, type ProjectTable } from "../../components/grid/projectTable";
import { renameEdges } from "../../../model/edits/renameEdges";
import { createLengthColumn } from "./spanTable";

export const NO_LINKS = "No IP links yet. The Traffic view routes over these.";

const CAPACITY_RULE = { isPositive: true, dimension: "rate" } as const;
const HELP = {
  reverse: "From B to A, if it differs.",
  metric: "The IGP weight, which shortest-path routing follows.",
  length: "Sets the link's latency.",
  toInstall: "The part of the capacity that Links to enlarge added. Clear it once that is in place.",
  members: "The parallel links in this bundle. They share its load by capacity, and fail one by one.",
  spans: "The fibre that the link rides, as span ids between commas. Cutting any of it fails the link.",
};

export const CAPACITY_COLUMN = createNumberColumn<Link>(
  "gbps",
  { name: "Capacity (Gbps)", width: 130, isRequired: true },
  CAPACITY_RULE,
);

const TO_INSTALL_COLUMN = createNumberColumn<Link>(
  "gbpsToInstall",
  { name: "To install (Gbps)", width: 136, help: HELP.toInstall },
  { dimension: "rate" },
);

const MEMBERS_COLUMN = createResultColumn<Link>(
  { name: "Members", width: 90, help: HELP.members },
  (link) => link.memberLinks?.length,
);

export function createLinkTable(currentProject: Project, unit: LengthUnit): ProjectTable<Link> {
  const { nodes, spans, links } = currentProject;
  return {
    noun: "link",
    kind: "link",
    importAs: { kind: "links" },
    rows: links,
    columns: [
      createTextColumn("id", { name: "Id", width: 140 }),
      ...createEndpointColumns<Link>(nodes).map((column) => ({ ...column, width: 120 })),
      CAPACITY_COLUMN,
      createNumberColumn("reverseGbps", { name: "Reverse Gbps", width: 112, help: HELP.reverse }, CAPACITY_RULE),
      createNumberColumn("metric", { name: "Metric", width: 74, help: HELP.metric }),
      createNumberColumn("reverseMetric", { name: "Reverse metric", width: 118, help: HELP.reverse }),
      createLengthColumn(unit, HELP.length),
      createListColumn("spans", { name: "Spans", width: 130, help: HELP.spans }, "span", spans),
      ...createAvailabilityColumns<Link>(currentProject, "availability"),
      ...(links.some(({ gbpsToInstall }) => gbpsToInstall) ? [TO_INSTALL_COLUMN] : []),
      ...(links.some(({ memberLinks }) => memberLinks) ? [MEMBERS_COLUMN] : []),
    ],
    getRowId: (index) => links[index].id,
    remove: (project, indices) => removeRows(project, { links: getRowIds(links, indices) }),
    writer: {
      add: createBatchAdder((project, link) => addLink(project, link as Link)),
      update(project, indices, getPatch) {
        const edited = indices.map((index) => links[index]);
        return renameEdges(updateLinks(project, getRowIds(links, indices), getPatch), "links", edited, getPatch);
      },
    },
  };
}
