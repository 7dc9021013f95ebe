import { describeReportProgress } from "../../../api/report/collectReportData";
import { writeReport } from "../../../api/report/writeReport";
import { getStudyMatrix } from "../../../routing/network/flows";
import { augmentStudy } from "../augment/augmentStudy";
import { availabilityStudies } from "../availability/availabilityStudies";
import { policyStudy } from "../whatIf/policyStudy";
import { getActivePage } from "../../shell/dock/tabs";
import { getComparedSnapshot } from "../snapshots/snapshots";
import { overloadQuery } from "../solve/onDesign";
import { designSweepQuery, routingSweepQuery } from "../../state/queries";
import type { StudioQuery } from "../../state/defineQuery";
import { notifyUntilStopped } from "../../state/notices";
import { pool } from "../../state/pool";
import { getLengthUnit } from "../../state/preferences";
import { getProject } from "../../state/project";
import { useView } from "../../state/view";
import { downloadFile } from "../../components/download";

export async function saveReport(): Promise<void> {
  const project = getProject();
  const { matrix } = useView.getState();
  const request = {
    matrix: project.routing ? getStudyMatrix(project, matrix) : matrix,
    formatLength: getLengthUnit().format,
    designSweep: getReadyData(designSweepQuery),
    routingSweep: getReadyData(routingSweepQuery),
    overloadSweep: getReadyData(overloadQuery),
    availability: {
      design: availabilityStudies.design.getCurrentData(),
      routing: availabilityStudies.routing.getCurrentData(),
    },
    augments: augmentStudy.getCurrentData(),
    policies: policyStudy.getCurrentData(),
    comparedWith: getActivePage() === "snapshots" ? getComparedSnapshot() : undefined,
  };
  const html = await notifyUntilStopped("Writing the report.", (signal, reportProgress) =>
    writeReport(
      pool,
      project,
      { signal, onProgress: (progress) => reportProgress(describeReportProgress(progress)) },
      request,
    ),
  );
  if (html !== undefined) downloadFile("-report.html", html, "text/html", project.name);
}

function getReadyData<Data>(query: StudioQuery<Data>): Data | undefined {
  const { status, data } = query.getState();
  return status === "ready" ? data : undefined;
}
