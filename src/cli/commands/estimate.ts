import { Command } from "commander";
import { estimateProjectDemands } from "../../api/estimate/estimateTraffic";
import { createNames } from "../../model/names";
import { restoreUserLinks } from "../../model/userLinks";
import { serializeProject } from "../../model/projectFile";
import { formatGbps } from "../../model/units";
import { summarizeEstimate } from "../../studies/estimate/summary";
import { writeOutput } from "../io/files";
import { ProjectOutputOption } from "../io/outputs";
import { printMessage, printTable } from "../io/terminal";
import { formatExamples, PROJECT_FILE_HELP } from "../shared/help";
import { withProject } from "../shared/withProject";

const MAX_PRINTED_LOADS = 5;
/** The table of worst-fitting loads is printed only above this misfit. */
const MIN_PRINTED_MISFIT = 0.005;

export function createEstimateCommand(): Command {
  return new Command("estimate")
    .description("Replace the demands with ones that explain the measured loads under the links' metrics")
    .argument("<FILE>", PROJECT_FILE_HELP)
    .addOption(
      new ProjectOutputOption(
        "-o, --output <OUT>",
        "write the project with its new demands here instead of to standard output",
      ),
    )
    .addHelpText(
      "after",
      formatExamples(
        "fenway import - -o measured.json <<< $'from,to,capacity,measured\\nA,B,100,30\\nB,C,100,50'",
        "fenway estimate measured.json -o estimated.json",
      ),
    )
    .action(runEstimate);
}

function runEstimate(file: string, { output }: { output?: string }): Promise<void> {
  return withProject(file, [output], async (pool, project) => {
    const result = await estimateProjectDemands(pool, project);
    await writeOutput(output, serializeProject(result.project));
    const names = createNames(restoreUserLinks(project));
    const rows = result.loads
      .slice(0, MAX_PRINTED_LOADS)
      .map(({ link, from, measuredGbps, simulatedGbps }) => [
        names.link(link),
        names.node(from),
        formatGbps(measuredGbps),
        formatGbps(simulatedGbps),
      ]);
    if (result.misfit > MIN_PRINTED_MISFIT) printTable([["Fits worst", "From", "Measured", "Simulated"], ...rows]);
    printMessage(summarizeEstimate(result, project.demands.length));
  });
}
