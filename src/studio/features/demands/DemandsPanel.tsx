import "./demands.css";
import { ChevronDown } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { hasCounters } from "../../../model/measured";
import { formatGbps, formatNumber } from "../../../model/units";
import { useInputs } from "../../state/inputs";
import { selectItems } from "../../state/selection";
import { useView } from "../../state/view";
import { Button } from "../../components/Button";
import { Menu, MenuItem } from "../../components/Menu";
import { estimateDemands, generateTraffic, mirrorTraffic, scaleTraffic, showClasses } from "../../shell/dock/commands";
import { Grid } from "../../components/grid/Grid";
import { EditableTable } from "../../components/grid/EditableTable";
import { PanelToolbar } from "../../components/PanelToolbar";
import { createClassTable } from "./classTable";
import { createDemandTable } from "./demandTable";
import { createMatrixTable } from "./matrixTable";

const NO_ROWS = new Set<number>();

export function DemandList(): ReactNode {
  const project = useInputs();
  const table = useMemo(() => createDemandTable(project), [project]);
  return (
    <EditableTable label="Demands" table={table} empty="No traffic yet. The Traffic menu above can generate some.">
      <TrafficMenu />
    </EditableTable>
  );
}

export function DemandMatrix(): ReactNode {
  const project = useInputs();
  const matrix = useView((view) => view.matrix);
  const table = useMemo(() => createMatrixTable(project, matrix), [project, matrix]);
  const order = useMemo(() => [...table.rows.keys()], [table]);
  const selectCell = (source = -1, column: number): void =>
    selectItems(table.listCellDemands(source, column - 1).map((index) => ({ kind: "demand", id: String(index) })));
  return (
    <div className="table-view matrix">
      <PanelToolbar>
        <span className="muted row-count" role="status">
          {formatGbps(table.totalGbps)} in {matrix === undefined ? "all" : `“${matrix}”`}
        </span>
        <span className="muted heat-key">
          0 <i /> {formatNumber(table.peakGbps, table.peakGbps < 10 ? 3 : 0)}
        </span>
        <TrafficMenu />
      </PanelToolbar>
      {order.length < 2 ? (
        <p className="empty-state">
          The matrix has a row and a column for each site with routers, and each edge switch.
        </p>
      ) : (
        <Grid
          label="Traffic matrix"
          table={table}
          order={order}
          selected={NO_ROWS}
          onSelect={() => {}}
          onCursor={selectCell}
        />
      )}
    </div>
  );
}

export function ClassList(): ReactNode {
  const project = useInputs();
  const table = useMemo(() => createClassTable(project), [project]);
  const empty = "No classes, so all traffic must survive every failure. A class can settle for less, and cost less.";
  return <EditableTable label="Classes" table={table} empty={empty} />;
}

function TrafficMenu(): ReactNode {
  const isMeasured = hasCounters(useInputs());
  return (
    <Menu
      trigger={
        <Button variant="quiet" aria-label="Change the traffic">
          Traffic <ChevronDown size={14} aria-hidden />
        </Button>
      }
    >
      {[generateTraffic, ...(isMeasured ? [estimateDemands] : []), scaleTraffic, mirrorTraffic, showClasses].map(
        (command) => (
          <MenuItem key={command.id} command={command} />
        ),
      )}
    </Menu>
  );
}
