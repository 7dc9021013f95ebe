import { Command } from "commander";
import { writeCsv } from "../../io/writers/csv";
import { buildAugmentsTable } from "../../io/writers/routingTables";
import { augmentProject } from "../../api/augment/augmentLinks";
import type { NumberOption } from "../../model/options";
import { serializeProject } from "../../model/projectFile";
import { AUGMENT_OPTIONS, type AugmentOptions } from "../../studies/augment/options";
import { formatAugmentRows, summarizeAugments } from "../../studies/augment/summary";
import { writeOutput } from "../io/files";
import { OutputOption, ProjectOutputOption } from "../io/outputs";
import { printMessage, printTable } from "../io/terminal";
import { addFlags } from "../shared/flags";
import { formatExamples, ROUTING_EXAMPLE, PROJECT_FILE_HELP, ROUTED_MATRIX_HELP } from "../shared/help";
import { STEP_PROGRESS, printAssumedInputs, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

type Flags = StudyFlags & AugmentOptions & { list?: string };

export function createAugmentCommand(): Command {
  const command = new Command("augment")
    .description(
      "Enlarge the links that the saved routing needs to keep a ceiling, after rerouting in any one failure too",
    )
    .argument("<FILE>", PROJECT_FILE_HELP)
    .addOption(
      new ProjectOutputOption(
        "-o, --output <OUT>",
        "write the project with its larger links here instead of to standard output",
      ),
    )
    .addOption(new OutputOption("--list <CSV>", "also write the augments here, as a table"))
    .option("--matrix <NAME>", ROUTED_MATRIX_HELP)
    .addHelpText(
      "after",
      formatExamples(
        ROUTING_EXAMPLE,
        "fenway augment routed.json --max-utilization 1 --list augments.csv -o enlarged.json",
      ),
    );
  const maxUtilization = { ...(AUGMENT_OPTIONS.maxUtilization as NumberOption), default: undefined };
  addFlags(command, { ...AUGMENT_OPTIONS, maxUtilization });
  command.options.find(({ long }) => long === "--max-utilization")!.makeOptionMandatory();
  return command.action(runAugment);
}

function runAugment(file: string, { output, list, ...request }: Flags): Promise<void> {
  return withProject(file, [output, list], async (pool, project) => {
    const { project: augmented, ...plan } = await augmentProject(pool, project, request, STEP_PROGRESS);
    await writeOutput(output, serializeProject(augmented));
    if (list !== undefined) await writeOutput(list, writeCsv(buildAugmentsTable(project, plan)));
    printAssumedInputs(project, "routing");
    if (plan.augments.length > 0) printTable(formatAugmentRows(project, plan));
    printMessage(summarizeAugments(project, plan));
  });
}
