import { useMemo, type ReactNode } from "react";
import { isNoFailure } from "../../../model/failures";
import { compareLoads, hasCounters } from "../../../model/measured";
import { createNames } from "../../../model/names";
import type { Link } from "../../../model/schema";
import { formatPercent } from "../../../model/units";
import { describeFit } from "../../../studies/estimate/summary";
import { STAGES, type StageName } from "../../../text/stages";
import { ImportOmissions } from "../result/ImportOmissions";
import { useDisplayedRouting, type DisplayedRouting } from "../../state/results/displayedRouting";
import { routingSweepQuery } from "../../state/queries";
import { useInputs } from "../../state/inputs";
import { useLengthUnit } from "../../state/preferences";
import type { Column } from "../../components/grid/table";
import { EditableTable } from "../../components/grid/EditableTable";
import { CAPACITY_COLUMN, createLinkTable, NO_LINKS } from "./linkTable";
import { createLinkLoadColumns, createMeasuredColumns } from "./loadColumns";

/**
 * The link loads displayed on the map. Measured loads apply to the normal state, so they are hidden during a failure.
 */
export function LinkLoads(): ReactNode {
  const project = useInputs();
  const unit = useLengthUnit();
  const traffic = useDisplayedRouting();
  const sweep = routingSweepQuery.use().data;
  const stage = traffic && getTableStage(traffic);
  const loads = stage && traffic.stages[stage]!.links;
  const hasFailure = traffic !== undefined && !isNoFailure(traffic.local.failed);
  const table = useMemo(() => {
    const names = createNames(project);
    const columns: Column<Link>[] = [
      { name: "Link", width: 150, getValue: ({ id }: Link) => names.link(id) },
      { ...CAPACITY_COLUMN, width: 116 },
      ...(hasCounters(project) && !hasFailure ? createMeasuredColumns(loads ?? []) : []),
      ...createLinkLoadColumns(loads ?? [], sweep, names),
    ];
    return { ...createLinkTable(project, unit), columns };
  }, [project, unit, loads, hasFailure, sweep]);
  const fit = useMemo(() => loads && compareLoads(project.links, loads), [project, loads]);
  return (
    <EditableTable label="Links" table={table} empty={NO_LINKS} canAdd={false}>
      {!loads && <span className="muted">Solve to see loads</span>}
      {loads && <ImportOmissions isCompact />}
      {hasFailure && <span className="badge danger">In this failure, {STAGES[stage!].moment}</span>}
      {!hasFailure && fit && fit.loads.length > 0 && (
        <span className="muted" title={describeFit(fit)}>
          {formatPercent(fit.misfit)} off measured
        </span>
      )}
    </EditableTable>
  );
}

/** Optical restoration replaces this table's links, so the replaced stage maps to the preceding one. */
function getTableStage({ stageName, stages }: DisplayedRouting): StageName {
  if (stageName !== "replaced") return stageName;
  return stages.relieved ? "relieved" : "rerouted";
}
