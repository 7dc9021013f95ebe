import { addClass, moveClass, removeClasses, updateClass } from "../../../model/edits/classes";
import type { Project, TrafficClass } from "../../../model/schema";
import { createNumberColumn, createTextColumn } from "../../components/grid/columns";
import { createBatchAdder } from "../../components/grid/table";
import { createAvailabilityColumns } from "../availability/availabilityColumns";
import { getRowIds, type ProjectTable } from "../../components/grid/projectTable";

interface ClassRow extends TrafficClass {
  priority: number;
  demands: number;
}

const HELP = {
  share: "How much of the class must still be carried in any failure. The design pays only for that.",
  priority: "When capacity is short, 1 is served first. Traffic with no class outranks every class.",
};

export function createClassTable(currentProject: Project): ProjectTable<ClassRow> {
  const { classes = [], demands } = currentProject;
  const rows = classes.map((trafficClass, index) => ({
    ...trafficClass,
    priority: index + 1,
    demands: demands.filter((demand) => demand.class === trafficClass.id).length,
  }));
  const withPriority = (project: Project, id: string, priority?: number): Project =>
    priority === undefined ? project : moveClass(project, id, priority - 1);
  return {
    noun: "class",
    plural: "classes",
    rows,
    columns: [
      createTextColumn("id", { name: "Class", width: 180, isRequired: true }),
      createNumberColumn(
        "survivingShare",
        { name: "Surviving share (%)", width: 160, help: HELP.share, isRequired: true },
        { max: 1, factor: 0.01 },
      ),
      createNumberColumn("priority", { name: "Priority", help: HELP.priority }, { min: 1, isInteger: true }),
      ...createAvailabilityColumns<ClassRow>(currentProject, "targetAvailability"),
      { name: "Demands", width: 100, isNumeric: true, getValue: (row) => row.demands },
    ],
    getRowId: (index) => rows[index].id,
    remove: (project, indices) => removeClasses(project, getRowIds(rows, indices)),
    writer: {
      add: createBatchAdder((project, { priority, ...row }) =>
        withPriority(addClass(project, row as TrafficClass), row.id!, priority),
      ),
      update: (project, indices, getPatch) =>
        indices.reduce((changed, index) => {
          const { priority, ...patch } = getPatch(rows[index]);
          return updateClass(withPriority(changed, rows[index].id, priority), rows[index].id, patch);
        }, project),
    },
  };
}
