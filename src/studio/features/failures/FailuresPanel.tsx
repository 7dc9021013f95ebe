import { useMemo, type ReactNode } from "react";
import { rankDesignFailures, rankRoutingFailures } from "../../../studies/failures/ranking";
import { getFailureKey, isNoFailure, type Failure } from "../../../model/failures";
import { getDesignPolicy } from "../../../model/restoration";
import { applyFailure } from "../../state/results/itemFailures";
import { designSweepQuery, routingSweepQuery, unprotectedTrafficQuery } from "../../state/queries";
import { getFailure, setFailure, useFailure } from "../../state/failure";
import { useInputs } from "../../state/inputs";
import { hasDesignedLinks } from "../../../model/userLinks";
import { useView } from "../../state/view";
import { LoadingState } from "../../components/LoadingState";
import type { Table } from "../../components/grid/table";
import { TableView } from "../../components/grid/TableView";
import { createDesignFailureTable, createRoutingFailureTable } from "./failureTables";

const DESCRIPTION = "every failure, worst first";

export function FailuresPanel(): ReactNode {
  const mode = useView((view) => view.mode);
  return mode === "design" ? <DesignFailures /> : <RoutingFailures />;
}

function DesignFailures(): ReactNode {
  const project = useInputs();
  const sweep = designSweepQuery.use();
  const losses = unprotectedTrafficQuery.use().data;
  const table = useMemo(
    () => sweep.data && createDesignFailureTable(rankDesignFailures(project, sweep.data, losses), project),
    [project, sweep.data, losses],
  );
  return table ? <FailureList table={table} /> : <LoadingState kind="design" query={sweep} description={DESCRIPTION} />;
}

function RoutingFailures(): ReactNode {
  const project = useInputs();
  const sweep = routingSweepQuery.use();
  const table = useMemo(
    () => sweep.data && createRoutingFailureTable(rankRoutingFailures(project, sweep.data), project),
    [project, sweep.data],
  );
  return table ? (
    <FailureList
      table={table}
      note={hasDesignedLinks(project) && getDesignPolicy(project) !== "none" ? "Before IP links move" : undefined}
    />
  ) : (
    <LoadingState kind="routing" query={sweep} description={DESCRIPTION} />
  );
}

/** The selected row is the active failure. */
function FailureList<Row extends { failed: Failure; matrix?: string }>({
  table,
  note,
}: {
  table: Table<Row>;
  note?: string;
}): ReactNode {
  const { rows } = table;
  const key = getFailureKey(useFailure());
  const activeMatrix = useView((view) => view.matrix);
  const selected = useMemo(() => {
    const index = rows.findIndex(
      ({ failed, matrix = activeMatrix }) => matrix === activeMatrix && getFailureKey(failed) === key,
    );
    return new Set(index < 0 ? [] : [index]);
  }, [rows, key, activeMatrix]);
  const applySelectedFailure = (indices: number[]): void => {
    const { failed = {}, matrix = activeMatrix } = rows[indices.at(-1) ?? -1] ?? {};
    useView.setState({ matrix });
    // If a failure is already active, the selected timeline stage is preserved.
    if (isNoFailure(getFailure())) applyFailure(failed);
    else setFailure(failed);
  };
  return (
    <TableView
      label="Failures"
      table={table}
      selected={selected}
      onSelect={applySelectedFailure}
      leading={
        <span className="muted row-count">
          {note && <span className="badge">{note}</span>} ↑ ↓ step through · Esc restores
        </span>
      }
      empty="This project plans for no failures."
    />
  );
}
