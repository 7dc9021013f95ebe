import { addDemands, updateDemands } from "../../../model/edits/demands";
import { removeRows } from "../../../model/edits/remove";
import { isEstimated } from "../../../model/measured";
import { listMatrices } from "../../../model/project";
import type { Demand, Project } from "../../../model/schema";
import { createNodeColumn, createNumberColumn, createTextColumn } from "../../components/grid/columns";
import type { Column } from "../../components/grid/table";
import { createAvailabilityColumns } from "../availability/availabilityColumns";
import type { ProjectTable } from "../../components/grid/projectTable";

const HELP = {
  class: "Sets how much of it must survive a failure. With no class, all of it must.",
  latency: "No route for this demand may take longer, in any failure.",
  matrix: "The traffic matrix that it belongs to, such as day or night. With none, it is in every matrix.",
};

const SOURCE_COLUMN: Column<Demand> = {
  name: "Source",
  width: 100,
  help: "An estimated demand explains the measured loads, but was not itself measured. Typing a rate ends the mark.",
  getValue: (demand) => (isEstimated(demand) ? "Estimated" : undefined),
};

export function createDemandTable(project: Project): ProjectTable<Demand> {
  const { nodes, demands, classes = [] } = project;
  const matrices = listMatrices(project).flatMap((name) => name ?? []);
  return {
    noun: "demand",
    kind: "demand",
    importAs: { kind: "demands" },
    rows: demands,
    columns: [
      createNodeColumn("from", { name: "From", isRequired: true }, nodes),
      createNodeColumn("to", { name: "To", isRequired: true }, nodes),
      createNumberColumn("gbps", { name: "Traffic (Gbps)", width: 120, isRequired: true }, { dimension: "rate" }),
      ...(demands.some(isEstimated) ? [SOURCE_COLUMN] : []),
      createTextColumn("class", { name: "Class", help: HELP.class, suggestions: classes.map(({ id }) => id) }),
      createNumberColumn(
        "maxLatencyMs",
        { name: "Max latency (ms)", width: 136, help: HELP.latency },
        { isPositive: true },
      ),
      createTextColumn("matrix", { name: "Matrix", help: HELP.matrix, suggestions: matrices }),
      ...createAvailabilityColumns<Demand>(project, "targetAvailability"),
    ],
    getRowId: String,
    remove: (currentProject, indices) => removeRows(currentProject, { demands: indices }),
    writer: {
      add: (currentProject, rows) => addDemands(currentProject, [...rows] as Demand[]),
      update: updateDemands,
    },
  };
}
