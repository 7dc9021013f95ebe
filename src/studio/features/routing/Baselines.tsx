import { useMemo, type ReactNode } from "react";
import { isOverloaded } from "../../../render/map/heatmap";
import { compareBaselines } from "../../../api/routing/baselines";
import { METHOD_LABELS } from "../../../model/routing";
import { formatNumber, formatPercent } from "../../../model/units";
import type { Baseline } from "../../../studies/comparison/baselines";
import { getPeakUtilization } from "../../state/results/linkLoads";
import { getDependencyKey } from "../../state/dependencies";
import { defineQuery } from "../../state/defineQuery";
import { pool } from "../../state/pool";
import { getProject } from "../../state/project";
import { isRunning, useRuns } from "../../state/runs";
import { getCurrentResult } from "../../state/resultStatus";
import { useView } from "../../state/view";
import { LoadingState } from "../../components/LoadingState";
import { UtilizationBar } from "../../components/ValueBar";
import { LineChart, type Chart } from "../../components/study/LineChart";
import { TimeLimit } from "./TimeLimit";

const BASELINE_LABELS: Record<Baseline["name"], [short: string, help: string]> = {
  red: ["This routing (Red)", "The current routing, within the switches' table limits."],
  metrics: ["This routing (metrics)", "Shortest paths by the tuned metrics."],
  segments: ["This routing (segments)", "Shortest paths through the chosen waypoints."],
  ecmp: ["ECMP", "Shortest paths by IGP metric, split evenly."],
  "edge-to-edge": ["Edge to edge", "Tunnels from source to destination, with no waypoints."],
  "least-delay": ["Least delay", "The lowest delay cost that any routing could reach, with no table limits."],
  "least-peak": ["Least peak", "The lowest peak load that any routing could reach, with no table limits."],
};

const baselinesQuery = defineQuery<Baseline[]>(() => {
  const [project, routing, { matrix }] = [getProject(), getCurrentResult("routing"), useView.getState()];
  if (!routing || isRunning(useRuns.getState().routing)) return undefined;
  return {
    key: getDependencyKey(project, ["routing", "links"], matrix),
    queryFn: ({ signal }) => compareBaselines(pool, project, { matrix }, { signal }),
  };
});

export function Baselines(): ReactNode {
  const query = baselinesQuery.use();
  const rows = query.data;
  const chart = useMemo(() => rows && buildLoadChart(rows), [rows]);
  if (!rows || !chart)
    return (
      <LoadingState
        kind="routing"
        query={query}
        description="this routing beside shortest paths, plain tunnels and the best possible"
      />
    );
  const peak = Math.max(...rows.map(({ maxUtilization }) => maxUtilization));
  const minPhi = rows.find(({ name }) => name === "least-delay")?.phi;
  return (
    <div className="study-row">
      <div className="study-table">
        <table className="data-table" aria-label="Baselines compared">
          <thead>
            <tr>
              <th>Routing</th>
              <th className="bar-column">Peak load</th>
              <th className="numeric">Overloaded</th>
              <th className="numeric">Delay cost</th>
              <th className="numeric">Over the least</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, label, phi, maxUtilization, links, timedOut }) => (
              <tr key={name}>
                <th scope="row" title={BASELINE_LABELS[name][1]}>
                  {name in METHOD_LABELS ? <b>{label}</b> : label} {timedOut && <TimeLimit />}
                </th>
                <td>
                  <UtilizationBar utilization={maxUtilization} peak={peak} />
                </td>
                <td className="numeric">{links.map(getPeakUtilization).filter(isOverloaded).length}</td>
                <td className="numeric">{formatNumber(phi)}</td>
                <td className="numeric">{minPhi && name !== "least-delay" ? formatExcess(phi / minPhi) : "–"}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <p className="study-note muted">
          Delay cost sums the links&rsquo; loads, and weighs a load more steeply as its link fills.
        </p>
      </div>
      <LineChart chart={chart} />
    </div>
  );
}

function formatExcess(ratio: number): string {
  return ratio < 2 ? `+${formatPercent(Math.max(0, ratio - 1), 2)}` : `${formatNumber(ratio, 1)} times`;
}

function buildLoadChart(rows: Baseline[]): Chart {
  const lines = rows
    .filter(({ name }) => name !== "least-peak")
    .map(({ name, links }) => ({
      name: BASELINE_LABELS[name][0],
      ys: links.map(getPeakUtilization).sort((a, b) => b - a),
    }));
  return {
    title: "Load by link",
    x: { label: "Links, busiest first", unit: "count" },
    y: { label: "Load", unit: "share", includedValues: [0] },
    xs: lines[0].ys.map((_, index) => index + 1),
    lines,
    steps: "after",
  };
}
