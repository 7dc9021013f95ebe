import { exportFile } from "../../../api/files/exportFile";
import { EXPORT_FORMATS, type ExportName } from "../../../api/files/exportFormats";
import { getFailureForMode, getFailure } from "../../state/failure";
import { notify } from "../../state/notices";
import { pool } from "../../state/pool";
import { getProject } from "../../state/project";
import { useView } from "../../state/view";
import { downloadFile } from "../../components/download";

export async function saveExport(format: ExportName): Promise<void> {
  if (format === "report") return (await import("./saveReport")).saveReport();
  const project = getProject();
  const { mode, matrix } = useView.getState();
  const subject = { failed: getFailureForMode(mode, getFailure()), matrix };
  const { content, omissions = [] } = await exportFile(pool, project, format, {}, subject);
  for (const omission of omissions) notify(omission);
  downloadFile(EXPORT_FORMATS[format].suffix, content, "application/octet-stream", project.name);
}
