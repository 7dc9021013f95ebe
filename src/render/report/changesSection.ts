import { createNames } from "../../model/names";
import { getPendingChanges, type MetricChange } from "../../model/routingChanges";
import type { IgpRouting, Project, SegmentList } from "../../model/schema";
import { formatNumber } from "../../model/units";
import { markup, type Content } from "../../text/markup";
import { describeChanges, formatMetrics } from "../../studies/routing/summary";
import { MAX_ROWS, createNumericColumn, renderTable } from "./tables";
import { formatFraction } from "../../text/resultFigures";

const MAX_TRADEOFF_POINTS = 6;

/** Renders the pending configuration changes, and the trade-off between change count and peak utilization. */
export function renderRoutingChanges(project: Project, routing: IgpRouting): Content {
  const { metrics, segments, count } = getPendingChanges(project, routing);
  if (count === 0) return false;
  const names = createNames(project);
  const metricColumns = [
    {
      heading: "Link",
      cell: ({ link }: MetricChange) => names.link(link.id) + (link.level1Metrics ? ", level 2" : ""),
    },
    createNumericColumn<MetricChange>("Metric today", ({ before }) => formatMetrics(before)),
    createNumericColumn<MetricChange>("New metric", ({ after }) => formatMetrics(after)),
  ];
  const segmentColumns = [
    { heading: "Pair", cell: ({ from, to }: SegmentList) => `${names.node(from)} → ${names.node(to)}` },
    { heading: "Waypoints", cell: ({ via }: SegmentList) => via.map(names.node).join(", ") || "None" },
  ];
  const isTruncated = Math.max(metrics.length, segments.length) > MAX_ROWS;
  return markup`<h3>Changes to make</h3>
<p>This routing takes ${describeChanges(project, routing)}. Every figure in this report counts on that being configured.${isTruncated && ` The first ${MAX_ROWS} are listed, and the workbook has them all.`}</p>
${metrics.length > 0 && renderTable(metricColumns, metrics.slice(0, MAX_ROWS))}
${segments.length > 0 && renderTable(segmentColumns, segments.slice(0, MAX_ROWS))}
${renderTradeoffTable(
  routing,
  project.links.some(({ metricsInService }) => metricsInService),
)}`;
}

function renderTradeoffTable({ tradeoff = [], forFailures }: IgpRouting, hasAdoptedMetrics: boolean): Content {
  const stride = Math.ceil(tradeoff.length / MAX_TRADEOFF_POINTS);
  const points = tradeoff.filter((_, row) => row % stride === 0 || row === tradeoff.length - 1);
  const heading = forFailures ? "Lowest peak found, in the worst failure" : "Lowest peak found";
  const columns = [
    createNumericColumn<(typeof points)[number]>("Changes", ({ changes }) => formatNumber(changes)),
    createNumericColumn<(typeof points)[number]>(heading, ({ peak }) => formatFraction(peak)),
  ];
  return (
    points.length > 1 &&
    markup`<div class="together"><h3>With fewer changes</h3><p>The best that the search saw on its way${hasAdoptedMetrics && ", beyond the metrics already adopted"}. The last row is this routing.</p>${renderTable(columns, points)}</div>`
  );
}
