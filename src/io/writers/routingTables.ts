import { FAILURE_KINDS } from "../../model/failures";
import { createNames } from "../../model/names";
import { getPendingChanges } from "../../model/routingChanges";
import type { IgpRouting, Project } from "../../model/schema";
import type { AugmentPlan } from "../../studies/augment/results";
import { toSixDecimals } from "../../model/units";
import { RESULT_SHEETS } from "../readers/tables/headers";
import { replaceEnDash, type OutputTable } from "./table";

/** A row for each direction of a link whose metric is to change, and for each segment list: ids first, then names. */
export function buildRoutingChangesTable(project: Project, routing: IgpRouting): OutputTable {
  const names = createNames(project);
  const { metrics, segments } = getPendingChanges(project, routing);
  const metricRows = metrics.flatMap(({ link: { id, a, b, level1Metrics }, before, after }) =>
    [a, b].flatMap((from, direction) => {
      if (before[direction] === after[direction]) return [];
      const to = direction === 0 ? b : a;
      const cells = [level1Metrics ? "level 2 metric" : "metric", from, to, id, before[direction], after[direction]];
      return [
        [...cells, undefined, undefined, names.node(from), names.node(to), replaceEnDash(names.link(id)), undefined],
      ];
    }),
  );
  const segmentRows = segments.map(({ from, to, via, share: splitRatio }) => [
    ...["segments", from, to, undefined, undefined, undefined, via.join("; "), toSixDecimals(splitRatio)],
    ...[names.node(from), names.node(to), undefined, via.map(names.node).join("; ")],
  ]);
  return {
    name: RESULT_SHEETS.routingChanges,
    headings: [
      ...["Change", "From", "To", "Link", "Old metric", "New metric", "Waypoints", "Share"],
      ...["From name", "To name", "Link name", "Waypoint names"],
    ],
    rows: [...metricRows, ...segmentRows],
  };
}

export function buildAugmentsTable(project: Project, { augments }: AugmentPlan): OutputTable {
  const names = createNames(project);
  return {
    name: "Augments",
    headings: [
      "Year",
      "Link",
      "Between",
      "Add (Gbps)",
      "Steps",
      "Utilization without",
      "Driving failure",
      "Failed id",
      "Cure",
    ],
    rows: augments.map(({ year, link, member, addedGbps, steps, utilization, failed, cure }) => [
      ...[year, link, names.link(member ?? link), addedGbps, steps, toSixDecimals(utilization)],
      ...[
        names.failure(failed),
        failed.riskGroup ?? FAILURE_KINDS.flatMap((kind) => failed[kind] ?? []).join("; "),
        cure,
      ],
    ]),
  };
}
