import { Download } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { isRed } from "../../../model/routing";
import {
  getRoutingChanges,
  getPendingChanges,
  markMetricsConfigured,
  withNewMetrics,
} from "../../../model/routingChanges";
import type { IgpRouting, Project } from "../../../model/schema";
import { formatNumber } from "../../../model/units";
import { describeChanges, formatMetrics } from "../../../studies/routing/summary";
import { ItemLink } from "../../components/links";
import { saveExport } from "../export/saveExport";
import { routeBy } from "../solve/commands";
import { stopSolve } from "../solve/solve";
import { notifyDuring } from "../../state/notices";
import { editProject, useProject } from "../../state/project";
import { useCurrentResult } from "../../state/resultStatus";
import { Button, LinkButton } from "../../components/Button";
import { useNames } from "../../components/formatting";
import { LineChart, type Chart } from "../../components/study/LineChart";
import { PanelToolbar } from "../../components/PanelToolbar";

const PAGE_SIZE = 200;

/** The configuration changes that tuned metrics or segment routing require, including previously adopted metrics. */
export function Changes(): ReactNode {
  const project = useProject();
  const routing = useCurrentResult("routing");
  const chart = useMemo(() => (routing && !isRed(routing) ? buildTradeoffChart(routing) : undefined), [routing]);
  if (!routing || isRed(routing)) return <EmptyState />;
  const { metrics, count } = getRoutingChanges(project, routing);
  const hasPendingChanges = getPendingChanges(project, routing).count > 0;
  if (!hasPendingChanges && routing.method === "igp") return <EmptyState />;
  if (!hasPendingChanges)
    return <p className="empty-state">This routing changes nothing: no change was found that helps.</p>;
  return (
    <>
      <PanelToolbar>
        {project.links.some(({ metricsInService }) => metricsInService) && (
          <Button
            variant="quiet"
            onClick={() => editProject("Mark the adopted metrics as configured", markMetricsConfigured)}
          >
            Mark the adopted metrics as configured
          </Button>
        )}
        <span className="muted">This routing takes {describeChanges(project, routing)}</span>
        {count > 0 && metrics.length === count && (
          <Button variant="quiet" onClick={() => void adoptMetrics(routing)}>
            Make these the links&rsquo; metrics
          </Button>
        )}
        <Button
          icon={Download}
          onClick={() => void notifyDuring("Writing the changes.", saveExport("routing-changes"))}
        >
          Export the changes
        </Button>
      </PanelToolbar>
      <div className="study-row">
        <ChangeTable project={project} routing={routing} />
        {chart && <LineChart chart={chart} />}
      </div>
    </>
  );
}

function EmptyState(): ReactNode {
  return (
    <div className="empty-state">
      <p className="pitch">
        New metrics or a few waypoints can lower the peak on the routers that you have. See which, and what each further
        change gains.
      </p>
      <div className="panel-actions">
        <Button onClick={() => void routeBy("metrics")}>Tune metrics</Button>
        <Button onClick={() => void routeBy("segments")}>Choose waypoints</Button>
      </div>
    </div>
  );
}

function ChangeTable({ project, routing }: { project: Project; routing: IgpRouting }): ReactNode {
  const names = useNames();
  const [visibleCount, setVisibleCount] = useState(PAGE_SIZE);
  const { metrics, segments } = getPendingChanges(project, routing);
  const hiddenCount = Math.max(metrics.length, segments.length) - visibleCount;
  return (
    <div className="study-table">
      <table className="data-table" aria-label="Changes">
        <thead>
          <tr>
            <th>{metrics.length > 0 ? "Link" : "Pair"}</th>
            <th>Today</th>
            <th>With this routing</th>
          </tr>
        </thead>
        <tbody>
          {metrics.slice(0, visibleCount).map(({ link: { id }, before, after }) => (
            <tr key={id}>
              <th scope="row">
                <ItemLink kind="link" id={id} />
              </th>
              <td>Metric {formatMetrics(before)}</td>
              <td>Metric {formatMetrics(after)}</td>
            </tr>
          ))}
          {segments.slice(0, visibleCount).map(({ from, to, via }, row) => {
            const demand = project.demands.findIndex((each) => each.from === from && each.to === to);
            return (
              <tr key={row}>
                <th scope="row">
                  {demand < 0 ? `${names.node(from)} → ${names.node(to)}` : <ItemLink kind="demand" id={demand} />}
                </th>
                <td>Straight</td>
                <td>{via.length > 0 ? `Via ${via.map(names.node).join(", then ")}` : "Straight"}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {hiddenCount > 0 && (
        <LinkButton onClick={() => setVisibleCount(visibleCount + PAGE_SIZE)}>
          Show more ({formatNumber(hiddenCount)})
        </LinkButton>
      )}
    </div>
  );
}

/** Writes the tuned metrics to the links, so that plain shortest paths reproduce `routing`. */
async function adoptMetrics(routing: IgpRouting): Promise<void> {
  await stopSolve("routing");
  const { matrix, phi, maxUtilization, inputsHash } = routing;
  const igpRouting = { method: "igp", matrix, phi, maxUtilization, inputsHash } as const;
  editProject("Take the tuned metrics", (project) => ({ ...withNewMetrics(project, routing), routing: igpRouting }));
}

function buildTradeoffChart({ tradeoff = [], forFailures }: IgpRouting): Chart | undefined {
  if (tradeoff.length < 2) return undefined;
  return {
    title: "The lowest peak found with each number of changes",
    x: { label: "Changes", unit: "count" },
    y: { label: forFailures ? "Peak in a failure" : "Peak load", unit: "share" },
    xs: tradeoff.map(({ changes }) => changes),
    lines: [{ name: "Peak", ys: tradeoff.map(({ peak }) => peak) }],
    steps: "after",
  };
}
