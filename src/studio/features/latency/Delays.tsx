import { useMemo, type ReactNode } from "react";
import { rankLatencies, type RankedLatency } from "../../../render/report/latencies";
import { formatNumber } from "../../../model/units";
import { applyFailure } from "../../state/results/itemFailures";
import { useLatencies } from "../../state/results/latencies";
import { useInputs } from "../../state/inputs";
import { revealItems, getSelectedIds, useSelection } from "../../state/selection";
import { useView } from "../../state/view";
import { LoadingState } from "../../components/LoadingState";
import { createResultColumn, createHyperlinkColumn } from "../../components/grid/resultColumns";
import type { Column } from "../../components/grid/table";
import { TableView } from "../../components/grid/TableView";

const showWorstCase = ({ worstFailure }: RankedLatency): void => applyFailure(worstFailure);

const COLUMNS: Column<RankedLatency>[] = [
  { name: "From", width: 150, getValue: ({ from }) => from },
  { name: "To", width: 150, getValue: ({ to }) => to },
  { name: "Class", width: 100, getValue: (row) => row.class },
  createResultColumn(
    { name: "Normally (ms)", width: 116, help: "The delay of its slowest path." },
    (row) => row.latencyMs,
    2,
  ),
  createResultColumn(
    { name: "Worst case (ms)", width: 128, help: "After all recovery." },
    (row) => row.worstLatencyMs,
    2,
  ),
  createHyperlinkColumn(
    { name: "Caused by", width: 220, help: "Enter shows this failure on the map." },
    ({ cause }) => cause,
    showWorstCase,
  ),
  createResultColumn({ name: "Limit (ms)", width: 96 }, (row) => row.maxLatencyMs, 2),
  {
    ...createResultColumn<RankedLatency>({ name: "Margin (ms)", width: 110 }, (row) => row.marginMs),
    renderCell: ({ marginMs }) =>
      marginMs !== undefined &&
      (marginMs < 0 ? <span className="lost">{formatNumber(-marginMs, 2)} over</span> : formatNumber(marginMs, 2)),
  },
];

/** Each demand's propagation latency, in the normal state and in its worst failure. */
export function Delays(): ReactNode {
  const project = useInputs();
  const isDesign = useView((view) => view.mode === "design");
  const analysis = useLatencies();
  const latencies = analysis.data;
  const table = useMemo(
    () => ({ noun: "demand", rows: rankLatencies(project, latencies ?? []), columns: COLUMNS }),
    [project, latencies],
  );
  const items = useSelection((selection) => selection.items);
  const selected = useMemo(() => {
    const demands = new Set(getSelectedIds("demand", items).map(Number));
    return new Set([...table.rows.keys()].filter((index) => demands.has(table.rows[index].demand)));
  }, [items, table]);
  if (!latencies) {
    const description = "each demand's delay, normally and in its worst failure";
    return <LoadingState kind={isDesign ? "design" : "routing"} query={analysis} description={description} />;
  }
  return (
    <TableView
      label="Delays"
      table={table}
      selected={selected}
      onSelect={(indices) =>
        revealItems(indices.map((index) => ({ kind: "demand", id: String(table.rows[index].demand) })))
      }
      onOpen={showWorstCase}
      empty={
        isDesign ? "No traffic is carried." : "No link has a length. Give lengths in the Links table to see delays."
      }
    />
  );
}
