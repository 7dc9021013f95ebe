import { useMemo, useState, type ReactNode } from "react";
import { runExperiments } from "../../../api/switchUpgrades/experiments";
import { formatPercent } from "../../../model/units";
import { EXPERIMENT_OPTIONS, type ExperimentOptions } from "../../../studies/experiments/options";
import type { Experiments as Results, PeakSeries, TunnelLengths } from "../../../studies/experiments/results";
import { pool } from "../../state/pool";
import { SegmentedControl } from "../../components/SegmentedControl";
import { LineChart, type Chart } from "../../components/study/LineChart";
import { defineStudy, toJobControls } from "../../components/study/study";
import { checkLinksAndDemands, StudyFrame } from "../../components/study/StudyFrame";
import { computeEmpiricalCdfs } from "./empiricalCdf";

const experimentStudy = defineStudy<ExperimentOptions, Results>("routing", (project, options, context) =>
  runExperiments(pool, project, options, toJobControls(context)),
);

export function Experiments(): ReactNode {
  return (
    <StudyFrame
      study={experimentStudy}
      descriptors={EXPERIMENT_OPTIONS}
      startLabel="Run the experiments"
      description="How many smart switches does this network need? Try random traffic with more and more random waypoints, and chart the peak load and the length of tunnels."
      getUnmetPrecondition={checkLinksAndDemands}
    >
      {(results) => <ExperimentCharts results={results} />}
    </StudyFrame>
  );
}

const formatLimits = ({ k1, k2 }: PeakSeries): string => `k1 ${k1}, k2 ${k2}`;
const formatEdgeCount = ({ edges }: TunnelLengths): string => `${edges} edges`;

function ExperimentCharts({ results: { peaks, tunnelLengths } }: { results: Results }): ReactNode {
  const [limits, limitSelector] = useGroupSelector("Table limits", peaks, formatLimits);
  const [lengths, edgeSelector] = useGroupSelector("Edge switches", tunnelLengths, formatEdgeCount);
  const charts = useMemo(
    () => [buildPeakChart(limits, "normal"), buildPeakChart(limits, "failures"), buildLengthChart(lengths)],
    [limits, lengths],
  );
  return (
    <div className="chart-stack">
      <div className="choices">
        {limitSelector}
        <span className="muted">Each line makes that share of the other nodes waypoints. Further left is better.</span>
        {edgeSelector}
      </div>
      <div className="study-row">
        {charts.map((chart) => (
          <LineChart key={chart.title} chart={chart} />
        ))}
      </div>
    </div>
  );
}

/** Returns the rows of the selected group, and the control that selects it. */
function useGroupSelector<Row>(label: string, rows: Row[], getGroup: (row: Row) => string): [Row[], ReactNode] {
  const groups = [...new Set(rows.map(getGroup))];
  const [selectedGroup, setSelectedGroup] = useState("");
  const group = groups.includes(selectedGroup) ? selectedGroup : groups.at(-1)!;
  const groupRows = useMemo(() => rows.filter((row) => getGroup(row) === group), [rows, getGroup, group]);
  return [
    groupRows,
    <SegmentedControl
      key={label}
      label={label}
      value={group}
      options={groups.map((name) => [name, name])}
      onChange={setSelectedGroup}
    />,
  ];
}

function buildPeakChart(series: PeakSeries[], samples: "normal" | "failures"): Chart {
  const { xs, ys } = computeEmpiricalCdfs(series.map((line) => line[samples]));
  return {
    title: samples === "normal" ? "Nothing failed" : "One link failed",
    x: { label: "Peak load of at most", unit: "share" },
    y: { label: "Share of trials", unit: "share", includedValues: [0, 1] },
    xs,
    lines: series.map(({ waypointProbability }, line) => ({ name: formatPercent(waypointProbability), ys: ys[line] })),
    steps: "after",
  };
}

function buildLengthChart(points: TunnelLengths[]): Chart {
  return {
    title: "Tunnel length",
    x: { label: "Share of nodes made waypoints", unit: "share" },
    y: { label: "Links", unit: "number", includedValues: [0] },
    xs: points.map(({ waypointProbability }) => waypointProbability),
    lines: [
      { name: "Mean", ys: points.map(({ avgAvg }) => avgAvg) },
      { name: "Mean longest", ys: points.map(({ avgMax }) => avgMax) },
      { name: "Longest", ys: points.map(({ maxMax }) => maxMax) },
    ],
  };
}
