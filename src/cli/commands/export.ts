import { Command, Option } from "commander";
import { exportProject, type ExportRequest } from "../../api/files/exportFile";
import { EXPORT_FORMATS, REPORT_STUDIES } from "../../api/files/exportFormats";
import { withNodePool } from "../../workers/nodePool";
import type { WorkerPool } from "../../workers/pool";
import { describeReportProgress, type ReportProgress } from "../../api/report/collectReportData";
import { InputError } from "../../model/errors";
import { createEmptyProject } from "../../model/project";
import type { Project } from "../../model/schema";
import { writeOutput } from "../io/files";
import { OutputOption } from "../io/outputs";
import { showProgress, printMessage } from "../io/terminal";
import { addFailureFlags } from "../shared/failureFlags";
import { formatExamples, DESIGN_EXAMPLE } from "../shared/help";
import { withProject } from "../shared/withProject";

export function createExportCommand(): Command {
  const formats = Object.entries(EXPORT_FORMATS).map(
    ([name, { label, suffix }]) => `  ${name.padEnd(17)}${label} (${suffix.replace(/^.*\./, ".")})`,
  );
  const command = new Command("export")
    .description("Write a project's tables, report, map or integer program")
    .argument("[FILE]", "a project, or - for standard input; only the schema needs none")
    .addOption(new Option("--as <FORMAT>", "what to write").choices(Object.keys(EXPORT_FORMATS)).makeOptionMandatory())
    .addOption(new OutputOption("-o, --output <OUT>", "write here, not to standard output"))
    .addOption(new Option("--with <STUDY...>", "for the report: studies to run and add").choices(REPORT_STUDIES))
    .addHelpText("after", `\nFormats:\n${formats.join("\n")}`)
    .addHelpText("after", formatExamples(DESIGN_EXAMPLE, "fenway export designed.json --as xlsx -o plan.xlsx"))
    .addHelpText("after", "\nThe flags that name a failure or a matrix are for change-plan.");
  return addFailureFlags(command)
    .option("--matrix <NAME>", "the traffic matrix; by default the routed one, or the first")
    .action(runExport);
}

async function runExport(
  file: string | undefined,
  { output, ...request }: ExportRequest & { output?: string },
): Promise<void> {
  const format = request.as;
  if (file === undefined && format !== "schema") throw new InputError("name the project file to export");
  if (format === "xlsx" && output === undefined && process.stdout.isTTY)
    throw new InputError("a workbook is not text: name a file with -o");
  const onProgress = (progress: ReportProgress): void => showProgress(describeReportProgress(progress));
  const write = (pool: WorkerPool, project: Project) => exportProject(pool, project, request, { onProgress });
  const { content, omissions = [] } = await (file === undefined
    ? withNodePool((pool) => write(pool, createEmptyProject()))
    : withProject(file, [output], write));
  for (const omission of omissions) printMessage(`warning: ${omission}`);
  await writeOutput(output, content);
}
