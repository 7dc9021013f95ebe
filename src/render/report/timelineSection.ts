import { getDesignPolicy } from "../../model/restoration";
import type { Project } from "../../model/schema";
import { listNamedStages } from "../../studies/routing/summary";
import type { RoutingStage } from "../../routing/network/results";
import { markup, type Content } from "../../text/markup";
import { describeStage } from "../../text/stages";
import type { RecoveryTimeline } from "../../studies/multilayer/results";
import { createNumericColumn, renderTable, type ReportColumn } from "./tables";
import { getClassServedFraction, listUsedClasses } from "../../studies/failures/classDelivery";
import { formatFraction, computeServedFraction } from "../../text/resultFigures";
import { createFailureDescriber } from "../../studies/failures/ranking";

interface TimelineRow {
  /** Empty except on a failure's first row. */
  failure: string;
  name: string;
  stage: RoutingStage;
}

/** Renders each stage of `timelines`, from the instant of failure to optical restoration. */
export function renderTimelines(project: Project, timelines: readonly RecoveryTimeline[] = []): Content {
  if (timelines.length === 0) return false;
  const describeFailure = createFailureDescriber(project);
  const rows = timelines.flatMap(({ failed, replaced, ...stages }): TimelineRow[] => [
    ...listNamedStages(project, stages).map(([name, stage], row) => ({
      failure: row === 0 ? describeFailure(failed).name : "",
      name,
      stage,
    })),
    {
      failure: "",
      name: `${describeStage(project, "replaced").name}${replaced.timedOut ? " (time limit)" : ""}`,
      stage: replaced.stage,
    },
  ]);
  const columns: ReportColumn<TimelineRow>[] = [
    { heading: "Failure", cell: ({ failure }) => failure },
    { heading: "Stage", cell: ({ name }) => name },
    createNumericColumn("Delivered", ({ stage }) => formatFraction(computeServedFraction(stage))),
    ...listUsedClasses(project).map(({ id, name }) =>
      createNumericColumn<TimelineRow>(name, ({ stage }) => formatFraction(getClassServedFraction(stage, id) ?? 1)),
    ),
    createNumericColumn("Peak load", ({ stage }) => formatFraction(stage.maxUtilization)),
  ];
  return markup`<div class="together"><h3>The worst failures, stage by stage</h3>
<p>Delivered traffic has a route and also fits the links. A bundle's load is of the capacity that it has left. In the last stage, ${getDesignPolicy(project) !== "none" && "IP links have moved onto spare equipment and "}traffic is routed afresh.</p>
${renderTable(columns, rows)}</div>`;
}
