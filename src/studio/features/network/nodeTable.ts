import { addNode, renameNode, updateNodes } from "../../../model/edits/nodes";
import { removeRows } from "../../../model/edits/remove";
import { hasCounters } from "../../../model/measured";
import { MAX_ROUTERS_PER_NODE, type NetworkNode, type Project } from "../../../model/schema";
import {
  createNodeColumn,
  createNumberColumn,
  createTextColumn,
  createBooleanColumn,
} from "../../components/grid/columns";
import { createBatchAdder, type Column } from "../../components/grid/table";
import { createAvailabilityColumns } from "../availability/availabilityColumns";
import { getRowIds, type ProjectTable } from "../../components/grid/projectTable";

const HELP = {
  routers: "How many routers the site has. With none, it is an optical node.",
  home: "Makes this an edge switch, whose traffic enters the backbone at that site.",
  noRegens: "The site cannot hold regenerators.",
  weight: "Relative size, for gravity traffic.",
  sent: "Measured: the traffic that enters the network here.",
  received: "Measured: the traffic that leaves the network here.",
  schematic: "The position on a schematic, for a node with no latitude and longitude.",
};

const TOTAL_COLUMNS = [
  createNumberColumn<NetworkNode>(
    "sentGbps",
    { name: "Sent (Gbps)", width: 104, help: HELP.sent },
    { dimension: "rate" },
  ),
  createNumberColumn<NetworkNode>(
    "receivedGbps",
    { name: "Received (Gbps)", width: 130, help: HELP.received },
    { dimension: "rate" },
  ),
];

export function createNodeTable(project: Project): ProjectTable<NetworkNode> {
  const { nodes } = project;
  return {
    noun: "node",
    kind: "node",
    importAs: { kind: "nodes" },
    rows: nodes,
    columns: [
      ...createNodeColumns(nodes).toSpliced(2, 0, ...(hasCounters(project) ? TOTAL_COLUMNS : [])),
      ...createAvailabilityColumns<NetworkNode>(project, "routerAvailability"),
    ],
    getRowId: (index) => nodes[index].id,
    remove: (project, indices) => removeRows(project, { nodes: getRowIds(nodes, indices) }),
    writer: {
      add: createBatchAdder((project, node) => addNode(project, node as NetworkNode)),
      update(project, indices, getPatch) {
        let changed = updateNodes(project, getRowIds(nodes, indices), getPatch);
        for (const node of indices.map((index) => nodes[index])) {
          changed = renameNode(changed, node.id, getPatch(node).id ?? node.id);
        }
        return changed;
      },
    },
  };
}

function createNodeColumns(nodes: NetworkNode[]): Column<NetworkNode>[] {
  return [
    createTextColumn("id", { name: "Id", width: 150, isRequired: true }),
    createTextColumn("name", { name: "Name" }),
    createNumberColumn("lat", { name: "Latitude", width: 90 }, { min: -90, coordinate: "latitude" }),
    createNumberColumn("lon", { name: "Longitude", width: 96 }, { min: -360, coordinate: "longitude" }),
    createNumberColumn(
      "routers",
      { name: "Routers", width: 82, help: HELP.routers },
      { max: MAX_ROUTERS_PER_NODE, isInteger: true },
    ),
    createNodeColumn("home", { name: "Home", width: 120, help: HELP.home }, nodes),
    createBooleanColumn("noRegens", { name: "No regens", width: 92, help: HELP.noRegens }),
    createNumberColumn("weight", { name: "Weight", width: 80, help: HELP.weight }),
    createNumberColumn("x", { name: "X", width: 70, help: HELP.schematic }, { min: -Infinity }),
    createNumberColumn("y", { name: "Y", width: 70, help: HELP.schematic }, { min: -Infinity }),
  ];
}
