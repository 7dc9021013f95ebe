import { listTrafficEndpoints } from "../../../model/gravity";
import { isInMatrix } from "../../../model/project";
import type { Demand, Project } from "../../../model/schema";
import { formatNumber, roundFloatError } from "../../../model/units";
import { getNodeLabels, createNodeColumn, createNumberColumn } from "../../components/grid/columns";
import type { Column, Table } from "../../components/grid/table";
import { setTraffic, type TrafficCell } from "../../../model/edits/setTraffic";

/** One source's Gbps, by destination index. */
type MatrixRow = { from: string } & Record<number, number | undefined>;

export interface MatrixTable extends Table<MatrixRow> {
  peakGbps: number;
  totalGbps: number;
  /** The indices of the demands that are summed in a cell. */
  listCellDemands(source: number, destination: number): number[];
}

/** The traffic of one matrix, summed over classes. */
export function createMatrixTable(project: Project, matrix: string | undefined): MatrixTable {
  const { nodes, demands } = project;
  const endpointIds = new Set(listTrafficEndpoints(project).map(({ id }) => id));
  for (const { from, to } of demands) endpointIds.add(from).add(to);
  const endpoints = nodes.filter(({ id }) => endpointIds.has(id));
  const indexByNode = new Map(endpoints.map(({ id }, index) => [id, index]));
  const labels = getNodeLabels(nodes);
  const isIncluded = (demand: Demand): boolean => isInMatrix(demand, matrix);
  const rows = endpoints.map(({ id }): MatrixRow => ({ from: id }));
  let [peakGbps, totalGbps] = [0, 0];
  for (const demand of demands.filter(isIncluded)) {
    const [row, index] = [rows[indexByNode.get(demand.from)!], indexByNode.get(demand.to)!];
    row[index] = row[index] === undefined ? demand.gbps : roundFloatError(row[index] + demand.gbps);
    peakGbps = Math.max(peakGbps, row[index]);
    totalGbps += demand.gbps;
  }
  const listCells = ({ from, ...cells }: Partial<MatrixRow>): TrafficCell[] =>
    Object.entries(cells).map(([index, gbps]) => ({ from: from!, to: endpoints[Number(index)].id, gbps }));
  return {
    noun: "source",
    importAs: { kind: "matrix" },
    rows,
    peakGbps,
    totalGbps,
    columns: [
      createNodeColumn(
        "from",
        { name: "From", help: "Rows send, and columns receive.", width: 130, isRequired: true },
        nodes,
      ),
      ...endpoints.map(({ id }, index) => ({ ...createHeatColumn(labels.get(id)!, index, peakGbps), nodeId: id })),
    ],
    listCellDemands: (source, destination) =>
      [...demands.keys()].filter((index) => {
        const demand = demands[index];
        return demand.from === endpoints[source]?.id && demand.to === endpoints[destination]?.id && isIncluded(demand);
      }),
    writer: {
      add: (currentProject, added) => setTraffic(currentProject, Array.from(added).flatMap(listCells), matrix),
      update: (currentProject, indices, getPatch) =>
        setTraffic(
          currentProject,
          indices.flatMap((index) => listCells({ from: rows[index].from, ...getPatch(rows[index]) })),
          matrix,
        ),
    },
  };
}

function createHeatColumn(name: string, index: number, peakGbps: number): Column<MatrixRow> {
  const renderCell = ({ [index]: gbps }: MatrixRow) =>
    gbps !== undefined && (
      <span className="heat-cell" style={{ ["--heat" as string]: Math.sqrt(gbps / (peakGbps || 1)) }}>
        {formatNumber(gbps, gbps < 1 ? 3 : gbps < 100 ? 1 : 0)}
      </span>
    );
  return createNumberColumn<MatrixRow>(
    index,
    { name, width: name.length > 6 ? 86 : 62, renderCell },
    { dimension: "rate" },
  );
}
