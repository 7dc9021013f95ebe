import { useMemo, type ReactNode } from "react";
import { createNames } from "../../../model/names";
import { forwardingTablesQuery } from "../../state/queries";
import { useInputs } from "../../state/inputs";
import { useLengthUnit } from "../../state/preferences";
import { useDrawableResult } from "../../state/resultStatus";
import { useView } from "../../state/view";
import { Button } from "../../components/Button";
import { showPage } from "../../shell/dock/tabs";
import { EditableTable } from "../../components/grid/EditableTable";
import { createLinkTable, NO_LINKS } from "./linkTable";
import { createSpanLoadColumns } from "./loadColumns";
import { createNodeTable } from "./nodeTable";
import { withColumns } from "../../components/grid/projectTable";
import { createRiskGroupTable } from "./riskGroupTable";
import { createCandidateTable, createSpanTable } from "./spanTable";
import { createSwitchTable } from "./switchTable";

const NO_NODES = "No nodes yet. Add one here or on the map.";

export function Nodes(): ReactNode {
  const project = useInputs();
  const table = useMemo(() => createNodeTable(project), [project]);
  return <EditableTable label="Nodes" table={table} empty={NO_NODES} />;
}

export function Switches(): ReactNode {
  const project = useInputs();
  const tables = forwardingTablesQuery.use().data;
  const table = useMemo(() => createSwitchTable(project, tables), [project, tables]);
  return <EditableTable label="Switches" table={table} empty={NO_NODES} />;
}

export function Spans(): ReactNode {
  const project = useInputs();
  const unit = useLengthUnit();
  const design = useDrawableResult("design");
  const matrix = useView((view) => view.matrix);
  const table = useMemo(
    () =>
      withColumns(
        createSpanTable(project, unit),
        design && createSpanLoadColumns(design, matrix, createNames(project)),
      ),
    [project, unit, design, matrix],
  );
  return <EditableTable label="Spans" table={table} empty="No fibre yet. A design places its IP links on spans." />;
}

export function CandidateSpans(): ReactNode {
  const project = useInputs();
  const unit = useLengthUnit();
  const table = useMemo(() => createCandidateTable(project, unit), [project, unit]);
  const empty = "No candidates. A candidate is fibre that could be built; designs do not use it.";
  return (
    <EditableTable label="Candidate spans" table={table} empty={empty}>
      <Button variant="quiet" onClick={() => showPage("newSpans")}>
        See what they save
      </Button>
    </EditableTable>
  );
}

export function Links(): ReactNode {
  const project = useInputs();
  const unit = useLengthUnit();
  const table = useMemo(() => createLinkTable(project, unit), [project, unit]);
  return <EditableTable label="Links" table={table} empty={NO_LINKS} />;
}

export function RiskGroups(): ReactNode {
  const project = useInputs();
  const table = useMemo(() => createRiskGroupTable(project), [project]);
  const empty =
    "A risk group is a set of things that fail together, such as spans in one duct. Select them on the map, then add a group.";
  return <EditableTable label="Risk groups" table={table} empty={empty} />;
}
