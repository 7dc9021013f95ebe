import { removeRows } from "../../../model/edits/remove";
import { addRiskGroup, updateRiskGroup } from "../../../model/edits/riskGroups";
import { collectIds, generateNumberedId, applyPatch } from "../../../model/edits/rows";
import { listRouterIds } from "../../../model/equipment";
import { listLinksAndMembers } from "../../../model/linkBundles";
import type { Project, RiskGroup } from "../../../model/schema";
import { getSelectedIds } from "../../state/selection";
import { createListColumn, createTextColumn } from "../../components/grid/columns";
import { createBatchAdder } from "../../components/grid/table";
import { createAvailabilityColumns } from "../availability/availabilityColumns";
import { getRowIds, type ProjectTable } from "../../components/grid/projectTable";

export function createRiskGroupTable(project: Project): ProjectTable<RiskGroup> {
  const { riskGroups: groups = [], spans, links } = project;
  const routers = listRouterIds(project).map((id) => ({ id }));
  return {
    noun: "risk group",
    kind: "riskGroup",
    rows: groups,
    columns: [
      createTextColumn("id", { name: "Id", width: 160, isRequired: true }),
      createListColumn("spans", { name: "Spans", width: 420, help: "Span ids, between commas." }, "span", spans),
      createListColumn("routers", { name: "Routers", help: "Such as Denver#1, between commas." }, "router", routers),
      createListColumn(
        "links",
        { name: "Links", help: "IP link ids, between commas." },
        "link",
        listLinksAndMembers(links),
      ),
      ...createAvailabilityColumns<RiskGroup>(project, "availability"),
    ],
    getRowId: (index) => groups[index].id,
    createFromSelection: ({ riskGroups }) => ({
      id: generateNumberedId(collectIds(riskGroups), "Group "),
      spans: getSelectedIds("span"),
      links: getSelectedIds("link"),
    }),
    remove: (currentProject, indices) => removeRows(currentProject, { riskGroups: getRowIds(groups, indices) }),
    writer: {
      add: createBatchAdder((currentProject, group) =>
        addRiskGroup(currentProject, applyPatch(group as RiskGroup, {})),
      ),
      update: (currentProject, indices, getPatch) =>
        getRowIds(groups, indices).reduce((changed, id) => updateRiskGroup(changed, id, getPatch), currentProject),
    },
  };
}
